//! A list as a front hands it over, and the checks that come before its first row.

use super::columns::{Choices, Columns};
use super::documents::Documents;
use super::job::{Batch, ListFormat};
use super::known::known_columns;
use super::meters::Meters;
use super::notes::reading_notes;
use super::summary::Summary;
use crate::desk::clock;
use crate::desk::context::Context;
use crate::files::output::Output;
use crate::message::error::Result;
use crate::readings::{FileOptions, ReadingsFile};
use crate::request::check_shared;
use crate::request::facts::Facts;
use crate::request::names::Names;
use crate::request::parameter::Parameter;
use crate::request::parameters::{
    AGREED, BEFORE, FEES, LETTER_DATE, METER_ENDS, MOVING, NEXT_INSTALMENTS, NORMAL_YEAR, PAID, PERIOD, YEAR,
};
use crate::request::scenario::Scenario;
use crate::table::heading::{recognise, words};
use crate::table::{Source, Table};
use crate::tariff::{Tariff, Utility};

/// The list's own file has taken `--ark` and `--kolonne`.
pub const SHEET_OF_READINGS: &str = "aflaesningsark";
pub const COLUMN_OF_READINGS: &str = "aflaesningskolonne";

/// Those that can hold for every row.
pub fn parameters() -> impl Iterator<Item = &'static Parameter> {
    const OWN: &[Parameter] = &[PAID, MOVING, FEES, NEXT_INSTALMENTS, LETTER_DATE, BEFORE];
    [METER_ENDS, NORMAL_YEAR, OWN, PERIOD].into_iter().flatten()
}

pub struct Order {
    pub options: FileOptions,
    pub readings_options: FileOptions,
    /// For rows that leave the column empty.
    pub defaults: Facts,
    pub format: ListFormat,
    pub with_lines: bool,
    pub is_explained: bool,
}

/// The front's side of a run. The list and the output are opened late, so that a wrong flag is refused at once.
pub trait Front {
    fn list(&mut self) -> Result<Source>;
    fn readings(&mut self) -> Result<Option<Source>>;
    fn output(&mut self) -> Result<Output>;
    /// Where a document for each customer goes, if any is wanted.
    fn documents(&mut self, headings: &[String]) -> Result<Option<Documents>>;
    fn note(&mut self, note: &str);
    /// So many of `what` are done, which is so far through their file.
    fn progress(&mut self, count: u64, what: &str, thousandths: u64) -> Result<()>;
}

impl Order {
    pub fn run(mut self, context: &Context, front: &mut dyn Front) -> Result<Summary> {
        let (utility, sheets) = (context.chosen()?, context.all_sheets());
        let names = context.names_for_all(parameters().chain([&AGREED]))?;
        self.settle_defaults(context, &sheets, front)?;
        let (table, columns) = self.open(front.list()?, &names, utility)?;
        if utility.is_none() && columns.utility.is_none() {
            return Err(context.catalog.no_utility().hint("Eller giv filen en kolonne, der hedder forsyning."));
        }
        let (notation, decimal_mark) = table.survey(&columns.contents(), self.options.decimal_mark)?;
        let only_utility = utility.filter(|_| columns.utility.is_none());
        let before =
            self.defaults.has(&BEFORE).then(|| Scenario::before(&self.defaults, &context.catalog, only_utility));
        let (before, defaults) = (before.transpose()?, self.defaults.clone().without(&BEFORE));
        let meters =
            front.readings()?.map(|file| Meters::join(self.read(file, front)?, &table, &columns)).transpose()?;
        let output = front.output()?;
        let documents = front.documents(&table.header.cells)?;
        reading_notes(&table, &columns, notation)?.iter().for_each(|note| front.note(note));
        documents
            .iter()
            .filter_map(|it| it.columns.note(&table.header.cells, &columns.addressee))
            .for_each(|note| front.note(&note));
        meters.iter().flat_map(|meters| meters.notes(&table)).for_each(|note| front.note(&note));
        let batch = Batch {
            catalog: &context.catalog,
            utility,
            table: &table,
            columns: &columns,
            defaults: &defaults,
            names: &names,
            today: clock::today()?,
            meters: meters.as_ref(),
            before: before.as_ref(),
            notation,
            decimal_mark,
            format: self.format,
            with_lines: self.with_lines,
            is_explained: self.is_explained,
            documents: documents.as_ref(),
        };
        let summary = batch.run(output, |rows, thousandths| front.progress(rows, "rækker", thousandths))?;
        documents
            .map(|it| it.finish(&summary.held, &summary.first_messages))
            .transpose()?
            .iter()
            .flatten()
            .for_each(|note| front.note(note));
        summary.extent.warnings(clock::today()?).iter().for_each(|warning| front.note(warning));
        Ok(summary)
    }

    fn settle_defaults(&mut self, context: &Context, sheets: &[&Tariff], front: &mut dyn Front) -> Result<()> {
        let (dated, settings_note) = context.dated(&self.defaults, Some(&YEAR))?;
        settings_note.iter().for_each(|note| front.note(note));
        self.defaults = dated.for_all_utilities();
        check_shared(sheets, &self.defaults)
    }

    fn read(&self, readings: Source, front: &mut dyn Front) -> Result<ReadingsFile> {
        let progress = &mut |rows, thousandths| front.progress(rows, "aflæsninger", thousandths);
        ReadingsFile::open_for_many(readings, &self.readings_options, progress)
            .map_err(|error| error.redirected("kolonne", COLUMN_OF_READINGS).redirected("ark", SHEET_OF_READINGS))
    }

    fn open(&self, list: Source, names: &Names<'_>, utility: Option<&Utility>) -> Result<(Table, Columns)> {
        let (chosen, known) = (&self.options.columns, known_columns(names));
        let is_heading = |heading: &str| {
            recognise(heading, &known).is_some() || chosen.iter().any(|(other, _)| words(other) == words(heading))
        };
        let table = Table::open(list, self.options.sheet.as_deref(), &is_heading)?;
        let columns = Columns::new(&table, &known, &Choices { columns: chosen, defaults: &self.defaults, utility })?;
        Ok((table, columns))
    }
}
