//! Surcharges and deductions by temperature.

use super::pricing::Figures;
use super::run::{Active, Run};
use super::wording::Origin;
use super::{Detail, MotivationOutcome};
use crate::formula::{Slot, SlotSet, Stop};
use crate::money::Money;
use crate::number::Number;
use crate::tariff::{DegreeRounding, Motivation, Rule, Side, slot};
use crate::text::list;
use crate::unit::CELSIUS;

/// How a motivation rule judged the customer's temperature.
pub struct Judgement<'t> {
    pub motivation: &'t Motivation,
    pub measured: Number,
    /// For each side; `None` where it is waived or the rule has only one.
    pub limits: [Option<Number>; 2],
    pub breach: Option<Breach<'t>>,
    /// The side's cap in percent cut the amount.
    pub is_capped: bool,
}

pub struct Breach<'t> {
    pub side: &'t Side,
    pub limit: Number,
    pub counted_from: Number,
    /// The degrees that are paid for, after rounding and capping.
    pub degrees: Number,
    /// Percent, or kroner per unit, for all the degrees together.
    pub rate: Number,
}

impl<'t> Run<'_, 't> {
    pub fn motivation(&mut self, active: Active<'t>, motivation: &'t Motivation) -> Result<(), Stop> {
        let Some(metering) = self.scope.case.metering.as_ref().filter(|_| !active.rule.window.is_always()) else {
            return self.price_motivation(active, motivation);
        };
        let whole_year = self.scope.temperatures.take();
        self.scope.temperatures =
            metering.mean_temperatures(&active.days.pieces()).map(Box::new).or(whole_year.clone());
        let priced = self.price_motivation(active, motivation);
        self.scope.temperatures = whole_year;
        priced
    }

    #[inline(never)]
    fn price_motivation(&mut self, active: Active<'t>, motivation: &'t Motivation) -> Result<(), Stop> {
        let mut judgement = self.judge(motivation)?;
        let side = judgement.breach.as_ref().map_or(&motivation.sides[0], |breach| breach.side);
        let signed = |value: Number| if side.is_surcharge { value } else { -value };
        let rate = signed(judgement.breach.as_ref().map_or(Number::ZERO, |breach| breach.rate));
        if !side.is_percent && side.most_percent.is_none() && !self.wants(Detail::Lines) {
            return self.add_product(active, self.quantity(active.rule)?, rate, || Origin::Motivation(&judgement));
        }
        let mut figures: Figures<'t> = match side.is_percent {
            true => self.percentage(active, &motivation.of, rate)?,
            false => self.per_unit(active, self.quantity(active.rule)?, rate),
        };
        if let Some(percent) = side.most_percent {
            let cap = self.percentage(active, &motivation.of, signed(percent))?;
            judgement.is_capped = cap.amount()?.abs() < figures.amount()?.abs();
            figures = if judgement.is_capped { cap } else { figures };
        }
        if self.wants(Detail::Lines) {
            let limits = judgement.limits[..motivation.sides.len()].to_vec();
            let amount: Money = figures.amount()?;
            let outcome =
                MotivationOutcome { rule: active.rule, motivation, measured: judgement.measured, limits, amount };
            self.scope.bill.motivations.push(outcome);
        }
        self.add_line(active, figures, Origin::Motivation(&judgement))
    }

    #[inline(always)]
    fn judge(&mut self, motivation: &'t Motivation) -> Result<Judgement<'t>, Stop> {
        let measured = self.value(&motivation.measure)?;
        let mut judgement = Judgement { motivation, measured, limits: [None; 2], breach: None, is_capped: false };
        for (index, side) in motivation.sides.iter().enumerate() {
            if !side.condition.as_ref().map_or(Ok(true), |condition| condition.expr.holds(&self.scope))? {
                continue;
            }
            let earlier_assumptions = self.scope.assumptions.get_mut().len();
            let limit = self.value(&side.limit)?;
            judgement.limits[index] = Some(limit);
            if judgement.breach.is_none() && if side.is_above { measured > limit } else { measured < limit } {
                judgement.breach = Some(self.breach(motivation, side, measured, limit)?);
            } else {
                // A limit that was not passed did not change the amount.
                self.scope.assumptions.get_mut().truncate(earlier_assumptions);
            }
        }
        Ok(judgement)
    }

    #[inline(always)]
    fn breach(
        &self,
        motivation: &Motivation,
        side: &'t Side,
        measured: Number,
        limit: Number,
    ) -> Result<Breach<'t>, Stop> {
        let counted_from = side.counted_from.as_ref().map_or(Ok(limit), |formula| self.value(formula))?;
        let distance =
            (if side.is_above { measured - counted_from } else { counted_from - measured }).at_least(Number::ZERO);
        let degrees = match motivation.rounding {
            None => distance,
            Some(DegreeRounding::Down) => distance.floor(),
            Some(DegreeRounding::Nearest) => distance.rounded(0),
            Some(DegreeRounding::Up) => distance.ceil(),
        };
        let degrees = side.most_degrees.map_or(degrees, |most| degrees.at_most(most));
        let mut rate = Number::ZERO;
        for (degrees, formula) in side.spread(degrees) {
            rate = rate + degrees * self.value(formula)?;
        }
        Ok(Breach { side, limit, counted_from, degrees, rate })
    }

    /// With no temperature at all the line is left out; with only some, the missing one is an error.
    pub fn lacks_all_temperatures(&self, motivation: &Motivation, missing: Slot) -> bool {
        let inputs = &self.scope.tariff.inputs;
        let measured: SlotSet = motivation.measure.inputs.iter().filter(|&slot| inputs[slot].unit == CELSIUS).collect();
        inputs[missing].unit == CELSIUS && !self.scope.values.given().intersects(measured.union(slot::TEMPERATURES))
    }

    pub fn omit_motivation(&mut self, rule: &'t Rule, motivation: &Motivation) {
        self.worded_caveat("motivation-ikke-beregnet", |run| {
            let inputs = &run.scope.tariff.inputs;
            let limits = motivation.sides.iter().fold(SlotSet::default(), |all, side| all.union(side.limit.inputs));
            let is_needed =
                |slot: &Slot| motivation.measure.inputs.contains(*slot) || slot::TEMPERATURES.contains(*slot);
            let needed = motivation
                .measure
                .inputs
                .union(limits)
                .iter()
                .filter(is_needed)
                .filter(|&slot| inputs[slot].unit == CELSIUS);
            let flags = list(needed.map(|slot| run.scope.flags_for(slot)), "og");
            format!("»{}« er ikke regnet med, da ingen temperatur er oplyst. Oplys {flags}.", rule.text)
        });
        self.skip(rule, |_| "ingen temperatur er oplyst".to_owned());
    }
}
