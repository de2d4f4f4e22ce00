//! The page around the forms and the results.

use maud::{DOCTYPE, Markup, html};

use super::controls::Control;
use crate::errand::BEFORE;
use crate::message::error::Result;
use crate::request::parameters::{READINGS, YEAR};
use crate::web::body::{MOST_UPLOAD_BYTES, over_the_limit};
use crate::web::call::Call;
use crate::web::reply::Reply;

const PANELS: [(&str, &str); 4] =
    [("kunde", "Kunden"), ("liste", "Kundeliste"), ("takstblad", "Takstblad"), ("ny", "Nye priser")];

pub fn shell(mut call: Call) -> Result<Reply> {
    // The page must open even so; the first question then says what is wrong.
    let context = call.context(true).ok();
    let own = context.as_ref().and_then(|context| context.chosen().ok().flatten());
    Ok(Reply::html(html! {
        (DOCTYPE)
        html lang="da" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { "Varmeregning" }
                link rel="icon" href="/icon.svg";
                link rel="stylesheet" href="/page.css";
                link rel="stylesheet" href="/document.css";
                script type="module" src="/main.js" {}
            }
            body data-most-bytes=(MOST_UPLOAD_BYTES) data-too-large=(over_the_limit().one_line()) {
                (top())
                main {
                    div.side {
                        (utility(own.map(|own| (own.id(), own.usual().name.as_str()))))
                        (forms())
                    }
                    (results())
                }
                div #slip hidden {
                    div data-drop="kunde" { strong { "Aflæsninger" } "for kunden i røret" }
                    div data-drop="liste" { strong { "Kundeliste" } "med mange kunder" }
                }
                noscript { p.notice { "Siden kræver JavaScript." } }
            }
        }
    }))
}

fn top() -> Markup {
    html! {
        header.top {
            h1 { img src="/icon.svg" alt="" width="24" height="24"; span { "Varmeregning" } }
            nav aria-label="Sider" { @for (id, label) in PANELS { a href=(format!("#{id}")) { (label) } } }
            button #ny-kunde type="button" data-panel="kunde" aria-keyshortcuts="Escape" { "Ny kunde " kbd { "Esc" } }
        }
    }
}

fn utility(own: Option<(&str, &str)>) -> Markup {
    let (id, name) = own.unwrap_or_default();
    html! {
        div.field.search {
            label for="forsyning" { "Forsyning" }
            div.control {
                input #forsyning role="combobox" aria-autocomplete="list" aria-expanded="false" aria-controls="forsyninger"
                    placeholder="Søg på navn eller by" autocomplete="off" spellcheck="false" value=(name) data-id=(id);
            }
            ul #forsyninger role="listbox" aria-label="Forsyninger" tabindex="-1" hidden {}
            p #ingen-forsyning .help role="status" {}
        }
    }
}

fn forms() -> Markup {
    let formats = [("xlsx", "Regneark (xlsx)"), ("csv", "CSV"), ("jsonl", "JSON-linjer"), ("pdf", "Breve (PDF)")];
    let list = |name, label| Control::new("liste", name, label);
    html! {
        form #kunde-felter data-panel="kunde" autocomplete="off" aria-label="Kunden" {}
        form #liste-felter data-panel="liste" autocomplete="off" aria-label="Kundeliste" hidden {
            div.fields {
                (list("fil", "Kundeliste").helped("CSV eller regneark med en række for hver kunde").file())
                (list(READINGS.name, "Aflæsninger").helped("Kun hvis forbruget ikke står i listen").file())
                (list(YEAR.name, YEAR.label).helped("For rækker uden periode; ellers forsyningens standardår").text("fx nu"))
                (list(YEAR.name, "Sammenlign med varmeår").within(BEFORE.name).text("fx 2025"))
                (list("format", "Resultat som").select(formats))
                (list("linjer", "En kolonne for hver af regningens linjer").checkbox("ja"))
            }
        }
        form #takstblad-felter data-panel="takstblad" autocomplete="off" aria-label="Takstblad" hidden {
            div.fields { (Control::new("takstblad", YEAR.name, YEAR.label).text("fx nu")) }
        }
        form #ny-felter data-panel="ny" autocomplete="off" aria-label="Nye priser" hidden {}
    }
}

fn results() -> Markup {
    let pane = |id: &str, actions: Markup| {
        html! {
            section.pane id=(format!("{id}-svar")) data-panel=(id) aria-label="Resultat" tabindex="0"
                hidden[id != "kunde"] {
                div.bar { p.gist role="status" {} div.actions { (actions) } }
                div.content {}
            }
        }
    };
    let for_bill = html! {
        button #fortryd type="button" hidden { "Fortryd" }
        button #kommando type="button" data-needs-result { "Kopiér kommando" }
        button #pdf .primary type="button" data-needs-result { "Hent PDF" }
    };
    let for_list = html! {
        progress #fremdrift max="1000" aria-label="Beregner" hidden {}
        button #hent .primary type="button" data-needs-result { "Hent resultatet" }
    };
    html! {
        (pane("kunde", for_bill))
        (pane("liste", for_list))
        (pane("takstblad", html! {}))
        (pane("ny", html! { button #gem .primary type="button" data-needs-result { "Gem takstbladet" } }))
    }
}
