//! The list that a budget is of: an upload, or else the desk's own, which is read once while nothing about it changes.

use std::sync::Arc;
use std::time::SystemTime;

use super::form::{GROUPS, NAMES, NORMAL_YEAR};
use crate::budget::{Customers, Reading};
use crate::desk::clock;
use crate::desk::context::Context;
use crate::desk::settings::SavedFile;
use crate::message::error::{Error, Kind, Result};
use crate::readings::FileOptions;
use crate::request::facts::Facts;
use crate::request::names::Names;
use crate::request::parameters::{PRICES_ON, YEAR};
use crate::table::Source;
use crate::tariff::DataFile;
use crate::value::period::Day;
use crate::web::call::Call;

pub struct ReadList {
    pub customers: Customers,
    pub headings: Vec<String>,
    pub notes: Vec<String>,
}

/// All that the reading of the desk's own list depends on.
#[derive(PartialEq)]
struct Key {
    files: Vec<(SavedFile, u64, Option<SystemTime>)>,
    reading: Reading,
    flags: Vec<(String, String)>,
    /// The utility's sheets and the data files.
    texts: Vec<String>,
    today: Day,
    is_this_year: bool,
}

/// Takes the flags that are left.
pub fn read(call: &mut Call, context: &Context) -> Result<Arc<ReadList>> {
    let reading = Reading {
        group_by: call.take(GROUPS.0)?,
        is_normal_year: call.switch(NORMAL_YEAR.0)?,
        degree_days: call.take("graddage")?,
        keeps_names: call.switch(NAMES.0)?,
    };
    let (upload, options, today) = (call.take_file("fil"), call.file_options("ark", "kolonne")?, clock::today()?);
    let defaults = call.facts(&Names::of([&YEAR, &PRICES_ON]).on(today))?;
    if let Some(upload) = upload {
        return open(context, (upload, &options), None, &defaults, &reading).map(Arc::new);
    }
    call.require_secret()?;
    let missing = || Error::new(Kind::Missing, "Vælg en kundeliste.").about("fil");
    let (own, readings) =
        (context.settings.customers.as_ref().ok_or_else(missing)?, context.settings.readings.as_ref());
    let data = [DataFile::Norms, DataFile::DegreeDays].map(|file| context.catalog.data_sources(file));
    let data = data.into_iter().collect::<Result<Vec<_>>>()?;
    let sources = context.required()?.sheets().map(|sheet| &sheet.source).chain(data.iter().flatten());
    let key = Key {
        files: [own].into_iter().chain(readings).map(stamped).collect::<Result<_>>()?,
        reading: reading.clone(),
        flags: call.typed_flags().collect(),
        texts: sources.map(|source| source.text.to_string()).collect(),
        today,
        is_this_year: context.settings.is_this_year,
    };
    call.remembered(key, || open(context, (own.source()?, &own.options), readings, &defaults, &reading))
}

fn stamped(file: &SavedFile) -> Result<(SavedFile, u64, Option<SystemTime>)> {
    let unreadable = |error| Error::reading(&file.path, &error).hint("Vælg en anden kundeliste.");
    file.path.metadata().map(|it| (file.clone(), it.len(), it.modified().ok())).map_err(unreadable)
}

fn open(
    context: &Context,
    (source, options): (Source, &FileOptions),
    readings: Option<&SavedFile>,
    defaults: &Facts,
    reading: &Reading,
) -> Result<ReadList> {
    let mut list = context.open_list(source, options, context.list_defaults(defaults)?.0)?;
    if let Some(readings) = readings {
        list.join_readings(readings.source()?, &readings.options, &mut |_, _| Ok(()))?;
    }
    Ok(ReadList {
        customers: Customers::read(&list, context.required()?, reading)?,
        headings: list.table.header.cells.iter().filter(|heading| !heading.trim().is_empty()).cloned().collect(),
        notes: list.notes()?,
    })
}
