//! The entries of one of the file's lists, as the clerk has added and removed them.

use super::card::Part;
use super::pen::{Pen, ask};
use super::spot::Spot;
use crate::edit::document::{add_row, retain_rows, rows, text};

const REMOVED: &str = "fjernet";
/// More than a sheet has of one kind.
const MOST_ADDED: usize = 200;

/// An entry that can be added.
pub struct Template {
    pub id: &'static str,
    pub button: &'static str,
    pub text: &'static str,
    /// Keys and their TOML literals.
    pub keys: &'static [(&'static str, &'static str)],
}

pub struct Entry {
    /// Where it stands now, unless it is removed.
    pub spot: Spot,
    pub title: String,
    pub template: Option<&'static Template>,
    pub is_removed: bool,
    pub is_motivation: bool,
}

/// A list in the file, and the answer that holds the ids of the templates added to it.
pub struct List {
    pub key: &'static str,
    pub templates: &'static [Template],
    /// What a sheet with no rules begins with.
    pub starters: &'static str,
}

impl List {
    /// Takes out the removed entries and makes empty ones for the added, so that all have their final places.
    /// A charge goes before the motivation tariff, which may be a percentage of it.
    pub fn arrange(&self, pen: &mut Pen<'_>) -> Vec<Entry> {
        let tables = rows(pen.document.as_table(), self.key);
        let ids: Vec<&str> = tables.iter().map(|table| text(*table, "id").unwrap_or("nr")).collect();
        let mut entries: Vec<Entry> = Vec::new();
        for (position, table) in tables.iter().enumerate() {
            let turn = ids[..=position].iter().filter(|id| **id == ids[position]).count();
            let name = format!("{}.{}.{turn}", self.key, ids[position]);
            let title = text(*table, "tekst").unwrap_or("Eksempel");
            entries.push(entry(pen, name, title, None, table.contains_key("motivation")));
        }
        retain_rows(pen.document.as_table_mut(), self.key, |position, _| !entries[position].is_removed);
        for (number, id) in (1..).zip(self.added(pen).split_whitespace().take(MOST_ADDED)) {
            let Some(template) = self.templates.iter().find(|template| template.id == id) else { continue };
            let new = entry(pen, format!("{}.{number}", self.key), template.text, Some(template), id == "motivation");
            let first_motivation = entries.iter().position(|other| other.is_motivation && !new.is_motivation);
            let at = first_motivation.unwrap_or(entries.len());
            if !new.is_removed {
                let position = entries[..at].iter().filter(|other| !other.is_removed).count();
                add_row(pen.document.as_table_mut(), self.key, Some(position));
            }
            entries.insert(at, new);
        }
        for (position, entry) in entries.iter_mut().filter(|entry| !entry.is_removed).enumerate() {
            entry.spot = Spot::default().row(self.key, position).named(&entry.spot.name);
        }
        entries
    }

    fn added<'a>(&self, pen: &Pen<'a>) -> &'a str {
        pen.answer(&format!("nye.{}", self.key)).unwrap_or(self.starters)
    }

    pub fn buttons(&self, pen: &mut Pen<'_>, part: Part, is_offered: impl Fn(&Template) -> bool) {
        let (spot, added) = (Spot::top("nye"), self.added(pen));
        pen.card(part, &spot.table(part.id()), "");
        for template in self.templates.iter().filter(|template| is_offered(template)) {
            pen.button(&spot, ask(self.key, template.button), &format!("{added} {}", template.id));
        }
    }
}

fn entry(pen: &Pen<'_>, name: String, title: &str, template: Option<&'static Template>, is_motivation: bool) -> Entry {
    let spot = Spot::default().named(name);
    let title = pen.answer(&spot.field("tekst")).filter(|typed| !typed.is_empty()).unwrap_or(title).to_owned();
    let is_removed = pen.answer(&spot.field(REMOVED)).is_some_and(|answer| !answer.is_empty());
    Entry { spot, title, template, is_removed, is_motivation }
}

impl Entry {
    /// Begins its card, and gives whether there is more to ask.
    pub fn open(&self, pen: &mut Pen<'_>, part: Part) -> bool {
        if self.is_removed && self.template.is_some() {
            return false;
        }
        pen.card(part, &self.spot, &self.title);
        if self.is_removed {
            pen.note("Fjernet fra takstbladet.");
            pen.button(&self.spot, ask(REMOVED, "Behold alligevel"), "");
        }
        !self.is_removed
    }

    pub fn offer_removal(&self, pen: &mut Pen<'_>) {
        pen.is_folded &= self.template.is_none();
        pen.button(&self.spot, ask(REMOVED, "Fjern"), "ja");
    }
}
