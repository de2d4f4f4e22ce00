//! `tarif tjek`: the loader's faults, and those that only show when rules are tried.

use crate::error::Result;
use crate::formula::{Environment, LineFigure, LineId, Slot, SlotSet, Stop};
use crate::input::{DecimalMark, Field, Notation};
use crate::number::Number;
use crate::request::Request;
use crate::tariff::{Catalog, Diagnostic, Example, Figure, InputKind, Rule, Source, Tariff, Utility, load, report};
use crate::text::{did_you_mean, distinct, list, quoted};

/// Bounds the search for a customer whom two rules both fit. One that it misses is caught on the bill.
const MOST_PROBES: usize = 200_000;

/// The sheet, if it has no fault at all.
pub fn check(source: &Source, catalog: &Catalog) -> Result<Tariff> {
    let loaded = load(source);
    let mut diagnostics = loaded.diagnostics;
    if let Some(tariff) = &loaded.tariff {
        let mut budget = MOST_PROBES;
        for rules in [&tariff.yearly, &tariff.connection, &tariff.fees] {
            diagnostics.extend(rival_rules(tariff, rules, &mut budget));
        }
        diagnostics.extend(unknown_series(tariff, catalog)?);
        if loaded.is_whole {
            let utility = Utility::new(vec![tariff.clone()])?;
            diagnostics.extend(tariff.examples.iter().flat_map(|example| run_example(example, catalog, &utility)));
        }
    }
    match loaded.tariff {
        Some(tariff) if diagnostics.is_empty() => Ok(tariff),
        _ => Err(report(&source.name, &source.text, diagnostics)),
    }
}

fn unknown_series(tariff: &Tariff, catalog: &Catalog) -> Result<Option<Diagnostic>> {
    let Some(terms) = &tariff.interest else { return Ok(None) };
    let names: Vec<String> = catalog.rates()?.into_iter().map(|series| series.name).collect();
    let hint = did_you_mean(&terms.series, &names).unwrap_or_else(|| format!("Serierne er {}.", list(&names, "og")));
    let unknown = Diagnostic::new(terms.span.clone(), format!("renter.toml har ingen serie {}", quoted(&terms.series)));
    Ok((!names.contains(&terms.series)).then(|| unknown.hint(hint)))
}

fn run_example(example: &Example, catalog: &Catalog, utility: &Utility) -> Vec<Diagnostic> {
    let notation = Notation::Marked(DecimalMark::Point);
    let fields: Vec<Field<'_>> =
        example.inputs.iter().map(|(name, text)| Field { notation, ..Field::typed(name, text) }).collect();
    let at_input = |message: String| Diagnostic::new(example.span.clone(), message);
    let calculation = match Request::new(catalog, utility, example.errand, &fields).calculate() {
        Ok(calculation) => calculation,
        Err(error) => return vec![at_input("eksemplet kan ikke beregnes".to_owned()).hint(error.one_line())],
    };
    let bill = &calculation.bill;
    let mut diagnostics = Vec::new();
    let mut open: Vec<&str> = bill.open.iter().map(|item| item.id).collect();
    if open.len() != example.open.len() || !example.open.iter().all(|id| open.contains(&id.as_str())) {
        open.sort_unstable();
        diagnostics.push(
            at_input("eksemplet har andre åbne poster end ventet".to_owned())
                .hint(format!("Beregningen giver aabne = {open:?}.")),
        );
    }
    for expectation in &example.expectations {
        let fault = |message: String| Diagnostic::new(expectation.span.clone(), message);
        let ids = &utility.newest().line_ids;
        let found = match &expectation.figure {
            Figure::Total => Ok(bill.total),
            Figure::Balance => {
                calculation.balance().ok_or_else(|| fault("saldo kræver kommando = \"opgoer\"".to_owned()))
            }
            Figure::Line(id) if ids.contains(id) || id == "rente" => Ok(bill.amount_of(id)),
            Figure::Line(id) => Err(fault(format!("ingen linje har id {}", quoted(id))).hint(did_you_mean(id, ids))),
        };
        match found {
            Ok(amount) if amount == expectation.amount => {}
            Ok(amount) => {
                let lines = distinct(bill.lines.iter().map(|line| line.id))
                    .into_iter()
                    .map(|id| format!("{id} {}", bill.amount_of(id).plain()));
                let hint = format!(
                    "Linjerne uden moms er {}. Har du ændret priser, så regn eksemplet efter igen.",
                    list(lines, "og")
                );
                diagnostics.push(
                    fault(format!("eksemplet giver {}, ikke {}", amount.plain(), expectation.amount.plain()))
                        .hint(hint),
                );
            }
            Err(diagnostic) => diagnostics.push(diagnostic),
        }
    }
    diagnostics
}

fn rival_rules(tariff: &Tariff, rules: &[Rule], budget: &mut usize) -> Vec<Diagnostic> {
    let rival_of = |(index, rule): (usize, &Rule)| {
        let mut earlier = rules[..index].iter().filter(|other| other.line == rule.line && share_days(other, rule));
        let (other, customer) =
            earlier.find_map(|other| Some((other, common_customer(tariff, [other, rule], budget)?)))?;
        let hint = format!("Begge gælder {customer}. Ret deres hvis, eller giv dem hvert sit id.");
        let message = format!("to regler gælder på én gang for linjen {}", quoted(&rule.id));
        Some(Diagnostic::new(rule.span.clone(), message).also(other.span.clone(), "den anden regel").hint(hint))
    };
    rules.iter().enumerate().filter_map(rival_of).collect()
}

/// Whether fixed dates and months let both be in force on one day. Dates from formulas are not judged.
fn share_days(first: &Rule, second: &Rule) -> bool {
    let starts_by_end_of = |rule: &Rule, other: &Rule| match (&rule.window.from, &other.window.to) {
        (Some(from), Some(to)) => from.as_constant().zip(to.as_constant()).is_some_and(|(from, to)| from <= to),
        _ => true,
    };
    let (months, others) = (&first.window.months, &second.window.months);
    let share_month = months.is_empty() || others.is_empty() || months.iter().any(|month| others.contains(month));
    share_month && starts_by_end_of(first, second) && starts_by_end_of(second, first)
}

/// Tries every choice, and the numbers at and around each threshold. Describes the first that fits both.
fn common_customer(tariff: &Tariff, rules: [&Rule; 2], budget: &mut usize) -> Option<String> {
    *budget = budget.checked_sub(100)?;
    let conditions: Vec<_> = rules.iter().filter_map(|rule| rule.condition.as_ref()).collect();
    let slots = conditions.iter().fold(SlotSet::default(), |all, condition| all.union(condition.inputs));
    let options: Vec<(Slot, Vec<Option<Number>>)> =
        slots.iter().map(|slot| (slot, probe_values(tariff, slot))).collect();
    let combinations = options.iter().fold(1_usize, |count, (_, values)| count.saturating_mul(values.len()));
    for mut combination in 0..combinations.min(MOST_PROBES / 20) {
        *budget = budget.checked_sub(1)?;
        let mut next = |values: &[Option<Number>]| {
            let value = values[combination % values.len()];
            combination /= values.len();
            value
        };
        let probe =
            Probe { tariff, given: options.iter().filter_map(|(slot, values)| Some((*slot, next(values)?))).collect() };
        if conditions.iter().all(|condition| condition.expr.holds(&probe) == Ok(true)) {
            let inputs = probe
                .given
                .iter()
                .map(|(slot, value)| format!("{} = {}", tariff.inputs[*slot].name, tariff.inputs[*slot].typed(*value)));
            return Some(if probe.given.is_empty() {
                "uden særlige oplysninger".to_owned()
            } else {
                format!("ved {}", list(inputs, "og"))
            });
        }
    }
    None
}

fn probe_values(tariff: &Tariff, slot: Slot) -> Vec<Option<Number>> {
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

struct Probe<'t> {
    tariff: &'t Tariff,
    given: Vec<(Slot, Number)>,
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
