//! Goes through the sheet a value at a time: shows it as a field, and writes what was typed there.

use toml_edit::{DocumentMut, Table, TableLike};

use super::card::{Answers, Card, Control, Field, Finding, Gravity, Options, Part};
use super::spot::{Spot, comments};
use crate::edit::document::{self, set, set_text, written};
use crate::edit::unconfirmed::Line;
use crate::input;
use crate::message::error::Result;
use crate::tariff::keys;
use crate::value::number::Number;
use crate::value::period::Day;

pub struct Pen<'a> {
    pub document: DocumentMut,
    pub cards: Vec<Card>,
    pub findings: Vec<Finding>,
    /// The fields that are asked for now are seldom needed.
    pub is_folded: bool,
    /// How prices are shown and typed.
    pub is_with_vat: bool,
    /// New figures for prices that the sheet has. They are set last, together with their twins.
    pub repriced: Vec<NewPrice>,
    /// How many of the sheet's prices have been shown, and not typed over.
    pub untouched: usize,
    /// The lines whose prices are marked as unconfirmed, and those of them that still are.
    pub marks: [Vec<Line>; 2],
    answers: &'a Answers,
    nothing: Table,
}

pub struct NewPrice {
    pub spot: Spot,
    pub key: &'static str,
    pub value: Number,
    pub is_with_vat: bool,
}

/// One question about a key.
#[derive(Clone, Copy)]
pub struct Ask<'a> {
    pub key: &'a str,
    pub label: &'a str,
    pub help: &'a str,
    pub unit: &'a str,
    pub is_required: bool,
}

pub fn ask<'a>(key: &'a str, label: &'a str) -> Ask<'a> {
    Ask { key, label, help: "", unit: "", is_required: false }
}

impl<'a> Ask<'a> {
    pub fn help(self, help: &'a str) -> Self {
        Self { help, ..self }
    }

    pub fn unit(self, unit: &'a str) -> Self {
        Self { unit, ..self }
    }

    pub fn required(self) -> Self {
        Self { is_required: true, ..self }
    }
}

/// With no point between thousands, so that it reads the same when it is typed on.
pub fn shown(number: Number, least_decimals: u32) -> String {
    number.plain(least_decimals).replace('.', ",")
}

impl<'a> Pen<'a> {
    pub fn new(document: DocumentMut, answers: &'a Answers) -> Self {
        let (cards, findings, is_folded, is_with_vat, repriced, untouched, marks, nothing) = Default::default();
        Self { document, cards, findings, is_folded, is_with_vat, repriced, untouched, marks, answers, nothing }
    }

    pub fn answer(&self, name: &str) -> Option<&'a str> {
        self.answers.get(name).map(|answer| answer.trim())
    }

    /// With the empty cells that may begin or end a pasted table.
    pub fn raw_answer(&self, name: &str) -> Option<&'a str> {
        self.answers.get(name).map(String::as_str)
    }

    /// An empty table where the sheet has none.
    pub fn read(&self, spot: &Spot) -> &dyn TableLike {
        spot.read(&self.document).unwrap_or(&self.nothing)
    }

    pub fn has(&self, spot: &Spot, key: &str) -> bool {
        self.read(spot).contains_key(key)
    }

    pub fn literal(&self, spot: &Spot, key: &str) -> Option<String> {
        document::literal(self.read(spot), key)
    }

    pub fn count(&self, spot: &Spot, key: &str) -> usize {
        document::rows(self.read(spot), key).len()
    }

    pub fn edit(&mut self, spot: &Spot, change: impl FnOnce(&mut dyn TableLike)) {
        spot.edit(&mut self.document, change);
    }

    pub fn set_text(&mut self, spot: &Spot, key: &str, text: &str) {
        self.edit(spot, |table| set_text(table, key, text));
    }

    /// Sets the key to a TOML literal, or takes it out.
    pub fn put(&mut self, spot: &Spot, key: &str, literal: Option<&str>) {
        match literal {
            Some(literal) => self.edit(spot, |table| set(table, key, literal)),
            None => self.remove(spot, &[key]),
        }
    }

    pub fn remove(&mut self, spot: &Spot, keys: &[&str]) {
        if keys.iter().any(|key| self.has(spot, key)) {
            self.edit(spot, |table| keys.iter().for_each(|key| drop(table.remove(key))));
        }
    }

    /// The fields that follow go on it.
    pub fn card(&mut self, part: Part, spot: &Spot, title: &str) {
        let (notes, fields, kept) = Default::default();
        self.cards.push(Card {
            part,
            name: spot.name.clone(),
            title: title.to_owned(),
            notes,
            fields,
            kept,
            way: spot.way(),
        });
        self.is_folded = false;
    }

    pub fn on_card(&mut self, change: impl FnOnce(&mut Card)) {
        self.cards.last_mut().map(change);
    }

    pub fn note(&mut self, text: impl Into<String>) {
        self.on_card(|card| card.notes.push(text.into()));
    }

    /// Shows the table's comments, and the keys that neither have a field nor are among those `known`.
    pub fn show_rest(&mut self, spot: &Spot, known: &[&str]) {
        let has_field = |key: &str| {
            let way = format!("{}.{}", spot.way(), key.trim_end_matches("_inkl_moms"));
            self.cards.last().is_some_and(|card| card.fields.iter().any(|field| field.way == way))
        };
        let rest = self.read(spot).iter().filter(|(key, _)| !known.contains(key) && !has_field(key));
        let said = |(key, item): (&str, &toml_edit::Item)| {
            let meaning =
                Some(keys::help(&spot.keys().chain([key]).collect::<Vec<_>>())).filter(|help| !help.is_empty());
            format!(
                "{}: {}",
                meaning.unwrap_or(key),
                item.as_value().map_or_else(|| item.to_string(), document::as_written)
            )
        };
        let mut kept: Vec<String> = rest.map(said).collect();
        if spot.read(&self.document).is_some() {
            let comments = spot.item(&mut self.document).map(|item| comments(item)).unwrap_or_default();
            kept.extend(comments.iter().map(|comment| format!("Kommentar: {comment}")));
        }
        self.on_card(|card| card.kept.extend(kept));
    }

    pub fn find(&mut self, gravity: Gravity, at: &str, text: impl Into<String>) {
        self.findings.push(Finding { gravity, at: at.to_owned(), text: text.into() });
    }

    /// Adds the field, and gives what was typed in it.
    pub fn field(&mut self, spot: &Spot, ask: Ask<'_>, control: Control) -> Option<&'a str> {
        let (name, label, help) = (spot.field(ask.key), ask.label.to_owned(), ask.help.to_owned());
        let answer = self.answer(&name);
        let field =
            Field { name, label, help, control, is_folded: self.is_folded, way: format!("{}.{}", spot.way(), ask.key) };
        self.on_card(|card| card.fields.push(field));
        answer
    }

    /// The value that counts. What cannot be read leaves the sheet's own, and is found at fault.
    pub fn parsed<T>(
        &mut self,
        (spot, ask): (&Spot, Ask<'_>),
        answer: Option<&str>,
        initial: Option<T>,
        parse: impl FnOnce(&str) -> Result<T>,
    ) -> Option<T> {
        let name = spot.field(ask.key);
        let value = match answer.map(|answer| (!answer.is_empty()).then(|| parse(answer)).transpose()) {
            None => initial,
            Some(Ok(None)) if ask.is_required => {
                self.find(Gravity::Missing, &name, "Skal udfyldes.");
                return initial;
            }
            Some(Ok(value)) => value,
            Some(Err(error)) => {
                self.find(Gravity::Fault, &name, error.at_its_input().one_line());
                return initial;
            }
        };
        if value.is_none() && ask.is_required {
            self.find(Gravity::Missing, &name, "Skal udfyldes.");
        }
        value
    }

    pub fn ask_text(&mut self, spot: &Spot, ask: Ask<'_>, initial: Option<String>) -> Option<String> {
        let answer = self.field(spot, ask, Control::Text(initial.clone().unwrap_or_default()));
        self.parsed((spot, ask), answer, initial, |text| Ok(text.to_owned()))
    }

    pub fn ask_number(&mut self, spot: &Spot, ask: Ask<'_>, initial: Option<Number>) -> Option<Number> {
        let text = initial.map(|number| shown(number, 0)).unwrap_or_default();
        let answer = self.field(spot, ask, Control::Number { initial: text, unit: ask.unit.to_owned() });
        self.parsed((spot, ask), answer, initial, |text| Ok(input::Field::typed("tal", text).quantity(ask.unit)?.value))
    }

    pub fn ask_date(&mut self, spot: &Spot, ask: Ask<'_>, initial: Option<Day>) -> Option<Day> {
        let answer = self.field(spot, ask, Control::Date(initial.map(Day::short).unwrap_or_default()));
        self.parsed((spot, ask), answer, initial, |text| input::Field::typed("dato", text).date())
    }

    pub fn ask_choice(&mut self, spot: &Spot, ask: Ask<'_>, options: Options, initial: &str) -> String {
        let is_offered = |answer: &&str| options.iter().any(|(value, _)| value == answer);
        let chosen = self.answer(&spot.field(ask.key)).filter(is_offered).unwrap_or(initial).to_owned();
        self.field(spot, ask, Control::Choice { options, chosen: chosen.clone() });
        chosen
    }

    pub fn ask_switch(&mut self, spot: &Spot, ask: Ask<'_>, initial: bool) -> bool {
        let is_set = self.answer(&spot.field(ask.key)).map_or(initial, |answer| !answer.is_empty());
        self.field(spot, ask, Control::Switch(is_set));
        is_set
    }

    pub fn button(&mut self, spot: &Spot, ask: Ask<'_>, answer: &str) {
        self.field(spot, ask, Control::Button(answer.to_owned()));
    }

    pub fn text(&mut self, spot: &Spot, ask: Ask<'_>) {
        let initial = self.literal(spot, ask.key);
        match self.ask_text(spot, ask, initial.clone()) {
            same if same == initial => {}
            Some(text) => self.set_text(spot, ask.key, &text),
            None => self.remove(spot, &[ask.key]),
        }
    }

    /// A formula gets no field, and so is shown as kept.
    pub fn number(&mut self, spot: &Spot, ask: Ask<'_>) -> Option<Number> {
        let initial = document::number(self.read(spot), ask.key);
        if initial.is_none() && self.has(spot, ask.key) {
            return None;
        }
        let number = self.ask_number(spot, ask, initial);
        if number != initial {
            self.put(spot, ask.key, number.map(|number| written(number, 0)).as_deref());
        }
        number
    }

    pub fn date(&mut self, spot: &Spot, ask: Ask<'_>) -> Option<Day> {
        let initial = document::day(self.read(spot), ask.key);
        if initial.is_none() && self.has(spot, ask.key) {
            return None;
        }
        let day = self.ask_date(spot, ask, initial);
        if day != initial {
            self.put(spot, ask.key, day.map(Day::iso).as_deref());
        }
        day
    }

    /// Among the format's words; the empty one leaves the key out. Gives whether it was changed.
    pub fn word(&mut self, spot: &Spot, ask: Ask<'_>, mut options: Options) -> bool {
        let initial = self.literal(spot, ask.key).unwrap_or_default();
        if options.iter().all(|(value, _)| *value != initial) {
            options.push((initial.clone(), format!("Som i filen: {initial}")));
        }
        match self.ask_choice(spot, ask, options, &initial) {
            same if same == initial => return false,
            none if none.is_empty() => self.remove(spot, &[ask.key]),
            word => self.set_text(spot, ask.key, &word),
        }
        true
    }

    /// In the order of a year that begins with `first_month`.
    pub fn ask_months(&mut self, spot: &Spot, ask: Ask<'_>, first_month: i32) -> Vec<i32> {
        let initial = document::months(self.read(spot), ask.key);
        let is_ticked = |month: &i32| {
            let answer = self.answer(&spot.field(&format!("{}.{month}", ask.key)));
            answer.map_or(initial.contains(month), |answer| !answer.is_empty())
        };
        let ticked: Vec<i32> = (first_month..=12).chain(1..first_month).filter(is_ticked).collect();
        let is_same = ticked.len() == initial.len() && ticked.iter().all(|month| initial.contains(month));
        self.field(spot, ask, Control::Months(ticked.clone()));
        if is_same {
            return initial;
        }
        self.put(spot, ask.key, Some(&format!("{ticked:?}")));
        ticked
    }
}
