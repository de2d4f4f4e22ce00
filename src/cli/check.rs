//! `tarif tjek`.

use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::done::Done;
use super::flags;
use crate::check::{Review, review};
use crate::desk::console;
use crate::desk::context::Context;
use crate::files::output::Output;
use crate::message::error::{Error, Result};
use crate::message::text::{count, distinct, list, printable};
use crate::report::sample_bills;
use crate::tariff::{Catalog, Contents, DataFile, Source, Utility};

/// More than anyone mends in one go, and a bound on the time it takes to lay them out.
const MOST_WARNINGS_SHOWN: usize = 50;

pub fn run(matches: &ArgMatches, context: &Context) -> Result<Done> {
    let catalog = &context.catalog;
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
    let mut check_each = |sources: Vec<Result<Source>>, catalog: &Catalog| -> Result<()> {
        for source in sources {
            match source.and_then(|source| check_one(&source, catalog, &mut sound)) {
                Ok(verdict) => output.put(format!("{}\n", printable(&verdict)).as_bytes())?,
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
    // Nobody reads a bill for each of the built-in sheets.
    let is_asked_for = |review: &&Review| review.tariff.source.path.is_some() || context.utility_name.is_some();
    for text in sound.iter().filter(is_asked_for).filter_map(samples) {
        output.put(format!("\n{text}").as_bytes())?;
    }
    output.finish()?;
    sound.iter().for_each(warn);
    let fails_strictly = flags::is_set(matches, "streng") && sound.iter().any(|review| !review.warnings.is_empty());
    faults.iter().for_each(|fault| console::error("Fejl", fault));
    Ok(if faults.is_empty() && !fails_strictly { Done::Complete } else { Done::FaultyFiles })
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

/// The verdict on a sound file. A sound sheet is added to `sound`.
fn check_one(source: &Source, catalog: &Catalog, sound: &mut Vec<Review>) -> Result<String> {
    let file_name = source.path.as_deref().and_then(Path::file_name).unwrap_or_default().to_string_lossy();
    if let Some(data_file) = DataFile::named(&file_name) {
        return data_file.check(source).map(|()| format!("{}: i orden", source.name));
    }
    let review = review(source, catalog)?;
    let tariff = &review.tariff;
    let (rules, examples) =
        (count(tariff.rules().count(), "regel", "regler"), count(tariff.examples.len(), "eksempel", "eksempler"));
    let verdict = format!("{}: i orden ({}; {rules}; {examples})", source.name, tariff.valid.short());
    sound.push(review);
    Ok(verdict)
}
