//! The work on a list that the page asks for.

use maud::{Markup, html};
use serde_json::json;

use super::form::{SAVED, labels};
use super::overview;
use crate::batch::{Approvals, RowLetter, Selection, danish};
use crate::message::error::{Error, Result};
use crate::message::text::{count, quoted};
use crate::message::voice::Voice;
use crate::report::{Format, html_blocks, render_document};
use crate::web::call::Call;
use crate::web::list::{Extras, Finished, Task, send};
use crate::web::reply::{self, Failure, Reply};

const SELECTIONS: [(&str, Selection); 2] = [("liste", Selection::Own), ("rater", Selection::Instalments)];

pub fn overview(call: Call) -> Result<Reply> {
    Ok(with_progress(call, true, overview::of))
}

pub fn file(call: Call) -> Result<Reply> {
    Ok(with_progress(call, false, receipt))
}

/// JSON lines of progress, then one with `shown` or a failure, and then the file itself.
fn with_progress(mut call: Call, is_overview: bool, shown: fn(&Finished) -> Markup) -> Reply {
    Reply::streamed(move |events| match task(&mut call, is_overview).and_then(|task| task.run(events)) {
        Ok(finished) => {
            let (html, Finished { summary, file, .. }) = (shown(&finished).into_string(), finished);
            let rates = summary.plans.made;
            send(events, &json!({ "html": html, "resume": summary.counts(), "rater": rates, "bytes": file.len() }))?;
            events.write_all(&file)
        }
        Err(error) => send(events, &Failure::of(&labels().error(error))),
    })
}

fn task(call: &mut Call, is_overview: bool) -> Result<Task> {
    // They come as a file, since there may be more of them than flags have room for.
    let approvals = call.take_file("godkendte").map(|file| Approvals::read(&file.text()?)).transpose()?;
    let extras = Extras {
        uses_saved: call.switch(SAVED)?,
        approvals: approvals.unwrap_or_default(),
        selection: call.choice("udvalg", &SELECTIONS)?.unwrap_or_default(),
        is_overview,
    };
    Task::take(call, extras)
}

/// What there is to know about a file, besides what the overview says.
fn receipt(Finished { summary, .. }: &Finished) -> Markup {
    let (labels, lines) =
        (labels(), [summary.plans.lines(), summary.held.lines(), summary.of_documents.clone()].concat());
    html! {
        div {
            @if summary.rejected > 0 { p { (count(danish(summary.rejected), "række", "rækker")) " er afvist og ikke regnet." } }
            @for line in lines.iter().map(|line| labels.tell(line)).filter(|line| !line.is_empty()) {
                @match line.strip_prefix("- ") {
                    Some(item) => p.item { (item) },
                    None => p { (line) },
                }
            }
        }
    }
}

/// One row's letter, to read on the page or as a PDF.
pub fn letter(call: Call) -> Result<Reply> {
    one_letter(call).map_err(|error| labels().error(error))
}

fn one_letter(mut call: Call) -> Result<Reply> {
    let (typed, is_pdf) = (call.take("raekke")?.unwrap_or_default(), call.switch("pdf")?);
    let row = typed.trim().replace('.', "").parse();
    let row: u64 = row.map_err(|_| Error::input(format!("{} er ikke nummeret på en række.", quoted(&typed))))?;
    let unconcerned = || Error::input(format!("Kunden i række {row} skal ikke have dette brev."));
    let RowLetter { letter, label, held } = task(&mut call, false)?.letter(row)?.ok_or_else(unconcerned)?;
    let (labels, document) = (labels(), letter.document.worded(Voice::Customer));
    if is_pdf {
        return match held {
            Some(reason) => Err(Error::input(format!("Brevet er holdt tilbage: {reason}"))),
            None => Ok(Reply::new(reply::PDF, render_document(document, Format::Pdf)?)),
        };
    }
    Ok(Reply::html(html! {
        h2 #brev-titel { "Brevet til række " (row) @if !label.is_empty() { ": " (label) } }
        @if let Some(reason) = held { p.notice.warning { "Holdt tilbage: " (labels.tell(&reason)) } }
        div.scrolling tabindex="0" role="group" aria-label="Brevet" {
            article.document {
                @if !document.is_letter() { header { h2 { (document.title) } p { (document.subtitle) } } }
                (html_blocks(&document))
            }
        }
    }))
}
