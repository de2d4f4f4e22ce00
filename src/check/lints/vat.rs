//! VAT that is added twice, not at all, or to the wrong line.

use super::finding::{Finding, found};
use super::subject::{Subject, charges_for_heat, kroner, prices};
use crate::tariff::Pricing;
use crate::value::number::Number;
use crate::value::unit::{KRONER, measure};

const WITH_VAT: [&str; 5] = ["inkl moms", "med moms", "m moms", "m pr moms", "inkl 25 procent moms"];
const WITHOUT_VAT: [&str; 4] = ["ekskl moms", "uden moms", "u moms", "u pr moms"];
const EXEMPT: [&str; 6] =
    ["momsfri", "momsfrit", "momsfritaget", "ikke momspligtig", "ikke momsbelagt", "fritaget for moms"];

pub fn on_the_wrong_side(subject: &Subject<'_>) -> Option<Finding> {
    let Subject { rule, words, written, tariff, .. } = subject;
    let price = subject.price().filter(|_| rule.is_taxed && !subject.is_converted())?;
    let gross = price * (Number::ONE + tariff.vat);
    let quotes_gross = words.all().any(|word| Number::from_literal(word) == Some(gross.rounded(2)));
    let consequence = |meant| format!("Med moms betaler kunden {} i stedet for {}", kroner(gross), kroner(meant));
    let remedy = |meant: &str, key: &str| match written.span(key) {
        Some(span) => format!("Skriv {meant} = {} i stedet for {key}.", &tariff.source.text[span]),
        None => format!("Skriv {meant} i stedet for {key} i hver række, og tilsvarende for beloeb."),
    };
    match (words.says(&WITH_VAT), words.says(&WITHOUT_VAT)) {
        (true, false) if !written.has_price_with_vat() && !quotes_gross => Some(found(
            "pris",
            "teksten siger inkl. moms, men prisen får moms lagt til",
            consequence(price),
            remedy("pris_inkl_moms", "pris"),
        )),
        (false, true) if prices(rule).iter().all(|price| price.only_with_vat.is_some()) => Some(found(
            "pris_inkl_moms",
            "teksten siger uden moms, men prisen står som en pris med moms",
            consequence(gross * (Number::ONE + tariff.vat)),
            remedy("pris", "pris_inkl_moms"),
        )),
        _ => None,
    }
}

pub fn exemption(subject: &Subject<'_>) -> Option<Finding> {
    let Subject { rule, words, tariff, .. } = subject;
    let price = subject.price().filter(|_| tariff.vat.is_positive())?;
    let [net, gross] = [price, price * (Number::ONE + tariff.vat)].map(kroner);
    let says_exempt = words.says(&EXEMPT) && !words.says(&["ikke momsfri", "ikke momsfrit"]);
    if rule.is_taxed && says_exempt {
        let consequence = format!("Kunden betaler {gross}, heraf moms, i stedet for {net}");
        return Some(found(
            "tekst",
            "teksten siger momsfri, men linjen får moms",
            consequence,
            "Skriv momsfri = true.",
        ));
    }
    let is_ordinary_heat = charges_for_heat(rule) && rule.condition.is_none() && words.says(&WITHOUT_VAT);
    (!rule.is_taxed && !says_exempt && (is_ordinary_heat || words.says(&["ekskl moms"]))).then(|| {
        let consequence = format!("Kunden betaler {net} i stedet for {gross}");
        found("momsfri", "en pris, der er trykt uden moms, er ikke momsfri", consequence, "Slet momsfri.")
    })
}

pub fn unlike_its_base(subject: &Subject<'_>) -> Option<Finding> {
    let rule = subject.rule;
    let Pricing::Percent { of, is_rebate, .. } = &rule.pricing else { return None };
    let mut base = subject.tariff.rules().filter(|other| of.contains(&other.line));
    // A surcharge may be a service of its own, with VAT of its own.
    if !is_rebate || !base.any(|other| other.is_taxed != rule.is_taxed) {
        return None;
    }
    let vat = kroner(Number::HUNDRED * subject.tariff.vat);
    let (message, consequence, remedy) = match rule.is_taxed {
        true => (
            "rabatten har moms, men tages af en momsfri linje",
            format!("For hver 100 kr. i rabat får kunden {vat} i moms tilbage, som aldrig er opkrævet."),
            "Skriv momsfri = true, og giv linjer med moms en rabat for sig.",
        ),
        false => (
            "rabatten er momsfri, men tages af en linje med moms",
            format!("For hver 100 kr. i rabat betaler kunden stadig {vat} i moms."),
            "Slet momsfri, og giv momsfri linjer en rabat for sig.",
        ),
    };
    Some(found("af", message, consequence, remedy))
}

pub fn printed_pair(subject: &Subject<'_>) -> Option<Finding> {
    let rule = subject.rule;
    let others = if let Pricing::Flat(_, others) = &rule.pricing { &others[..] } else { &[] };
    let all =
        prices(rule).into_iter().chain(others.iter().map(|(_, price)| price)).chain(&rule.least).chain(&rule.most);
    let (printed, expected) = all.filter_map(|price| price.stray_twin).next()?;
    Some(found(
        "pris_inkl_moms",
        format!("prisen med moms er {}, men prisen uden moms giver {}", printed.plain(2), expected.plain(2)),
        format!("Der regnes fra prisen uden moms, så {} bliver ikke brugt.", measure(printed, KRONER)),
        format!("Skriv {} som pris med moms, hvis det er en tastefejl.", expected.plain(2)),
    ))
}
