//! `--aflaesninger`, and the flags that say how its file is read.

use clap::{Arg, ArgAction, ArgMatches};

use super::{added, flags};
use crate::input::readings::{FileOptions, Readings, ReadingsFile};
use crate::message::error::{Error, Result};
use crate::message::text::quoted;

const COLUMN_OF_MANY: &str = "aflaesningskolonne";
const SHEET_OF_MANY: &str = "aflaesningsark";

pub fn read(matches: &ArgMatches) -> Result<Option<Readings>> {
    let decimal_mark = flags::chosen_decimal_mark(matches)?;
    let Some(path) = flags::file(matches, "aflaesninger") else { return Ok(None) };
    let options = FileOptions { sheet: flags::text(matches, "ark"), columns: chosen_columns(matches)?, decimal_mark };
    ReadingsFile::open(path, &options)?.only_customer().map(Some)
}

/// For a list, whose own file has taken `--ark` and `--kolonne`.
pub fn flags_for_many() -> impl Iterator<Item = Arg> {
    let file = flags::path("aflaesninger", "FIL", "Én fil med alles aflæsninger, mærket med kunde- eller målernummer");
    let column = flags::value(COLUMN_OF_MANY, "OVERSKRIFT=NAVN", "Som --kolonne, for filen med aflæsninger");
    let sheet = flags::value(SHEET_OF_MANY, "NAVN", "Som --ark, for filen med aflæsninger");
    let details = [column.action(ArgAction::Append), sheet].map(|flag| flag.requires("aflaesninger"));
    flags::under("Aflæsninger", [file].into_iter().chain(details))
}

pub fn read_for_many(matches: &ArgMatches) -> Result<Option<ReadingsFile>> {
    let Some(path) = flags::file(matches, "aflaesninger") else { return Ok(None) };
    let options = FileOptions {
        sheet: flags::text(matches, SHEET_OF_MANY),
        columns: columns_by(matches, COLUMN_OF_MANY)?,
        decimal_mark: flags::chosen_decimal_mark(matches)?,
    };
    let in_these_flags = |error: Error| {
        let renamed = |text: &str| {
            text.replace("--kolonne", &format!("--{COLUMN_OF_MANY}")).replace("--ark", &format!("--{SHEET_OF_MANY}"))
        };
        Error::new(error.kind(), renamed(error.cause())).hints(error.ways_out().iter().map(|hint| renamed(hint)))
    };
    ReadingsFile::open_for_many(path, &options).map(Some).map_err(in_these_flags)
}

/// Each `--kolonne` as a heading and what it holds.
pub fn chosen_columns(matches: &ArgMatches) -> Result<Vec<(String, String)>> {
    columns_by(matches, "kolonne")
}

fn columns_by(matches: &ArgMatches, flag: &str) -> Result<Vec<(String, String)>> {
    let pair = |text: &String| match text.rsplit_once('=') {
        Some((heading, name)) => Ok((heading.to_owned(), name.to_owned())),
        None => Err(Error::input(format!("--{flag}: {} skal skrives som OVERSKRIFT=NAVN.", quoted(text)))
            .hint(format!("Skriv fx --{flag} \"Energi=mwh\"."))),
    };
    matches.get_many::<String>(&added::id(flag)).into_iter().flatten().map(pair).collect()
}
