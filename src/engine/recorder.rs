//! Writes down the steps of a line, when an explanation is wanted.

use super::case::Detail;
use super::days::Days;
use super::figures::Figures;
use super::scope::Scope;
use super::step::{Step, Worked};
use crate::formula::Formula;
use crate::tariff::{Basis, Price, Rule};

pub struct Recorder<'s, 'a, 't> {
    pub scope: &'s Scope<'a, 't>,
    steps: Vec<Step<'t>>,
}

impl<'s, 'a, 't> Recorder<'s, 'a, 't> {
    pub fn record(scope: &'s Scope<'a, 't>, write: impl FnOnce(&mut Self)) -> Vec<Step<'t>> {
        if !scope.wants(Detail::Explanation) {
            return Vec::new();
        }
        let mut recorder = Self { scope, steps: Vec::new() };
        scope.without_assumptions(|| write(&mut recorder));
        recorder.steps
    }

    pub fn push(&mut self, step: Step<'t>) {
        self.steps.push(step);
    }

    pub fn formula(&mut self, worked: Worked<'t>, formula: &'t Formula) {
        if formula.as_constant().is_none() {
            self.push(Step::Formula(worked, formula, self.scope.trace(formula)));
        }
    }

    pub fn grounds(&mut self, rule: &'t Rule) {
        self.steps.extend(rule.condition.iter().map(|condition| Step::Applies(self.scope.trace(condition))));
    }

    pub fn quantity(&mut self, rule: &'t Rule) {
        rule.quantity.iter().for_each(|quantity| self.formula(Worked::Quantity, quantity));
    }

    pub fn price(&mut self, price: &'t Price) {
        self.formula(Worked::Price, &price.formula);
        let prices = price.only_with_vat.zip(price.formula.as_constant());
        self.steps.extend(prices.map(|(gross, net)| Step::VatRemoved { gross, net }));
    }

    /// The lines that the rule's percentage is taken of.
    pub fn base(&mut self, rule: &Rule) {
        let (ledger, part) = (self.scope.ledger(), Days::all(self.scope.part.period));
        let lines = ledger.lines_of(&rule.follows).filter(|line| line.days.overlap(part).is_some());
        self.push(Step::Base(lines.filter_map(|line| line.rule).collect()));
    }

    /// The unit, the share and the multiplication that end every priced line.
    pub fn product(&mut self, rule: &Rule, days: Days, figures: &Figures<'_>) {
        let units = rule.energy_unit.zip(self.scope.values.energy_unit()).filter(|(priced, given)| priced != given);
        self.steps.extend(units.map(|(priced, given)| Step::UnitConverted { priced, given }));
        let period = Days::all(self.scope.case.period);
        if matches!(figures.basis, Basis::Energy | Basis::Volume) && days != period {
            let (share, is_estimated) = self.scope.case.consumption_share(figures.basis, days, period);
            self.push(Step::ConsumptionShare { share, is_estimated });
        }
        self.push(Step::Product);
    }
}
