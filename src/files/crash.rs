//! The last resort: a panic becomes a Danish error, and leaves no half-written file.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};

use super::{signals, unfinished};
use crate::message::error::{Error, Result};

thread_local! {
    static IS_FORESEEN: Cell<bool> = const { Cell::new(false) };
}

/// Runs a library that panics where it should have failed, and gives such a panic as `cause`.
pub fn blaming<T>(cause: Error, run: impl FnOnce() -> T) -> Result<T> {
    let outer = IS_FORESEEN.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(run));
    IS_FORESEEN.set(outer);
    result.map_err(|_| cause)
}

pub fn internal_fault() -> Error {
    Error::file("Programmet stødte på en intern fejl.")
}

/// Any other panic ends the process, with exit code 1. A file that grows past the system's limit fails to be written.
pub fn end_with(report: fn(&Error)) {
    signals::survive_size_limit();
    on_panic(move |panic| {
        report(&internal_fault().hint(format!("Meld den med kommandoen og dette: {panic}")));
        unfinished::abandon(1);
    });
}

/// Any other panic ends its thread alone. Its message could hold a customer's data, so only the place is told.
#[cfg(feature = "web")]
pub fn survive_with(report: fn(&Error)) {
    on_panic(move |panic| report(&internal_fault().hints(panic.location().map(|place| format!("Meld den: {place}")))));
}

fn on_panic(handle: impl Fn(&PanicHookInfo<'_>) + Send + Sync + 'static) {
    panic::set_hook(Box::new(move |panic| {
        if !IS_FORESEEN.get() {
            handle(panic);
        }
    }));
}
