//! Turns a rule that applies into lines.

use super::days::Days;
use super::run::{Active, Run};
use super::wording::Origin;
use super::{Detail, Line, Share, Words};
use crate::formula::{Environment, Formula, LineFigure, LineId, Stop};
use crate::money::Money;
use crate::number::Number;
use crate::period::Period;
use crate::tariff::{Basis, Charge, Price, Pricing, Rule, Step, slot};
use crate::unit::{EnergyUnit, KRONER};

/// The figures of a line before it is rounded.
#[derive(Clone, Copy)]
pub struct Figures<'t> {
    pub quantity: Number,
    pub unit: &'t str,
    pub price: Number,
    pub share: Share,
    pub basis: Basis,
    pub is_percentage: bool,
}

impl<'t> Figures<'t> {
    #[inline(always)]
    pub fn amount(self) -> Result<Money, Stop> {
        Money::round(self.share.applied_to(self.quantity * self.price)).map_err(|_| Stop::Overflow)
    }

    pub fn lump_sum(amount: Money, basis: Basis) -> Self {
        Self {
            quantity: Number::ONE,
            unit: "",
            price: amount.kroner(),
            share: Share::Whole,
            basis,
            is_percentage: false,
        }
    }
}

impl<'t> Run<'_, 't> {
    #[inline(always)]
    pub fn price(&mut self, active: Active<'t>) -> Result<(), Stop> {
        let rule = active.rule;
        let first_line = self.scope.bill.lines.len();
        match &rule.pricing {
            Pricing::Flat(price, other_units) => self.flat(active, price, other_units)?,
            Pricing::Tiers(steps) => self.tiers(active, steps)?,
            Pricing::Brackets { by, steps } => self.brackets(active, by.as_ref(), steps)?,
            Pricing::Percent { of, percent, is_rebate } => {
                self.percent(active, of, percent, *is_rebate)?;
            }
            Pricing::Limit { .. } => {}
            Pricing::Motivation(motivation) => self.motivation(active, motivation)?,
            Pricing::Open(reason) => return self.leave_open(active, reason.into()),
        }
        if rule.least.is_some() || rule.most.is_some() { self.keep_within_limits(active, first_line) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn value(&self, formula: &Formula) -> Result<Number, Stop> {
        formula.expr.value(&self.scope)
    }

    /// The rule's quantity for the heating year; for a fee, times its count.
    #[inline(always)]
    pub fn quantity(&self, rule: &Rule) -> Result<Number, Stop> {
        let quantity = match &rule.quantity {
            Some(formula) => match self.value(formula)? {
                quantity if quantity.is_negative() && !formula.reads_lines => return Err(Stop::NegativeQuantity),
                quantity => quantity,
            },
            None => Number::ONE,
        };
        let counts_itself = || rule.quantity.as_ref().is_some_and(|formula| formula.inputs.contains(slot::COUNT));
        Ok(match &self.scope.count {
            Some(count) if !counts_itself() => quantity * *count,
            _ => quantity,
        })
    }

    #[inline(never)]
    fn flat(
        &mut self,
        active: Active<'t>,
        price: &'t Price,
        other_units: &'t [(EnergyUnit, Price)],
    ) -> Result<(), Stop> {
        let quantity = self.quantity(active.rule)?;
        let is_customers = |unit: EnergyUnit| {
            active.rule.energy_unit.and(self.scope.values.energy()).is_some_and(|(given, _)| given == unit)
        };
        let Some((_, printed)) = other_units.iter().find(|(unit, _)| is_customers(*unit)) else {
            return self.add_product(active, quantity, self.value(&price.formula)?, || Origin::Flat(price));
        };
        let figures = Figures { price: self.value(&printed.formula)?, ..self.per_unit(active, quantity, Number::ZERO) };
        self.add_line(active, figures, Origin::Flat(printed))
    }

    #[inline(never)]
    fn tiers(&mut self, active: Active<'t>, steps: &'t [Step]) -> Result<(), Stop> {
        let quantity = self.quantity(active.rule)?;
        let mut below = Number::ZERO;
        for (index, step) in steps.iter().enumerate() {
            let reached = step.limit.map_or(quantity, |limit| quantity.at_most(limit)).at_least(below);
            let slice = reached - below;
            self.charge(active, &step.charge, slice, || Origin::Tier { steps, index, slice, of: quantity })?;
            if reached >= quantity {
                break;
            }
            below = reached;
        }
        Ok(())
    }

    #[inline(never)]
    fn brackets(&mut self, active: Active<'t>, by: Option<&'t Formula>, steps: &'t [Step]) -> Result<(), Stop> {
        let quantity = self.quantity(active.rule)?;
        let key = by.map_or(Ok(quantity), |by| self.value(by))?;
        let holds_key =
            |step: &Step| step.limit.is_none_or(|limit| key < limit || (key == limit && step.includes_limit));
        let index = steps.iter().position(holds_key).unwrap_or(steps.len() - 1);
        let origin = || Origin::Bracket { steps, index, by, key };
        match &steps[index].charge {
            // Chosen by something else, a lump sum is paid for each of the quantity: each meter, say.
            Charge::LumpSum(price) if by.is_some() => {
                self.add_product(active, quantity, self.value(&price.formula)?, origin)
            }
            charge => self.charge(active, charge, quantity, origin),
        }
    }

    #[inline(always)]
    fn charge(
        &mut self,
        active: Active<'t>,
        charge: &'t Charge,
        quantity: Number,
        origin: impl FnOnce() -> Origin<'t>,
    ) -> Result<(), Stop> {
        match charge {
            Charge::PerUnit(price) => self.add_product(active, quantity, self.value(&price.formula)?, origin),
            Charge::LumpSum(price) => {
                // A lump sum is a year's, also where consumption picks it.
                let basis = if matches!(active.rule.basis, Basis::Energy | Basis::Volume) {
                    Basis::Year
                } else {
                    active.rule.basis
                };
                let figures = self.apportioned(basis, active.days, Number::ONE, "", self.value(&price.formula)?);
                self.add_line(active, figures, origin())
            }
            Charge::Open(reason) => self.leave_open(active, reason.into()),
        }
    }

    /// Adds a line for a price per unit of the rule's quantity.
    #[inline(always)]
    pub fn add_product<'o>(
        &mut self,
        active: Active<'t>,
        quantity: Number,
        price: Number,
        origin: impl FnOnce() -> Origin<'o>,
    ) -> Result<(), Stop> {
        let Active { rule, days } = active;
        // A whole year takes no share, and the customer's unit only changes how the line is shown.
        if self.wants(Detail::Lines) || days != Days::all(self.scope.part.heating_year) || rule.basis == Basis::Month {
            return self.add_line(active, self.per_unit(active, quantity, price), origin());
        }
        let figures =
            Figures { quantity, unit: &rule.unit, price, share: Share::Whole, basis: rule.basis, is_percentage: false };
        let amount = figures.amount()?;
        if !amount.is_zero() {
            self.report_assumptions(false);
            self.push(active, figures, amount, None);
        }
        Ok(())
    }

    /// A price per unit of the rule's quantity. Energy is shown in the unit that it was given in.
    #[inline(never)]
    pub fn per_unit(&self, active: Active<'t>, quantity: Number, price: Number) -> Figures<'t> {
        let (quantity, unit, price) = match active.rule.energy_unit.zip(self.scope.values.energy()) {
            Some((priced, (given, _))) => {
                (quantity * priced.size_in(given), given.symbol(), price * given.size_in(priced))
            }
            None => (quantity, active.rule.unit.as_str(), price),
        };
        self.apportioned(active.rule.basis, active.days, quantity, unit, price)
    }

    /// Takes the share of a year's quantity or price that falls on the rule's days.
    fn apportioned(&self, basis: Basis, days: Days, quantity: Number, unit: &'t str, price: Number) -> Figures<'t> {
        let whole = Figures { quantity, unit, price, share: Share::Whole, basis, is_percentage: false };
        let is_one_of_a_kind = whole.unit.is_empty() && whole.quantity == Number::ONE;
        match (whole.basis, self.time_share(whole.basis, days)) {
            (Basis::Energy | Basis::Volume, _) => {
                let share = self.scope.consumption_share(whole.basis, days, Days::all(self.scope.year_slice));
                Figures { quantity: whole.quantity * share, ..whole }
            }
            (_, Share::Months(months)) if is_one_of_a_kind => Figures { quantity: months, unit: "mdr.", ..whole },
            (Basis::Year, share) if is_one_of_a_kind => Figures { unit: "år", share, ..whole },
            (_, share) => Figures { share, ..whole },
        }
    }

    pub fn time_share(&self, basis: Basis, days: Days) -> Share {
        match basis {
            Basis::Once | Basis::Lines => Share::Whole,
            Basis::Month => Share::Months(days.pieces().into_iter().map(Period::months).sum()),
            Basis::Year | Basis::Energy | Basis::Volume => {
                Share::of_days(days.count(), self.scope.part.heating_year.days())
            }
        }
    }

    #[inline(never)]
    fn percent(&mut self, active: Active<'t>, of: &[LineId], percent: &Formula, is_rebate: bool) -> Result<(), Stop> {
        let percent = self.value(percent)?;
        let figures = self.percentage(active, of, if is_rebate { -percent } else { percent })?;
        self.add_line(active, figures, Origin::Percent(of))
    }

    /// A percentage of the rounded sum of other lines, as far as they fall on the rule's days.
    #[inline(never)]
    pub fn percentage(&self, active: Active<'t>, of: &[LineId], percent: Number) -> Result<Figures<'t>, Stop> {
        let base: Number = of.iter().map(|&line| self.scope.line(LineFigure::Amount, line)).sum::<Result<_, _>>()?;
        let is_base = |line: &&Line<'_>| {
            line.part == self.scope.index && of.iter().any(|&id| self.scope.tariff.line_ids[id] == line.id)
        };
        let lines = || self.scope.bill.lines.iter().filter(is_base);
        let part = Days::all(self.scope.part.period);
        let share = if active.days == part || base.is_zero() {
            Share::Whole
        } else if lines().all(|line| !line.is_variable() && line.days == part) {
            Share::of_days(active.days.count(), part.count())
        } else {
            let within: Number = lines().map(|line| line.amount.kroner() * self.share_of_line(line, active.days)).sum();
            Share::Fraction(within / base)
        };
        let basis = if lines().all(Line::is_variable) { Basis::Energy } else { Basis::Lines };
        Ok(Figures {
            quantity: base,
            unit: KRONER,
            price: percent / Number::HUNDRED,
            share,
            basis,
            is_percentage: true,
        })
    }

    fn share_of_line(&self, line: &Line<'_>, days: Days) -> Number {
        match line.days.overlap(days) {
            None => Number::ZERO,
            Some(shared) if line.is_variable() => self.scope.consumption_share(line.basis, shared, line.days),
            Some(shared) => Number::from(shared.count()) / line.days.count().into(),
        }
    }

    pub fn add_agreed(&mut self, active: Active<'t>, amount: Money, reason: &str) -> Result<(), Stop> {
        self.add_line(active, Figures::lump_sum(amount, active.rule.basis), Origin::Agreed(reason))
    }

    #[inline(never)]
    pub fn add_line(&mut self, active: Active<'t>, figures: Figures<'t>, origin: Origin<'_>) -> Result<(), Stop> {
        let (rule, amount) = (active.rule, figures.amount()?);
        // A zero is left out, except where the zero is the news.
        if amount.is_zero() && !matches!(origin, Origin::Motivation(_) | Origin::Agreed(_)) {
            self.skip(rule, |run| run.why_zero(rule, figures.quantity, figures.price));
            return Ok(());
        }
        if !amount.is_zero() {
            self.report_assumptions(matches!(figures.share, Share::Days { .. }));
        }
        let words = self.wants(Detail::Lines).then(|| self.words(active, figures, amount, origin));
        let line = self.push(active, figures, amount, words);
        line.is_agreed = matches!(origin, Origin::Agreed(_));
        line.is_paid_monthly = rule.is_paid_monthly && matches!(origin, Origin::Flat(_));
        Ok(())
    }

    #[inline(always)]
    fn push(
        &mut self,
        active: Active<'t>,
        figures: Figures<'t>,
        amount: Money,
        words: Option<Box<Words>>,
    ) -> &mut Line<'t> {
        self.scope.bill.lines.push_mut(Line {
            id: &active.rule.id,
            part: self.scope.index,
            quantity: figures.quantity,
            unit: figures.unit,
            price: figures.price,
            share: figures.share,
            amount,
            is_percentage: figures.is_percentage,
            is_taxed: active.rule.is_taxed,
            is_agreed: false,
            is_fee: self.scope.count.is_some(),
            is_paid_monthly: false,
            basis: figures.basis,
            days: active.days,
            words,
        })
    }
}
