//! Messages on stderr.

use std::io::{self, IsTerminal, Write};

use terminal_size::{Width, terminal_size};

use crate::message::error::Error;
use crate::message::voice::with_flags;
use crate::report::wrap;
use crate::tariff::Stray;

const WIDTH_IN_A_PIPE: usize = 80;

/// The width to lay out results in.
pub fn width() -> usize {
    match terminal_size().filter(|_| io::stdout().is_terminal()) {
        Some((Width(columns), _)) => usize::from(columns).clamp(50, 100),
        None => WIDTH_IN_A_PIPE,
    }
}

/// In a log a message stays on one line.
fn wrapped(text: &str, first_indent: &str) -> String {
    let width = if io::stderr().is_terminal() { width() } else { usize::from(u16::MAX) };
    wrap(&with_flags(text), first_indent, "  ", width)
}

/// With stderr closed there is nowhere left to complain, so a failure is ignored.
pub fn print(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

pub fn say(text: &str) {
    print(&wrapped(text, ""));
}

pub fn error(label: &str, error: &Error) {
    let excerpts = error.excerpts().map(|excerpts| format!("{excerpts}\n")).unwrap_or_default();
    let hints: String = error.ways_out().iter().map(|hint| wrapped(hint, "  ")).collect();
    print(&(excerpts + &wrapped(&format!("{label}: {}", error.cause()), "") + &hints));
}

pub fn warning(stray: &Stray) -> String {
    format!("Advarsel: {}", stray.warning())
}

pub fn warn_of<'s>(strays: impl IntoIterator<Item = &'s Stray>) {
    strays.into_iter().for_each(|stray| say(&warning(stray)));
}
