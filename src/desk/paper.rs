//! An answer as this desk hands it over. Every front that calls this gives the same bytes.

use super::settings::Settings;
use crate::errand::parameters::LETTER;
use crate::errand::{Answer, Request};
use crate::message::error::Result;
use crate::message::text::list;
use crate::report::{self, Letter, Recipient, Style, render, render_document};

pub struct Rendered {
    pub bytes: Vec<u8>,
    /// For the clerk, and not for the customer.
    pub notes: Vec<String>,
}

/// On paper, a statement is a letter from the settings' sender.
pub fn rendered(answer: &Answer<'_>, request: &Request<'_, '_>, settings: &Settings, style: Style) -> Result<Rendered> {
    let recipient = Recipient::of(request);
    match answer {
        Answer::Calculation(statement) if statement.balance().is_some() && style.format.is_paper() => {
            let letter = Letter::of(statement, recipient, request, settings.stationery()?.as_ref())?;
            Ok(Rendered { bytes: render_document(&letter.document, style.format)?, notes: letter.notes })
        }
        _ => {
            let given = LETTER.iter().filter(|parameter| request.field(parameter).is_some());
            let unused = list(given.map(|parameter| format!("--{}", parameter.name)), "og");
            let note = (!unused.is_empty()).then(|| format!("{unused} bruges kun i et brev; tilføj -o brev.pdf."));
            Ok(Rendered { bytes: render(&*report::of(answer, recipient), style)?, notes: note.into_iter().collect() })
        }
    }
}
