//! One row of a readings file as a reading.

use super::columns::Columns;
use super::headings::says_utc;
use crate::input::Field;
use crate::input::clock::{Clock, Moment};
use crate::input::date::{parse_date_and_time, parse_time};
use crate::input::number::Notation;
use crate::input::readings::{MOST_REGISTER, Reading, Temperatures};
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::table::sum_label::is_sum_label;
use crate::table::{Format, Row, Table};
use crate::value::number::Number;
use crate::value::unit::{CELSIUS, EnergyUnit};

/// How an export writes a date that is not there.
const EMPTY_DATES: [&str; 3] = ["30-12-1899", "30.12.1899", "1899-12-3"];

pub struct RowReader<'t> {
    table: &'t Table,
    columns: &'t Columns<'t>,
    notation: Notation,
    /// The heading says that times without an offset are in UTC.
    is_utc: bool,
    /// That of the first reading; later ones are converted to it.
    pub unit: Option<EnergyUnit>,
}

impl<'t> RowReader<'t> {
    pub fn new(table: &'t Table, columns: &'t Columns<'t>, notation: Notation) -> Self {
        let is_utc = ["dato", "tid"].iter().any(|name| says_utc(columns.heading(name)));
        Self { table, columns, notation, is_utc, unit: None }
    }

    pub fn is_sum(&self, row: Row<'_>) -> bool {
        match self.text(row, "dato") {
            "" => row.cells().any(|cell| is_sum_label(cell.text)),
            date => is_sum_label(date),
        }
    }

    /// `is_first` says that its meter has none before it. The meter's number is left empty.
    pub fn reading(&mut self, row: Row<'_>, is_first: bool) -> Result<Option<Reading>> {
        let has_slipped = row.cells().skip(self.table.header.cells.len()).any(|cell| !cell.text.trim().is_empty());
        if has_slipped && matches!(self.table.format, Format::Csv(_)) {
            let cause = format!("{}, række {}: der er flere celler end overskrifter.", self.table.name(), row.number);
            return Err(Error::input(cause).hint("Et decimalkomma i en kommasepareret fil skal stå i anførselstegn."));
        }
        let in_heading = EnergyUnit::ALL.into_iter().find(|unit| self.columns.position(unit.name()).is_some());
        let row_unit = in_heading.or_else(|| EnergyUnit::parse(self.text(row, "energienhed")));
        let energy_column = in_heading.map_or("energiaflaesning", EnergyUnit::name);
        let energy = self.number(row, energy_column, row_unit.map_or("MWh", EnergyUnit::symbol))?;
        let time = match self.time(row)? {
            Some(time) => time,
            None if energy.is_none_or(Number::is_zero) || !self.text(row, "dato").is_empty() => return Ok(None),
            None => return Err(self.at(row, "dato", Error::input("aflæsningen har ingen dato."))),
        };
        let energy = match (energy, row_unit) {
            (Some(energy), Some(row_unit)) => Some(energy * row_unit.size_in(*self.unit.get_or_insert(row_unit))),
            (Some(_), None) => {
                return Err(self.at(row, "energienhed", Error::input("enheden skal være MWh, kWh eller GJ.")));
            }
            (None, _) => None,
        };
        let volume = self.number(row, "m3", "m³")?;
        // An export writes zeros where it has no measurement, but a new meter's registers do start there.
        let starts_meter = is_first || volume == Some(Number::ZERO);
        let sum = |name| self.number(row, name, "").map(|sum| sum.filter(|sum| starts_meter || !sum.is_zero()));
        let (flow, back) = (sum("e8")?, sum("e9")?);
        Ok(Some(Reading {
            row_number: row.number,
            time,
            counts_from: time.day,
            meter: String::new(),
            energy,
            volume,
            weighted: back.map(|back| Temperatures { flow, back }),
            means: self.means(row)?,
        }))
    }

    fn means(&self, row: Row<'_>) -> Result<Option<Temperatures>> {
        let measured = |name| self.number(row, name, CELSIUS).map(|mean| mean.filter(|mean| !mean.is_zero()));
        Ok(match (measured("fremloeb")?, measured("retur")?, measured("afkoeling")?) {
            (None, Some(back), Some(cooling)) => Some(Temperatures { flow: Some(back + cooling), back }),
            (flow, Some(back), _) => Some(Temperatures { flow, back }),
            (Some(flow), None, Some(cooling)) => Some(Temperatures { flow: Some(flow), back: flow - cooling }),
            (_, None, _) => None,
        })
    }

    fn time(&self, row: Row<'_>) -> Result<Option<Moment>> {
        let is_a_date = |field: &Field<'_>| !EMPTY_DATES.iter().any(|empty| field.text.starts_with(empty));
        let Some(date) = self.answer(row, "dato").filter(is_a_date) else { return Ok(None) };
        let (day, clock) =
            parse_date_and_time(date.text, date.notation).map_err(|error| self.at(row, "dato", error))?;
        let (day, clock) = match self.answer(row, "tid") {
            Some(time) => {
                let skip =
                    || format!("Rummer kolonnen noget andet, så skriv ⟦kolonne⟧ \"{}=\".", self.columns.heading("tid"));
                let (own_day, clock) =
                    parse_time(time.text).map_err(|error| self.at(row, "tid", error.hint(skip())))?;
                (own_day.unwrap_or(day), Some(clock))
            }
            None => (day, clock),
        };
        let in_zone = |clock: Clock| Clock { offset: clock.offset.or(self.is_utc.then_some(0)), ..clock };
        Ok(Some(clock.map_or(Clock::MIDNIGHT, in_zone).on(day)))
    }

    fn number(&self, row: Row<'_>, name: &str, unit: &str) -> Result<Option<Number>> {
        let Some(field) = self.answer(row, name).filter(|field| !["-", "–", "—"].contains(&field.text)) else {
            return Ok(None);
        };
        let parsed = field.number_within(unit, &Number::ZERO, &MOST_REGISTER, |bound| bound.to_string());
        parsed.map(|parsed| Some(parsed.value)).map_err(|error| self.at(row, name, error.at_its_input()))
    }

    fn answer<'r>(&self, row: Row<'r>, name: &str) -> Option<Field<'r>> {
        row.cell(self.columns.position(name)?).answer(self.notation)
    }

    pub fn text<'r>(&self, row: Row<'r>, name: &str) -> &'r str {
        self.columns.position(name).map_or("", |column| row.cell(column).text.trim())
    }

    fn at(&self, row: Row<'_>, name: &str, error: Error) -> Error {
        let heading = quoted(self.columns.heading(name));
        error.within(&format!("{}, række {}, kolonne {heading}", self.table.name(), row.number)).about("aflaesninger")
    }
}
