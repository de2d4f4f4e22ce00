//! An errand's answer, with all that the page shows around it.

use maud::{Markup, html};
use serde_json::{Value, json};

use crate::desk::context::Context;
use crate::desk::doubts::{self, Doubt};
use crate::desk::{clock, console, paper};
use crate::errand::Answer;
use crate::message::error::{Error, Result};
use crate::report::{self, Document, check_letter_date};
use crate::request::Request;
use crate::result::recipient::Recipient;
use crate::value::money::Money;
use crate::web::page::document::document;
use crate::web::page::period::Years;
use crate::web::page::wording::Labels;

/// What `view.js` calls an `Answer`.
pub fn answer_view(
    answer: &Answer<'_>,
    request: &Request<'_, '_>,
    context: &Context,
    labels: &Labels,
    list_notes: &[String],
    command: &str,
) -> Result<Value> {
    let report = report::of(answer, Recipient::of(request));
    // A statement is shown even where it is too early for its letter.
    let (today, statement) = (clock::today()?, answer.calculation().filter(|it| it.balance().is_some()));
    let too_early = statement.and_then(|statement| check_letter_date(statement, request, today).err());
    let letter = paper::letter(answer, request, &context.settings)?.filter(|_| too_early.is_none());
    let letter_notes = letter.map(|letter| letter.notes).unwrap_or_default();
    let html = html! {
        @for warning in warnings(answer, request, context, labels)? { div.notice.warning { p { (warning) } } }
        @if !list_notes.is_empty() { div.notice { @for note in list_notes { p { (labels.word(note)) } } } }
        (document(report.document(true), labels))
        @if !letter_notes.is_empty() {
            div.notice { p { strong { "Om brevet" } } @for note in letter_notes { p { (labels.tell(&note)) } } }
        }
    };
    let doubt = |doubt: Doubt| json!({ "tekst": doubt.text, "felter": doubt.suspects });
    Ok(json!({
        "html": html.into_string(),
        "resume": gist(&labels.document(report.document(false)), answer),
        "tvivl": doubts::about(&answer.calculations(), &context.catalog).into_iter().map(doubt).collect::<Vec<_>>(),
        "intet_brev": too_early.as_ref().map(Error::cause),
        "kommando": command,
    }))
}

fn warnings(answer: &Answer<'_>, request: &Request<'_, '_>, context: &Context, labels: &Labels) -> Result<Vec<Markup>> {
    let mut warnings: Vec<Markup> =
        context.strays().map(|stray| html! { (labels.tell(&console::warning(stray))) }).collect();
    if answer.calculations().iter().any(|calculation| !calculation.is_complete()) {
        warnings.push(html! { strong { "Ikke alt kunne prissættes. " } "De åbne poster er ikke med i totalen." });
    }
    let calculations = if matches!(answer, Answer::Comparison(_)) { Vec::new() } else { answer.calculations() };
    let mut parts = calculations.iter().flat_map(|calculation| &calculation.case.parts).map(|it| it.part);
    if let (Some(utility), Some(old)) = (request.utility, parts.rfind(|part| part.may_be_outdated)) {
        let years = Years { utility, today: clock::today()? };
        warnings.extend(years.warning(old.period).map(|warning| html! { strong { "Ældre priser. " } (warning) }));
    }
    Ok(warnings)
}

/// The result in a few words, for the bar that is always in view.
fn gist(shown: &Document, answer: &Answer<'_>) -> String {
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
