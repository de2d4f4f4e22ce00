//! The last resort: a panic becomes a Danish error and exit code 1, and leaves no half-written file.

use std::cell::Cell;

use crate::files::output;
use crate::message::error::Error;

thread_local! {
    static LIKELY_CAUSE: Cell<Option<Error>> = const { Cell::new(None) };
}

/// Runs a library that panics where it should have failed, and says what such a panic means.
pub fn blaming<T>(cause: Error, run: impl FnOnce() -> T) -> T {
    let outer = LIKELY_CAUSE.replace(Some(cause));
    let result = run();
    LIKELY_CAUSE.set(outer);
    result
}

pub fn report_with(report: fn(&Error)) {
    std::panic::set_hook(Box::new(move |panic| {
        let internal = || {
            Error::file("Programmet stødte på en intern fejl.")
                .hint(format!("Meld den med kommandoen og dette: {panic}"))
        };
        report(&LIKELY_CAUSE.take().unwrap_or_else(internal));
        output::abandon(1);
    }));
}
