//! Finds the columns of a readings file by name, and puts its rows in order.

use std::ops::ControlFlow;
use std::path::Path;

use super::{MOST_REGISTER, Reading, Readings};
use crate::error::{Error, Result};
use crate::input::heading::{Known, recognise};
use crate::input::table::{Content, Row, Table, quoted_list};
use crate::input::{DecimalMark, Notation};
use crate::number::Number;
use crate::period::Day;
use crate::text::{distinct, quoted};
use crate::unit::{CELSIUS, EnergyUnit};

/// Hourly readings for a century.
const MOST_ROWS: usize = 1_000_000;
/// How an export writes a date that is not there.
const EMPTY_DATES: [&str; 3] = ["30-12-1899", "30.12.1899", "1899-12-3"];
/// The export's columns that are known only by their distance from "Akk. fremløb".
const EXPORT_OFFSETS: [(&str, usize); 3] = [("e9", 1), ("fremloeb", 4), ("retur", 5)];
const REGISTER_WORDS: &[&str] = &["energi", "maalerstand", "stand", "aflaesning", "volumen", "vand", "e1"];

fn known_columns() -> Vec<Known> {
    let register = |name, unit| Known { with_unit: REGISTER_WORDS, ..Known::new(name, unit, &[]) };
    let mut known: Vec<Known> = EnergyUnit::ALL.iter().map(|unit| register(unit.name(), unit.symbol())).collect();
    known.extend([
        register("m3", "m³"),
        Known::new("dato", "", &["aflæsningsdato", "aflæst"]),
        Known::new("maaler", "", &["målernummer", "målernr", "måler-id", "serienummer"]),
        Known::new("energiaflaesning", "", &[]),
        Known::new("energienhed", "", &[]),
        Known::new("e8", "", &["akk. fremløb", "E8 (m³ °C)"]),
        Known::new("e9", "", &["akk. retur", "akk. returløb", "E9 (m³ °C)"]),
        Known::new("fremloeb", CELSIUS, &["Tf"]),
        Known::new("retur", CELSIUS, &["returløb", "Tr"]),
    ]);
    known
}

struct Columns<'t> {
    table: &'t Table,
    positions: Vec<(String, usize)>,
    notation: Notation,
}

pub fn read(path: &Path, decimal_mark: Option<DecimalMark>) -> Result<Readings> {
    let known = known_columns();
    let table = Table::open(path, None, &|heading| recognise(heading, &known).is_some())?;
    let mut columns = Columns::find(&table, &known)?;
    let contents: Vec<(usize, Content<'_>)> =
        columns.positions.iter().filter_map(|(name, column)| Some((*column, content(name)?))).collect();
    columns.notation = table.survey(&contents, decimal_mark)?.0;

    let is_export = columns.position("energiaflaesning").is_some();
    let is_unused =
        |heading: &&String| !is_export && !heading.trim().is_empty() && recognise(heading, &known).is_none();
    let unused_columns = table.header.cells.iter().filter(is_unused).cloned().collect();

    let (mut unit, mut last_date_text) = (None, String::new());
    let mut rows: Vec<Reading> = Vec::new();
    table.scan(|chunk| {
        for row in chunk.iter() {
            let Some(reading) = columns.reading(row, rows.last(), &mut unit)? else { continue };
            // With times of day, a date may well have several readings.
            let is_rival = |earlier: &Reading| {
                (earlier.date, &earlier.meter) == (reading.date, &reading.meter)
                    && earlier.energy.zip(reading.energy).is_some_and(|(first, second)| first != second)
            };
            if !is_export && columns.text(row, "dato") == last_date_text && rows.last().is_some_and(is_rival) {
                let error = Error::input("samme måler har to forskellige aflæsninger den dag.");
                return Err(columns.at(
                    row,
                    "dato",
                    error.hint("Er måleren skiftet, så skriv målernes numre i en kolonne maaler."),
                ));
            }
            columns.text(row, "dato").clone_into(&mut last_date_text);
            rows.push(reading);
        }
        match rows.len() > MOST_ROWS {
            true => {
                Err(Error::file(format!("{} har over {MOST_ROWS} aflæsninger.", table.name()))
                    .hint("Gem kun periodens."))
            }
            false => Ok(ControlFlow::Continue(())),
        }
    })?;
    let unit =
        unit.ok_or_else(|| Error::input(format!("{} har ingen aflæsninger.", table.name())).about("aflaesninger"))?;
    sort(&mut rows);
    let has_sums_per_row = is_export && has_sums_per_row(&rows);
    Ok(Readings {
        file_name: table.name(),
        given_as: "aflaesninger",
        unit,
        rows,
        unused_columns,
        has_sums_per_row,
        temperature_fault: columns.temperature_fault(),
    })
}

fn content(name: &str) -> Option<Content<'static>> {
    match name {
        "dato" => Some(Content::Date),
        "maaler" | "energienhed" => None,
        "kwh" => Some(Content::Number("kWh")),
        "gj" => Some(Content::Number("GJ")),
        "m3" => Some(Content::Number("m³")),
        "e8" | "e9" => Some(Content::Number("")),
        "fremloeb" | "retur" => Some(Content::Number(CELSIUS)),
        _ => Some(Content::Number("MWh")),
    }
}

impl<'t> Columns<'t> {
    fn find(table: &'t Table, known: &[Known]) -> Result<Self> {
        let headings = &table.header.cells;
        let named = headings
            .iter()
            .enumerate()
            .filter_map(|(column, heading)| Some((recognise(heading, known)?.name.clone(), column)));
        let mut columns = Self { table, positions: named.collect(), notation: Notation::Unmarked };
        let refuse = |cause: &str, hint: &str| {
            Err(Error::input(format!("{} {cause}.", table.name())).hint(hint).about("aflaesninger"))
        };
        if columns.position("energiaflaesning").is_some() {
            columns.positions.retain(|(name, _)| EnergyUnit::parse(name).is_none());
            let anchor = columns.position("e8");
            for (name, offset) in EXPORT_OFFSETS {
                if let Some(anchor) = anchor.filter(|_| columns.position(name).is_none()) {
                    columns.positions.push((name.to_owned(), anchor + offset));
                }
            }
        } else if distinct(columns.positions.iter().map(|(name, _)| name)).len() < columns.positions.len() {
            return refuse("har to kolonner med det samme", "Slet eller omdøb den ene.");
        }
        let energy_columns =
            ["mwh", "kwh", "gj", "energiaflaesning"].iter().filter(|name| columns.position(name).is_some()).count();
        if columns.position("dato").is_none() || energy_columns != 1 {
            let found = format!("Filens overskrifter er {}.", quoted_list(headings));
            return refuse("skal have kolonnen dato og netop én af mwh, kwh og gj med målerens stand", &found);
        }
        Ok(columns)
    }

    fn temperature_fault(&self) -> Option<Error> {
        let is_incomplete = |pair: &[&str; 2]| {
            let present = pair.map(|name| self.position(name).is_some());
            present != [false; 2] && (present != [true; 2] || self.position("m3").is_none())
        };
        let [first, second] = [["e8", "e9"], ["fremloeb", "retur"]].into_iter().find(is_incomplete)?;
        Some(Error::input(format!(
            "{}: temperaturerne kan kun vægtes med kolonnerne {first}, {second} og m3.",
            self.table.name()
        )))
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.positions.iter().find(|(known, _)| known == name).map(|(_, column)| *column)
    }

    fn text<'r>(&self, row: Row<'r>, name: &str) -> &'r str {
        self.position(name).map_or("", |column| row.cell(column).text.trim())
    }

    fn at(&self, row: Row<'_>, name: &str, error: Error) -> Error {
        let heading =
            self.position(name).and_then(|column| self.table.header.cells.get(column)).map_or(name, String::as_str);
        error
            .within(&format!("{}, række {}, kolonne {}", self.table.name(), row.number, quoted(heading)))
            .about("aflaesninger")
    }

    fn number(&self, row: Row<'_>, name: &str, unit: &str) -> Result<Option<Number>> {
        let field = self.position(name).and_then(|column| row.cell(column).answer(self.notation));
        let Some(field) = field.filter(|field| field.text != "-") else { return Ok(None) };
        let parsed = field.number_within(unit, &Number::ZERO, &MOST_REGISTER, |bound| bound.to_string());
        parsed.map(|parsed| Some(parsed.value)).map_err(|error| self.at(row, name, error.without_flag()))
    }

    fn date(&self, row: Row<'_>) -> Result<Option<Day>> {
        let field = self.position("dato").and_then(|column| row.cell(column).answer(self.notation));
        let field = field.filter(|field| !EMPTY_DATES.iter().any(|empty| field.text.starts_with(empty)));
        field.map(|field| field.date().map_err(|error| self.at(row, "dato", error.without_flag()))).transpose()
    }

    /// `unit` is that of the first reading; later ones are converted to it.
    fn reading(
        &self,
        row: Row<'_>,
        previous: Option<&Reading>,
        unit: &mut Option<EnergyUnit>,
    ) -> Result<Option<Reading>> {
        if row.cells().skip(self.table.header.cells.len()).any(|cell| !cell.text.trim().is_empty()) {
            return Err(Error::input(format!(
                "{}, række {}: der er flere celler end overskrifter.",
                self.table.name(),
                row.number
            ))
            .hint("Et decimalkomma i en kommasepareret fil skal stå i anførselstegn."));
        }
        let in_heading = EnergyUnit::ALL.into_iter().find(|unit| self.position(unit.name()).is_some());
        let row_unit = in_heading.or_else(|| EnergyUnit::parse(self.text(row, "energienhed")));
        let energy_column = in_heading.map_or("energiaflaesning", EnergyUnit::name);
        let energy = self.number(row, energy_column, row_unit.map_or("MWh", EnergyUnit::symbol))?;
        let date = match self.date(row)? {
            Some(date) => date,
            None if energy.is_none_or(Number::is_zero) || !self.text(row, "dato").is_empty() => return Ok(None),
            None => return Err(self.at(row, "dato", Error::input("aflæsningen har ingen dato."))),
        };
        let energy = match (energy, row_unit) {
            (Some(energy), Some(row_unit)) => Some(energy * row_unit.size_in(*unit.get_or_insert(row_unit))),
            (Some(_), None) => {
                return Err(self.at(row, "energienhed", Error::input("enheden skal være MWh, kWh eller GJ.")));
            }
            (None, _) => None,
        };
        let meter = match self.text(row, "maaler") {
            "" => previous.map(|previous| previous.meter.clone()).unwrap_or_default(),
            meter => meter.to_owned(),
        };
        let means = self.number(row, "fremloeb", CELSIUS)?.zip(self.number(row, "retur", CELSIUS)?);
        let (volume, weighted) =
            (self.number(row, "m3", "m³")?, self.number(row, "e8", "")?.zip(self.number(row, "e9", "")?));
        // An export writes zeros where it has no measurement.
        let is_measured = |(flow, back): &(Number, Number)| !flow.is_zero() && !back.is_zero();
        let starts_meter = previous.is_none_or(|previous| previous.meter != meter) || volume == Some(Number::ZERO);
        Ok(Some(Reading {
            row_number: row.number,
            date,
            meter,
            energy,
            volume,
            weighted: weighted.filter(|sums| is_measured(sums) || starts_meter),
            means: means.filter(is_measured),
        }))
    }
}

/// By date, whichever way the file runs. On one date, the meter that began first comes first.
fn sort(rows: &mut [Reading]) {
    if rows.first().zip(rows.last()).is_some_and(|(first, last)| first.date > last.date) {
        rows.reverse();
    }
    rows.sort_by_key(|row| row.date);
    let mut rank = std::collections::HashMap::new();
    for row in rows.iter() {
        let next = rank.len();
        rank.entry(row.meter.clone()).or_insert(next);
    }
    rows.sort_by_key(|row| (row.date, rank[&row.meter]));
}

/// No description of the export says which it is, so the reading that gives possible flows wins.
fn has_sums_per_row(rows: &[Reading]) -> bool {
    let is_possible = |water: Number, sum: Number| {
        water.is_positive() && (Number::whole(20)..=Number::whole(130)).contains(&(sum / water))
    };
    let (mut as_register, mut per_row) = (0, 0);
    for ((earlier, from), (row, to)) in Readings::steps(rows, |row| row.volume) {
        let Some((sum, _)) = row.weighted else { continue };
        as_register += usize::from(earlier.weighted.is_some_and(|(before, _)| is_possible(to - from, sum - before)));
        per_row += usize::from(is_possible(to - from, sum));
    }
    per_row > as_register
}
