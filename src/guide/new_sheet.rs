//! The questions of `tarif ny`: a sheet's prices one at a time, or what a first sheet holds.

use super::prompts::{self, Asked};
use crate::desk::console;
use crate::desk::new_sheet::{typed_amount, typed_price};
use crate::edit::{Fee, FirstSheet, Measure, PriceChange, PriceEntry, TemperatureRule};
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::message::text::capitalized;
use crate::value::number::Number;
use crate::value::period::{Day, MONTH_NAMES};
use crate::value::unit::{CELSIUS, EnergyUnit};

/// Asks until `parse` accepts the answer.
fn ask<T>(question: &str, help: &str, parse: impl Fn(&str) -> Result<T> + Clone + 'static) -> Asked<T> {
    let check = parse.clone();
    Ok(parse(&prompts::text(question, help, move |text| check(text).map(drop))?)?)
}

/// As [`ask`], but Enter alone is an answer too.
fn ask_optional<T>(
    question: &str,
    help: &str,
    parse: impl Fn(&str) -> Result<T> + Clone + 'static,
) -> Asked<Option<T>> {
    ask(question, help, move |text| (!text.is_empty()).then(|| parse(text)).transpose())
}

fn choose<T, const N: usize>(question: &str, options: [(&str, T); N]) -> Asked<T> {
    prompts::pick(question, options.map(|(label, value)| (label.to_owned(), value)))
}

fn kroner(text: &str) -> Result<Number> {
    typed_amount(text, Measure::Kroner, None, Number::ZERO)
}

fn quantity(text: &str, unit: &str) -> Result<Number> {
    Ok(Field::typed("tal", text).quantity(unit)?.value)
}

pub fn first_day() -> Asked<Day> {
    ask("Første dag med de nye priser", "Fx 1.1.2027", |text| Field::typed("fra", text).date())
}

fn is_with_vat(usually: bool) -> Asked<bool> {
    let options = [("Uden moms".to_owned(), false), ("Med moms".to_owned(), true)];
    prompts::pick_from("Taster du priserne med eller uden moms?", options, usually.into())
}

/// Every price that was typed, and with `enter_confirms` those that were kept. The clerk may pass over a whole
/// section but the first.
pub fn prices(entries: &[PriceEntry], enter_confirms: bool) -> Asked<Vec<PriceChange>> {
    let asked: Vec<&PriceEntry> = entries.iter().filter(|entry| entry.is_asked()).collect();
    let types_with_vat = is_with_vat(asked.first().is_some_and(|entry| entry.is_with_vat))?;
    let mut changes = Vec::new();
    for section in asked.chunk_by(|first, second| first.section == second.section) {
        let question = match section[0].section {
            "tilslutning" => Some("Vil du gennemgå priserne for tilslutning?"),
            "gebyr" => Some("Vil du gennemgå gebyrerne?"),
            _ => None,
        };
        if question.map_or(Ok(true), |question| prompts::yes_or_no(question, true))? {
            for entry in section {
                changes.extend(price(entry, types_with_vat && entry.vat_factor != Number::ONE, enter_confirms)?);
            }
        }
    }
    Ok(changes)
}

fn price(entry: &PriceEntry, is_with_vat: bool, enter_confirms: bool) -> Asked<Option<PriceChange>> {
    let Some(net) = entry.net else { return Ok(None) };
    let shown = match is_with_vat && !entry.is_with_vat {
        true => (net * entry.vat_factor).rounded(net.exact_decimals().unwrap_or_default().max(2)),
        false if is_with_vat => net * entry.vat_factor,
        false => net,
    };
    let old = format!("{} {}", shown.danish(entry.least_decimals()), entry.unit());
    let own = entry.clone();
    let question = format!("{} [{}]", entry.label, old.trim_end());
    let help = if enter_confirms { "Enter beholder prisen" } else { "Enter beholder prisen som ubekræftet" };
    let typed = ask_optional(&question, help, move |text| typed_price(&own, text))?;
    let key = entry.key.clone();
    Ok(match typed {
        Some(value) => Some(PriceChange { key, value, is_with_vat }),
        None if !enter_confirms => None,
        None => entry.printed().map(|value| PriceChange { key, value, is_with_vat: entry.is_with_vat }),
    })
}

/// The interview for a utility that has no sheet.
pub fn first_sheet(id: String, first: Day, last: Option<Day>) -> Asked<FirstSheet> {
    let name = ask_optional("Forsyningens fulde navn", &format!("Enter giver {id}"), |text| Ok(text.to_owned()))?;
    let first_month =
        prompts::pick("Hvilken måned begynder varmeåret i?", MONTH_NAMES.map(capitalized).into_iter().zip(1..))?;
    let is_with_vat = is_with_vat(false)?;
    let (energy_unit, energy_in_oere, energy_price) = energy()?;
    let (area_tiers, area_in_brackets) = area()?;
    let meter_price = ask_optional("Abonnement i kr. pr. måler pr. år", "Enter, hvis der intet er", kroner)?;
    let temperature = temperature()?;
    let months = MONTH_NAMES.map(|name| (capitalized(name), false));
    let rates = prompts::pick_several("Hvilke måneder betales der aconto i?", months.into())?;
    let mut instalment_months: Vec<i32> = (1..=12).filter(|month| rates.contains(&(*month as usize - 1))).collect();
    instalment_months.sort_by_key(|month| *month < first_month);
    Ok(FirstSheet {
        name: name.unwrap_or_else(|| id.clone()),
        id,
        first,
        last,
        first_month,
        is_with_vat,
        energy_unit,
        energy_in_oere,
        energy_price,
        area_tiers,
        area_in_brackets,
        meter_price,
        temperature,
        instalment_months,
        fees: fees()?,
    })
}

/// The unit, whether the price is in øre, and the price.
pub fn energy() -> Asked<(EnergyUnit, bool, Number)> {
    let units = [
        ("kr. pr. MWh", (EnergyUnit::Mwh, Measure::Kroner)),
        ("kr. pr. kWh", (EnergyUnit::Kwh, Measure::Kroner)),
        ("øre pr. kWh", (EnergyUnit::Kwh, Measure::Oere)),
        ("kr. pr. GJ", (EnergyUnit::Gj, Measure::Kroner)),
    ];
    let (energy_unit, measure) = choose("Hvordan er varmeprisen opgivet?", units)?;
    let energy_price = ask("Varmepris", "Som den står på takstbladet", move |text| {
        typed_amount(text, measure, Some(energy_unit), Number::ZERO)
    })?;
    Ok((energy_unit, measure == Measure::Oere, energy_price))
}

type Tiers = Vec<(Option<Number>, Number)>;

/// The tiers, and whether they are brackets.
fn area() -> Asked<(Tiers, bool)> {
    let kinds = [
        ("Én pris pr. m²", Some((false, false))),
        ("Trin: hver pris gælder kun de m², der ligger i trinnet", Some((true, false))),
        ("Intervaller: hele arealet får prisen i sit interval", Some((true, true))),
        ("Intet arealbidrag", None),
    ];
    let mut tiers = Tiers::new();
    let Some((has_limits, in_brackets)) = choose("Hvordan betales der for arealet?", kinds)? else {
        return Ok((tiers, false));
    };
    loop {
        let floor = tiers.last().and_then(|tier| tier.0).unwrap_or(Number::ZERO);
        let above_floor = move |text: &str| match quantity(text, "m²")? {
            limit if limit > floor => Ok(limit),
            _ => Err(Error::input(format!("Grænsen skal være over {} m².", floor.danish(0)))),
        };
        let question = format!("Trin {} går til og med, i m²", tiers.len() + 1);
        let limit =
            if has_limits { ask_optional(&question, "Enter, hvis det er det sidste", above_floor)? } else { None };
        tiers.push((limit, ask("Pris i kr. pr. m² pr. år", "Som den står på takstbladet", kroner)?));
        if limit.is_none() {
            return Ok((tiers, in_brackets));
        }
    }
}

fn temperature() -> Asked<Option<TemperatureRule>> {
    let kinds = [
        ("Nej", None),
        ("Ja, i procent efter returtemperaturen", Some(Some(false))),
        ("Ja, i procent efter afkølingen", Some(Some(true))),
        ("Ja, på en anden måde", Some(None)),
    ];
    let Some(kind) = choose("Er der en motivationstarif?", kinds)? else { return Ok(None) };
    let Some(is_cooling) = kind else {
        console::say("Den kommer ikke med nu. Skriv den i filen bagefter; kogebogen har opskrifterne.");
        return Ok(None);
    };
    let (worse, better) = if is_cooling { ("under", "over") } else { ("over", "under") };
    let surcharge = temperature_side(&format!("Tillæg {worse}"), |_| true)?;
    let is_apart =
        move |limit| surcharge.is_none_or(|(other, _)| if is_cooling { limit >= other } else { limit <= other });
    let deduction = temperature_side(&format!("Fradrag {better}"), is_apart)?;
    Ok(Some(TemperatureRule { is_cooling, surcharge, deduction }))
}

fn temperature_side(
    side: &str,
    is_apart: impl Fn(Number) -> bool + Clone + 'static,
) -> Asked<Option<(Number, Number)>> {
    let parse = move |text: &str| match quantity(text, CELSIUS)? {
        limit if is_apart(limit) => Ok(limit),
        _ => Err(Error::input("Så ville samme temperatur give både tillæg og fradrag.")),
    };
    let Some(limit) = ask_optional(&format!("{side} hvor mange °C"), "Enter, hvis der intet er", parse)? else {
        return Ok(None);
    };
    Ok(Some((limit, ask("Procent af forbrugsbidraget pr. grad", "1 betyder 1 %", |text| quantity(text, "%"))?)))
}

fn fees() -> Asked<Vec<Fee>> {
    let mut fees: Vec<Fee> = Vec::new();
    loop {
        let of_fees = fees.iter().flat_map(|fee| FirstSheet::id_from(&fee.text));
        let taken: Vec<String> = of_fees.chain(FirstSheet::LINE_IDS.map(str::to_owned)).collect();
        let unused = move |text: &str| match taken.contains(&FirstSheet::id_from(text)?) {
            true => Err(Error::input("Det navn er allerede brugt.")),
            false => Ok(text.to_owned()),
        };
        let Some(text) = ask_optional("Navnet på et gebyr", "Fx Rykker. Enter, når der ikke er flere", unused)?
        else {
            return Ok(fees);
        };
        let price = ask("Gebyret i kr.", "Som det står på takstbladet", kroner)?;
        fees.push(Fee { text, price, is_vat_free: prompts::yes_or_no("Er det momsfrit?", false)? });
    }
}
