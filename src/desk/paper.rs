//! An answer as this desk hands it over. Every front that calls this gives the same bytes.

use unicode_normalization::UnicodeNormalization;

use super::clock;
use super::settings::Settings;
use crate::errand::Answer;
use crate::message::error::Result;
use crate::message::text::list;
use crate::report::{self, Format, Letter, Style, check_letter_date, render, render_document};
use crate::request::Request;
use crate::request::calculation::Calculation;
use crate::request::parameters::LETTER;
use crate::result::recipient::Recipient;

pub struct Rendered {
    pub bytes: Vec<u8>,
    /// For the clerk, and not for the customer.
    pub notes: Vec<String>,
}

/// The letter that a statement would be as a PDF. One that cannot be written yet says why in its first note.
pub fn letter(answer: &Answer<'_>, request: &Request<'_, '_>, settings: &Settings) -> Result<Option<Letter>> {
    let Some(statement) = statement(answer) else { return Ok(None) };
    let mut letter = written(statement, Recipient::of(request), request, settings)?;
    let early = check_letter_date(statement, request, clock::today()?).err();
    letter.notes.splice(..0, early.map(|error| error.one_line()));
    letter.notes.extend(letter.document.font_warning());
    Ok(Some(letter))
}

fn statement<'a, 't>(answer: &'a Answer<'t>) -> Option<&'a Calculation<'t>> {
    match answer {
        Answer::Calculation(statement) if statement.balance().is_some() => Some(statement),
        _ => None,
    }
}

fn written(
    statement: &Calculation<'_>,
    recipient: Recipient<'_>,
    request: &Request<'_, '_>,
    settings: &Settings,
) -> Result<Letter> {
    Letter::of(statement, recipient, request, settings.stationery(request.catalog)?.as_ref())
}

/// On paper, a statement is a letter from the settings' sender.
pub fn rendered(answer: &Answer<'_>, request: &Request<'_, '_>, settings: &Settings, style: Style) -> Result<Rendered> {
    let typed = Recipient::of(request);
    let [name, address] = [typed.name, typed.address].map(|text| text.map(|text| text.nfc().collect::<String>()));
    let recipient = Recipient { name: name.as_deref(), address: address.as_deref() };
    let is_pdf = style.format == Format::Pdf;
    if let Some(statement) = statement(answer).filter(|_| style.format.is_paper()) {
        check_letter_date(statement, request, clock::today()?)?;
        let Letter { document, mut notes } = written(statement, recipient, request, settings)?;
        notes.extend(is_pdf.then(|| document.font_warning()).flatten());
        return Ok(Rendered { bytes: render_document(document, style.format)?, notes });
    }
    let given = LETTER.iter().filter(|&parameter| request.facts.has(parameter));
    let unused = list(given.map(|parameter| format!("⟦{}⟧", parameter.name)), "og");
    let note = (!unused.is_empty()).then(|| format!("{unused} bruges kun i et brev; tilføj -o brev.pdf."));
    let report = report::of(answer, recipient);
    let font_warning = is_pdf.then(|| report.document(true).font_warning()).flatten();
    Ok(Rendered { bytes: render(&*report, style)?, notes: note.into_iter().chain(font_warning).collect() })
}
