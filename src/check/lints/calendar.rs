//! Days on which a line has no price, or two.

use super::finding::{Finding, found};
use super::subject::{Subject, charges_for_heat, price_per_mwh, unit_price};
use crate::check::probe::selections;
use crate::formula::Formula;
use crate::message::text::{distinct, quoted};
use crate::tariff::{Purpose, Rule, Tariff};
use crate::value::number::Number;
use crate::value::period::{Day, Period, month_names};

/// A rule's first and last day. A date from a formula sets no bound.
fn dates(rule: &Rule) -> Period {
    let day = |date: &Option<Formula>| date.as_ref().and_then(Formula::as_constant).and_then(Day::from_serial);
    Period { first: day(&rule.window.from).unwrap_or(Day::ALWAYS), last: day(&rule.window.to).unwrap_or(Day::NEVER) }
}

fn is_in_force(rule: &Rule, day: Day) -> bool {
    dates(rule).contains(day) && (rule.window.months.is_empty() || rule.window.months.contains(&day.month()))
}

/// The sheet's first twelve months, as far as it holds.
fn first_days(tariff: &Tariff) -> impl Iterator<Item = Day> {
    let Period { first, last } = tariff.valid;
    (0..366).map(move |offset| first + offset).take_while(move |day| *day <= last && *day < first.plus_years(1))
}

/// The heat prices that take turns. There are none where an all-year price is the main one.
fn seasons<'r>(rules: impl IntoIterator<Item = &'r Rule>) -> Vec<&'r Rule> {
    let (all_year, seasons): (Vec<&Rule>, Vec<&Rule>) =
        rules.into_iter().filter(|rule| charges_for_heat(rule)).partition(|rule| rule.window.is_always());
    let highest = seasons.iter().filter_map(|rule| price_per_mwh(rule)).max().unwrap_or(Number::ZERO);
    let is_main = |rule: &&Rule| price_per_mwh(rule).is_none_or(|price| price * Number::whole(2) >= highest);
    if all_year.iter().any(is_main) { Vec::new() } else { seasons }
}

pub fn never_in_force(subject: &Subject<'_>) -> Option<Finding> {
    let (own, valid) = (dates(subject.rule), subject.tariff.valid);
    let (key, message) = match own.overlap(valid) {
        Some(_) => return None,
        None if own.last < valid.first => ("til", format!("reglen slutter {}, før takstbladet begynder", own.last)),
        None => ("fra", format!("reglen begynder {}, efter at takstbladet slutter", own.first)),
    };
    let remedy = format!("Ret {key} til en dag i takstbladets periode ({}), eller slet reglen.", valid.short());
    Some(found(key, message, "Reglen kommer aldrig på en regning.", remedy))
}

pub fn gap(subject: &Subject<'_>) -> Option<Finding> {
    let Subject { rule, tariff, .. } = *subject;
    if rule.window.is_always() || subject.purpose != Purpose::Bill || never_in_force(subject).is_some() {
        return None;
    }
    let related: Vec<&Rule> =
        tariff.yearly.iter().filter(|other| other.line == rule.line || charges_for_heat(other)).collect();
    selections(tariff, &related).iter().find_map(|(customer, rules)| gap_among(subject, rules, customer))
}

/// Among the rules that one customer gets.
fn gap_among(&Subject { rule, tariff, .. }: &Subject<'_>, rules: &[&Rule], customer: &str) -> Option<Finding> {
    let seasons = seasons(rules.iter().copied());
    let is_heat = seasons.iter().any(|season| season.line == rule.line);
    let group = if is_heat { seasons } else { rules.iter().copied().filter(|other| other.line == rule.line).collect() };
    if group.last()?.span != rule.span {
        return None;
    }
    // Another charge may well begin late or end early, but hardly pauses.
    let is_pause = |day: &Day| {
        group.iter().any(|rule| dates(rule).last < *day) && group.iter().any(|rule| dates(rule).first > *day)
    };
    let unpriced = first_days(tariff).filter(|day| !group.iter().any(|rule| is_in_force(rule, *day)));
    let days: Vec<Day> = unpriced.filter(|day| is_heat || is_pause(day)).collect();
    let first = *days.first()?;
    let (key, when, remedy) = if rule.window.has_dates() {
        let length = (0..).zip(&days).take_while(|(offset, day)| **day == first + *offset).count() as i32;
        let last = first + (length - 1);
        let remedy = match group.iter().any(|rule| dates(rule).first > last) {
            true => format!("Skriv fra = {} i reglen efter hullet, eller til = {} i den før.", first.iso(), last.iso()),
            false => format!("Slet til, eller tilføj en regel med fra = {}.", first.iso()),
        };
        ("fra", format!("fra {first} til {last}"), remedy)
    } else {
        let missing = distinct(days.iter().map(|day| day.month()));
        let months: Vec<i32> = rule.window.months.iter().chain(&missing).copied().collect();
        ("maaneder", format!("i {}", month_names(&missing)), format!("Skriv fx maaneder = {months:?}."))
    };
    let consequence = if is_heat { "Varmen er gratis i de dage." } else { "Kunden betaler 0 kr. for de dage." };
    Some(found(key, format!("ingen pris gælder {when}{customer}"), consequence, remedy))
}

pub fn charged_twice(subject: &Subject<'_>) -> Option<Finding> {
    let Subject { rule, tariff, .. } = *subject;
    if subject.purpose != Purpose::Bill || rule.condition.is_some() || subject.words.mentions(&["tillaeg", "afgift"]) {
        return None;
    }
    let source = |rule: &Rule| rule.quantity.as_ref().map(|quantity| quantity.source.clone());
    let is_copy = |other: &Rule| {
        let is_same_heat_price = other.energy_unit != rule.energy_unit
            && price_per_mwh(rule)
                .zip(price_per_mwh(other))
                .is_some_and(|(own, other)| (own - other).abs() * Number::whole(200) < own);
        let is_same_line = other.text == rule.text && source(other) == source(rule);
        is_same_heat_price || (is_same_line && unit_price(rule).is_some() && unit_price(other) == unit_price(rule))
    };
    let seasons = if rule.window.is_always() { Vec::new() } else { seasons(&tariff.yearly) };
    let is_season = |rule: &Rule| seasons.iter().any(|season| season.line == rule.line);
    // A price that lies wholly within another's days is a charge on top of it.
    let sticks_out = |rule, other| first_days(tariff).any(|day| is_in_force(rule, day) && !is_in_force(other, day));
    let is_rival = |other| is_season(rule) && is_season(other) && sticks_out(rule, other) && sticks_out(other, rule);
    let earlier = tariff.yearly.iter().take_while(|other| other.span != rule.span);
    let (other, day) = earlier
        .filter(|other| other.line != rule.line && other.condition.is_none() && (is_copy(other) || is_rival(other)))
        .find_map(|other| {
            Some((other, first_days(tariff).find(|day| is_in_force(rule, *day) && is_in_force(other, *day))?))
        })?;
    let remedy = match rule.window.is_always() {
        true => "Slet den ene regel. Samme pris i en anden enhed skrives under andre_enheder.",
        false => "Ret maaneder, fra eller til, så hver dag kun står ét sted.",
    };
    let message = format!("både denne pris og {} gælder {day}", quoted(&other.id));
    Some(found("maaneder", message, "Kunden betaler begge priser for det samme.", remedy))
}
