//! Encodings, and output that appears whole or not at all, also after a signal or a panic.

#[cfg(feature = "cli")]
pub mod crash;
pub mod encoding;
#[cfg(feature = "cli")]
pub mod output;
#[cfg(feature = "cli")]
mod signals;
