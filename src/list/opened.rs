//! A list whose headings and notation are understood, so that its rows can be read.

use super::columns::{Choices, Columns};
use super::known::known_columns;
use super::meters::Meters;
use super::notes::reading_notes;
use crate::input::{DecimalMark, Notation};
use crate::message::error::{Error, Result};
use crate::message::text::{fold, quoted};
use crate::message::voice::with_headings;
use crate::readings::{FileOptions, ReadingsFile};
use crate::request::facts::Facts;
use crate::request::names::Names;
use crate::request::parameter::Parameter;
use crate::request::parameters::{AGREED, FEES, METER_ENDS, MOVING, NORMAL_YEAR, PAID, PERIOD};
use crate::table::heading::{recognise, words};
use crate::table::{Row, Source, Table};
use crate::tariff::{Catalog, Utility};
use crate::value::period::Day;

/// The list's own file has taken `ark` and `kolonne`.
pub const SHEET_OF_READINGS: &str = "aflaesningsark";
pub const COLUMN_OF_READINGS: &str = "aflaesningskolonne";

/// Those that can hold for every row, or stand in a column.
pub fn parameters() -> impl Iterator<Item = &'static Parameter> {
    const OWN: &[Parameter] = &[PAID, MOVING, FEES];
    [METER_ENDS, NORMAL_YEAR, OWN, PERIOD].into_iter().flatten()
}

pub struct List<'t> {
    pub catalog: &'t Catalog,
    /// For rows that name no utility, or this one.
    pub utility: Option<&'t Utility>,
    pub table: Table,
    pub columns: Columns,
    /// For rows that leave the column empty.
    pub defaults: Facts,
    pub names: Names<'t>,
    pub today: Day,
    /// Readings for the rows' consumption and temperatures.
    pub meters: Option<Meters>,
    pub notation: Notation,
    pub decimal_mark: DecimalMark,
}

impl<'t> List<'t> {
    pub fn open(
        source: Source,
        options: &FileOptions,
        defaults: Facts,
        (catalog, utility): (&'t Catalog, Option<&'t Utility>),
        today: Day,
    ) -> Result<Self> {
        let names = Names::of(parameters().chain([&AGREED])).and_inputs(utility.into_iter().chain(catalog.working()));
        let (chosen, known) = (&options.columns, known_columns(&names));
        let is_heading = |heading: &str| {
            recognise(heading, &known).is_some() || chosen.iter().any(|(other, _)| words(other) == words(heading))
        };
        let table = Table::open(source, options.sheet.as_deref(), &is_heading)?;
        let columns = Columns::new(&table, &known, &Choices { columns: chosen, defaults: &defaults, utility })?;
        if utility.is_none() && columns.utility.is_none() {
            return Err(catalog.no_utility().hint("Eller giv filen en kolonne, der hedder forsyning."));
        }
        let (notation, decimal_mark) = table.survey(&columns.contents(), options.decimal_mark)?;
        Ok(Self { catalog, utility, table, columns, defaults, names, today, meters: None, notation, decimal_mark })
    }

    /// `progress` is told the readings done, and how far that is in thousandths.
    pub fn join_readings(
        &mut self,
        source: Source,
        options: &FileOptions,
        progress: &mut dyn FnMut(u64, u64) -> Result<()>,
    ) -> Result<()> {
        let file = ReadingsFile::open_for_many(source, options, progress)
            .map_err(|error| error.redirected("kolonne", COLUMN_OF_READINGS).redirected("ark", SHEET_OF_READINGS))?;
        self.meters = Some(Meters::join(file, &self.table, &self.columns)?);
        Ok(())
    }

    /// What the user should know about how the files were read.
    pub fn notes(&self) -> Result<Vec<String>> {
        let of_meters = self.meters.iter().flat_map(|meters| meters.notes(&self.table));
        Ok(reading_notes(&self.table, &self.columns, self.notation)?.into_iter().chain(of_meters).collect())
    }

    pub fn utility_of(&self, row: Row<'_>) -> Result<&'t Utility> {
        let name = self.columns.utility.map_or("", |column| row.cell(column).text.trim());
        match self.utility {
            Some(utility) if name.is_empty() || fold(name) == utility.id() => Ok(utility),
            _ if name.is_empty() => Err(self.catalog.no_utility()),
            _ => self.catalog.utility(name),
        }
    }

    /// Why a row has no bill. An input that the list has a column for is called by its heading.
    pub fn rejection(&self, row: Row<'_>, error: Error) -> String {
        let heading = |name: &str| Some(quoted(&self.table.header.cells[self.columns.position(name)?]));
        let (place, error) = match error.field().and_then(heading) {
            Some(heading) => (format!(", kolonne {heading}"), error.at_its_input()),
            None => (String::new(), error),
        };
        format!("Række {}{place}: {}", row.number, with_headings(&error.one_line(), heading))
    }
}
