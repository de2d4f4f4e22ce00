//! The desk's settings. Each is saved by itself as it is changed, so two PCs only meet when they change the same one.

mod files;
mod form;
mod places;
mod save;
mod trouble;

use maud::html;

use crate::web::page::asset::embedded;
use crate::web::page::columns;
use crate::web::page::view::View;

pub static VIEW: View = View {
    id: "opsaetning",
    label: "Opsætning",
    script: embedded!("views/setup/view.js"),
    assets: &[
        embedded!("views/setup/view.css"),
        embedded!("views/setup/places.js"),
        embedded!("views/setup/start.js"),
        embedded!("scripts/columns.js"),
        embedded!("scripts/dialog.js"),
        embedded!("styles/columns.css"),
    ],
    routes: &[
        ("/side/privat/opsaetning", form::form),
        ("/side/privat/opsaetning/tilstand", form::state),
        ("/side/privat/opsaetning/gem", save::save),
        ("/side/privat/opsaetning/faerdig", save::finish),
        ("/side/privat/opsaetning/mappe", places::folder),
        ("/side/kolonner", columns::choices),
    ],
    actions: || html! { button #faerdig .primary type="button" { "Færdig" } },
    drop_zone: None,
};
