//! `tarif tjek`.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches};

use super::done::Done;
use super::flags;
use crate::check::{Review, review};
use crate::desk::console;
use crate::desk::context::Context;
use crate::files::output::Output;
use crate::message::error::{Error, Result};
use crate::message::text::{count, distinct, list, printable};
use crate::report::data::check::{Check, FileCheck, Finding};
use crate::report::data::printed::Data;
use crate::report::{json, sample_bills};
use crate::tariff::{Catalog, Contents, DataFile, Source, Utility};

/// More than anyone mends in one go, and a bound on the time it takes to lay them out.
const MOST_WARNINGS_SHOWN: usize = 50;

/// Each name, and whether it is JSON.
const FORMATS: [(&str, bool); 2] = [("tabel", false), ("json", true)];

pub fn format_flag() -> Arg {
    let format = flags::value("format", "FORMAT", "tabel (standard) eller json").help_heading(flags::RESULT);
    flags::suggesting(format, FORMATS.map(|(name, _)| name))
}

pub fn run(matches: &ArgMatches, context: &Context) -> Result<Done> {
    let (catalog, is_json) = (&context.catalog, flags::choice(matches, "format", &FORMATS)? == Some(true));
    let named: Vec<&PathBuf> = matches.get_many("FIL").into_iter().flatten().chain(&context.tariff_file).collect();
    let mut faults: Vec<Error> = Vec::new();
    let mut sources: Vec<Result<Source>> = Vec::new();
    if named.is_empty() {
        let ids: Vec<&str> = context.utility_name.as_deref().map_or_else(|| catalog.ids().collect(), |name| vec![name]);
        for id in &ids {
            sources.extend(catalog.sources(id)?);
        }
        // A sheet that does not load is reported below; what remains is sheets that overlap.
        let loads = |id: &&&str| {
            catalog
                .sources(id)
                .is_ok_and(|mut all| all.all(|source| source.as_ref().is_ok_and(|source| source.tariff().is_ok())))
        };
        faults.extend(ids.iter().filter(loads).filter_map(|id| catalog.utility(id).err()));
        faults.extend(catalog.rates().err());
        faults.extend(catalog.degree_days().err());
        faults.extend(catalog.strays.iter().filter(|stray| stray.is_faulty).map(|stray| stray.error.clone()));
        console::warn_of(context.strays().filter(|stray| !stray.is_faulty));
    }
    let mut output = Output::create(None, &[])?;
    let mut sound: Vec<Review> = Vec::new();
    let (mut files, mut told) = (Vec::new(), Vec::new());
    let mut check_each = |sources: Vec<Result<Source>>, catalog: &Catalog| -> Result<()> {
        for source in sources {
            let checked = source.as_ref().map_err(Error::clone).and_then(|source| check_one(source, catalog));
            if let Some(source) = source.as_ref().ok().filter(|_| is_json) {
                files.push(match &checked {
                    Ok(review) => FileCheck::sound(source, review.as_ref().map_or(&[], |review| &review.warnings)),
                    Err(error) => FileCheck::faulty(source, error, catalog),
                });
                told.extend(checked.as_ref().err().map(Error::cause));
            }
            match source.and_then(|source| Ok((source, checked?))) {
                Ok((_, review)) if is_json => sound.extend(review),
                Ok((source, review)) => {
                    output.put(format!("{}\n", printable(&verdict(&source, review.as_ref()))).as_bytes())?;
                    sound.extend(review);
                }
                Err(error) if faults.iter().any(|known| known.cause() == error.cause()) => {}
                Err(error) => faults.push(error),
            }
        }
        Ok(())
    };
    check_each(sources, catalog)?;
    for path in &named {
        // A folder is judged with its own data files. One of them that does not load is reported as a file.
        let own = path.is_dir().then(|| catalog.with_folder(path).ok()).flatten();
        let strays = own.iter().flat_map(|own| &own.strays);
        console::warn_of(strays.filter(|stray| !stray.is_faulty && stray.path.starts_with(path)));
        check_each(files_at(path)?.iter().map(|file| Source::read(file)).collect(), own.as_ref().unwrap_or(catalog))?;
    }
    if !named.is_empty() {
        let sheets = || sound.iter().map(|review| &review.tariff);
        let sheets_of = |id: &String| sheets().filter(|sheet| sheet.utility == *id).cloned().collect();
        faults.extend(
            distinct(sheets().map(|sheet| &sheet.utility))
                .into_iter()
                .filter_map(|id| Utility::new(sheets_of(id)).err()),
        );
    }
    let fails_strictly = flags::is_set(matches, "streng") && sound.iter().any(|review| !review.warnings.is_empty());
    let is_sound = faults.is_empty() && !fails_strictly;
    let done = if is_sound { Done::Complete } else { Done::FaultyFiles };
    if is_json {
        let others = faults.iter().filter(|fault| !told.contains(&fault.cause()));
        let check = Check { is_sound, files, faults: others.map(Finding::of).collect() };
        return output.write_whole(&json::indented(&Data::Check(check))).map(|()| done);
    }
    // Nobody reads a bill for each of the built-in sheets.
    let is_asked_for = |review: &&Review| review.tariff.source.path.is_some() || context.utility_name.is_some();
    for text in sound.iter().filter(is_asked_for).filter_map(samples) {
        output.put(format!("\n{text}").as_bytes())?;
    }
    output.finish()?;
    sound.iter().for_each(warn);
    faults.iter().for_each(|fault| console::error("Fejl", fault));
    Ok(done)
}

fn samples(review: &Review) -> Option<String> {
    let file = &review.tariff.source.name;
    Some(match review.samples.as_ref()? {
        Ok(samples) => sample_bills(file, samples, console::width()),
        Err(error) => format!(
            "Ingen prøveregninger efter {}: {}\n  Det, standardhuset mangler, hentes fra et [[eksempel]] i filen.\n",
            printable(file),
            printable(&error.cause())
        ),
    })
}

pub fn warn(Review { tariff, warnings, .. }: &Review) {
    for warning in warnings.iter().take(MOST_WARNINGS_SHOWN) {
        console::print(&format!("\n{}", warning.render(&tariff.source)));
    }
    if !warnings.is_empty() {
        let lines = list(distinct(warnings.iter().take(MOST_WARNINGS_SHOWN).map(|warning| warning.line)), "og");
        let cut = if warnings.len() > MOST_WARNINGS_SHOWN { "; kun de første er vist" } else { "" };
        let (file, number) = (printable(&tariff.source.name), count(warnings.len(), "advarsel", "advarsler"));
        console::print("\n");
        console::say(&format!("{file} har {number}, i linje {lines}{cut}."));
    }
}

fn files_at(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let data_files = DataFile::ALL.iter().map(|file| path.join(file.file_name())).filter(|file| file.exists());
    let files: Vec<PathBuf> = Contents::of(path)?.sheets.into_iter().chain(data_files).collect();
    if files.is_empty() {
        Err(Error::file(format!("Der er ingen .toml-filer i {}.", path.display())))
    } else {
        Ok(files)
    }
}

/// `None` for a sound data file.
fn check_one(source: &Source, catalog: &Catalog) -> Result<Option<Review>> {
    match source.data_file() {
        Some(data_file) => data_file.check(source).map(|()| None),
        None => review(source, catalog).map(Some),
    }
}

fn verdict(source: &Source, review: Option<&Review>) -> String {
    let Some(Review { tariff, .. }) = review else { return format!("{}: i orden", source.name) };
    let (rules, examples) =
        (count(tariff.rules().count(), "regel", "regler"), count(tariff.examples.len(), "eksempel", "eksempler"));
    format!("{}: i orden ({}; {rules}; {examples})", source.name, tariff.valid.short())
}
