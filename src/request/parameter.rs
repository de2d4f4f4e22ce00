//! Something that an errand asks for, declared once for the flag, the guide's question and the form.

use crate::input::Field;
use crate::message::error::{Error, Kind as Failure, Result};
use crate::tariff::Tariff;
use crate::value::number::Number;

#[derive(Clone, Copy)]
pub struct Parameter {
    /// As its flag spells it.
    pub name: &'static str,
    /// Beside a field or a question.
    pub label: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    pub need: Need,
    pub group: Group,
    /// Whether it means anything under this sheet.
    pub applies: fn(&Tariff) -> bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Amount,
    /// An amount that may be negative.
    Balance,
    Percent,
    /// In this unit.
    Number(&'static str),
    Date,
    Year,
    Switch,
    Text,
    /// The placeholder, and the usual options.
    Choice(&'static str, &'static [&'static str]),
    /// The sheet's fees, each perhaps with a count; it may be repeated.
    Fees,
    /// `NAME=VALUE`, as the placeholder shows it; it may be repeated.
    Pairs(&'static str),
    /// A file of meter readings, which the front opens.
    Readings,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Required,
    /// Worth asking every customer.
    Usual,
    Rare,
    /// A sibling of a listed one, as `--kwh-primo` is of `--mwh-primo`.
    Unlisted,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Customer,
    Period,
    Result,
}

impl Parameter {
    pub const fn new(name: &'static str, kind: Kind, label: &'static str, help: &'static str) -> Self {
        Self { name, label, help, kind, need: Need::Rare, group: Group::Customer, applies: |_| true }
    }

    pub const fn need(self, need: Need) -> Self {
        Self { need, ..self }
    }

    pub const fn under(self, group: Group) -> Self {
        Self { group, ..self }
    }

    pub const fn only_if(self, applies: fn(&Tariff) -> bool) -> Self {
        Self { applies, ..self }
    }

    /// What stands after the flag in a help text; nothing for a switch.
    pub fn placeholder(&self) -> Option<&'static str> {
        Some(match self.kind {
            Kind::Switch => return None,
            Kind::Amount | Kind::Balance => "BELØB",
            Kind::Percent => "PROCENT",
            Kind::Number(_) => "TAL",
            Kind::Date => "DATO",
            Kind::Year => "ÅR",
            Kind::Text => "TEKST",
            Kind::Fees => "ID[=ANTAL]",
            Kind::Readings => "FIL",
            Kind::Choice(placeholder, _) | Kind::Pairs(placeholder) => placeholder,
        })
    }

    pub fn may_repeat(&self) -> bool {
        matches!(self.kind, Kind::Fees | Kind::Pairs(_))
    }

    /// Refuses what is wrong whatever the sheet and the other answers are.
    pub fn check(&self, field: &Field<'_>) -> Result<()> {
        match self.kind {
            Kind::Amount | Kind::Balance => field.money(self.kind == Kind::Balance).map(drop),
            Kind::Percent => percent(field).map(drop),
            Kind::Number(unit) => field.quantity(unit).map(drop),
            Kind::Date => field.date().map(drop),
            Kind::Year => field.year().map(drop),
            Kind::Switch => field.switch().map(drop),
            Kind::Text | Kind::Choice(..) | Kind::Fees | Kind::Pairs(_) | Kind::Readings => Ok(()),
        }
    }

    /// `meaning` completes »Oplys …«.
    pub fn missing(&self, meaning: &str) -> Error {
        let cause = format!("⟦{}⟧ mangler.", self.name);
        Error::new(Failure::Missing, cause).hint(format!("Oplys {meaning}.")).about(self.name)
    }
}

pub fn percent(field: &Field<'_>) -> Result<Number> {
    Ok(field.number_within("%", &Number::ZERO, &Number::HUNDRED, |bound| format!("{bound} %"))?.value)
}
