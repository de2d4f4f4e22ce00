//! What the fronts share: the sheets at hand, and messages on stderr.

pub mod clock;
pub mod console;
pub mod context;
