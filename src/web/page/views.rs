//! Results, as the page shows them.

use maud::{Markup, html};

use crate::batch::Summary;
use crate::desk::console;
use crate::desk::context::Context;
use crate::errand::Answer;
use crate::message::text::list;
use crate::report::{Document, html_blocks};
use crate::request::calculation::Calculation;
use crate::tariff::Known;
use crate::value::money::Money;
use crate::value::period::Day;

const MOST_TOWNS: usize = 4;

pub fn document(document: &Document) -> Markup {
    html! {
        article.document {
            header { h2 { (document.title) } p { (document.subtitle) } }
            (html_blocks(document))
        }
    }
}

pub fn answer(shown: &Document, answer: &Answer<'_>, context: &Context, letter_notes: &[String]) -> Markup {
    html! {
        @for stray in context.strays() { div.notice.warning { p { (console::warning(stray)) } } }
        @if !answer.is_complete() {
            div.notice.warning { p { strong { "Ikke alt kunne prissættes. " } "De åbne poster er ikke med i totalen." } }
        }
        @if let Some(old) = answer.calculation().filter(|calculation| has_newer_prices(calculation)) {
            div.notice.warning {
                p { strong { "Priserne er fra " (old.case.period.year_name()) ". " } "Vælg varmeåret for at få de nyere." }
            }
        }
        (document(shown))
        @if !letter_notes.is_empty() {
            div.notice { p { strong { "Om brevet" } } @for note in letter_notes { p { (note) } } }
        }
    }
}

fn has_newer_prices(calculation: &Calculation<'_>) -> bool {
    calculation.bill.caveats.iter().any(|caveat| caveat.code == "nyere-takstblad")
}

/// The result in a few words, for the bar that is always in view.
pub fn gist(shown: &Document, answer: &Answer<'_>) -> String {
    let (None, Answer::Calculation(calculation)) = (shown.opening(), answer) else {
        return shown.opening().unwrap_or(&shown.title).to_owned();
    };
    let total = if calculation.is_complete() { "I alt" } else { "I alt uden de åbne poster" };
    let balance = calculation.balance().map(|balance| match balance < Money::default() {
        true => format!(" Kunden har {} kr. til gode.", -balance),
        false => format!(" Kunden skylder {balance} kr."),
    });
    format!("{total} {} kr.{}", calculation.bill.total, balance.unwrap_or_default())
}

pub fn options(found: &[Known<'_>], today: Day) -> Markup {
    html! {
        @for known in found {
            li role="option" id=(format!("valg-{}", known.id())) data-id=(known.id()) data-name=(known.name()) {
                (known.name())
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
}

pub fn list_summary(summary: &Summary, notes: &[String]) -> Markup {
    html! {
        article.document {
            header { h2 { "Kundeliste" } }
            @for sentence in summary.sentences(summary.first_messages.len()) { p { (sentence) } }
            @if !summary.first_messages.is_empty() {
                h2 { "Afviste rækker" }
                ul { @for message in &summary.first_messages { li { (message) } } }
            }
            @if !notes.is_empty() {
                h2 { "Bemærk" }
                ul { @for note in notes { li { (note) } } }
            }
        }
    }
}
