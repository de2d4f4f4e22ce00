//! Typed access to a TOML document that keeps each value's literal text and place.
//!
//! A getter that returns `None` for a value that is there has recorded a fault, so the caller can
//! go on and every fault is found in one run.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::ops::{Range, RangeInclusive};

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::diagnostic::Diagnostic;
use super::keys::{self, Keys};
use super::syntax;
use crate::formula::looks_like_thousands;
use crate::message::text::{did_you_mean, fold, list, quoted};
use crate::value::number::Number;
use crate::value::period::{Day, YEARS};
use crate::value::unit::has_three_decimals;

/// Reads a document with `build`, and returns what it made together with all faults.
pub fn read<T>(text: &str, build: impl FnOnce(Item<'_>) -> Option<T>) -> (Option<T>, Vec<Diagnostic>) {
    let walk = |text: &str, root: Spanned<DeTable<'_>>, diagnostics, has_gaps| {
        let faults = Faults { text, diagnostics: RefCell::new(diagnostics), breaks: Cell::new(0), has_gaps };
        let root = Spanned::new(0..0, DeValue::Table(root.into_inner()));
        let built = build(Item { key: "filen", key_span: (0, 0), value: &root, faults: &faults });
        (built, faults.diagnostics.into_inner())
    };
    if let Ok(root) = DeTable::parse(text) {
        return walk(text, root, Vec::new(), false);
    }
    let mut repair = syntax::repair(text);
    repair.diagnostics.iter_mut().for_each(|fault| fault.code = "syntaks");
    match repair.text.as_deref().and_then(|mended| Some((mended, DeTable::parse(mended).ok()?))) {
        Some((mended, root)) => walk(mended, root, repair.diagnostics, repair.has_gaps),
        None => (None, repair.diagnostics),
    }
}

/// What `look` finds in a document, whatever its faults.
pub fn look_into<T>(text: &str, look: impl FnOnce(Item<'_>) -> T) -> Option<T> {
    read(text, |root| Some(look(root))).0
}

pub struct Faults<'d> {
    text: &'d str,
    diagnostics: RefCell<Vec<Diagnostic>>,
    breaks: Cell<usize>,
    has_gaps: bool,
}

impl Faults<'_> {
    /// Records a fault after which the thing being read cannot be used. One without a message is
    /// the echo of another, and is only counted.
    pub fn add(&self, diagnostic: Diagnostic) {
        self.breaks.set(self.breaks.get() + 1);
        if !diagnostic.message.is_empty() {
            self.add_harmless(diagnostic);
        }
    }

    /// Records a fault that does not keep the examples from being run.
    pub fn add_harmless(&self, diagnostic: Diagnostic) {
        self.diagnostics.borrow_mut().push(diagnostic);
    }

    /// What `read` makes, unless it met a fault.
    pub fn unless_broken<T>(&self, read: impl FnOnce() -> Option<T>) -> Option<T> {
        let before = self.breaks.get();
        read().filter(|_| self.breaks.get() == before)
    }

    pub fn is_whole(&self) -> bool {
        self.breaks.get() == 0 && !self.has_gaps
    }

    pub fn has_gaps(&self) -> bool {
        self.has_gaps
    }
}

/// A value in the document.
#[derive(Clone, Copy)]
pub struct Item<'d> {
    pub key: &'d str,
    key_span: (usize, usize),
    value: &'d Spanned<DeValue<'d>>,
    pub faults: &'d Faults<'d>,
}

impl<'d> Item<'d> {
    pub fn span(self) -> Range<usize> {
        self.value.span()
    }

    pub fn key_span(self) -> Range<usize> {
        self.key_span.0..self.key_span.1
    }

    pub fn raw(self) -> &'d DeValue<'d> {
        self.value.get_ref()
    }

    pub fn literal(self) -> &'d str {
        self.faults.text.get(self.span()).unwrap_or_default()
    }

    pub fn fault<T>(self, message: impl Into<String>, hint: impl Into<Option<String>>) -> Option<T> {
        self.faults.add(Diagnostic::new(self.span(), message).hint(hint));
        None
    }

    pub fn key_fault<T>(self, message: impl Into<String>, hint: impl Into<Option<String>>) -> Option<T> {
        self.faults.add(Diagnostic::new(self.key_span(), message).hint(hint));
        None
    }

    fn wrong_type<T>(self, expected: &str, hint: &str) -> Option<T> {
        let found = match self.raw() {
            DeValue::String(_) => "en tekst",
            DeValue::Integer(_) | DeValue::Float(_) => "et tal",
            DeValue::Boolean(_) => "true eller false",
            DeValue::Datetime(_) => "en dato",
            DeValue::Array(_) => "en liste",
            DeValue::Table(_) => "et afsnit",
        };
        let message = format!("{} skal være {expected}, men er {found}", self.key);
        self.faults.add(Diagnostic::new(self.span(), message).hint(hint.to_owned()).coded("forkert-type"));
        None
    }

    pub fn text(self) -> Option<String> {
        match self.raw().as_str().map(str::trim) {
            Some("") => self.fault(format!("{} er tom", self.key), None),
            Some(text) => Some(text.to_owned()),
            None => self.wrong_type("en tekst", "Sæt teksten i anførselstegn."),
        }
    }

    /// A name that can be typed on a command line.
    pub fn id(self) -> Option<String> {
        let id = fold(&self.text()?).into_owned();
        if is_name(&id) {
            return Some(id);
        }
        self.fault(format!("{} kan ikke bruges som {}", quoted(&id), self.key), NAME_HINT.to_owned())
    }

    /// The position of the text among `words`.
    pub fn word(self, words: &[&str]) -> Option<usize> {
        let text = self.text()?;
        words.iter().position(|word| *word == fold(&text)).or_else(|| {
            let hint = did_you_mean(&text, words).unwrap_or_else(|| format!("Skriv {}.", list(words, "eller")));
            self.fault(format!("{} kan ikke være {}", self.key, quoted(&text)), hint)
        })
    }

    /// A number in `unit`, which decides whether `1.750` is safe to read as a decimal.
    pub fn number(self, unit: &str) -> Option<Number> {
        if !self.raw().is_integer() && !self.raw().is_float() {
            return self.wrong_type("et tal", "Skriv tallet med decimalpunktum og uden anførselstegn, fx 36.50.");
        }
        let literal = self.literal();
        let literal: Cow<'_, str> =
            if literal.contains('_') { literal.replace('_', "").into() } else { literal.into() };
        if looks_like_thousands(&literal) && !has_three_decimals(unit) {
            let whole = literal.replace('.', "");
            let hint = format!("Skriv {whole}, eller {literal}0, hvis det er et decimaltal.");
            return self.fault(format!("{literal} læses som et decimaltal, men ligner {whole}"), hint);
        }
        match Number::from_literal(&literal) {
            Some(number) if number.abs() < Number::whole(1_000_000_000_000) && number.exact_decimals().is_some() => {
                Some(number)
            }
            _ => self.fault(
                "tallet kan ikke bruges",
                "Skriv et almindeligt tal med højst 12 cifre og 9 decimaler.".to_owned(),
            ),
        }
    }

    pub fn non_negative(self, unit: &str) -> Option<Number> {
        let number = self.number(unit)?;
        if number.is_negative() {
            self.fault(format!("{} må ikke være negativ", self.key), None)
        } else {
            Some(number)
        }
    }

    pub fn whole(self, range: RangeInclusive<i32>) -> Option<i32> {
        let whole = self.number("")?.to_integer().and_then(|whole| i32::try_from(whole).ok());
        whole.filter(|whole| range.contains(whole)).or_else(|| {
            self.fault(format!("{} skal være et helt tal fra {} til {}", self.key, range.start(), range.end()), None)
        })
    }

    pub fn truth(self) -> Option<bool> {
        self.raw().as_bool().or_else(|| self.wrong_type("true eller false", "Skriv det uden anførselstegn."))
    }

    pub fn date(self) -> Option<Day> {
        let Some(date) = self.raw().as_datetime().and_then(|moment| moment.date.filter(|_| moment.time.is_none()))
        else {
            return self.wrong_type("en dato", "Skriv år-måned-dag uden anførselstegn og klokkeslæt, fx 2024-01-31.");
        };
        Day::new(date.year.into(), date.month.into(), date.day.into())
            .or_else(|| self.fault(format!("datoen skal ligge i årene {}-{}", YEARS.start(), YEARS.end()), None))
    }

    pub fn list(self) -> Vec<Self> {
        match self.raw().as_array() {
            Some(items) => items.iter().map(|value| Self { value, ..self }).collect(),
            None if self.raw().is_table() => self
                .wrong_type("en liste", &format!("Skriv [[{}]] med dobbelte klammer.", self.key))
                .unwrap_or_default(),
            None => self.wrong_type("en liste", "Skriv værdierne i kantede klammer: [a, b].").unwrap_or_default(),
        }
    }

    /// A list of at least one value; a lone value counts as a list.
    pub fn one_or_more(self) -> Vec<Self> {
        match self.raw().as_array() {
            Some(items) if items.is_empty() => self.fault(format!("{} er tom", self.key), None).unwrap_or_default(),
            Some(_) => self.list(),
            None => vec![self],
        }
    }

    /// Distinct months, in the order written.
    pub fn months(self) -> Vec<i32> {
        let mut months = Vec::new();
        for item in self.one_or_more() {
            match item.whole(1..=12) {
                Some(month) if months.contains(&month) => drop(item.fault::<()>("måneden står to gange", None)),
                month => months.extend(month),
            }
        }
        months
    }

    /// The values of a table whose keys the file chooses.
    pub fn entries(self) -> Vec<Self> {
        let Some(table) = self.raw().as_table() else {
            let hint = format!("Skriv [{}] med enkelte klammer, eller {{ … }} på samme linje.", self.key);
            return self.wrong_type("et afsnit", &hint).unwrap_or_default();
        };
        let entry = |(key, value): (&'d Spanned<Cow<'d, str>>, _)| Self {
            key: key.get_ref(),
            key_span: (key.span().start, key.span().end),
            value,
            faults: self.faults,
        };
        table.iter().map(entry).collect()
    }

    /// The values of a table or a list; none of anything else, and no fault.
    pub fn children(self) -> Vec<Self> {
        match self.raw() {
            DeValue::Table(_) => self.entries(),
            DeValue::Array(_) => self.list(),
            _ => Vec::new(),
        }
    }

    pub fn child(self, key: &str) -> Option<Self> {
        self.raw().is_table().then(|| self.entries().into_iter().find(|entry| entry.key == key))?
    }

    /// The way from here to the innermost key or value at a byte, with lists counted from 1.
    pub fn way_to(self, position: usize) -> Option<String> {
        (1..).zip(self.children()).find_map(|(number, child): (usize, Self)| {
            let step = if self.raw().is_array() { number.to_string() } else { child.key.to_owned() };
            let is_here =
                child.span().contains(&position) || (self.raw().is_table() && child.key_span().contains(&position));
            child.way_to(position).map(|rest| format!("{step}.{rest}")).or(is_here.then_some(step))
        })
    }

    /// A table with fixed keys; unknown and missing ones are faults.
    pub fn section(self, keys: Keys) -> Option<Section<'d>> {
        let mut section = Section { item: self, entries: self.entries(), has_misspelling: false };
        if !self.raw().is_table() {
            return None;
        }
        let names = || keys.iter().map(|key| key.name);
        for entry in section.entries.iter().filter(|entry| !names().any(|name| name == entry.key)) {
            let suggestion = did_you_mean(entry.key, names());
            section.has_misspelling |= suggestion.is_some();
            let hint = suggestion
                .or_else(|| keys::home_of(entry.key))
                .unwrap_or_else(|| format!("Her kan stå {}.", list(names(), "og")));
            let unknown = Diagnostic::new(entry.key_span(), format!("nøglen {} er ukendt", quoted(entry.key)));
            self.faults.add(unknown.hint(hint).coded("ukendt-noegle"));
        }
        for key in keys.iter().filter(|key| key.is_required && !section.has(key.name)) {
            section.lacks::<()>(format!("her mangler {}", key.name), &format!("{}.", key.help));
        }
        Some(section)
    }
}

pub const NAME_HINT: &str = "Begynd med et bogstav, og brug kun a-z, tal og bindestreg, højst 60 tegn.";

pub fn is_name(text: &str) -> bool {
    text.len() <= 60
        && text.starts_with(|first: char| first.is_ascii_lowercase())
        && text.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"-_".contains(&byte))
}

pub struct Section<'d> {
    pub item: Item<'d>,
    entries: Vec<Item<'d>>,
    has_misspelling: bool,
}

impl<'d> Section<'d> {
    pub fn get(&self, key: &str) -> Option<Item<'d>> {
        self.entries.iter().find(|entry| entry.key == key).copied()
    }

    /// The price with VAT that goes with `key`.
    pub fn twin_of(&self, key: &str) -> Option<Item<'d>> {
        self.entries.iter().find(|entry| entry.key.strip_suffix("_inkl_moms") == Some(key)).copied()
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    pub fn text(&self, key: &str) -> Option<String> {
        self.get(key)?.text()
    }

    pub fn number(&self, key: &str, unit: &str) -> Option<Number> {
        self.get(key)?.number(unit)
    }

    pub fn is_set(&self, key: &str) -> bool {
        self.get(key).and_then(Item::truth).unwrap_or(false)
    }

    pub fn list(&self, key: &str) -> Vec<Item<'d>> {
        self.get(key).map(Item::list).unwrap_or_default()
    }

    pub fn entries(&self, key: &str) -> Vec<Item<'d>> {
        self.get(key).map(Item::entries).unwrap_or_default()
    }

    /// Reports something missing, unless a misspelt key or an unreadable line accounts for it.
    pub fn lacks<T>(&self, message: impl Into<String>, hint: &str) -> Option<T> {
        let is_echo = self.has_misspelling || self.item.faults.has_gaps;
        let lack = Diagnostic::new(self.item.span(), if is_echo { String::new() } else { message.into() });
        self.item.faults.add(lack.hint(hint.to_owned()).coded("mangler"));
        None
    }

    /// The one of `keys` that is there; more than one is a fault. A price and its twin count as one.
    pub fn at_most_one(&self, keys: &[&'static str]) -> Option<(&'static str, Item<'d>)> {
        let find = |key: &'static str| {
            let is_it =
                |entry: &&Item<'d>| entry.key.strip_prefix(key).is_some_and(|rest| ["", "_inkl_moms"].contains(&rest));
            self.entries.iter().find(is_it).map(|item| (key, *item))
        };
        let mut found = keys.iter().copied().filter_map(find);
        let first = found.next()?;
        for (_, other) in found {
            let clash =
                Diagnostic::new(other.key_span(), format!("{} kan ikke stå sammen med {}", other.key, first.1.key));
            self.item.faults.add(clash.also(first.1.key_span(), "den anden").hint("Behold kun den ene.".to_owned()));
        }
        Some(first)
    }

    /// Reports each of `keys` that is there although it would have no effect.
    pub fn forbid(&self, keys: &[&str], context: &str) {
        for item in keys.iter().filter_map(|key| self.get(key)) {
            item.key_fault::<()>(format!("{} har ingen virkning {context}", item.key), "Slet nøglen.".to_owned());
        }
    }
}
