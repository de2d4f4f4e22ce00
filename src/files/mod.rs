//! Output that appears whole or not at all, also after a signal or a panic.

pub mod crash;
pub mod output;
mod signals;
