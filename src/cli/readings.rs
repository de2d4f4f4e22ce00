//! `--aflaesninger`, and the flags that say how its file is read.

use clap::{Arg, ArgAction, ArgMatches};

use super::flags::{self, value};
use crate::error::{Error, Result};
use crate::input::readings::{FileOptions, Readings, ReadingsFile};
use crate::text::quoted;

pub fn file_flags() -> impl Iterator<Item = Arg> {
    let file = flags::path("aflaesninger", "FIL", "Tag forbrug og temperaturer fra en fil med måleraflæsninger");
    let column = value("kolonne", "OVERSKRIFT=NAVN", "Hvad en kolonne i filen rummer; uden NAVN springes den over");
    let sheet = value("ark", "NAVN", "Arket i et regneark; ellers det med flest kendte overskrifter");
    let details = [column.action(ArgAction::Append), sheet].map(|flag| flag.requires("aflaesninger"));
    flags::under("Aflæsninger", [file].into_iter().chain(details))
}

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
