//! The views, each a folder with its Rust, its script and its stylesheet.

mod budget;
mod customer;
mod list;
mod rate;
mod setup;
mod sheet;

pub use customer::answer_view;

use super::view::{Handler, View};

/// In the order of the tabs. The page opens on the first.
pub static VIEWS: &[&View] = &[
    // One to a line, so that adding a view touches no other's.
    &customer::VIEW,
    &list::VIEW,
    &budget::VIEW,
    &sheet::VIEW,
    &rate::VIEW,
    &setup::VIEW,
];

pub fn handler(path: &str) -> Option<Handler> {
    VIEWS.iter().flat_map(|view| view.routes).find(|(address, _)| *address == path).map(|&(_, handler)| handler)
}
