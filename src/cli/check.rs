//! `tarif tjek`.

use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::done::Done;
use crate::desk::console;
use crate::desk::context::Context;
use crate::errand::check::check;
use crate::files::output::Output;
use crate::message::error::{Error, Result};
use crate::message::text::{count, distinct, printable};
use crate::tariff::{Catalog, Contents, DataFile, Source, Tariff, Utility};

pub fn run(matches: &ArgMatches, context: &Context) -> Result<Done> {
    let catalog = &context.catalog;
    let named: Vec<&PathBuf> = matches.get_many("FIL").into_iter().flatten().chain(&context.tariff_file).collect();
    let mut faults: Vec<Error> = Vec::new();
    let mut sources: Vec<Result<Source>> = Vec::new();
    if named.is_empty() {
        let ids: Vec<&str> = context.utility_name.as_deref().map_or_else(|| catalog.ids().collect(), |name| vec![name]);
        for id in &ids {
            sources.extend(catalog.sources(id)?.cloned());
        }
        // A sheet that does not load is reported below; what remains is sheets that overlap.
        let loads = |id: &&&str| {
            catalog
                .sources(id)
                .is_ok_and(|mut all| all.all(|source| source.as_ref().is_ok_and(|source| source.tariff().is_ok())))
        };
        faults.extend(ids.iter().filter(loads).filter_map(|id| catalog.utility(id).err()));
        faults.extend(catalog.rates().err());
        faults.extend(catalog.strays.iter().filter(|stray| stray.is_faulty).map(|stray| stray.error.clone()));
        console::warn_of(context.strays().filter(|stray| !stray.is_faulty));
    }
    let mut output = Output::create(None, &[])?;
    let mut sound: Vec<Tariff> = Vec::new();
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
        let sheets_of = |id: &String| sound.iter().filter(|sheet| sheet.utility == *id).cloned().collect();
        faults.extend(
            distinct(sound.iter().map(|sheet| &sheet.utility))
                .into_iter()
                .filter_map(|id| Utility::new(sheets_of(id)).err()),
        );
    }
    output.finish()?;
    faults.iter().for_each(|fault| console::error("Fejl", fault));
    Ok(if faults.is_empty() { Done::Complete } else { Done::FaultyFiles })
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
fn check_one(source: &Source, catalog: &Catalog, sound: &mut Vec<Tariff>) -> Result<String> {
    let file_name = source.path.as_deref().and_then(Path::file_name).unwrap_or_default().to_string_lossy();
    if let Some(data_file) = DataFile::named(&file_name) {
        return data_file.check(source).map(|()| format!("{}: i orden", source.name));
    }
    let tariff = check(source, catalog)?;
    let (rules, examples) =
        (count(tariff.rules().count(), "regel", "regler"), count(tariff.examples.len(), "eksempel", "eksempler"));
    let verdict = format!("{}: i orden ({}; {rules}; {examples})", source.name, tariff.valid.short());
    sound.push(tariff);
    Ok(verdict)
}
