//! Inputs that a list does not give as one column each.

use std::ops::Range;

use super::known::{BUSINESS_AREA, DWELLING_AREA, PERIOD, UNIT, UNITLESS, is_any_helping, is_helping};
use crate::input::{DecimalMark, Field, MeterRegister, Notation, Role, parse_date, parse_year};
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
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
    has_readings: bool,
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
        let has_readings = MeterRegister::ALL.iter().any(|it| position(it.opening).or(position(it.closing)).is_some());
        let is_needed = has_readings || [dwelling, business, period, unit].iter().chain(&unitless).any(Option::is_some);
        Self { dwelling, business, period, unit, unitless, has_readings, is_needed }
    }

    /// The column that an input of this name comes from.
    pub fn position(&self, name: &str) -> Option<usize> {
        let of_register =
            |register: &MeterRegister| self.unitless[names(register).iter().position(|it| *it == name)?];
        match name {
            "areal" => self.dwelling.or(self.business),
            DWELLING_AREA => self.dwelling,
            BUSINESS_AREA => self.business,
            "aar" | "fra" | "til" => self.period,
            UNIT => self.unit,
            _ => MeterRegister::ALL.iter().find_map(of_register),
        }
    }

    /// Each row's dwelling and business area added up, if the list has them.
    pub fn areas(&self, rows: &Rows, notation: Notation) -> Vec<Result<Option<String>>> {
        let area = |row: Row<'_>| {
            let mut sum = None;
            for (name, column) in [(DWELLING_AREA, self.dwelling), (BUSINESS_AREA, self.business)] {
                let Some(field) = answer(row, column, notation) else { continue };
                sum = Some(sum.unwrap_or(Number::ZERO) + figure(Field { name, ..field }, "m²")?);
            }
            Ok(sum.map(|sum| sum.plain(0)))
        };
        if self.dwelling.or(self.business).is_some() { rows.iter().map(area).collect() } else { Vec::new() }
    }

    /// Adds the row's combined inputs. Returns whether its readings disagree with its consumption.
    pub fn add_fields<'r>(
        &self,
        row: Row<'r>,
        area: Option<&'r str>,
        utility: &Utility,
        notation: Notation,
        fields: &mut Vec<Field<'r>>,
    ) -> Result<bool> {
        let field = |name, text| Field { notation, ..Field::typed(name, text) };
        fields.extend(area.map(|sum| Field { notation: Notation::Marked(DecimalMark::Point), ..field("areal", sum) }));
        if let Some(business) = answer(row, self.business, notation)
            && utility.sheets().any(|sheet| sheet.own_slot(BUSINESS_SHARE).is_some())
            && fields.iter().all(|field| field.name != BUSINESS_SHARE)
        {
            fields.push(Field { name: BUSINESS_SHARE, ..business });
        }
        if let Some(Field { text, .. }) = answer(row, self.period, notation) {
            match period_ends(text) {
                Some([from, to]) => fields.extend([field("fra", &text[from]), field("til", &text[to])]),
                None => fields.push(field("aar", text)),
            }
        }
        self.add_units(row, notation, fields)?;
        Ok((self.has_readings || self.unitless[1].is_some()) && drop_spare_readings(fields))
    }

    fn add_units<'r>(&self, row: Row<'r>, notation: Notation, fields: &mut Vec<Field<'r>>) -> Result<()> {
        let stated = answer(row, self.unit, notation).map(|field| field.text);
        let energies = || fields.iter().filter_map(|field| EnergyUnit::parse(field.name));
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
            let name = names(register)[index];
            fields.push(Field { name, role: Role::of(name), ..value });
        }
        Ok(())
    }
}

/// A row's consumption goes before its readings, which a change of meter may lie between.
fn drop_spare_readings(fields: &mut Vec<Field<'_>>) -> bool {
    let is_energy = |field: &Field<'_>| matches!(field.role, Role::Common(slot::MWH..=slot::GJ));
    let (has_energy, mut disagrees) = (fields.iter().any(is_energy), false);
    for register in &MeterRegister::ALL {
        let [used, opening, closing] = names(register).map(|name| fields.iter().find(|field| field.name == name));
        let value = |field: Option<&Field<'_>>| figure(*field?, register.unit).ok();
        let is_spare = used.is_some() || (has_energy && EnergyUnit::parse(register.name).is_some());
        if let [Some(used), Some(opening), Some(closing)] = [used, opening, closing].map(value) {
            disagrees |= (closing - opening - used).abs() * Number::whole(100) > used;
        }
        // The other registers mean nothing without the energy's two readings.
        if is_spare || has_energy {
            disagrees |= !is_spare && opening.or(closing).is_some();
            fields.retain(|field| {
                field.role != Role::Option || ![register.opening, register.closing].contains(&field.name)
            });
        }
    }
    disagrees
}

fn names(register: &MeterRegister) -> [&'static str; 3] {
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
