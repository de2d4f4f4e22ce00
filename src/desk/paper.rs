//! An answer as this desk hands it over. Every front that calls this gives the same bytes.

use unicode_normalization::UnicodeNormalization;

use super::clock;
use super::settings::Settings;
use crate::errand::{Answer, Handover};
use crate::message::error::Result;
use crate::message::text::list;
use crate::report::{self, Addressing, Format, Letter, Style, check_letter_date, render, render_document};
use crate::request::Request;
use crate::request::calculation::Calculation;
use crate::request::parameters::{BUYER_NUMBER, CUSTOMER_NUMBER, LETTER, NEW_ADDRESS};
use crate::result::recipient::Recipient;

pub struct Rendered {
    pub bytes: Vec<u8>,
    /// For the clerk, and not for the customer.
    pub notes: Vec<String>,
}

/// The letter that an answer would be as a PDF. One that cannot be written yet says why in its first note.
pub fn letter(answer: &Answer<'_>, request: &Request<'_, '_>, settings: &Settings) -> Result<Option<Letter>> {
    let Some((mut letter, dated_by)) = written(answer, Recipient::of(request), request, settings)? else {
        return Ok(None);
    };
    let early = check_letter_date(dated_by, request, clock::today()?).err();
    letter.notes.splice(..0, early.map(|error| error.one_line()));
    letter.notes.extend(letter.document.font_warning());
    Ok(Some(letter))
}

/// With the statement that it may not be dated before.
fn written<'a, 't>(
    answer: &'a Answer<'t>,
    recipient: Recipient<'_>,
    request: &Request<'_, '_>,
    settings: &Settings,
) -> Result<Option<(Letter, &'a Calculation<'t>)>> {
    let statement = match answer {
        Answer::Calculation(statement) if statement.balance().is_some() => statement,
        Answer::Handover(handover) => &handover.seller,
        _ => return Ok(None),
    };
    let stationery = settings.stationery(request.catalog)?;
    let at_house = Addressing::new(recipient, *request, stationery.as_ref());
    let moved = |address| Addressing {
        recipient: Recipient { address: Some(address), ..recipient },
        house: recipient.address,
        ..at_house
    };
    let to = request.facts.text(&NEW_ADDRESS).map_or(at_house, moved);
    let letter = match answer {
        Answer::Handover(_) if to.stationery_for(statement).is_none() => return Ok(None),
        Answer::Handover(handover) => to_both_owners(handover, &to, &at_house)?,
        _ => Letter::statement(statement, &to)?,
    };
    Ok(Some((letter, statement)))
}

/// The buyer gets a welcome until there is a statement to send.
fn to_both_owners(handover: &Handover<'_>, seller: &Addressing<'_, '_>, house: &Addressing<'_, '_>) -> Result<Letter> {
    let mut first = Letter::statement(&handover.seller, seller)?;
    if !seller.request.facts.has(&NEW_ADDRESS) {
        first
            .notes
            .insert(0, "Brevet går til den solgte ejendom. Kendes den nye adresse, så oplys ⟦ny-adresse⟧.".into());
    }
    let facts = house.request.facts.clone().moving(&BUYER_NUMBER, &CUSTOMER_NUMBER);
    let name = handover.buyer_name.as_deref().map(composed);
    let recipient = house.recipient.successor(name.as_deref());
    let buyer = Addressing { recipient, request: house.request.with(&facts), ..*house };
    let today = clock::today()?;
    let second = match &handover.buyer {
        Some(statement) if check_letter_date(statement, &buyer.request, today).is_ok() => {
            Letter::statement(statement, &buyer)?
        }
        unended => {
            let mut welcome = Letter::welcome(handover, &buyer);
            let note = "Perioden er ikke slut på brevets dato, så brevet er en velkomst og ikke en opgørelse.";
            welcome.notes.extend(unended.is_some().then(|| note.to_owned()));
            welcome
        }
    };
    let mut both = Letter::joined([first, second], ["Til sælger", "Til køber"]);
    both.document.title = "Ejerskifte".to_owned();
    Ok(both)
}

fn composed(text: &str) -> String {
    text.nfc().collect()
}

/// On paper, a statement is a letter from the settings' sender, and a change of owner is two.
pub fn rendered(answer: &Answer<'_>, request: &Request<'_, '_>, settings: &Settings, style: Style) -> Result<Rendered> {
    let typed = Recipient::of(request);
    let [name, address] = [typed.name, typed.address].map(|text| text.map(composed));
    let recipient = Recipient { name: name.as_deref(), address: address.as_deref() };
    let (is_paper, is_pdf) = (style.format.is_paper(), style.format == Format::Pdf);
    let letter = if is_paper { written(answer, recipient, request, settings)? } else { None };
    if let Some((Letter { document, mut notes }, dated_by)) = letter {
        check_letter_date(dated_by, request, clock::today()?)?;
        notes.extend(is_pdf.then(|| document.font_warning()).flatten());
        return Ok(Rendered { bytes: render_document(document, style.format)?, notes });
    }
    let given = LETTER.iter().chain(&[NEW_ADDRESS, BUYER_NUMBER]).filter(|&parameter| request.facts.has(parameter));
    let unused = list(given.map(|parameter| format!("⟦{}⟧", parameter.name)), "og");
    let way_out = if is_paper { "gem en afsender med opsaet" } else { "tilføj -o brev.pdf" };
    let note = (!unused.is_empty()).then(|| format!("{unused} bruges kun i et brev; {way_out}."));
    let report = report::of(answer, recipient);
    let font_warning = is_pdf.then(|| report.document(true).font_warning()).flatten();
    Ok(Rendered { bytes: render(&*report, style)?, notes: note.into_iter().chain(font_warning).collect() })
}
