//! A heating year's lines as later rules read them: the same, however the year is cut up.

use std::cell::Cell;
use std::ops::Range;

use super::bill::{Bill, Line, LineKind};
use super::case::Case;
use super::days::Days;
use crate::formula::LineFigure;
use crate::message::error::Result;
use crate::message::text::distinct;
use crate::tariff::{Basis, Rule};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::unit::{EnergyUnit, MONTHS};

/// How many lines deep one that follows others is traced back; beyond that it is spread by days.
const DEEPEST: usize = 3;

#[derive(Clone)]
pub struct Ledger<'a, 't> {
    pub case: &'a Case<'t>,
    /// In the order that they were priced, so each comes after those that it reads.
    pub lines: &'a [Line<'t>],
    /// The parts of the heating year.
    pub parts: Range<usize>,
    /// Set when a consumption is divided by estimate.
    pub has_estimated: &'a Cell<bool>,
}

impl<'a, 't> Ledger<'a, 't> {
    fn positions(&self, ids: &[String]) -> impl Iterator<Item = usize> {
        let is_wanted = |line: &Line<'_>| self.parts.contains(&line.part) && ids.iter().any(|id| id == line.id);
        (0..self.lines.len()).filter(move |&position| is_wanted(&self.lines[position]))
    }

    pub fn lines_of(&self, ids: &[String]) -> impl Iterator<Item = &'a Line<'t>> {
        self.positions(ids).map(|position| &self.lines[position])
    }

    /// A line's amount for the year. Parts are rounded together, so that a cut cannot tip a condition.
    pub fn amount(&self, id: &String) -> Number {
        let lines = self.lines_of(std::slice::from_ref(id));
        match self.parts.len() {
            1 => lines.map(|line| line.amount).sum::<Money>().kroner(),
            _ => lines.map(|line| line.figures.exact()).sum::<Number>().rounded(2),
        }
    }

    /// A line's quantity for the year, in its rule's own unit. What is used up is added; what is
    /// held, such as an area, counts once.
    pub fn quantity(&self, id: &String) -> Number {
        let lines = || self.lines_of(std::slice::from_ref(id)).filter(|line| line.kind == LineKind::Priced);
        let is_held =
            |line: &&Line<'_>| matches!(line.figures.basis, Basis::Year | Basis::Month) && line.figures.unit != MONTHS;
        let held_days: i32 = distinct(lines().filter(is_held).map(|line| line.days)).into_iter().map(Days::count).sum();
        let counted = |line: &Line<'_>| match is_held(&line) {
            true => line.figures.quantity * line.days.count().into() / held_days.into(),
            false => line.figures.share.applied_to(own_quantity(line)),
        };
        lines().map(counted).sum()
    }

    /// The kroner of these lines that fall on these days.
    pub fn amount_on(&self, ids: &[String], days: Days) -> Number {
        let on_days = |position: usize| self.lines[position].amount.kroner() * self.share_on(position, days, DEEPEST);
        self.positions(ids).map(on_days).sum()
    }

    /// How much of what a rule follows on the days of `whole` falls on `days`; `None` if nothing does.
    pub fn followed_share(&self, rule: &Rule, days: Days, whole: Days) -> Option<Number> {
        self.weighted_share(rule, false, days, whole, DEEPEST)
    }

    fn weighted_share(&self, rule: &Rule, is_signed: bool, days: Days, whole: Days, depth: usize) -> Option<Number> {
        let [on_days, on_whole] = [days, whole].map(|days| {
            let weighed =
                |position: usize| weight(&self.lines[position], rule, is_signed) * self.share_on(position, days, depth);
            self.positions(&rule.follows).map(weighed).sum::<Number>()
        });
        (!on_whole.is_zero()).then(|| on_days / on_whole)
    }

    /// How much of one line falls on these days.
    fn share_on(&self, position: usize, days: Days, depth: usize) -> Number {
        let line = &self.lines[position];
        let Some(shared) = line.days.overlap(days) else { return Number::ZERO };
        if shared == line.days {
            return Number::ONE;
        }
        let share = match (line.figures.basis, line.rule) {
            (basis @ (Basis::Energy | Basis::Volume), _) => {
                let (share, is_estimated) = self.case.consumption_share(basis, shared, line.days);
                self.has_estimated.set(self.has_estimated.get() || is_estimated);
                Some(share)
            }
            (Basis::Month, _) => Some(shared.month_count() / line.days.month_count()),
            (Basis::Lines, Some(rule)) if depth > 0 => {
                self.before(position).weighted_share(rule, line.figures.is_percentage, shared, line.days, depth - 1)
            }
            _ => None,
        };
        share.unwrap_or_else(|| shared.share_of(line.days))
    }

    fn before(&self, position: usize) -> Self {
        Self { lines: &self.lines[..position], ..self.clone() }
    }
}

/// A line may be shown in the customer's unit of energy, but rules read it in its rule's.
fn own_quantity(line: &Line<'_>) -> Number {
    let units = EnergyUnit::parse(line.figures.unit).zip(line.rule.and_then(|rule| rule.energy_unit));
    units.map_or(line.figures.quantity, |(shown, priced)| line.figures.quantity * shown.size_in(priced))
}

/// What a line counts for among those that a rule follows. Only in a percentage do rebates count against the rest.
fn weight(line: &Line<'_>, follower: &Rule, is_signed: bool) -> Number {
    match follower.follows_figure {
        LineFigure::Amount if is_signed => line.amount.kroner(),
        LineFigure::Amount => line.amount.abs().kroner(),
        LineFigure::Quantity if line.kind != LineKind::Priced => Number::ZERO,
        LineFigure::Quantity if line.is_metered() || line.figures.basis == Basis::Lines => {
            line.figures.share.applied_to(own_quantity(line)).abs()
        }
        LineFigure::Quantity => Number::ZERO,
    }
}

/// The part of the total that follows the consumption. A line that follows others is divided as they are.
pub fn variable_part(case: &Case<'_>, bill: &Bill<'_>) -> Result<Money> {
    let has_estimated = Cell::new(false);
    let mut shares: Vec<Number> = Vec::with_capacity(bill.lines.len());
    for (position, line) in bill.lines.iter().enumerate() {
        let followed = line.rule.filter(|_| line.figures.basis == Basis::Lines).and_then(|rule| {
            let (lines, parts) = (&bill.lines[..position], case.year_of(line.part));
            let ledger = Ledger { case, lines, parts, has_estimated: &has_estimated };
            let (mut variable, mut all) = (Number::ZERO, Number::ZERO);
            for other in ledger.positions(&rule.follows) {
                let weight =
                    weight(&lines[other], rule, line.figures.is_percentage) * ledger.share_on(other, line.days, 0);
                (variable, all) = (variable + weight * shares[other], all + weight);
            }
            (!all.is_zero()).then(|| variable / all)
        });
        shares.push(followed.unwrap_or(line.is_metered().into()));
    }
    let variable = |(line, share): (&Line<'_>, Number)| line.amount.kroner() * share * bill.vat_factor(line);
    Money::round(bill.lines.iter().zip(shares).map(variable).sum())
}
