//! One file for each mechanism. The amounts are worked by hand, without VAT unless they are totals.

mod days;
mod fees;
mod limits;
mod metering;
mod motivation;
mod percent;
mod steps;
mod vat;
mod year;

use super::{Bill, Case, Detail, price};
use crate::tariff::{DataFile, Norms, Source, Utility};
use crate::value::number::Number;
use crate::value::period::Period;
use crate::value::testing::period;

const HEAT: &str = "[[bidrag]]\nid = 'varme'\ntekst = 'Varme'\nmaengde = 'mwh'\npris = 500\n";

fn rule(id: &str, keys: &str) -> String {
    format!("[[bidrag]]\nid = '{id}'\ntekst = '{id}'\n{keys}\n")
}

fn number(text: &str) -> Number {
    Number::from_literal(text).unwrap()
}

/// Sheets, and the days to bill: at first the year 2025.
struct Trial {
    /// Each with its first day.
    sheets: Vec<(&'static str, String)>,
    period: Period,
}

impl Trial {
    fn of(rules: impl Into<String>) -> Self {
        Self { sheets: vec![("2025-01-01", rules.into())], period: period("2025-01-01", "2025-12-31") }
    }

    fn then(mut self, first: &'static str, rules: impl Into<String>) -> Self {
        self.sheets.push((first, rules.into()));
        self
    }

    fn over(self, first: &str, last: &str) -> Self {
        Self { period: period(first, last), ..self }
    }

    /// The sum of the lines with this id, or `open`. `total` is the bill's. Inputs are written `mwh=10 areal=130`.
    fn amount(&self, id: &str, inputs: &str) -> String {
        self.amount_with(id, inputs, |_| {})
    }

    fn amount_with(&self, id: &str, inputs: &str, prepare: impl FnOnce(&mut Case<'_>)) -> String {
        let load = |(first, rules): &(&str, String)| {
            let text = format!("format = 1\n[takstblad]\nforsyning = 't'\nnavn = 'T'\ngaelder_fra = {first}\n{rules}");
            Source { name: "t.toml".to_owned(), path: None, text: text.into() }.tariff().unwrap()
        };
        let utility = Utility::new(self.sheets.iter().map(load).collect()).unwrap();
        let norms = Norms::read(&DataFile::Norms.built_in()).unwrap();
        let mut case = Case { period: self.period, detail: Detail::Lines, ..Case::blank(&norms) };
        case.divide(&utility, self.period).unwrap();
        for part in &mut case.parts {
            for (name, value) in inputs.split_whitespace().map(|input| input.split_once('=').unwrap()) {
                part.values.set(part.part.tariff.slot(name).unwrap(), number(value));
            }
        }
        prepare(&mut case);
        let mut bill = Bill::default();
        match price(&case, &mut bill) {
            Err(_) => "refused".to_owned(),
            Ok(()) if bill.is_open(id) => "open".to_owned(),
            Ok(()) if id == "total" => bill.total.plain().to_string(),
            Ok(()) => bill.amount_of(id).plain().to_string(),
        }
    }
}
