//! Inputs that a list does not give as one column each.

use std::ops::Range;

use super::known::{BUSINESS_AREA, DWELLING_AREA, PERIOD, UNIT, UNITLESS, is_any_helping, is_helping};
use crate::input::{Field, MeterRegister, Notation, parse_date, parse_year};
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::request::fact::{Fact, Key, Value};
use crate::request::facts::Facts;
use crate::request::names::Names;
use crate::request::parameters::{FROM, TO, YEAR, meter_reading};
use crate::table::heading::Known;
use crate::table::{Row, Rows};
use crate::tariff::{Input, Utility, slot};
use crate::value::number::Number;
use crate::value::unit::{self, EnergyUnit};

/// The input of a sheet that asks how much of the area is for business.
const BUSINESS_SHARE: &str = "heraf-erhverv";

pub struct Combined {
    dwelling: Option<usize>,
    business: Option<usize>,
    period: Option<usize>,
    unit: Option<usize>,
    /// The consumption, the opening reading and the closing one.
    unitless: [Option<usize>; 3],
    pub has_readings: bool,
    pub is_needed: bool,
}

/// `Start` and `Slut` are the period if both hold dates, and else readings.
pub fn find_period<'k>(matches: &mut [Option<&'k Known>], known: &'k [Known], sample: &Rows) {
    let position = |name| matches.iter().position(|known| known.is_some_and(|known| is_helping(known, name)));
    let dated = |name| position(name).filter(|&column| holds_dates(sample, column));
    if let (Some(from), Some(to), None) = (dated(UNITLESS[1]), dated(UNITLESS[2]), position("fra").or(position("til")))
    {
        [matches[from], matches[to]] = ["fra", "til"].map(|name| known.iter().find(|known| known.name == name));
    }
}

fn holds_dates(sample: &Rows, column: usize) -> bool {
    let is_date = |text: &str| text.matches(['-', '.', '/']).count() == 2 && parse_date(text, Notation::Typed).is_ok();
    sample.iter().any(|row| is_date(row.cell(column).text))
}

/// Forgets the columns whose heading fits, but which the list does not need or whose cells hold something else.
pub fn keep_useful(matches: &mut [Option<&Known>], sample: &Rows, has_area_flag: bool) {
    let all: Vec<&Known> = matches.iter().flatten().copied().collect();
    let has = |name: &str| all.iter().any(|known| known.name == name);
    let cells = |column: usize| sample.iter().map(move |row| row.cell(column).text.trim());
    let holds_units = |column| cells(column).any(|text| EnergyUnit::parse(text).is_some());
    let is_unit = |column: usize| matches[column].is_some_and(|known| is_helping(known, UNIT));
    let has_units = (0..matches.len()).any(|column| is_unit(column) && holds_units(column));
    let has_energy = EnergyUnit::ALL.iter().any(|unit| has(unit.name()));
    for (column, slot) in matches.iter_mut().enumerate() {
        *slot = slot.filter(|known| match known.name.as_str() {
            _ if !is_any_helping(known) => true,
            DWELLING_AREA => !has("areal"),
            BUSINESS_AREA => !has("areal") && (has(DWELLING_AREA) || !has_area_flag),
            PERIOD => {
                !["aar", "fra", "til"].into_iter().any(has)
                    && cells(column).any(|text| period_ends(text).is_some() || parse_year(text).is_ok())
            }
            UNIT => holds_units(column),
            name if UNITLESS.contains(&name) => {
                !has_energy
                    && !holds_dates(sample, column)
                    && (has_units || cells(column).any(|text| EnergyUnit::parse(suffix(text)).is_some()))
            }
            _ => true,
        });
    }
}

impl Combined {
    pub fn new(matches: &[Option<&Known>]) -> Self {
        let position = |name| matches.iter().position(|known| known.is_some_and(|known| is_helping(known, name)));
        let [dwelling, business, period, unit] = [DWELLING_AREA, BUSINESS_AREA, PERIOD, UNIT].map(position);
        let unitless = UNITLESS.map(position);
        let has_readings = unitless[1].is_some()
            || MeterRegister::ALL.iter().any(|it| position(it.opening).or(position(it.closing)).is_some());
        let is_needed = has_readings || [dwelling, business, period, unit].iter().chain(&unitless).any(Option::is_some);
        Self { dwelling, business, period, unit, unitless, has_readings, is_needed }
    }

    /// The column that an input of this name comes from.
    pub fn position(&self, name: &str) -> Option<usize> {
        let of_register =
            |register: &MeterRegister| self.unitless[names_of(register).iter().position(|it| *it == name)?];
        match name {
            "areal" => self.dwelling.or(self.business),
            DWELLING_AREA => self.dwelling,
            BUSINESS_AREA => self.business,
            "aar" | "fra" | "til" => self.period,
            UNIT => self.unit,
            _ => MeterRegister::ALL.iter().find_map(of_register),
        }
    }

    /// Adds the row's combined inputs.
    pub fn add_facts(
        &self,
        row: Row<'_>,
        utility: &Utility,
        notation: Notation,
        names: &Names<'_>,
        facts: &mut Facts,
    ) -> Result<()> {
        let mut area = None;
        for (name, column) in [(DWELLING_AREA, self.dwelling), (BUSINESS_AREA, self.business)] {
            let Some(field) = answer(row, column, notation) else { continue };
            let (figure, share) = (figure(field.named(name), "m²")?, Key::Own(BUSINESS_SHARE.to_owned()));
            area = Some(area.unwrap_or(Number::ZERO) + figure);
            if name == BUSINESS_AREA
                && utility.sheets().any(|sheet| share.slot(sheet).is_some())
                && !facts.has(share.clone())
            {
                facts.set(Fact::new(share, Value::Number(figure)));
            }
        }
        area.into_iter().for_each(|area| facts.set(Fact::new(slot::AREA, Value::Number(area))));
        if let Some(Field { text, .. }) = answer(row, self.period, notation) {
            let parts = match period_ends(text) {
                Some([from, to]) => vec![(&FROM, &text[from]), (&TO, &text[to])],
                None => vec![(&YEAR, text)],
            };
            for (parameter, text) in parts {
                facts.set(names.read(&parameter.into(), Field::new(parameter.name, text, notation))?);
            }
        }
        self.add_units(row, notation, names, facts)
    }

    fn add_units(&self, row: Row<'_>, notation: Notation, names: &Names<'_>, facts: &mut Facts) -> Result<()> {
        let stated = answer(row, self.unit, notation).map(|field| field.text);
        let energies = || facts.iter().filter_map(|fact| EnergyUnit::parse(fact.name()));
        if let Some((stated, headed)) = stated.and_then(EnergyUnit::parse).zip(energies().next())
            && energies().all(|unit| unit != stated)
        {
            let cause = format!("enheden er {}, men forbruget står under {}.", stated.symbol(), headed.symbol());
            return Err(Error::input(cause).hint("Kald kolonnen Forbrug, så gælder hver rækkes enhed.").about(UNIT));
        }
        for (index, column) in self.unitless.into_iter().enumerate() {
            let Some(value) = answer(row, column, notation) else { continue };
            let unit = stated.unwrap_or(suffix(value.text));
            let is_meant = |register: &&MeterRegister| !unit.is_empty() && register.unit == unit::symbol(unit);
            let register = MeterRegister::ALL.iter().find(is_meant).ok_or_else(|| {
                let cause = if unit.is_empty() {
                    "enheden mangler.".to_owned()
                } else {
                    format!("{} er ikke en enhed for forbrug.", quoted(unit))
                };
                Error::input(cause).hint("Skriv MWh, kWh eller GJ.").about(if self.unit.is_some() {
                    UNIT
                } else {
                    "mwh"
                })
            })?;
            let name = names_of(register)[index];
            match names.read(&names.required(name)?, value.named(name)) {
                // Beside a consumption the readings are only a check.
                Err(_) if index > 0 && states_energy(facts) => {}
                fact => facts.set(fact?),
            }
        }
        Ok(())
    }
}

pub fn states_energy(facts: &Facts) -> bool {
    slot::ENERGY.iter().any(|slot| facts.has(slot))
}

/// A row's consumption goes before its readings, which a change of meter may lie between. Says whether they disagree.
pub fn drop_spare_readings(facts: &mut Facts) -> bool {
    let (has_energy, mut disagrees) = (states_energy(facts), false);
    for register in &MeterRegister::ALL {
        let used =
            slot::COMMON_NAMES.iter().position(|name| *name == register.name).and_then(|slot| facts.number(slot));
        let ends = [register.opening, register.closing].map(meter_reading);
        let [opening, closing] = ends.map(|end| facts.number(end));
        let is_spare = used.is_some() || (has_energy && register.energy_unit().is_some());
        if let [Some(used), Some(opening), Some(closing)] = [used, opening, closing] {
            disagrees |= (closing - opening - used).abs() * Number::HUNDRED > used;
        }
        // The other registers mean nothing without the energy's two readings.
        if is_spare || has_energy {
            disagrees |= !is_spare && opening.or(closing).is_some();
            facts.retain(|fact| !ends.iter().any(|end| fact.key.is(end)));
        }
    }
    disagrees
}

fn names_of(register: &MeterRegister) -> [&'static str; 3] {
    [register.name, register.opening, register.closing]
}

fn answer(row: Row<'_>, column: Option<usize>, notation: Notation) -> Option<Field<'_>> {
    row.cell(column?).answer(notation).filter(|field| !is_dash(field.text))
}

pub fn is_dash(text: &str) -> bool {
    matches!(text, "-" | "–" | "—" | "−")
}

pub fn figure(field: Field<'_>, unit: &str) -> Result<Number> {
    Ok(field.number_within(unit, &Number::ZERO, &Input::LARGEST, |bound| unit::measure(bound, unit))?.value)
}

/// `MWh` in `18,1 MWh`.
fn suffix(text: &str) -> &str {
    text.trim_start_matches(|character: char| !character.is_alphabetic())
}

/// Where the two dates of `1.7.2020 - 31.12.2020` stand.
fn period_ends(text: &str) -> Option<[Range<usize>; 2]> {
    let is_date = |part: &Range<usize>| parse_date(&text[part.clone()], Notation::Typed).is_ok();
    let splits =
        [" til ", " - ", "–", "-"].into_iter().filter(|_| text.len() < 60).flat_map(|it| text.match_indices(it));
    splits.map(|(at, separator)| [0..at, at + separator.len()..text.len()]).find(|ends| ends.iter().all(is_date))
}
