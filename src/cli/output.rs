//! `--format` and `-o`.

use std::io::IsTerminal;
use std::path::Path;

use clap::{Arg, ArgMatches};

use super::flags;
use crate::desk::console;
use crate::files::output::Output;
use crate::input::DecimalMark;
use crate::message::choice::named_option;
use crate::message::error::{Error, Result};
use crate::message::text::{list, quoted};
use crate::report::{Format, Report, Style, render};

pub fn file_flag() -> Arg {
    flags::path("output", "FIL", "Skriv til denne fil; endelsen vælger formatet").short('o').help_heading(flags::RESULT)
}

pub fn format_flags() -> impl Iterator<Item = Arg> {
    let format = flags::value("format", "FORMAT", "tabel (standard), json, csv, html eller pdf");
    flags::under(
        flags::RESULT,
        [flags::suggesting(format, Format::NAMED.map(|(name, _)| name)), file_flag(), flags::decimal_mark()],
    )
}

/// By `--format`, else by the extension after `-o`, else the first. The two must not contradict each other.
pub fn chosen_format<T: Copy + PartialEq>(matches: &ArgMatches, named: &[(&str, T)]) -> Result<T> {
    let extension = flags::file(matches, "output")
        .and_then(Path::extension)
        .map(|extension| extension.to_string_lossy().to_lowercase());
    let by_extension = match extension.as_deref() {
        Some("htm") => named_option("html", named).ok(),
        Some(extension) => named_option(extension, named).ok(),
        None => None,
    };
    match (flags::choice(matches, "format", named)?, by_extension, extension) {
        (Some(chosen), Some(implied), _) if chosen != implied => {
            Err(Error::input("--format passer ikke til endelsen efter -o.")
                .hint("Udelad --format, eller ret filens navn."))
        }
        (Some(format), ..) | (None, Some(format), _) => Ok(format),
        (None, None, Some(extension)) if !["txt", "tsv"].contains(&extension.as_str()) => {
            let formats = list(named.iter().map(|(name, _)| name), "eller");
            Err(Error::input(format!("Endelsen {} efter -o er ikke et format for denne kommando.", quoted(&extension)))
                .hint(format!("Vælg {formats} med endelsen eller med --format.")))
        }
        _ => Ok(named[0].1),
    }
}

pub fn refuse_terminal(path: Option<&Path>, extension: &str) -> Result<()> {
    match path.is_none() && std::io::stdout().is_terminal() {
        true => Err(Error::input(format!("En {extension}-fil kan ikke vises i terminalen."))
            .hint(format!("Gem den med -o FIL.{extension}."))),
        false => Ok(()),
    }
}

pub struct Destination<'m> {
    pub style: Style,
    path: Option<&'m Path>,
    /// Files that the command reads, and so must not replace.
    inputs: Vec<&'m Path>,
}

impl<'m> Destination<'m> {
    pub fn new(matches: &'m ArgMatches) -> Result<Self> {
        let path = flags::file(matches, "output");
        let mut style = Style { is_file: path.is_some(), ..Style::of(chosen_format(matches, &Format::NAMED)?) };
        style.decimal_mark = flags::chosen_decimal_mark(matches)?.unwrap_or(DecimalMark::Comma);
        style.width = if path.is_some() { style.width } else { console::width() };
        if style.format == Format::Pdf {
            refuse_terminal(path, "pdf")?;
        }
        Ok(Self {
            style,
            path,
            inputs: ["tarif", "aflaesninger"].iter().filter_map(|name| flags::file(matches, name)).collect(),
        })
    }

    /// Adds files that the command reads.
    pub fn sparing(mut self, inputs: impl IntoIterator<Item = &'m Path>) -> Self {
        self.inputs.extend(inputs);
        self
    }

    pub fn show(&self, report: &dyn Report) -> Result<()> {
        self.write(&render(report, self.style)?)
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        Output::create(self.path, &self.inputs)?.write_whole(bytes)
    }
}
