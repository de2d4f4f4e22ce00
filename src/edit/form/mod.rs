//! A sheet as a form. The sheet's text and the clerk's answers go in; the new text and the fields come out.
//!
//! It always starts from the text as it was, so an answer that is taken back leaves no trace, and what has no field
//! is never touched.

mod bills;
mod card;
mod entries;
mod head;
mod limit_table;
mod motivation;
mod pasted;
mod payment;
mod pen;
mod price;
mod rules;
mod shapes;
mod spot;
#[cfg(test)]
mod tests;
mod unused;
mod zones;

pub use card::{Answers, Card, Control, Field, Finding, Gravity, Part};
pub use head::{FIRST_DAY, LAST_DAY, NAME};

use super::document::parse;
use super::price_list::price_list;
use super::reprice::{PriceChange, reprice};
use super::unconfirmed;
use crate::message::error::{Error, Result};
use pen::{NewPrice, Pen};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occasion {
    NewPeriod,
    OwnSheet,
    /// The copy takes its place only if it begins on the same day.
    BuiltInSheet,
}

pub struct Filled {
    pub text: String,
    pub cards: Vec<Card>,
    pub findings: Vec<Finding>,
    /// What was done unasked.
    pub notes: Vec<String>,
    /// For each example in the text, the name of its total's field if the clerk added it.
    pub examples: Vec<Option<String>>,
}

pub fn fill(sheet: &str, answers: &Answers, occasion: Occasion) -> Result<Filled> {
    let before = parse(sheet)?;
    let mut pen = Pen::new(before.clone(), answers);
    pen.marks[0] = unconfirmed::marked(&before);
    head::period(&mut pen, occasion == Occasion::BuiltInSheet);
    head::vat(&mut pen);
    let has_new_zones = zones::names(&mut pen);
    rules::all(&mut pen);
    if has_new_zones {
        zones::settle_new(&mut pen);
    }
    head::gaps(&mut pen);
    payment::all(&mut pen);
    unused::sweep(&mut pen.document, &before);
    let examples = bills::all(&mut pen);
    head::confirmation(&mut pen, occasion == Occasion::NewPeriod);
    let notes = set_prices(&mut pen)?;
    Ok(Filled { text: pen.document.to_string(), cards: pen.cards, findings: pen.findings, notes, examples })
}

fn set_prices(pen: &mut Pen<'_>) -> Result<Vec<String>> {
    let entries = price_list(&pen.document.to_string())?;
    let mut changes = Vec::new();
    for &NewPrice { ref spot, key, value, is_with_vat } in &pen.repriced {
        match entries.iter().find(|entry| spot.is_at(&entry.place) && entry.field == key) {
            Some(entry) => changes.push(PriceChange { key: entry.key.clone(), value, is_with_vat }),
            // An unfinished rule is left out, and its prices with it.
            None if !pen.findings.is_empty() => {}
            None => return Err(Error::input("En af priserne kan ikke sættes her.").hint("Ret den i filen.")),
        }
    }
    Ok(reprice(&mut pen.document, &entries, &changes)?.notes)
}

impl Filled {
    /// The field, or else the card, for a key as `tarif tjek` names it.
    pub fn place_of(&self, key: &str) -> Option<&str> {
        let key = key.trim_end_matches("_inkl_moms");
        let is_within = |inner: &str, outer: &str| {
            inner.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        let fields = || {
            self.cards.iter().flat_map(|card| &card.fields).filter(|field| !matches!(field.control, Control::Button(_)))
        };
        let around = self.cards.iter().filter(|card| is_within(key, &card.way)).max_by_key(|card| card.way.len());
        let holding = fields().find(|field| is_within(key, &field.way));
        let below = || fields().find(|field| is_within(&field.way, key) && around.is_none_or(|card| card.way != key));
        holding.or_else(below).map(|field| field.name.as_str()).or(around.map(|card| card.name.as_str()))
    }

    /// The card that has this name or a field of it, and that field.
    pub fn named(&self, name: &str) -> Option<(&Card, Option<&Field>)> {
        self.cards.iter().find_map(|card| {
            let field = card.fields.iter().find(|field| field.name == name);
            (field.is_some() || card.name == name).then_some((card, field))
        })
    }
}
