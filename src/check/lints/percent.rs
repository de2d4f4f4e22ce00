//! Rebates, surcharges and motivation rules of the wrong size or direction.

use super::finding::{Finding, found};
use super::subject::{Subject, kroner};
use crate::formula::Expr;
use crate::tariff::{Pricing, slot};
use crate::value::number::Number;

/// A rate per degree of this many percent, or less, is a fraction.
const LEAST_PERCENT_PER_DEGREE: Number = Number::ratio(5, 100);
/// The limits, in °C, at which a surcharge can be meant to begin.
const RETURN_LIMITS: (Number, Number) = (Number::whole(26), Number::whole(60));
const COOLING_LIMITS: (Number, Number) = (Number::whole(10), Number::whole(40));

pub fn as_factor(subject: &Subject<'_>) -> Option<Finding> {
    let quoted: Vec<Number> =
        subject.words.measures().filter(|(_, word)| *word == "procent").map(|(percent, _)| percent).collect();
    let is_fraction = |percent: &Number| percent.is_positive() && *percent < Number::ONE;
    let (key, written, meant) = match &subject.rule.pricing {
        Pricing::Percent { percent, is_rebate, .. } => {
            let written = percent.as_constant()?;
            let scaled = written * Number::HUNDRED;
            let as_factor = (scaled - Number::HUNDRED).abs();
            let meant =
                if quoted.contains(&as_factor) { as_factor } else { Some(scaled).filter(|_| is_fraction(&written))? };
            (if *is_rebate { "rabat_procent" } else { "tillaeg_procent" }, written, meant)
        }
        Pricing::Motivation(motivation) => motivation.sides.iter().find_map(|side| {
            let mut rates = side.rates.iter().filter(|_| side.is_percent).filter_map(|(_, rate)| rate.as_constant());
            let rate = rates.find(|rate| rate.is_positive() && *rate <= LEAST_PERCENT_PER_DEGREE);
            let cap = side.most_percent.filter(is_fraction).map(|cap| ("hoejst_procent", cap));
            rate.map(|rate| ("procent", rate)).or(cap).map(|(key, written)| (key, written, written * Number::HUNDRED))
        })?,
        _ => return None,
    };
    let of_a_thousand = |percent: Number| kroner(percent * Number::whole(10));
    (!quoted.contains(&written)).then(|| {
        found(
            if subject.written.has(key) { key } else { "motivation" },
            format!("{key} = {} betyder {written} %, ikke {meant} %", written.plain(0)),
            format!("Af 1.000 kr. bliver det {} i stedet for {}", of_a_thousand(written), of_a_thousand(meant)),
            format!("Skriv {key} = {}.", meant.plain(0)),
        )
    })
}

pub fn wrong_sign(subject: &Subject<'_>) -> Option<Finding> {
    let Subject { rule, words, .. } = subject;
    let is_called = |names: &[&str]| names.iter().any(|name| words.first().ends_with(name));
    let is_called_rebate =
        is_called(&["rabat", "fradrag", "nedslag", "refusion", "bonus"]) && !words.mentions(&["tillaeg"]);
    let is_undone = words.mentions(&["tilbagebetal", "tilbagefoer", "bortfald", "modregn"]);
    let (key, message, consequence, remedy) = match &rule.pricing {
        Pricing::Flat(..) if is_called_rebate && !is_undone && !rule.has_alternatives => {
            let price =
                subject.price().filter(|_| rule.quantity.as_ref().is_none_or(|quantity| !quantity.reads_lines))?;
            let consequence = format!("Kunden betaler {} i stedet for at få beløbet trukket fra.", kroner(price));
            ("pris", "en rabat har en positiv pris", consequence, "Sæt minus foran prisen.")
        }
        Pricing::Percent { is_rebate: false, .. } if is_called_rebate && !is_undone => (
            "tillaeg_procent",
            "en rabat står som tillæg",
            "Kunden betaler procenten oveni i stedet for at få den trukket fra.".to_owned(),
            "Skriv rabat_procent i stedet for tillaeg_procent.",
        ),
        Pricing::Percent { is_rebate: true, .. }
            if is_called(&["tillaeg"]) && !words.mentions(&["rabat", "fradrag"]) =>
        {
            (
                "rabat_procent",
                "et tillæg står som rabat",
                "Kunden får procenten trukket fra i stedet for at betale den.".to_owned(),
                "Skriv tillaeg_procent i stedet for rabat_procent.",
            )
        }
        _ => return None,
    };
    Some(found(key, message, consequence, remedy))
}

pub fn temperature_limit(subject: &Subject<'_>) -> Option<Finding> {
    let Pricing::Motivation(motivation) = &subject.rule.pricing else { return None };
    let surcharge = motivation.sides.iter().find(|side| side.is_surcharge)?;
    let limit = surcharge.limit.as_constant()?;
    let (measure, (least, most), other) = match motivation.measure.expr {
        Expr::Input(slot::RETURN) => ("returtemperatur", RETURN_LIMITS, "maal = \"afkoeling\" og under"),
        Expr::Input(slot::COOLING) => ("afkøling", COOLING_LIMITS, "maal = \"retur\" og over"),
        _ => return None,
    };
    let who = if (limit < least) == surcharge.is_above { "Næsten alle" } else { "Næsten ingen" };
    (limit < least || limit > most).then(|| {
        found(
            "motivation",
            format!("{limit} °C er en usandsynlig grænse for {measure}"),
            format!("{who} kunder betaler tillægget."),
            format!("Ret grænsen, eller skriv {other} = {}.", limit.plain(0)),
        )
    })
}
