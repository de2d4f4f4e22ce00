//! Puts a line into Danish while it is priced, from the same values.

use super::days::{Days, month_names};
use super::limits::Tally;
use super::motivation::{Breach, Judgement};
use super::pricing::Figures;
use super::run::{Active, Run};
use super::scope::Scope;
use super::{Detail, Share, Words};
use crate::formula::{Describer, Expr, Formula, LineId};
use crate::money::Money;
use crate::number::Number;
use crate::period::{Day, Period};
use crate::tariff::{Basis, Charge, Price, Pricing, Rule, Step, slot, step_range};
use crate::text::{capitalized, distinct, list};
use crate::unit::{CELSIUS, measure, rate};

/// Which part of its rule a line comes from.
#[derive(Clone, Copy)]
pub enum Origin<'o> {
    Flat(&'o Price),
    Tier { steps: &'o [Step], index: usize, slice: Number, of: Number },
    Bracket { steps: &'o [Step], index: usize, by: Option<&'o Formula>, key: Number },
    Percent(&'o [LineId]),
    Motivation(&'o Judgement<'o>),
    Limit(&'o Tally<'o>),
    Agreed(&'o str),
}

impl Share {
    /// `182/366 dage`; nothing for the whole.
    pub fn describe(self) -> Option<String> {
        match self {
            Self::Whole => None,
            Self::Days { days, of } => Some(format!("{days}/{of} dage")),
            Self::Months(months) => Some(format!("{months} mdr.")),
            Self::Fraction(fraction) => Some(format!("{} % andel", fraction * Number::HUNDRED)),
        }
    }
}

/// Why a rule is not in force: `reglen gælder kun …`.
pub fn window(span: Period, months: &[i32]) -> String {
    let dates = (span != Period { first: Day::ALWAYS, last: Day::NEVER }).then(|| match span.first > span.last {
        true => format!("fra {}", span.first),
        false => span.to_string(),
    });
    let months = (!months.is_empty()).then(|| format!("i {}", month_names(months)));
    format!("reglen gælder kun {}", list(dates.into_iter().chain(months), "og kun"))
}

impl<'a, 't> Run<'a, 't> {
    pub fn describer(&self) -> Describer<'_, Scope<'a, 't>> {
        Describer(&self.scope)
    }

    #[cold]
    #[inline(never)]
    pub fn words(&self, active: Active<'_>, figures: Figures<'_>, amount: Money, origin: Origin<'_>) -> Box<Words> {
        let (figures, origin) = (&figures, &origin);
        let mut words = Words {
            text: active.rule.text.clone(),
            details: self.details(active, figures, origin),
            ..Words::default()
        };
        if self.wants(Detail::Explanation) {
            // Describing evaluates again, which must not add caveats to the next line.
            let estimated = self.scope.has_estimated.get();
            words.explanation = self.explanation(active, figures, amount, origin);
            self.scope.has_estimated.set(estimated);
            self.scope.assumptions.borrow_mut().clear();
        }
        Box::new(words)
    }

    fn details(&self, Active { rule, days }: Active<'_>, figures: &Figures<'_>, origin: &Origin<'_>) -> Vec<String> {
        let own = match origin {
            Origin::Tier { index: 0, slice, of, .. } if slice == of => None,
            Origin::Tier { steps, index, .. } => Some(step_range(steps, *index, &rule.unit)),
            Origin::Bracket { steps, index, by, .. } => {
                Some(step_range(steps, *index, by.map_or(&rule.unit, |by| &by.unit)))
            }
            Origin::Motivation(judgement) => Some(match &judgement.breach {
                Some(breach) => format!("{} °C {} {} °C", breach.degrees, breach.side.direction(), breach.counted_from),
                None => format!("neutral ved {} °C", judgement.measured),
            }),
            Origin::Limit(tally) => Some(match tally.passed().filter(|_| tally.adjusted.is_zero()) {
                Some((limit, true)) => format!("op til mindst {limit} kr."),
                Some((limit, false)) => format!("ned til højst {limit} kr."),
                None => "udlignet over varmeåret".to_owned(),
            }),
            Origin::Agreed(_) => Some("aftalt beløb".to_owned()),
            // Converted to the customer's unit, the price has no exact decimals; show the sheet's too.
            Origin::Flat(price) if figures.price.exact_decimals().is_none() && figures.unit != rule.unit => {
                self.value(&price.formula).ok().map(|price| rate(price, &rule.unit))
            }
            Origin::Flat(_) | Origin::Percent(_) => None,
        };
        let dates = (days.count() != self.scope.part.period.days()).then(|| days.describe());
        own.into_iter().chain(dates).chain(figures.share.describe()).collect()
    }

    fn explanation(
        &self,
        active: Active<'_>,
        figures: &Figures<'_>,
        amount: Money,
        origin: &Origin<'_>,
    ) -> Vec<String> {
        let rule = active.rule;
        let is_continued = matches!(origin, Origin::Tier { index: 1.., .. } | Origin::Limit(_));
        let mut sentences = if is_continued { Vec::new() } else { self.grounds(rule) };
        if !is_continued && !matches!(origin, Origin::Agreed(_)) {
            sentences.extend(rule.quantity.iter().flat_map(|quantity| self.workings("Mængden", quantity)));
        }
        sentences.extend(self.origin_sentences(rule, origin));
        if !matches!(origin, Origin::Limit(_) | Origin::Agreed(_)) {
            sentences.extend(self.share_sentences(active, figures));
            sentences.push(arithmetic(figures, amount));
        }
        sentences.extend(self.references(rule));
        distinct(sentences)
    }

    pub fn explain_open(&self, rule: &Rule) -> Vec<String> {
        if self.wants(Detail::Explanation) {
            self.grounds(rule).into_iter().chain(self.references(rule)).collect()
        } else {
            Vec::new()
        }
    }

    fn grounds(&self, rule: &Rule) -> Vec<String> {
        let reason = rule.condition.as_ref().map(|condition| self.describer().reason(&condition.expr));
        reason
            .filter(|reason| !reason.is_empty())
            .map(|reason| sentence(&format!("gælder her: {reason}")))
            .into_iter()
            .collect()
    }

    fn references(&self, rule: &Rule) -> impl Iterator<Item = String> {
        let untaxed = (!rule.is_taxed).then(|| "Beløbet er momsfrit.".to_owned());
        let reference = rule.reference.as_ref().map(|reference| sentence(&format!("på takstbladet: {reference}")));
        untaxed.into_iter().chain(rule.remark.clone()).chain(reference)
    }

    /// The named quantities and lookups in a formula, and its own arithmetic if it has any.
    fn workings(&self, subject: &str, formula: &Formula) -> Vec<String> {
        let mut sentences = self.describer().workings(&formula.expr);
        if let (Some(calculation), Ok(value)) = (self.describer().calculation(&formula.expr), self.value(formula)) {
            sentences.push(sentence(&format!("{subject} = {calculation} = {}", measure(value, &formula.unit))));
        }
        sentences
    }

    fn price_sentences(&self, price: &Price) -> Vec<String> {
        let mut sentences = self.workings("Prisen", &price.formula);
        if let (Some(gross), Ok(net)) = (price.only_with_vat, self.value(&price.formula)) {
            sentences.push(format!(
                "Prisen er trykt med moms, {} kr.; uden moms er det {} kr.",
                gross.danish(2),
                net.danish(2)
            ));
        }
        sentences
    }

    fn origin_sentences(&self, rule: &Rule, origin: &Origin<'_>) -> Vec<String> {
        let of_step = |step: &Step| match &step.charge {
            Charge::PerUnit(price) | Charge::LumpSum(price) => self.price_sentences(price),
            Charge::Open(_) => Vec::new(),
        };
        match origin {
            Origin::Flat(price) => self.price_sentences(price),
            Origin::Tier { steps, index, slice, of } => {
                let range = step_range(steps, *index, &rule.unit);
                let (slice, of) = (measure(*slice, &rule.unit), measure(*of, &rule.unit));
                [
                    vec![sentence(&format!("trin {} ({range}) rummer {slice} af i alt {of}", index + 1))],
                    of_step(&steps[*index]),
                ]
                .concat()
            }
            Origin::Bracket { steps, index, by, key } => {
                let unit = by.map_or(&rule.unit, |by| &by.unit);
                let placed = sentence(&format!(
                    "{} ligger i intervallet {}",
                    measure(*key, unit),
                    step_range(steps, *index, unit)
                ));
                [
                    by.map(|by| self.workings("Grundlaget", by)).unwrap_or_default(),
                    vec![placed],
                    of_step(&steps[*index]),
                ]
                .concat()
            }
            Origin::Percent(of) => {
                let Pricing::Percent { percent, .. } = &rule.pricing else { return Vec::new() };
                [self.workings("Procenten", percent), vec![self.base_sentence(of)]].concat()
            }
            Origin::Motivation(judgement) => self.motivation_sentences(rule, judgement),
            Origin::Limit(tally) => self.limit_sentences(rule, tally),
            Origin::Agreed(reason) => {
                vec![format!("Takstbladet har ingen pris ({reason}); beløbet er aftalt.")]
            }
        }
    }

    fn limit_sentences(&self, rule: &Rule, tally: &Tally<'_>) -> Vec<String> {
        let Some((limit, is_least)) = tally.passed() else {
            return vec![format!(
                "Varmeårets {} kr. ligger inden for grænsen, så de tidligere {} kr. føres tilbage.",
                tally.sum, tally.adjusted
            )];
        };
        let (word, price) = if is_least { ("mindst", &rule.least) } else { ("højst", &rule.most) };
        let mut sentences: Vec<String> = price.iter().flat_map(|price| self.price_sentences(price)).collect();
        sentences.push(format!("For perioden var beløbet {} kr., men det må {word} være {limit} kr.", tally.sum.abs()));
        sentences.extend(
            (!tally.adjusted.is_zero())
                .then(|| format!("Heraf er {} kr. udlignet tidligere i varmeåret.", tally.adjusted)),
        );
        sentences
    }

    fn base_sentence(&self, of: &[LineId]) -> String {
        let lines = self.scope.bill.lines.iter().filter(|line| line.part == self.scope.index);
        let texts = lines
            .filter(|line| of.iter().any(|&id| self.scope.tariff.line_ids[id] == line.id))
            .map(|line| format!("»{}«", line.text()));
        match distinct(texts) {
            texts if texts.is_empty() => "Der er ingen linjer at tage procenten af.".to_owned(),
            texts => format!("Procenten tages af {}.", list(texts, "og")),
        }
    }

    fn motivation_sentences(&self, rule: &Rule, judgement: &Judgement<'_>) -> Vec<String> {
        let Judgement { motivation, measured, .. } = judgement;
        let mut sentences = self.workings("Temperaturen", &motivation.measure);
        sentences
            .extend(motivation.measure.inputs.contains(slot::COOLING).then(|| self.scope.cooling_workings()).flatten());
        let mut terms = Vec::new();
        for (side, limit) in motivation.sides.iter().zip(judgement.limits) {
            match (limit, &side.condition) {
                (Some(limit), _) => {
                    sentences.extend(self.workings(&format!("Grænsen for {}", side.name()), &side.limit));
                    terms.push(format!("{} {} {limit} °C", side.name(), side.direction()));
                }
                (None, Some(condition)) => {
                    sentences.push(sentence(&format!(
                        "der er intet {}: {}",
                        side.name(),
                        self.describer().reason(&condition.expr)
                    )));
                }
                (None, None) => {}
            }
        }
        let name = match &motivation.measure.expr {
            Expr::Input(slot) => &self.scope.tariff.inputs[*slot].label,
            Expr::Named(quantity) => &quantity.label,
            _ => "Temperatur",
        };
        let terms = if terms.is_empty() { String::new() } else { format!(" Der er {}.", list(terms, "og")) };
        sentences.push(format!("{name}: {measured} °C.{terms}"));
        match &judgement.breach {
            Some(breach) => sentences.extend(self.breach_sentences(rule, judgement, breach)),
            None => sentences.push("Ingen grænse er passeret, så der er hverken tillæg eller fradrag.".to_owned()),
        }
        sentences
    }

    fn breach_sentences(&self, rule: &Rule, judgement: &Judgement<'_>, breach: &Breach<'_>) -> Vec<String> {
        let Breach { side, limit, counted_from, degrees, rate: total } = breach;
        let distance = (judgement.measured - *counted_from).abs();
        let origin = if counted_from == limit {
            "grænsen".to_owned()
        } else {
            format!("{counted_from} °C, som graderne tælles fra")
        };
        let counted =
            if distance == *degrees { String::new() } else { format!("; efter takstbladet tæller {degrees} °C") };
        let shown = |value: Number| if side.is_percent { format!("{value} %") } else { rate(value, &rule.unit) };
        let steps = side.spread(*degrees).filter_map(|(degrees, rate)| {
            Some(format!("{} × {}", measure(degrees, CELSIUS), shown(self.value(rate).ok()?)))
        });
        let steps: Vec<String> = steps.collect();
        let mut sentences = vec![format!("Det er {distance} °C {} {origin}{counted}.", side.direction())];
        sentences.extend(
            (!steps.is_empty()).then(|| format!("{} = {} i {}.", steps.join(" + "), shown(*total), side.name())),
        );
        sentences.extend(
            side.most_percent.filter(|_| judgement.is_capped).map(|most| format!("Takstbladets loft er {most} %.")),
        );
        sentences
            .extend((side.is_percent || judgement.is_capped).then(|| self.base_sentence(&judgement.motivation.of)));
        sentences
    }

    fn share_sentences(&self, Active { rule, days }: Active<'_>, figures: &Figures<'_>) -> Vec<String> {
        let mut sentences = Vec::new();
        if let Some((priced, (given, _))) =
            rule.energy_unit.zip(self.scope.values.energy()).filter(|(priced, (given, _))| priced != given)
        {
            sentences.push(format!(
                "Forbruget er oplyst i {0}, og 1 {1} er {2} {0}.",
                given.symbol(),
                priced.symbol(),
                priced.size_in(given)
            ));
        }
        let period = Days::all(self.scope.case.period);
        if matches!(rule.basis, Basis::Energy | Basis::Volume) && !figures.is_percentage && days != period {
            self.scope.has_estimated.set(false);
            let percent = self.scope.consumption_share(rule.basis, days, period) * Number::HUNDRED;
            let source = if self.scope.has_estimated.get() { "Efter skønnet" } else { "Ifølge aflæsningerne" };
            sentences.push(format!("{source} ligger {percent} % af periodens forbrug i {}.", days.describe()));
        }
        if let Share::Fraction(fraction) = figures.share {
            sentences.push(format!(
                "Af beløbet hører {} til {}.",
                measure(figures.quantity * fraction, figures.unit),
                days.describe()
            ));
        }
        if let Share::Days { days: count, of } = figures.share {
            let whole = if figures.is_percentage { "periodens" } else { "varmeårets" };
            sentences.push(format!("{} er {count} af {whole} {of} dage.", days.describe()));
        }
        sentences
    }

    pub fn why_zero(&self, rule: &Rule, quantity: Number, price: Number) -> String {
        let formula = rule.quantity.as_ref().filter(|_| quantity.is_zero());
        match formula.and_then(|formula| self.describer().calculation(&formula.expr)) {
            Some(calculation) => format!("mængden er {calculation} = 0"),
            None if quantity.is_zero() => "mængden er 0".to_owned(),
            None if price.is_zero() => "prisen er 0 kr.".to_owned(),
            None => "beløbet er under en halv øre".to_owned(),
        }
    }
}

fn arithmetic(figures: &Figures<'_>, amount: Money) -> String {
    let price = if figures.is_percentage {
        format!("{} %", figures.price * Number::HUNDRED)
    } else {
        format!("{} kr.", figures.price.danish(2))
    };
    let share = figures.share.describe().map(|share| format!(" × {share}")).unwrap_or_default();
    let exact = figures.share.applied_to(figures.quantity * figures.price);
    let result = if exact == amount.kroner() {
        format!("{amount} kr.")
    } else {
        format!("{}, afrundet til {amount} kr.", exact.danish(2))
    };
    capitalized(&format!("{} × {price}{share} = {result}", measure(figures.quantity, figures.unit)))
}

fn sentence(text: &str) -> String {
    capitalized(text) + if text.ends_with('.') { "" } else { "." }
}
