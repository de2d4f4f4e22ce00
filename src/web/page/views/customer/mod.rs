//! One customer's question: its form, and the answer as the clerk types.

mod answer;
mod form;
mod occasion;

use maud::html;

pub use answer::answer_view;

use crate::web::page::asset::embedded;
use crate::web::page::view::View;

pub static VIEW: View = View {
    id: "kunde",
    label: "Kunden",
    script: embedded!("views/customer/view.js"),
    assets: &[
        embedded!("views/customer/view.css"),
        embedded!("views/customer/doubts.js"),
        embedded!("views/customer/period-figures.js"),
    ],
    routes: &[("/side/formular", form::form)],
    actions: || {
        html! {
            button #fortryd type="button" hidden { "Fortryd" }
            button #kommando type="button" data-needs-result { "Kopiér kommando" }
            button #pdf .primary type="button" data-needs-result { "Hent PDF" }
        }
    },
    drop_zone: Some(("Aflæsninger", "for kunden i røret")),
};
