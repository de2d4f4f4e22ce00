//! The card of the customer who has been found, and the questions that are a key away from it.

use maud::{Markup, html};
use serde_json::json;

use crate::desk::customers::card::{todays_card, whose};
use crate::desk::form::Task;
use crate::message::error::{Error, Result};
use crate::report::{Report, Whose};
use crate::tariff::Utility;
use crate::web::call::Call;
use crate::web::caller::Caller;
use crate::web::page::document::document;
use crate::web::page::wording::Labels;
use crate::web::reply::Reply;

/// A question keeps its key whichever others the utility has.
const KEYS: &str = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// What `caller.js` calls a `Card`. A row that gives no bill still has one, which says why.
pub fn view(mut call: Call) -> Result<Reply> {
    let context = call.context(true)?;
    let caller = Caller::take(&mut call, &context)?.ok_or_else(|| Error::input("Søg først efter kunden."))?;
    let (customer, labels) = (&caller.customer, Labels::named(&[]));
    let utility = customer.utility(&context, false)?.ok_or_else(|| context.catalog.no_utility())?;
    let (whose, gist, content) = match todays_card(customer, &context, utility) {
        Ok(card) => {
            let mut shown = card.document(true);
            // The sentence stands in the bar above it.
            shown.blocks.remove(0);
            let (gist, content) = (card.sentence(), document(shown, &labels));
            (card.whose, gist, content)
        }
        Err(error) => {
            (whose(customer, customer.latest())?, "Listen giver ingen regning".to_owned(), fault(error, &labels))
        }
    };
    Ok(Reply::json(&json!({
        "resume": gist,
        "html": content.into_string(),
        "hvem": heading(&whose).into_string(),
        "spoergsmaal": questions(utility).into_string(),
        "forsyning": { "id": utility.id(), "name": utility.usual().name },
    })))
}

fn fault(error: Error, labels: &Labels) -> Markup {
    let error = labels.error(error);
    html! {
        div.notice.warning {
            p { (error.cause()) }
            @for way_out in error.ways_out() { p { (way_out) } }
            p { "Vælg et spørgsmål, og tast det, der mangler." }
        }
    }
}

fn heading(whose: &Whose) -> Markup {
    html! {
        div { p { strong { (whose.title()) } } p.help { (whose.subtitle()) } }
        button #kort type="button" aria-keyshortcuts="F2" { "Kortet " kbd { "F2" } }
    }
}

fn questions(utility: &Utility) -> Markup {
    let is_offered = |task: &Task| utility.sheets().any(|sheet| (task.errand.is_offered)(sheet));
    html! {
        h2 #hvad { "Hvad spørger kunden om?" }
        @for (task, key) in Task::all().zip(KEYS.chars()).filter(|(task, _)| is_offered(task)) {
            button type="button" value=(task.question.label) aria-keyshortcuts=(key) {
                kbd aria-hidden="true" { (key) } (task.question.label)
            }
        }
    }
}
