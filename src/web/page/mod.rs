//! The page's HTML. It is all made here, where maud escapes it; the scripts only move it into place.

mod assets;
mod controls;
mod form;
mod prices;
mod shell;
mod views;

pub use assets::asset;
pub use form::form;
pub use prices::{draft, price_form};
pub use shell::shell;
pub use views::{answer, document, gist, list_summary, options};
