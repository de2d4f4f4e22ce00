//! The field that chooses the utility, and the hits under it.

use maud::{Markup, html};

use crate::desk::clock;
use crate::message::error::Result;
use crate::message::text::list;
use crate::tariff::{Hit, Known, Utility};
use crate::value::period::Day;
use crate::web::call::Call;
use crate::web::reply::Reply;

const MOST_TOWNS: usize = 4;

pub fn field(own: Option<&Utility>) -> Markup {
    let (id, name) = own.map(|own| (own.id(), own.usual().name.as_str())).unwrap_or_default();
    html! {
        div.field.search {
            label for="forsyning" { "Forsyning" }
            div.control {
                input #forsyning role="combobox" aria-autocomplete="list" aria-expanded="false" aria-controls="forsyninger"
                    placeholder="Søg på navn eller by" autocomplete="off" spellcheck="false" value=(name) data-id=(id);
            }
            p #soegning-svar .help role="status" {}
            ul #forsyninger role="listbox" aria-label="Forsyninger" tabindex="-1" hidden {}
        }
    }
}

pub fn utility_options(mut call: Call) -> Result<Reply> {
    let (context, words) = (call.context(false)?, call.take("soegeord")?.unwrap_or_default());
    let today = clock::today()?;
    Ok(Reply::html(html! { @for hit in context.catalog.hits(&words) { (option(&hit, today)) } }))
}

fn option(Hit { known, is_guess }: &Hit<'_>, today: Day) -> Markup {
    html! {
        li role="option" id=(format!("valg-{}", known.id())) data-id=(known.id()) data-name=(known.name())
            data-guess[*is_guess] {
            @if *is_guess { "Mente du " (known.name()) "?" } @else { (known.name()) }
            small {
                (list(known.towns().iter().take(MOST_TOWNS), "og"))
                @match known {
                    Known::Priced(utility) if utility.sheet_on(today).is_ok() => {},
                    Known::Priced(_) => em { "ingen priser for i dag" },
                    Known::WithoutPrices(_) => em { "ingen priser" },
                    Known::Faulty(..) => em { "fejl i tariffilen" },
                }
            }
        }
    }
}
