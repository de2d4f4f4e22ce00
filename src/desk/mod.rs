//! What the fronts share: the sheets at hand, the settings, the clock, and messages on stderr.

pub mod clock;
pub mod command_line;
pub mod console;
pub mod context;
pub mod customers;
pub mod doubts;
pub mod flag_hints;
pub mod form;
pub mod new_rate;
pub mod new_sheet;
pub mod paper;
pub mod settings;
mod sheet_files;
pub mod years;
