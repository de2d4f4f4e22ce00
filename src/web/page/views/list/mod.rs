//! A customer list and its year-end: the summary, the findings to approve, the letters, and the files to take away.

mod findings;
mod form;
mod overview;
mod replies;

use maud::html;

use crate::web::page::asset::embedded;
use crate::web::page::view::View;

pub static VIEW: View = View {
    id: form::FORM,
    label: "Kundeliste",
    script: embedded!("views/list/view.js"),
    assets: &[
        embedded!("views/list/view.css"),
        embedded!("views/list/approvals.js"),
        embedded!("views/list/letter.js"),
    ],
    routes: &[
        ("/side/liste/formular", form::form),
        ("/side/liste/oversigt", replies::overview),
        ("/side/liste/brev", replies::letter),
        ("/side/liste", replies::file),
    ],
    actions: || {
        html! {
            span #liste-arbejde hidden {
                progress #fremdrift max="1000" aria-label="Beregner" {}
                button #liste-stop type="button" { "Stop" }
            }
            button .primary type="button" data-fetch="breve" data-needs-result { "Hent breve" }
            button type="button" data-fetch="resultat" data-needs-result { "Hent resultatet" }
            button type="button" data-fetch="rater" data-needs-result { "Hent nye rater" }
        }
    },
    drop_zone: Some(("Kundeliste", "med mange kunder")),
};
