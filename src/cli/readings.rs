//! `--aflaesninger`, and the flags that say how its file is read.

use clap::ArgMatches;

use super::flags;
use crate::input::readings::{FileOptions, Readings, ReadingsFile};
use crate::message::error::{Error, Result};
use crate::message::text::quoted;

pub fn read(matches: &ArgMatches) -> Result<Option<Readings>> {
    let decimal_mark = flags::chosen_decimal_mark(matches)?;
    let Some(path) = flags::file(matches, "aflaesninger") else { return Ok(None) };
    let options = FileOptions { sheet: flags::text(matches, "ark"), columns: chosen_columns(matches)?, decimal_mark };
    ReadingsFile::open(path, &options)?.only_customer().map(Some)
}

/// Each `--kolonne` as a heading and what it holds.
pub fn chosen_columns(matches: &ArgMatches) -> Result<Vec<(String, String)>> {
    let pair = |text: &String| match text.rsplit_once('=') {
        Some((heading, name)) => Ok((heading.to_owned(), name.to_owned())),
        None => Err(Error::input(format!("--kolonne: {} skal skrives som OVERSKRIFT=NAVN.", quoted(text)))
            .hint("Skriv fx --kolonne \"Energi=mwh\".")),
    };
    matches.get_many::<String>("kolonne").into_iter().flatten().map(pair).collect()
}
