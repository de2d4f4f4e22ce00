//! `--aflaesninger`, and the flags that say how its file is read.

use clap::{Arg, ArgAction, ArgMatches};

use super::{added, flags};
use crate::input::readings::Readings;
use crate::list::{COLUMN_OF_READINGS, SHEET_OF_READINGS};
use crate::message::error::Result;
use crate::readings::{FileOptions, ReadingsFile};
use crate::table::Source;
use crate::table::heading::chosen_column;

pub fn read(matches: &ArgMatches) -> Result<Option<Readings>> {
    let options = file_options(matches, "ark", "kolonne")?;
    let Some(path) = flags::file(matches, "aflaesninger") else { return Ok(None) };
    ReadingsFile::open(Source::new(path)?, &options)?.only_customer().map(Some)
}

/// For a list.
pub fn flags_for_many() -> impl Iterator<Item = Arg> {
    let file = flags::path("aflaesninger", "FIL", "Én fil med alles aflæsninger, mærket med kunde- eller målernummer");
    let column = flags::value(COLUMN_OF_READINGS, "OVERSKRIFT=NAVN", "Som --kolonne, for filen med aflæsninger");
    let sheet = flags::value(SHEET_OF_READINGS, "NAVN", "Som --ark, for filen med aflæsninger");
    let details = [column.action(ArgAction::Append), sheet].map(|flag| flag.requires("aflaesninger"));
    flags::under("Aflæsninger", [file].into_iter().chain(details))
}

/// From the flags of these names.
pub fn file_options(matches: &ArgMatches, sheet: &str, column: &str) -> Result<FileOptions> {
    let columns = matches.try_get_many::<String>(&added::id(column)).ok().flatten().into_iter().flatten();
    Ok(FileOptions {
        sheet: flags::text(matches, sheet).map(str::to_owned),
        columns: columns.map(|text| chosen_column(column, text)).collect::<Result<_>>()?,
        decimal_mark: flags::chosen_decimal_mark(matches)?,
    })
}
