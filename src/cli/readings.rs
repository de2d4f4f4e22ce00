//! `--aflaesninger`, and the flags that say how its file is read.

use clap::ArgMatches;

use super::flags;
use crate::input::heading::chosen_column;
use crate::input::readings::{FileOptions, Readings, ReadingsFile};
use crate::input::table::Source;
use crate::message::error::Result;

pub fn read(matches: &ArgMatches) -> Result<Option<Readings>> {
    let options = file_options(matches)?;
    let Some(path) = flags::file(matches, "aflaesninger") else { return Ok(None) };
    ReadingsFile::open(Source::new(path)?, &options)?.only_customer().map(Some)
}

pub fn file_options(matches: &ArgMatches) -> Result<FileOptions> {
    let columns = matches.try_get_many::<String>("kolonne").ok().flatten().into_iter().flatten();
    Ok(FileOptions {
        sheet: flags::text(matches, "ark").map(str::to_owned),
        columns: columns.map(|text| chosen_column(text)).collect::<Result<_>>()?,
        decimal_mark: flags::chosen_decimal_mark(matches)?,
    })
}
