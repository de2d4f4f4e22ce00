//! The page. All its HTML is made here, where maud escapes it; the scripts only move it into place.

mod asset;
mod assets;
mod columns;
mod controls;
mod document;
mod period;
mod shell;
mod utility_search;
mod view;
mod views;
mod wording;

pub use assets::asset;
pub use shell::shell;
pub use utility_search::utility_options;
pub use views::{answer_view, handler};
pub use wording::Labels;
