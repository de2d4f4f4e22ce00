//! The budget: up to three proposals, what each brings in, and the chosen one as paper or as next year's sheet.

mod customers;
mod form;
mod proposals;

use maud::html;
use serde_json::json;

use crate::budget;
use crate::message::error::{Error, Result};
use crate::report::board::{self, Budget};
use crate::report::{Format, Style, render};
use crate::web::call::Call;
use crate::web::page::asset::embedded;
use crate::web::page::document::document;
use crate::web::page::view::View;
use crate::web::reply::Reply;
use proposals::Question;

pub static VIEW: View = View {
    id: form::FORM,
    label: "Budget",
    script: embedded!("views/budget/view.js"),
    assets: &[embedded!("views/budget/view.css"), embedded!("views/budget/proposals.js")],
    // Without an upload, the two in the middle need the secret too.
    routes: &[
        ("/side/budget/formular", form::form),
        ("/side/budget", |call| worded(call, answer)),
        ("/side/budget/papir", |call| worded(call, paper)),
        ("/side/privat/budget/gem", |call| worded(call, save)),
    ],
    actions: || {
        html! {
            @for (format, label) in [("pdf", "Hent PDF"), ("html", "HTML"), ("xlsx", "Regneark")] {
                button type="button" data-paper=(format) data-needs-result { (label) }
            }
            button #budget-gem .primary type="button" data-needs-result { "Gem som takstblad" }
        }
    },
    drop_zone: None,
};

const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
/// With no format, it is the workbook.
const PAPERS: [(&str, Option<Format>); 3] = [("pdf", Some(Format::Pdf)), ("html", Some(Format::Html)), ("xlsx", None)];

fn worded(call: Call, handler: fn(Call) -> Result<Reply>) -> Result<Reply> {
    handler(call).map_err(|error| form::labels().error(error))
}

fn answer(call: Call) -> Result<Reply> {
    let (question, labels) = (Question::of(call)?, form::labels());
    let (chosen, others) = question.all()?;
    let mut compared: Vec<&Budget> = others.iter().flatten().chain([&chosen]).filter(|it| it.has_proposal).collect();
    compared.sort_by_key(|budget| &budget.title);
    let mut notes = question.list.notes.iter().map(|note| labels.tell(note)).filter(|note| !note.is_empty()).peekable();
    let html = html! {
        @for error in others.iter().filter_map(|other| other.as_ref().err()) {
            div.notice.warning { p { (labels.word(&error.cause())) } }
        }
        @if compared.len() > 1 { div.compared tabindex="0" { (document(board::side_by_side(&compared), &labels)) } }
        (document(chosen.for_screen(), &labels))
        @if notes.peek().is_some() { div.notice { @for note in notes { p { (note) } } } }
    };
    Ok(Reply::json(&json!({
        "resume": chosen.summary(),
        "html": html.into_string(),
        "fundet": chosen.cover.as_ref().map(|cover| cover.price.danish(cover.entry.least_decimals())),
        "kolonner": question.list.headings,
        "takstblad": chosen.latest_sheet().valid.first.iso(),
    })))
}

fn paper(mut call: Call) -> Result<Reply> {
    let format = call.choice("format", &PAPERS)?.unwrap_or(PAPERS[0].1);
    let budget = Question::of(call)?.chosen()?;
    Ok(match format {
        Some(format) => Reply::rendered(format, render(&budget, Style::of(format))?),
        None => Reply::new(XLSX, board::workbook(&budget)?),
    })
}

fn save(call: Call) -> Result<Reply> {
    let (question, labels) = (Question::of(call)?, form::labels());
    let first = question.first_day.ok_or_else(|| Error::input("Den første dag mangler.").about(form::FIRST_DAY.0))?;
    let pricer = question.pricer()?;
    let proposal = question.chosen_plan()?.settle(&pricer)?.proposal;
    let draft = budget::draft(&pricer, &proposal, first, &question.context.own_folder()?)?;
    let saved = format!("Det ligger i {} og gælder fra {first}.", draft.save()?.display());
    let warnings = draft.review.warnings.iter().map(|warning| format!("Advarsel: {}", labels.word(&warning.message)));
    let notes = draft.notes.iter().map(|note| labels.tell(note)).filter(|note| !note.is_empty());
    Ok(Reply::json(&[saved].into_iter().chain(warnings).chain(notes).collect::<Vec<_>>()))
}
