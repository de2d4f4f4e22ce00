//! A call: the search, the customer's card, a question's form, and the answer as the clerk types.

mod answer;
mod card;
mod form;
mod listed;
mod occasion;
mod search;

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
        embedded!("views/customer/caller.js"),
        embedded!("views/customer/changes.js"),
        embedded!("views/customer/doubts.js"),
        embedded!("views/customer/period-figures.js"),
        embedded!("views/customer/search.js"),
    ],
    routes: &[
        ("/side/formular", form::form),
        ("/side/privat/soegefelt", search::field),
        ("/side/privat/kunder", search::hits),
        ("/side/kort", card::view),
    ],
    actions: || {
        html! {
            button #fortryd type="button" hidden { "Fortryd" }
            button #kommando type="button" data-needs-result { "Kopiér kommando" }
            button #pdf .primary type="button" data-needs-result { "Hent PDF" }
        }
    },
    drop_zone: Some(("Aflæsninger", "for kunden i røret")),
};
