//! All the page's files: those that the views share, and each view's own.

use super::asset::{Asset, embedded};
use super::views::VIEWS;

static SHARED: &[Asset] = &[
    embedded!("icon.svg"),
    embedded!("styles/page.css"),
    embedded!("styles/fields.css"),
    embedded!("styles/pane.css"),
    embedded!("styles/utility-search.css"),
    embedded!("styles/document.css"),
    embedded!("scripts/controls.js"),
    embedded!("scripts/customer.js"),
    embedded!("scripts/dom.js"),
    embedded!("scripts/file-drop.js"),
    embedded!("scripts/file-field.js"),
    embedded!("scripts/form.js"),
    embedded!("scripts/main.js"),
    embedded!("scripts/navigation.js"),
    embedded!("scripts/pane.js"),
    embedded!("scripts/progress.js"),
    embedded!("scripts/secret.js"),
    embedded!("scripts/server.js"),
    embedded!("scripts/utility.js"),
    embedded!("scripts/utility-search.js"),
];

pub fn all() -> impl Iterator<Item = &'static Asset> {
    SHARED.iter().chain(VIEWS.iter().flat_map(|view| std::iter::once(&view.script).chain(view.assets)))
}

pub fn asset(path: &str) -> Option<&'static Asset> {
    all().find(|asset| asset.path == path)
}
