//! The columns that change no price: a row's numbers, last year's use, the billing system's total and the approval.

use super::combined::is_dash;
use crate::input::Notation;
use crate::message::error::Error;
use crate::request::fact::Key;
use crate::request::facts::Facts;
use crate::request::names::Names;
use crate::request::parameter::{Kind, Parameter};
use crate::request::parameters::{BILLED, CUSTOMER_NUMBER, DUE_DAY, LAST_YEARS_USE, LETTER, METER_NUMBER, MONTHS};
use crate::table::heading::{Known, recognise};
use crate::table::{Row, Rows};
use crate::value::unit::KRONER;

pub const APPROVED: Parameter =
    Parameter::new("godkendt", Kind::Switch, "Godkendt", "Rækkens fund er set efter, så brevet kan sendes");

const LAST_YEAR_WORDS: &[&str] = &["sidsteaar", "sidsteaarsforbrug", "forbrugsidsteaar", "forbrugaaretfoer"];

/// Every such column that a list can have.
pub fn known_details() -> Vec<Known> {
    let known = |parameter: &'static Parameter| {
        let name = parameter.name;
        let known = match parameter.kind {
            Kind::Number(unit) if LAST_YEARS_USE.contains(parameter) => {
                Known { with_unit: LAST_YEAR_WORDS, is_number: true, ..Known::new(name, unit, &[]) }
            }
            Kind::Balance => {
                Known { is_number: true, ..Known::new(name, KRONER, &["regning i alt", "regning inkl. moms"]) }
            }
            _ if *parameter == CUSTOMER_NUMBER => {
                Known::new(name, "", &["kundenummer", "kunde-id", "forbrugernr", "forbrugernummer"])
            }
            _ if *parameter == METER_NUMBER => Known::new(name, "", &["målernummer"]),
            _ => Known::new(name, "", &[]),
        };
        Known { key: Some(parameter.into()), ..known }
    };
    // The terms of the instalments decide the result's columns, so they are the same for all rows.
    let of_letter = LETTER.iter().filter(|it| ![&MONTHS, &DUE_DAY].contains(it));
    [&BILLED, &APPROVED].into_iter().chain(of_letter).map(known).collect()
}

#[derive(Default)]
pub struct Details(Vec<(usize, Known)>);

impl Details {
    /// Of the columns that `is_free`, the first for each fact.
    pub fn new(headings: &[String], is_free: impl Fn(usize) -> bool, sample: &Rows) -> Self {
        let (known, mut found) = (known_details(), Self::default());
        for (column, heading) in headings.iter().enumerate().filter(|(column, _)| is_free(*column)) {
            // `Regning` may also say how the bill is sent.
            let cells = || sample.iter().map(|row| row.cell(column).text.trim()).filter(|text| !text.is_empty());
            let holds_words = || cells().next().is_some() && cells().all(|text| text.starts_with(char::is_alphabetic));
            let is_amount = || cells().any(|text| text.to_lowercase().starts_with("kr") || text.starts_with("DKK"));
            let meant = recognise(heading, &known).filter(|it| it.unit != KRONER || !holds_words() || is_amount());
            if let Some(meant) = meant.filter(|meant| found.0.iter().all(|(_, other)| other.name != meant.name)) {
                found.0.push((column, meant.clone()));
            }
        }
        found
    }

    pub fn all(&self) -> &[(usize, Known)] {
        &self.0
    }

    pub fn position(&self, parameter: &Parameter) -> Option<usize> {
        self.0.iter().find(|(_, known)| known.name == parameter.name).map(|(column, _)| *column)
    }

    /// Adds those that are wanted to `facts`. A cell that cannot be read rejects no row, and goes to `faults`.
    pub fn read(
        &self,
        (row, notation): (Row<'_>, Notation),
        is_wanted: impl Fn(&Key) -> bool,
        facts: &mut Facts,
        faults: &mut Vec<Error>,
    ) {
        for (column, known) in &self.0 {
            let Some(key) = known.key.as_ref().filter(|key| is_wanted(key)) else { continue };
            let Some(field) = row.cell(*column).field(known, notation).filter(|it| !is_dash(it.text)) else { continue };
            // A list may have last year's use in two units.
            if LAST_YEARS_USE.iter().any(|it| key.is(it)) && LAST_YEARS_USE.iter().any(|it| facts.has(it)) {
                continue;
            }
            match Names::of([]).read(key, field) {
                Ok(fact) => facts.set(fact),
                Err(error) => faults.push(error),
            }
        }
    }
}
