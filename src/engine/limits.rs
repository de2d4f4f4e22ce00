//! A rule's least and most amount. They hold for a heating year, however many sheets share it.

use super::Share;
use super::pricing::Figures;
use super::run::{Active, Run};
use super::wording::Origin;
use crate::formula::Stop;
use crate::money::Money;
use crate::number::Number;
use crate::period::Period;
use crate::tariff::{Price, Pricing, Rule};

/// One line's heating year so far.
#[derive(Clone, Copy, Debug)]
pub struct Tally<'t> {
    rule: &'t Rule,
    heating_year: Period,
    /// What the line came to without its limits.
    pub sum: Money,
    least: Option<Number>,
    most: Option<Number>,
    /// What the limits have added in earlier parts of the year.
    pub adjusted: Money,
}

impl Tally<'_> {
    /// The limit that the sum has passed, and whether it is the least. On a rebate or a deduction
    /// the limits bound its size.
    pub fn passed(&self) -> Option<(Money, bool)> {
        let rounded = |limit: Option<Number>| Money::round(limit?).ok();
        let least = rounded(self.least).filter(|&least| self.sum.abs() < least).map(|least| (least, true));
        least.or(rounded(self.most).filter(|&most| self.sum.abs() > most).map(|most| (most, false)))
    }
}

impl<'t> Run<'_, 't> {
    /// Adds the line that brings the year so far within the limits. It may take back an earlier one.
    #[inline(never)]
    pub fn keep_within_limits(&mut self, active: Active<'t>, first_line: usize) -> Result<(), Stop> {
        let (rule, heating_year) = (active.rule, self.scope.part.heating_year);
        if self.scope.bill.open.iter().any(|item| item.id == rule.id) {
            return Ok(());
        }
        let sum = match &rule.pricing {
            Pricing::Limit { of } => self.percentage(active, of, Number::HUNDRED)?.amount()?,
            _ => self.scope.bill.lines[first_line..].iter().map(|line| line.amount).sum(),
        };
        let (least, most) = (self.limit(active, &rule.least)?, self.limit(active, &rule.most)?);
        let mut tally = Tally { rule, heating_year, sum, least, most, adjusted: Money::ZERO };
        let is_same = |earlier: &Tally<'_>| {
            earlier.rule.id == rule.id
                && earlier.heating_year == heating_year
                && earlier.rule.window.months == rule.window.months
        };
        let is_alike = |earlier: &&Tally<'_>| {
            (earlier.least.is_some(), earlier.most.is_some()) == (least.is_some(), most.is_some())
        };
        if let Some(earlier) = self.scope.bill.tallies.iter().rfind(|earlier| is_same(earlier)).filter(is_alike) {
            let add = |first: Option<Number>, second: Option<Number>| Some(first? + second?);
            tally = Tally {
                sum: earlier.sum + sum,
                least: add(earlier.least, least),
                most: add(earlier.most, most),
                ..*earlier
            };
        }
        let within =
            tally.passed().map_or(tally.sum, |(limit, _)| if tally.sum < Money::ZERO { -limit } else { limit });
        let difference = within - tally.sum - tally.adjusted;
        self.scope.bill.tallies.push(Tally { adjusted: within - tally.sum, ..tally });
        if difference.is_zero() {
            self.skip(rule, |_| format!("{sum} kr. ligger inden for grænsen"));
            return Ok(());
        }
        self.add_line(active, Figures::lump_sum(difference, rule.basis), Origin::Limit(&tally))
    }

    /// The limit's share for the rule's days.
    fn limit(&self, active: Active<'t>, price: &Option<Price>) -> Result<Option<Number>, Stop> {
        let Some(Price { formula, .. }) = price else { return Ok(None) };
        let share = if formula.reads_lines { Share::Whole } else { self.time_share(active.rule.basis, active.days) };
        let limit = share.applied_to(self.value(formula)?);
        Money::round(limit).map(|_| Some(limit)).map_err(|_| Stop::Overflow)
    }
}
