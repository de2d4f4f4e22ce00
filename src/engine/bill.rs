//! What the engine answers.

use std::borrow::Cow;

use super::days::Days;
use super::limits::Tally;
use super::run::Active;
use crate::error::Result;
use crate::formula::SlotSet;
use crate::money::Money;
use crate::number::Number;
use crate::tariff::{Basis, Motivation, Rule};

#[derive(Debug, Default)]
pub struct Bill<'t> {
    pub lines: Vec<Line<'t>>,
    pub open: Vec<OpenItem<'t>>,
    pub caveats: Vec<Caveat<'t>>,
    /// The sum of the lines that carry VAT.
    pub taxed: Money,
    pub vat_rate: Number,
    pub vat: Money,
    pub untaxed: Money,
    pub total: Money,
    pub payment_plan: Option<PaymentPlan>,
    /// The fees, and the rules with alternatives, that applied.
    pub(super) applied: Vec<Active<'t>>,
    pub(super) tallies: Vec<Tally<'t>>,
    /// The rest is left empty where only the amounts are wanted.
    pub motivations: Vec<MotivationOutcome<'t>>,
    /// The inputs that were read, for each part.
    pub inputs_read: Vec<SlotSet>,
    pub skipped: Vec<Skipped<'t>>,
}

#[derive(Debug)]
pub struct Line<'t> {
    pub id: &'t str,
    /// Which of the case's parts it belongs to.
    pub part: usize,
    /// Quantity times price times share, rounded, is the amount.
    pub quantity: Number,
    pub unit: &'t str,
    pub price: Number,
    pub share: Share,
    pub amount: Money,
    /// The quantity is an amount of money, and the price a fraction of it.
    pub is_percentage: bool,
    pub is_taxed: bool,
    pub is_agreed: bool,
    pub is_fee: bool,
    pub is_paid_monthly: bool,
    pub basis: Basis,
    pub days: Days,
    pub words: Option<Box<Words>>,
}

#[derive(Debug, Default)]
pub struct Words {
    pub text: String,
    /// A few words under the text: the step, the days, the degrees.
    pub details: Vec<String>,
    pub explanation: Vec<String>,
}

impl Line<'_> {
    /// Whether it grows with the consumption.
    pub fn is_variable(&self) -> bool {
        matches!(self.basis, Basis::Energy | Basis::Volume)
    }

    pub fn text(&self) -> &str {
        self.words.as_ref().map_or(self.id, |words| &words.text)
    }

    pub fn details(&self) -> &[String] {
        self.words.as_ref().map_or(&[], |words| &words.details)
    }

    pub fn explanation(&self) -> &[String] {
        self.words.as_ref().map_or(&[], |words| &words.explanation)
    }

    /// The text and its details as one line.
    pub fn full_text(&self) -> String {
        self.details().iter().fold(self.text().to_owned(), |text, detail| format!("{text}, {detail}"))
    }
}

/// How much of a price a line pays.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Share {
    Whole,
    Days { days: i32, of: i32 },
    Months(Number),
    Fraction(Number),
}

impl Share {
    pub fn of_days(days: i32, of: i32) -> Self {
        if days == of { Self::Whole } else { Self::Days { days, of } }
    }

    #[inline(always)]
    pub fn applied_to(self, value: Number) -> Number {
        match self {
            Self::Whole => value,
            Self::Days { days, of } => value * Number::ratio(days.into(), of.into()),
            Self::Months(factor) | Self::Fraction(factor) => value * factor,
        }
    }
}

/// A line that the sheet does not price.
#[derive(Debug)]
pub struct OpenItem<'t> {
    pub id: &'t str,
    pub text: &'t str,
    pub reason: Cow<'t, str>,
    pub explanation: Vec<String>,
}

#[derive(Debug, PartialEq)]
pub struct Caveat<'t> {
    pub code: &'t str,
    pub text: Cow<'t, str>,
}

/// A rule that put nothing on the bill.
#[derive(Debug)]
pub struct Skipped<'t> {
    pub id: &'t str,
    pub text: &'t str,
    pub reason: String,
}

/// The total as a first payment and equal monthly ones, all with VAT.
#[derive(Debug)]
pub struct PaymentPlan {
    pub at_once: Money,
    pub months: Number,
    pub monthly: Money,
}

#[derive(Debug)]
pub struct MotivationOutcome<'t> {
    pub rule: &'t Rule,
    pub motivation: &'t Motivation,
    pub measured: Number,
    /// For each of the rule's sides; `None` where that side is waived.
    pub limits: Vec<Option<Number>>,
    pub amount: Money,
}

impl<'t> Bill<'t> {
    /// Empties the bill but keeps its buffers.
    pub fn clear(&mut self) {
        self.lines.clear();
        self.open.clear();
        self.caveats.clear();
        self.applied.clear();
        self.tallies.clear();
        self.motivations.clear();
        self.inputs_read.clear();
        self.skipped.clear();
        self.payment_plan = None;
    }

    /// Adds a caveat, unless the same one is there already.
    pub fn caveat(&mut self, code: &'t str, text: impl Into<Cow<'t, str>>) {
        let caveat = Caveat { code, text: text.into() };
        if !self.caveats.contains(&caveat) {
            self.caveats.push(caveat);
        }
    }

    pub fn amount_of(&self, id: &str) -> Money {
        self.lines.iter().filter(|line| line.id == id).map(|line| line.amount).sum()
    }

    /// VAT is taken once, on the sum of the rounded lines.
    pub fn add_up(&mut self, vat_rate: Number) -> Result<()> {
        (self.taxed, self.untaxed, self.vat_rate) = (Money::ZERO, Money::ZERO, vat_rate);
        for line in &self.lines {
            *(if line.is_taxed { &mut self.taxed } else { &mut self.untaxed }) += line.amount;
        }
        self.vat = self.taxed.times(vat_rate)?;
        self.total = (self.taxed + self.vat + self.untaxed).checked()?;
        if let Some(line) = self.lines.iter().find(|line| line.is_paid_monthly) {
            let monthly = Money::round(line.price * self.vat_factor(line))?;
            let at_once = self.total - monthly.times(line.quantity)?;
            self.payment_plan = Some(PaymentPlan { at_once, months: line.quantity, monthly });
        }
        Ok(())
    }

    pub fn vat_factor(&self, line: &Line<'_>) -> Number {
        if line.is_taxed { Number::ONE + self.vat_rate } else { Number::ONE }
    }
}
