//! What the fronts share: the sheets at hand, the settings, the clock, and messages on stderr.

pub mod clock;
pub mod console;
pub mod context;
pub mod settings;
