//! An answer as this desk hands it over. Every front that calls this gives the same bytes.

use super::settings::Settings;
use crate::errand::Answer;
use crate::message::error::Result;
use crate::message::text::list;
use crate::report::{self, Letter, Style, render, render_document};
use crate::request::Request;
use crate::request::parameters::LETTER;
use crate::result::recipient::Recipient;

pub struct Rendered {
    pub bytes: Vec<u8>,
    /// For the clerk, and not for the customer.
    pub notes: Vec<String>,
}

/// On paper, a statement is a letter from the settings' sender.
pub fn letter(answer: &Answer<'_>, request: &Request<'_, '_>, settings: &Settings) -> Result<Option<Letter>> {
    match answer {
        Answer::Calculation(statement) if statement.balance().is_some() => {
            Letter::of(statement, Recipient::of(request), request, settings.stationery(request.catalog)?.as_ref())
                .map(Some)
        }
        _ => Ok(None),
    }
}

pub fn rendered(answer: &Answer<'_>, request: &Request<'_, '_>, settings: &Settings, style: Style) -> Result<Rendered> {
    if style.format.is_paper()
        && let Some(letter) = letter(answer, request, settings)?
    {
        return Ok(Rendered { bytes: render_document(&letter.document, style.format)?, notes: letter.notes });
    }
    let given = LETTER.iter().filter(|parameter| request.field(parameter).is_some());
    let unused = list(given.map(|parameter| format!("--{}", parameter.name)), "og");
    let note = (!unused.is_empty()).then(|| format!("{unused} bruges kun i et brev; tilføj -o brev.pdf."));
    let bytes = render(&*report::of(answer, Recipient::of(request)), style)?;
    Ok(Rendered { bytes, notes: note.into_iter().collect() })
}
