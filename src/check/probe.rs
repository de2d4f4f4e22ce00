//! Made-up customers, to see what a sheet does for each choice rather than how it is spelt.

use crate::formula::{Environment, Formula, LineFigure, LineId, Slot, SlotSet, Stop};
use crate::message::text::list;
use crate::tariff::{InputKind, Rule, Tariff};
use crate::value::number::Number;

/// More kinds of customer than a real sheet tells apart on one line.
pub const MOST_CUSTOMERS: usize = 500;

pub struct Probe<'t> {
    pub tariff: &'t Tariff,
    pub given: Vec<(Slot, Number)>,
}

impl<'t> Probe<'t> {
    /// Every choice, and the numbers at and around each threshold, among the inputs that the formulas read.
    pub fn all_for<'f>(
        tariff: &'t Tariff,
        formulas: impl IntoIterator<Item = &'f Formula>,
    ) -> impl Iterator<Item = Self> {
        let slots = formulas.into_iter().fold(SlotSet::default(), |all, formula| all.union(formula.inputs));
        let options: Vec<(Slot, Vec<Option<Number>>)> = slots.iter().map(|slot| (slot, values(tariff, slot))).collect();
        let combinations = options.iter().fold(1_usize, |count, (_, values)| count.saturating_mul(values.len()));
        (0..combinations).map(move |mut combination| {
            let mut next = |values: &[Option<Number>]| {
                let value = values[combination % values.len()];
                combination /= values.len();
                value
            };
            Self { tariff, given: options.iter().filter_map(|(slot, values)| Some((*slot, next(values)?))).collect() }
        })
    }

    /// A rule whose condition cannot be judged may apply.
    pub fn may_get(&self, rule: &Rule) -> bool {
        rule.condition.as_ref().is_none_or(|condition| condition.expr.holds(self) != Ok(false))
    }

    /// `ved zone = 2`
    pub fn described(&self) -> String {
        let named = |&(slot, value): &(Slot, Number)| {
            let input = &self.tariff.inputs[slot];
            format!("{} = {}", input.name, input.typed(value))
        };
        match self.given.is_empty() {
            true => "uden særlige oplysninger".to_owned(),
            false => format!("ved {}", list(self.given.iter().map(named), "og")),
        }
    }
}

/// All the rules, and then each selection of them that some customer gets, with the words for that customer.
pub fn selections<'r>(tariff: &Tariff, rules: &[&'r Rule]) -> Vec<(String, Vec<&'r Rule>)> {
    let mut found = vec![(String::new(), rules.to_vec())];
    for probe in Probe::all_for(tariff, rules.iter().flat_map(|rule| &rule.condition)).take(MOST_CUSTOMERS) {
        let own: Vec<&Rule> = rules.iter().copied().filter(|rule| probe.may_get(rule)).collect();
        let is_same =
            |other: &[&Rule]| other.len() == own.len() && other.iter().zip(&own).all(|(a, b)| std::ptr::eq(*a, *b));
        if !own.is_empty() && !found.iter().any(|(_, other)| is_same(other)) {
            found.push((format!(" {}", probe.described()), own));
        }
    }
    found
}

/// `None` is to leave it out.
fn values(tariff: &Tariff, slot: Slot) -> Vec<Option<Number>> {
    let values: Vec<Number> = match &tariff.inputs[slot].kind {
        InputKind::Switch => vec![Number::ZERO, Number::ONE],
        InputKind::Choice { options, .. } => (0..options.len() as i64).map(Number::whole).collect(),
        InputKind::Number { .. } | InputKind::Date => {
            let around =
                tariff.thresholds(slot).into_iter().flat_map(|limit| [limit, limit - Number::ONE, limit + Number::ONE]);
            around.chain([Number::ZERO, Number::ONE]).filter(|value| !value.is_negative()).take(60).collect()
        }
    };
    std::iter::once(None).chain(values.into_iter().map(Some)).collect()
}

impl Environment for Probe<'_> {
    fn input(&self, slot: Slot) -> Result<Number, Stop> {
        let given = self.given.iter().find(|(other, _)| *other == slot).map(|(_, value)| *value);
        given.or(self.tariff.inputs[slot].default).ok_or(Stop::Missing(slot))
    }

    fn is_given(&self, slot: Slot) -> Result<bool, Stop> {
        Ok(self.given.iter().any(|(other, _)| *other == slot))
    }

    fn line(&self, _: LineFigure, line: LineId) -> Result<Number, Stop> {
        Err(Stop::OpenLine(line))
    }
}
