//! A line's text, its details and its explanation.

use std::fmt::{Display, Write};

use super::terms::{days_text, sentence, share_text};
use super::traces::Describer;
use crate::engine::{Bound, Breach, Figures, Line, OpenItem, OpenReason, Origin, Share, Step, Worked};
use crate::formula::{Expr, Formula, Trace};
use crate::message::text::{capitalized, distinct, list};
use crate::request::calculation::Calculation;
use crate::tariff::{InterestTerms, Motivation, Rule, Tariff, step_range};
use crate::value::number::Number;
use crate::value::unit::{CELSIUS, measure, rate};

pub trait Worded {
    fn text(&self) -> String;
    /// A few words under the text: the step, the days, the degrees.
    fn details(&self) -> Vec<String>;
    /// The text and its details as one line.
    fn full_text(&self) -> String;
    /// `tariff` is the sheet of the line's part; interest at a given rate has none.
    fn explanation(&self, tariff: Option<&Tariff>) -> Vec<String>;
}

impl Worded for Line<'_> {
    fn text(&self) -> String {
        self.rule.map_or_else(|| format!("Rente {}", days_text(self.days)), |rule| rule.text.clone())
    }

    fn details(&self) -> Vec<String> {
        let mut details = Vec::new();
        tell_details(self, |detail| details.push(detail.to_string()));
        details
    }

    fn full_text(&self) -> String {
        const ROOM_FOR_A_DETAIL: usize = 32;
        let mut text = self.text();
        tell_details(self, |detail| {
            text.reserve(ROOM_FOR_A_DETAIL);
            // Writing to a string does not fail.
            let _ = write!(text, ", {detail}");
        });
        text
    }

    fn explanation(&self, tariff: Option<&Tariff>) -> Vec<String> {
        let steps = self.record.as_ref().map_or(&[][..], |record| &record.steps);
        match (self.rule.zip(tariff), steps) {
            (Some((rule, tariff)), [_, ..]) => Teller { tariff, rule, line: Some(self) }.tell(steps),
            (None, [Step::InterestRate { percent, source }]) => interest(self, *percent, source.as_ref()),
            _ => Vec::new(),
        }
    }
}

fn tell_details(line: &Line<'_>, mut tell: impl FnMut(&dyn Display)) {
    let Some(record) = &line.record else { return };
    let unit = line.rule.map_or("", |rule| &rule.unit);
    match record.origin {
        Origin::Flat | Origin::Percent | Origin::Interest | Origin::Tier { is_all: true, .. } => {}
        Origin::Converted(price) => tell(&rate(price, unit)),
        Origin::Tier { rows, index, .. } => tell(&step_range(rows, index, unit)),
        Origin::Bracket { rows, index, unit } => tell(&step_range(rows, index, unit)),
        Origin::Motivation { breach: Some(Breach { degrees, side, counted_from, .. }), .. } => {
            tell(&format_args!("{degrees} °C {} {counted_from} °C", side.direction()));
        }
        Origin::Motivation { measured, .. } => tell(&format_args!("neutral ved {measured} °C")),
        Origin::Limit(Bound { amount, is_least: true, .. }) => tell(&format_args!("op til mindst {amount} kr.")),
        Origin::Limit(Bound { amount, .. }) => tell(&format_args!("ned til højst {amount} kr.")),
        Origin::Agreed => tell(&"aftalt beløb"),
    }
    record.dates.map(days_text).into_iter().chain(share_text(line.figures.share)).for_each(|text| tell(&text));
}

pub fn explanation_of(calculation: &Calculation<'_>, line: &Line<'_>) -> Vec<String> {
    line.explanation(calculation.case.parts.get(line.part).map(|part| part.part.tariff))
}

pub fn open_reason(reason: OpenReason<'_>) -> String {
    match reason {
        OpenReason::Unpriced(text) => text.to_owned(),
        OpenReason::DependsOn(line) => format!("afhænger af {line}"),
    }
}

pub fn open_explanation(item: &OpenItem<'_>) -> Vec<String> {
    Teller { tariff: item.tariff, rule: item.rule, line: None }.tell(&item.steps)
}

struct Teller<'a, 't> {
    tariff: &'a Tariff,
    rule: &'a Rule,
    line: Option<&'a Line<'t>>,
}

impl Teller<'_, '_> {
    fn tell(&self, steps: &[Step<'_>]) -> Vec<String> {
        let Rule { is_taxed, remark, reference, .. } = self.rule;
        let untaxed = (!is_taxed).then(|| "Beløbet er momsfrit.".to_owned());
        let reference = reference.as_ref().map(|reference| sentence(&format!("på takstbladet: {reference}")));
        distinct(steps.iter().flat_map(|step| self.step(step)).chain(untaxed).chain(remark.clone()).chain(reference))
    }

    fn step(&self, step: &Step<'_>) -> Vec<String> {
        let (describer, unit) = (Describer(self.tariff), &self.rule.unit);
        let one = match step {
            Step::Formula(worked, formula, trace) => return self.workings(*worked, formula, trace),
            Step::Breached(breach, rates) => return self.breach(breach, rates),
            Step::Product => return self.line.map(product).unwrap_or_default(),
            Step::Applies(condition) => match describer.reason(condition) {
                reason if reason.is_empty() => return Vec::new(),
                reason => format!("posten er med, fordi {reason}"),
            },
            Step::VatRemoved { gross, net } => {
                format!("prisen er trykt med moms, {} kr.; uden moms er det {} kr.", gross.danish(2), net.danish(2))
            }
            Step::Tier { rows, index, slice, of } => {
                let (range, slice, of) = (step_range(rows, *index, unit), measure(*slice, unit), measure(*of, unit));
                format!("trin {} ({range}) rummer {slice} af i alt {of}", index + 1)
            }
            Step::Bracket { rows, index, key, unit } => {
                format!("{} ligger i intervallet {}", measure(*key, unit), step_range(rows, *index, unit))
            }
            Step::Base(rules) if rules.is_empty() => "der er ingen linjer at tage procenten af".to_owned(),
            Step::Base(rules) => {
                format!(
                    "procenten tages af {}",
                    list(distinct(rules.iter().map(|rule| format!("»{}«", rule.text))), "og")
                )
            }
            Step::CoolingFromTemperatures { flow, back, cooling } => {
                format!("afkøling = {flow} °C fremløb - {back} °C retur = {cooling} °C")
            }
            Step::CoolingFromVolume { mwh, factor, volume, cooling } => {
                format!("afkøling = {mwh} MWh × {factor} / {volume} m³ = {cooling} °C")
            }
            Step::Waived(side, condition) => {
                format!("der er intet {}, fordi {}", side.name(), describer.reason(condition))
            }
            Step::Measured { motivation, measured, limits } => self.measured(motivation, *measured, limits),
            Step::Neutral => "ingen grænse er passeret, så der er hverken tillæg eller fradrag".to_owned(),
            Step::Capped { percent } => format!("takstbladets loft er {percent} %"),
            Step::Bounded(Bound { amount, is_least, sum }) => {
                let word = if *is_least { "skal mindst" } else { "må højst" };
                format!("for perioden var beløbet {sum} kr., men det {word} være {amount} kr.")
            }
            Step::UnitConverted { priced, given } => {
                let (size, priced, given) = (priced.size_in(*given), priced.symbol(), given.symbol());
                format!("forbruget er oplyst i {given}, og 1 {priced} er {size} {given}")
            }
            Step::ConsumptionShare { share, is_estimated } => {
                let source = if *is_estimated { "efter skønnet" } else { "ifølge aflæsningerne" };
                let days = self.line.map(|line| days_text(line.days)).unwrap_or_default();
                format!("{source} ligger {} % af periodens forbrug i {days}", *share * Number::HUNDRED)
            }
            Step::Agreed(reason) => format!("takstbladet har ingen pris ({}); beløbet er aftalt", open_reason(*reason)),
            Step::InterestRate { .. } => return Vec::new(),
        };
        vec![sentence(&one)]
    }

    /// The named quantities and lookups in a formula, and its own arithmetic if it has any.
    fn workings(&self, worked: Worked<'_>, formula: &Formula, trace: &Trace<'_>) -> Vec<String> {
        let subject = match worked {
            Worked::Quantity => "Mængden".to_owned(),
            Worked::Price => "Prisen".to_owned(),
            Worked::Percent => "Procenten".to_owned(),
            Worked::BracketKey => "Grundlaget".to_owned(),
            Worked::Temperature => "Temperaturen".to_owned(),
            Worked::Limit(side) => format!("Grænsen for {}", side.name()),
        };
        let describer = Describer(self.tariff);
        let mut sentences = describer.workings(trace);
        if let Some((calculation, value)) = describer.calculation(trace).zip(trace.value) {
            sentences.push(sentence(&format!("{subject} = {calculation} = {}", measure(value, &formula.unit))));
        }
        sentences
    }

    fn measured(&self, motivation: &Motivation, measured: Number, limits: &[Option<Number>]) -> String {
        let name = match &motivation.measure.expr {
            Expr::Input(slot) => &self.tariff.inputs[*slot].label,
            Expr::Named(quantity) => &quantity.label,
            _ => "Temperatur",
        };
        let sides = motivation.sides.iter().zip(limits);
        let terms =
            sides.filter_map(|(side, limit)| Some(format!("{} {} {} °C", side.name(), side.direction(), (*limit)?)));
        match list(terms, "og") {
            terms if terms.is_empty() => format!("{name}: {measured} °C"),
            terms => format!("{name}: {measured} °C. Der er {terms}"),
        }
    }

    fn breach(&self, breach: &Breach<'_>, rates: &[(Number, Number)]) -> Vec<String> {
        let Breach { side, limit, counted_from, distance, degrees, rate: total } = breach;
        let origin = match counted_from == limit {
            true => "grænsen".to_owned(),
            false => format!("{counted_from} °C, som graderne tælles fra"),
        };
        let counted =
            if distance == degrees { String::new() } else { format!("; efter takstbladet tæller {degrees} °C") };
        let shown = |value: Number| if side.is_percent { format!("{value} %") } else { rate(value, &self.rule.unit) };
        let terms: Vec<String> =
            rates.iter().map(|(degrees, rate)| format!("{} × {}", measure(*degrees, CELSIUS), shown(*rate))).collect();
        let sum = (!terms.is_empty()).then(|| format!("{} = {} i {}.", terms.join(" + "), shown(*total), side.name()));
        [format!("Det er {distance} °C {} {origin}{counted}.", side.direction())].into_iter().chain(sum).collect()
    }
}

/// The line's share, and its multiplication.
fn product(line: &Line<'_>) -> Vec<String> {
    let (figures, amount, days) = (&line.figures, line.amount, days_text(line.days));
    let Figures { quantity, unit, price, share, is_percentage, .. } = *figures;
    let part = match share {
        Share::Fraction(_) if is_percentage => {
            Some(format!("Af beløbet hører {} til {days}.", measure(share.applied_to(quantity), unit)))
        }
        Share::Fraction(fraction) => Some(format!("Af årets beløb hører {} % til {days}.", fraction * Number::HUNDRED)),
        Share::Days { days: count, of } => {
            Some(format!("{days} er {count} af {} {of} dage.", if is_percentage { "periodens" } else { "varmeårets" }))
        }
        Share::Whole | Share::Months(_) => None,
    };
    let price =
        if is_percentage { format!("{} %", price * Number::HUNDRED) } else { format!("{} kr.", price.danish(2)) };
    let share = share_text(share).map(|share| format!(" × {share}")).unwrap_or_default();
    let result = match figures.exact() {
        exact if exact == amount.kroner() => format!("{amount} kr."),
        exact => format!("{}, afrundet til {amount} kr.", exact.danish(2)),
    };
    part.into_iter().chain([capitalized(&format!("{} × {price}{share} = {result}", measure(quantity, unit)))]).collect()
}

fn interest(line: &Line<'_>, percent: Number, source: Option<&(&InterestTerms, String, Vec<String>)>) -> Vec<String> {
    let share = share_text(line.figures.share).unwrap_or_default();
    let product = format!("{} kr. × {percent} % × {share} = {} kr.", line.figures.quantity.danish(2), line.amount);
    let Some((terms, label, references)) = source else {
        return vec!["Satsen er oplyst særskilt og ikke taget fra takstbladet.".to_owned(), product];
    };
    let margin = match terms.margin.is_zero() {
        true => String::new(),
        false => format!(", og takstbladet lægger {} procentpoint til", terms.margin),
    };
    let rate = format!("{label} er {} % om året{margin}.", percent - terms.margin);
    let reference = terms.reference.as_ref().map(|reference| format!("På takstbladet: {reference}."));
    [rate, product, format!("Kilde: {}.", references.join("; "))].into_iter().chain(reference).collect()
}
