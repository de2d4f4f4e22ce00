//! Decides whether, and on which days, each rule applies in one part of a period.

use std::borrow::Cow;

use super::bill::{OpenItem, Skipped};
use super::days::Days;
use super::scope::Scope;
use super::{Bill, Case, Detail};
use crate::error::{Error, Result};
use crate::formula::{Formula, Stop};
use crate::period::{Day, Period};
use crate::tariff::{Basis, Pricing, Rule};
use crate::text::quoted;

pub struct Run<'a, 't> {
    pub scope: Scope<'a, 't>,
    /// Pricing goes on past a missing input, so that all of them are named at once.
    pub missing: Vec<Error>,
}

/// A rule that applies, and its days.
#[derive(Clone, Copy, Debug)]
pub struct Active<'t> {
    pub rule: &'t Rule,
    pub days: Days,
}

impl<'a, 't> Run<'a, 't> {
    #[inline(always)]
    pub fn new(case: &'a Case<'t>, index: usize, bill: &'a mut Bill<'t>) -> Self {
        Self { scope: Scope::new(case, index, bill), missing: Vec::new() }
    }

    /// Records which inputs were read.
    #[inline]
    pub fn finish(&mut self) {
        if self.wants(Detail::Lines) {
            let Scope { bill, index, read, case, .. } = &mut self.scope;
            bill.inputs_read.resize(case.parts.len(), Default::default());
            bill.inputs_read[*index] = bill.inputs_read[*index].union(read.get());
        }
    }

    pub fn wants(&self, detail: Detail) -> bool {
        self.scope.case.detail >= detail
    }

    pub fn has_applied(&self, id: &str) -> bool {
        self.scope.bill.applied.iter().any(|active| active.rule.id == id)
    }

    pub fn check_refusals(&mut self) -> Result<()> {
        let (tariff, errand) = (self.scope.tariff, self.scope.case.errand);
        for refusal in tariff.refusals.iter().filter(|refusal| refusal.errands.contains(errand)) {
            match refusal.condition.expr.holds(&self.scope) {
                Ok(false) => {}
                Ok(true) => {
                    let error = Error::input(&refusal.text).hints(refusal.hint.clone());
                    // The sheet's own inputs come last, and are the likelier culprits.
                    let given =
                        refusal.condition.inputs.iter().filter(|&slot| self.scope.values.given().contains(slot));
                    return Err(given
                        .last()
                        .into_iter()
                        .fold(error, |error, slot| error.about(&tariff.inputs[slot].name)));
                }
                Err(stop @ Stop::Missing(_)) => self.missing.push(self.scope.error(&stop, "")),
                Err(stop) => return Err(self.scope.error(&stop, &refusal.condition.source)),
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn apply(&mut self, rule: &'t Rule) -> Result<()> {
        self.scope.assumptions.get_mut().clear();
        let mut active = Active { rule, days: Days::all(self.scope.part.period) };
        let outcome = match self.is_in_force(&mut active) {
            Ok(false) => return Ok(()),
            Ok(true) => {
                if rule.has_alternatives || self.scope.count.is_some() {
                    self.check_sole_rule(active)?;
                }
                self.price(active)
            }
            Err(stop) => Err(stop),
        };
        outcome.or_else(|stop| self.recover(active, &stop))
    }

    #[cold]
    fn recover(&mut self, active: Active<'t>, stop: &Stop) -> Result<()> {
        let (rule, tariff) = (active.rule, self.scope.tariff);
        match (stop, &rule.pricing) {
            (Stop::OpenLine(line), _) => {
                let reason = format!("afhænger af {}", tariff.line_text(*line));
                return self.leave_open(active, reason.into()).or_else(|stop| self.recover(active, &stop));
            }
            (Stop::Missing(slot), Pricing::Motivation(motivation))
                if self.lacks_all_temperatures(motivation, *slot) =>
            {
                self.omit_motivation(rule, motivation);
            }
            (Stop::Missing(_), _) => self.missing.push(self.scope.error(stop, &rule.text)),
            _ => {
                let place = format!("Reglen står i {}.", tariff.source.line_at(rule.span.start));
                return Err(self.scope.error(stop, &rule.text).hint(place));
            }
        }
        Ok(())
    }

    /// Narrows the days to those on which the rule applies, if there are any.
    #[inline(always)]
    fn is_in_force(&mut self, active: &mut Active<'t>) -> Result<bool, Stop> {
        let rule = active.rule;
        if rule.basis == Basis::Once && self.scope.index + 1 < self.scope.case.parts.len() {
            return Ok(false);
        }
        if rule.has_consumption_limits {
            self.warn_of_yearly_limits(rule);
        }
        if rule.window.is_always() {
            return self.condition_holds(rule);
        }
        Ok(self.days_in_window(rule)?.map(|days| active.days = days).is_some())
    }

    #[inline(never)]
    fn days_in_window(&mut self, rule: &'t Rule) -> Result<Option<Days>, Stop> {
        // Fixed dates are judged first, so an expired rule asks for nothing. Dates from a formula
        // are judged last, so the condition can guard their inputs.
        let has_fixed_dates =
            [&rule.window.from, &rule.window.to].into_iter().flatten().all(|date| date.as_constant().is_some());
        if !has_fixed_dates && !self.condition_holds(rule)? {
            return Ok(None);
        }
        let span =
            Period { first: self.date(&rule.window.from, Day::ALWAYS)?, last: self.date(&rule.window.to, Day::NEVER)? };
        let days = span.overlap(self.scope.part.period).and_then(|span| Days::in_months(span, &rule.window.months));
        if days.is_none() {
            self.skip(rule, |_| super::wording::window(span, &rule.window.months));
            return Ok(None);
        }
        Ok(if has_fixed_dates && !self.condition_holds(rule)? { None } else { days })
    }

    #[inline(always)]
    fn condition_holds(&mut self, rule: &'t Rule) -> Result<bool, Stop> {
        let Some(condition) = &rule.condition else { return Ok(true) };
        let holds = condition.expr.holds(&self.scope)?;
        if !holds {
            self.skip(rule, |run| run.describer().reason(&condition.expr));
        }
        Ok(holds)
    }

    fn date(&self, formula: &Option<Formula>, otherwise: Day) -> Result<Day, Stop> {
        let Some(formula) = formula else { return Ok(otherwise) };
        Day::from_serial(formula.expr.value(&self.scope)?.floor()).ok_or(Stop::Overflow)
    }

    fn check_sole_rule(&mut self, Active { rule, days }: Active<'t>) -> Result<()> {
        let applied = &self.scope.bill.applied;
        let rival = applied.iter().find(|other| other.rule.line == rule.line && other.days.overlap(days).is_some());
        if let Some(Active { rule: other, .. }) = rival {
            let [first, second] = [*other, rule].map(|rule| self.scope.tariff.source.line_at(rule.span.start));
            return Err(Error::file(format!(
                "To regler gælder på én gang for linjen {}: {first} og {second}.",
                quoted(&rule.id)
            ))
            .hint("Ret deres hvis, så kun én gælder, eller giv dem hvert sit id."));
        }
        self.scope.bill.applied.push(Active { rule, days });
        Ok(())
    }

    /// Notes, for the explanation, why a rule put nothing on the bill.
    #[inline]
    pub fn skip(&mut self, rule: &'t Rule, reason: impl FnOnce(&Self) -> String) {
        if self.wants(Detail::Explanation) {
            let reason = reason(self);
            self.scope.bill.skipped.push(Skipped { id: &rule.id, text: &rule.text, reason });
        }
    }

    /// Puts the line on the bill as an open item, or at its agreed amount.
    #[inline(never)]
    pub fn leave_open(&mut self, active: Active<'t>, reason: Cow<'t, str>) -> Result<(), Stop> {
        let rule = active.rule;
        let bill = &self.scope.bill;
        let is_on_bill = bill.open.iter().any(|item| item.id == rule.id)
            || bill.lines.iter().any(|line| line.is_agreed && line.id == rule.id);
        if is_on_bill {
            return Ok(());
        }
        if let Some((_, amount)) = self.scope.case.agreed.iter().find(|(id, _)| *id == rule.id) {
            return self.add_agreed(active, *amount, &reason);
        }
        let explanation = self.explain_open(rule);
        self.scope.bill.open.push(OpenItem { id: &rule.id, text: &rule.text, reason, explanation });
        Ok(())
    }
}
