//! An open list, to look customers up in.

use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

use super::directory::{Directory, Label, Listed};
use super::files::{Files, unavailable};
use super::label::LabelColumns;
use super::words::Query;
use crate::desk::clock;
use crate::desk::context::Context;
use crate::input::readings::Readings;
use crate::list::entry::{Entry, Groundwork};
use crate::list::findings::Findings;
use crate::list::identity::Fingerprint;
use crate::list::sums::Sums;
use crate::list::{List, pipeline};
use crate::message::error::{Error, Result};
use crate::request::fact::Key;
use crate::request::facts::Facts;
use crate::request::parameters::{FROM, TO, YEAR};
use crate::table::{Format, Row, Rows};
use crate::tariff::Utility;
use crate::value::period::Period;

pub struct Book<'t> {
    pub list: List<'t>,
    pub files: Files,
}

/// What one of a customer's rows says.
pub struct Stay {
    pub row: u64,
    pub label: Label,
    /// Where a letter goes.
    pub envelope: Option<String>,
    /// The id of the utility that the row names.
    pub utility: Option<String>,
    /// `None` where the row names none: its figures are then a whole heating year's.
    pub period: Option<Period>,
    pub facts: Facts,
    /// What could not be read: a cell, with the fact that it was to give, or the whole row.
    pub faults: Vec<(Option<Key>, Error)>,
    /// What reading it gave rise to.
    pub remarks: Vec<String>,
    /// It has the number that was searched for.
    pub is_hit: bool,
    pub(super) readings: OnceLock<Result<Option<Arc<Readings>>>>,
}

impl Stay {
    /// Whether none of its figures could be read.
    pub fn is_lost(&self) -> bool {
        self.faults.iter().any(|(key, _)| key.is_none())
    }
}

impl<'t> Book<'t> {
    pub fn open(context: &'t Context, files: Files) -> Result<Self> {
        Self::under(context, context.chosen()?, files)
    }

    /// For what is the same whoever's customers they are.
    pub fn open_for_any_utility(context: &'t Context, files: Files) -> Result<Self> {
        let own = || context.catalog.utility(context.settings.utility.as_ref()?).ok();
        let utility = context.chosen()?.or_else(own).or_else(|| context.catalog.working().next());
        Self::under(context, utility, files)
    }

    pub(super) fn under(context: &'t Context, utility: Option<&'t Utility>, files: Files) -> Result<Self> {
        let (source, sheets) = (files.list.clone(), (&context.catalog, utility));
        let list = List::open(source, &files.options, files.defaults.clone(), sheets, clock::today()?);
        let is_the_files = |error: &Error| error.field() != Some("forsyning");
        Ok(Self { list: list.map_err(|error| if is_the_files(&error) { unavailable(error) } else { error })?, files })
    }

    /// Of all the rows, or of those that may fit a text.
    pub fn directory(&self, text: Option<&str>) -> Result<Directory> {
        let (columns, query) = (LabelColumns::new(&self.list.columns), text.map(Query::new));
        if !columns.can_be_searched() {
            return Err(Error::input(format!(
                "{} har hverken numre, navne eller adresser at søge i.",
                self.files.name()
            ))
            .hint("Kald kolonnerne Kundenr, Navn og Adresse, eller sig under opsætningen, hvad de rummer."));
        }
        let width = self.list.table.header.cells.len();
        let work = |rows: Rows| {
            let mut buffer = String::new();
            let wanted =
                rows.iter().filter(|row| query.as_ref().is_none_or(|it| columns.may_fit(*row, it, &mut buffer)));
            let listed = wanted.map(|row| {
                let (label, keywords) = columns.read(row);
                Listed { who: columns.fingerprint(row), row: row.number, label, keywords: keywords.into() }
            });
            Ok((listed.collect::<Vec<_>>(), rows.last().filter(|last| last.len() < width).map(|last| last.number)))
        };
        let (mut rows, mut short_last_row) = (Vec::new(), None);
        let read = pipeline::run(&self.list.table, work, |(mut listed, short)| {
            rows.append(&mut listed);
            short_last_row = short;
            Ok(())
        });
        self.files.check_unchanged().and(read).map_err(unavailable)?;
        let is_cut = |_: &u64| matches!(self.list.table.format, Format::Csv(_)) && self.files.lacks_line_end();
        let warning = short_last_row.filter(is_cut).map(|row| {
            format!("Kundelisten slutter midt i række {row}, så den er måske kun gemt halvt. Hent den igen.")
        });
        Ok(Directory { rows, warning })
    }

    /// The rows whose fingerprint is wanted.
    pub fn stays(&mut self, is_wanted: impl Fn(Fingerprint) -> bool + Sync) -> Result<Vec<Stay>> {
        let columns = LabelColumns::new(&self.list.columns);
        let work = |rows: Rows| {
            let wanted = rows.iter().filter(|row| is_wanted(columns.fingerprint(*row))).map(|row| row.number);
            Ok((wanted.collect::<Vec<_>>(), rows))
        };
        let mut chunks = Vec::new();
        let read = pipeline::run(&self.list.table, work, |(numbers, rows)| {
            chunks.extend((!numbers.is_empty()).then_some((numbers, rows)));
            Ok(())
        });
        self.files.check_unchanged().and(read).map_err(unavailable)?;
        let rows = chunks.iter().flat_map(|(numbers, rows)| rows.iter().filter(|row| numbers.contains(&row.number)));
        Ok(rows.map(|row| self.stay(row)).collect())
    }

    #[cfg(feature = "web")]
    pub fn who_is_in(&self, row: u64) -> Result<Fingerprint> {
        self.with_row(row, |row| Ok(LabelColumns::new(&self.list.columns).fingerprint(row)))
    }

    pub fn with_row<T>(&self, number: u64, work: impl Fn(Row<'_>) -> Result<T>) -> Result<T> {
        let mut found = None;
        self.list.table.scan(|rows| {
            found = rows.iter().find(|row| row.number == number).map(&work);
            Ok(if found.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })?;
        found.unwrap_or_else(|| Err(Error::input(format!("{} har ingen række {number}.", self.files.name()))))
    }

    /// The row's readings, where there is a file of them. The outer error is the file's, the inner one the row's.
    pub fn readings_of(&mut self, row: u64) -> Result<Result<Option<Readings>>> {
        let Some((source, options)) = self.files.readings.clone() else { return Ok(Ok(None)) };
        self.list.join_readings(source?, &options, &mut |_, _| Ok(()))?;
        let Some(meters) = self.list.meters.take() else { return Ok(Ok(None)) };
        Ok(self.with_row(row, |row| meters.of(row, &Facts::default(), &mut Vec::new())))
    }

    /// A cell that cannot be read is set aside and the row read again, since the question may do without it.
    fn stay(&mut self, row: Row<'_>) -> Stay {
        let (inputs, mut faults) = (self.list.columns.inputs.clone(), Vec::new());
        let mut stay = loop {
            let (stay, failure) = self.read(row);
            let Some(error) = failure else { break stay };
            let is_at_fault =
                |key: &Key| error.field() == Some(key.name()) && ![YEAR, FROM, TO].iter().any(|it| key.is(it));
            let key = self.list.columns.inputs.extract_if(.., |(_, key, _)| is_at_fault(key)).next().map(|it| it.1);
            let is_lost = key.is_none();
            faults.push((key, self.rejection(row, error)));
            if is_lost {
                break Stay { facts: Facts::default(), ..stay };
            }
        };
        self.list.columns.inputs = inputs;
        stay.faults = faults;
        stay
    }

    fn read(&self, row: Row<'_>) -> (Stay, Option<Error>) {
        let List { table, columns, notation, .. } = &self.list;
        let (sums, findings) = (Sums::new(table, columns, *notation), Findings::default());
        let groundwork = Groundwork { sums: &sums, findings: &findings, suspect: None };
        let mut entry = Entry::new(&self.list, &groundwork);
        let read = entry.read(row).and_then(|()| entry.period());
        let facts = entry.request().facts.clone();
        let is_dated = [&YEAR, &FROM, &TO].into_iter().any(|parameter| facts.has(parameter));
        let names_utility = columns.utility.is_some_and(|column| !row.cell(column).text.trim().is_empty());
        let unread = entry.faults.iter().map(|fault| self.rejection(row, fault.clone()).cause());
        let stay = Stay {
            row: row.number,
            label: LabelColumns::new(columns).read(row).0,
            envelope: columns.addressee.read(row).for_envelope(),
            utility: self.list.utility_of(row).ok().filter(|_| names_utility).map(|it| it.id().to_owned()),
            period: read.as_ref().ok().filter(|_| is_dated).map(|(_, period)| *period),
            facts,
            faults: Vec::new(),
            remarks: entry.caveats.iter().map(|(_, text)| text.clone()).chain(unread).collect(),
            is_hit: false,
            readings: OnceLock::new(),
        };
        (stay, read.err())
    }

    fn rejection(&self, row: Row<'_>, error: Error) -> Error {
        let told = Error::input(self.list.rejection(row, error.clone())).within("Kundelisten");
        error.field().into_iter().fold(told, Error::about)
    }
}
