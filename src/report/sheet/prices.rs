//! A rule as rows of a price list.

use super::phrases::phrase;
use crate::formula::{Formula, LineId};
use crate::message::text::{capitalized, list};
use crate::tariff::{Basis, Charge, Motivation, Pricing, Rule, Side, Step, Tariff, step_range};
use crate::value::number::Number;
use crate::value::period::month_names;
use crate::value::unit::singular;

pub struct PriceRow<'t> {
    pub id: &'t str,
    pub text: String,
    pub unit: String,
    pub net: Option<Number>,
    pub gross: Option<Number>,
    pub notes: Vec<String>,
}

pub fn price_rows<'t>(tariff: &'t Tariff, rule: &'t Rule) -> Vec<PriceRow<'t>> {
    let lister = Lister { tariff, rule };
    let mut rows = match &rule.pricing {
        Pricing::Flat(price, others) => {
            let others =
                others.iter().map(|(unit, price)| lister.priced(rule.text.clone(), unit.symbol(), &price.formula));
            [lister.priced(rule.text.clone(), &rule.unit, &price.formula)].into_iter().chain(others).collect()
        }
        Pricing::Tiers(steps) => lister.steps(steps, &rule.unit, "hvert trin prissætter sin del"),
        Pricing::Brackets { by, steps } => {
            lister.steps(steps, by.as_ref().map_or(&rule.unit, |by| &by.unit), "kun ét interval bruges")
        }
        Pricing::Percent { of, percent, is_rebate } => {
            let kind = if *is_rebate { "rabat" } else { "tillæg" };
            vec![
                lister
                    .unpriced(rule.text.clone(), format!("{} % {kind} på {}", lister.words(percent), lister.lines(of))),
            ]
        }
        Pricing::Limit { of } => vec![lister.unpriced(rule.text.clone(), format!("grænse for {}", lister.lines(of)))],
        Pricing::Motivation(motivation) => {
            motivation.sides.iter().flat_map(|side| lister.side(motivation, side)).collect()
        }
        Pricing::Open(reason) => vec![lister.unpriced(rule.text.clone(), reason.clone())],
    };
    let scope = if rows.len() > 1 { "hele posten: " } else { "" };
    if let Some(last) = rows.last_mut() {
        last.notes.extend(lister.terms().into_iter().map(|term| format!("{scope}{term}")));
    }
    rows
}

struct Lister<'t> {
    tariff: &'t Tariff,
    rule: &'t Rule,
}

impl<'t> Lister<'t> {
    fn words(&self, formula: &Formula) -> String {
        phrase(self.tariff, &formula.expr)
    }

    fn lines(&self, of: &[LineId]) -> String {
        list(of.iter().map(|&line| format!("»{}«", self.tariff.line_text(line))), "og")
    }

    fn unpriced(&self, text: String, note: String) -> PriceRow<'t> {
        PriceRow { id: &self.rule.id, text, unit: String::new(), net: None, gross: None, notes: vec![note] }
    }

    fn priced(&self, text: String, unit: &str, price: &Formula) -> PriceRow<'t> {
        let Some(net) = price.as_constant() else { return self.unpriced(text, format!("pris: {}", self.words(price))) };
        let time = match self.rule.basis {
            Basis::Year => "år",
            Basis::Month => "md.",
            _ => "",
        };
        let unit =
            ["kr.", singular(unit), time].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("/");
        let decimals =
            if net.exact_decimals().is_some_and(|decimals| decimals <= 2) && net.abs() >= Number::ONE { 2 } else { 5 };
        let gross = if self.rule.is_taxed { (net * (Number::ONE + self.tariff.vat)).rounded(decimals) } else { net };
        PriceRow { id: &self.rule.id, text, unit, net: Some(net), gross: Some(gross), notes: Vec::new() }
    }

    fn steps(&self, steps: &[Step], key_unit: &str, method: &str) -> Vec<PriceRow<'t>> {
        let row = |(index, step): (usize, &Step)| {
            let text = format!("{}, {}", self.rule.text, step_range(steps, index, key_unit));
            let mut row = match &step.charge {
                Charge::PerUnit(price) => self.priced(text, &self.rule.unit, &price.formula),
                Charge::LumpSum(price) => self.priced(text, "", &price.formula),
                Charge::Open(reason) => self.unpriced(text, reason.clone()),
            };
            row.notes.extend((index + 1 == steps.len()).then(|| method.to_owned()));
            row
        };
        steps.iter().enumerate().map(row).collect()
    }

    fn side(&self, motivation: &Motivation, side: &Side) -> Vec<PriceRow<'t>> {
        let row = |(up_to, rate): &(Option<Number>, Formula)| {
            let step = up_to.map(|degrees| format!(" for de første {degrees} °C")).unwrap_or_default();
            let text = format!("{}, {}{step}", self.rule.text, side.name());
            match side.is_percent {
                true => self.unpriced(text, format!("{} % af {} pr. °C", self.words(rate), self.lines(&motivation.of))),
                false => self.priced(text, &format!("{}/°C", self.rule.unit), rate),
            }
        };
        let mut rows: Vec<PriceRow<'t>> = side.rates.iter().map(row).collect();
        let unit = if side.limit.as_constant().is_some() { " °C" } else { "" };
        let terms = [
            Some(format!(
                "når {} er {} {}{unit}",
                self.words(&motivation.measure),
                side.direction(),
                self.words(&side.limit)
            )),
            side.condition.as_ref().map(|condition| format!("kun når {}", self.words(condition))),
            side.counted_from.as_ref().map(|origin| format!("graderne tælles fra {}", self.words(origin))),
            motivation
                .rounding
                .map(|rounding| format!("hele grader, {}", ["rundet ned", "afrundet", "rundet op"][rounding as usize])),
            side.most_degrees.map(|degrees| format!("højst {degrees} °C")),
            side.most_percent.map(|percent| format!("højst {percent} %")),
        ];
        rows.last_mut().into_iter().for_each(|last| last.notes.extend(terms.iter().flatten().cloned()));
        rows
    }

    fn terms(&self) -> Vec<String> {
        let Rule { window, .. } = self.rule;
        let is_evident = |quantity: &&Formula| matches!(quantity.expr, crate::formula::Expr::Input(_));
        let terms = [
            self.rule
                .quantity
                .as_ref()
                .filter(|quantity| !is_evident(quantity))
                .map(|quantity| format!("mængde: {}", self.words(quantity))),
            self.rule.condition.as_ref().map(|condition| format!("når {}", self.words(condition))),
            window.from.as_ref().map(|from| format!("fra {}", self.words(from))),
            window.to.as_ref().map(|to| format!("til og med {}", self.words(to))),
            (!window.months.is_empty()).then(|| format!("i {}", month_names(&window.months))),
            self.rule.least.as_ref().map(|least| format!("mindst {} kr. uden moms", self.words(&least.formula))),
            self.rule.most.as_ref().map(|most| format!("højst {} kr. uden moms", self.words(&most.formula))),
            (!self.rule.is_taxed).then(|| "momsfrit".to_owned()),
            self.rule.remark.as_deref().map(capitalized),
        ];
        terms.into_iter().flatten().collect()
    }
}
