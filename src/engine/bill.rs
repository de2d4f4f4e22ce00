//! What the engine answers.

use std::borrow::Cow;

use super::caveat::{Caveat, Doubt};
use super::days::Days;
use super::figures::Figures;
use super::step::{OpenReason, Record, Skipped, Step};
use crate::formula::{Slot, SlotSet};
use crate::message::error::Result;
use crate::tariff::{Basis, Motivation, Rule, Side, Tariff};
use crate::value::money::Money;
use crate::value::number::Number;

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
    pub(super) work: Work<'t>,
    /// This and the rest are left empty where only the amounts are wanted.
    pub motivations: Vec<MotivationOutcome<'t>>,
    /// The inputs that were read, for each part.
    pub inputs_read: Vec<SlotSet>,
    pub skipped: Vec<Skipped<'t>>,
}

/// What the engine keeps track of while it prices.
#[derive(Debug, Default)]
pub struct Work<'t> {
    /// For each part of the heating year, the rules that have yet to be tried.
    pub waiting: Vec<&'t [Rule]>,
    /// The fees, and the rules with alternatives, that applied, each with its part and its days.
    pub applied: Vec<(usize, &'t Rule, Days)>,
    pub tallies: Vec<Tally<'t>>,
    pub caps: Vec<Cap<'t>>,
    /// Pricing goes on past a missing input, so that all of them are named at once.
    pub missing: Vec<(&'t Tariff, Slot)>,
    /// The open lines that have an agreed amount.
    pub agreed: Vec<(&'t str, OpenReason<'t>)>,
    /// Some line was not priced in the order that it is shown in.
    pub is_out_of_order: bool,
}

/// A line's heating year so far, and the limits that hold for it.
#[derive(Debug)]
pub struct Tally<'t> {
    pub rule: &'t Rule,
    pub part: usize,
    pub days: Days,
    pub sum: Money,
    /// The least and the most, each with how it was found.
    pub limits: [Option<(Number, Vec<Step<'t>>)>; 2],
}

/// One part of a motivation line whose cap is judged on the whole year.
#[derive(Debug)]
pub struct Cap<'t> {
    pub rule: &'t Rule,
    pub side: &'t Side,
    pub days: Days,
    pub uncapped: Money,
    /// What takes the line's place if the cap is reached; nothing where that is zero.
    pub capped: Option<Line<'t>>,
}

#[derive(Debug)]
pub struct Line<'t> {
    pub id: &'t str,
    /// `None` for interest.
    pub rule: Option<&'t Rule>,
    /// Which of the case's parts it belongs to.
    pub part: usize,
    pub figures: Figures<'t>,
    /// The figures' product, rounded.
    pub amount: Money,
    pub kind: LineKind,
    pub is_taxed: bool,
    pub is_fee: bool,
    pub days: Days,
    /// `None` where only the amounts are wanted.
    pub record: Option<Box<Record<'t>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    Priced,
    /// It brings other lines within a limit.
    Adjustment,
    Agreed,
}

impl Line<'_> {
    /// Whether its own quantity is a consumption.
    pub fn is_metered(&self) -> bool {
        matches!(self.figures.basis, Basis::Energy | Basis::Volume)
    }

    /// Whether it is for the period as a whole, rather than for one of its parts.
    pub fn is_for_all_parts(&self) -> bool {
        self.is_fee || self.kind == LineKind::Agreed
    }
}

/// A line that the sheet does not price.
#[derive(Debug)]
pub struct OpenItem<'t> {
    pub id: &'t str,
    pub tariff: &'t Tariff,
    pub rule: &'t Rule,
    pub reason: OpenReason<'t>,
    pub steps: Vec<Step<'t>>,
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
    pub(super) fn clear(&mut self) {
        self.lines.clear();
        self.open.clear();
        self.caveats.clear();
        self.work.applied.clear();
        self.work.tallies.clear();
        self.work.caps.clear();
        self.work.missing.clear();
        self.work.is_out_of_order = false;
        self.motivations.clear();
        self.inputs_read.clear();
        self.skipped.clear();
        self.payment_plan = None;
    }

    /// Adds a caveat in the caller's own words.
    pub fn caveat(&mut self, code: &'t str, text: impl Into<Cow<'t, str>>) {
        self.doubt(code, Doubt::Written(text.into()));
    }

    /// Adds a caveat, unless the same one is there already.
    pub fn doubt(&mut self, code: &'t str, doubt: Doubt<'t>) {
        let caveat = Caveat { code, doubt };
        if !self.caveats.contains(&caveat) {
            self.caveats.push(caveat);
        }
    }

    pub fn amount_of(&self, id: &str) -> Money {
        self.lines.iter().filter(|line| line.id == id).map(|line| line.amount).sum()
    }

    pub(super) fn is_open(&self, id: &str) -> bool {
        self.open.iter().any(|item| item.id == id)
    }

    pub(super) fn has_agreed_line(&self, id: &str) -> bool {
        self.lines.iter().any(|line| line.kind == LineKind::Agreed && line.id == id)
    }

    /// Part by part and as the sheet lists them, with the fees last.
    pub(super) fn put_in_order(&mut self) {
        if self.work.is_out_of_order {
            self.lines.sort_by_key(|line| (line.part, line.is_fee, line.rule.map(|rule| rule.span.start)));
        }
    }

    /// VAT is taken once, on the sum of the rounded lines.
    pub fn add_up(&mut self, vat_rate: Number) -> Result<()> {
        (self.taxed, self.untaxed, self.vat_rate) = (Money::ZERO, Money::ZERO, vat_rate);
        for line in &self.lines {
            *(if line.is_taxed { &mut self.taxed } else { &mut self.untaxed }) += line.amount;
        }
        self.vat = self.taxed.times(vat_rate)?;
        self.total = (self.taxed + self.vat + self.untaxed).checked()?;
        let is_paid_monthly =
            |line: &&Line<'_>| line.rule.is_some_and(|rule| rule.is_paid_monthly) && line.kind == LineKind::Priced;
        if let Some(line) = self.lines.iter().find(is_paid_monthly) {
            let Figures { quantity: months, price, .. } = line.figures;
            let monthly = Money::round(price * self.vat_factor(line))?;
            self.payment_plan = Some(PaymentPlan { at_once: self.total - monthly.times(months)?, months, monthly });
        }
        Ok(())
    }

    pub fn vat_factor(&self, line: &Line<'_>) -> Number {
        if line.is_taxed { Number::ONE + self.vat_rate } else { Number::ONE }
    }
}
