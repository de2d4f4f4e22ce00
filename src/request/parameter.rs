//! Something that an errand asks for, declared once for the flag, the guide's question and the form.

use std::fmt;

use crate::message::error::{Error, Kind as Failure};
use crate::tariff::Tariff;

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
    /// `NAME=VALUE`; it may be repeated.
    Pairs(Pair),
    /// A file of meter readings, which the front opens.
    Readings,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pair {
    /// A line and its amount.
    Amounts,
    /// Any input and its value.
    Facts,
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
            Kind::Pairs(Pair::Amounts) => "ID=BELØB",
            Kind::Pairs(Pair::Facts) => "NAVN=VÆRDI",
            Kind::Choice(placeholder, _) => placeholder,
        })
    }

    pub fn may_repeat(&self) -> bool {
        matches!(self.kind, Kind::Fees | Kind::Pairs(_))
    }

    /// `meaning` completes »Oplys …«.
    pub fn missing(&self, meaning: &str) -> Error {
        let cause = format!("⟦{}⟧ mangler.", self.name);
        Error::new(Failure::Missing, cause).hint(format!("Oplys {meaning}.")).about(self.name)
    }
}

/// Errands may label a parameter in their own ways; it is known by its name.
impl PartialEq for Parameter {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Debug for Parameter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name)
    }
}
