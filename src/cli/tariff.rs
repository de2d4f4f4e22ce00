//! `tarif vis`, `tarif tjek`, `tarif eksport` and `tarif skema`.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};

use super::context::Context;
use super::output::{self, Destination};
use super::{Done, console, flags};
use crate::analysis::check::check;
use crate::error::{Error, Result};
use crate::output_file::Output;
use crate::render::report::SheetReport;
use crate::request::sheet_for;
use crate::tariff::{DataFile, Source, Tariff, Utility, json_schema, sheet_files};
use crate::text::{count, distinct, printable};

const DATA_FILES: [(&str, DataFile); 2] = [("renter", DataFile::Rates), ("normtal", DataFile::Norms)];

pub fn command(sheets: &[&Tariff]) -> Command {
    let files = Arg::new("FIL")
        .value_name("FIL")
        .action(ArgAction::Append)
        .value_parser(value_parser!(PathBuf))
        .value_hint(ValueHint::AnyPath);
    let data = flags::value("data", "NAVN", "Eksportér i stedet datafilen renter eller normtal");
    let data = flags::suggesting(data, DATA_FILES.map(|(name, _)| name)).conflicts_with_all(["forsyning", "tarif"]);
    let to_file = |help: &'static str| output::file_flag().help(help);
    let subcommands = [
        flags::command("tarif vis", "--forsyning NAVN [FLAG]", "Vis et takstblads priser, regler og noter")
            .args(flags::sheet(sheets))
            .args([flags::year(), flags::date()])
            .args(output::format_flags()),
        flags::command("tarif tjek", "[FIL…] [FLAG]", "Find alle fejl i tariffiler, og efterprøv deres eksempler")
            .arg(files.help("Filer eller mapper; ellers alle kendte takstblade").help_heading(flags::SHEET))
            .args(flags::sheet(sheets)),
        flags::command(
            "tarif eksport",
            "--forsyning NAVN [FLAG]",
            "Skriv et takstblads tariffil ud, som udgangspunkt for en ny",
        )
        .args(flags::sheet(sheets))
        .args([
            data.help_heading(flags::SHEET),
            flags::year(),
            flags::date(),
            to_file("Skriv til denne nye fil"),
        ]),
        flags::command("tarif skema", "[FLAG]", "Skriv tarifformatets JSON Schema ud, til brug i en editor")
            .arg(to_file("Skriv til denne fil")),
    ];
    let command = flags::command("tarif", "KOMMANDO [FLAG]", "Vis, tjek og eksportér takstblade");
    flags::finish(command.arg_required_else_help(true).subcommands(subcommands.map(flags::finish)))
}

pub fn run(matches: &ArgMatches, context: &Context) -> Result<Done> {
    match matches.subcommand() {
        Some(("tjek", matches)) => return check_all(matches, context),
        Some(("vis", matches)) => Destination::new(matches)?.show(&SheetReport(chosen_sheet(matches, context)?))?,
        Some(("eksport", matches)) => export(matches, context)?,
        Some((_, matches)) => Output::create(flags::file(matches, "output"), &[])?
            .write_whole(format!("{:#}\n", json_schema()).as_bytes())?,
        None => {}
    }
    Ok(Done::Complete)
}

fn chosen_sheet<'c>(matches: &ArgMatches, context: &'c Context) -> Result<&'c Tariff> {
    sheet_for(context.required()?, &flags::fields(matches, &[]))
}

fn export(matches: &ArgMatches, context: &Context) -> Result<()> {
    let text = match (flags::choice(matches, "data", &DATA_FILES)?, &context.utility_name) {
        (Some(file), _) => file.built_in().text,
        // The built-in sheet is what it takes to mend a folder that does not load.
        (None, Some(name)) if let Err(error) = context.required() => {
            let built_in =
                context.catalog.sources(name)?.flatten().filter(|source| source.path.is_none()).last().ok_or(error)?;
            console::say(
                "Advarsel: forsyningens egne takstblade har fejl, så det indbyggede eksporteres. Se tarif tjek.",
            );
            built_in.text.clone()
        }
        (None, _) => chosen_sheet(matches, context)?.source.text.clone(),
    };
    let path = flags::file(matches, "output");
    if let Some(path) = path {
        if path.is_file() {
            return Err(Error::input(format!("{} findes allerede.", path.display()))
                .hint("Vælg et andet navn, eller slet filen først."));
        }
        path.parent().map(std::fs::create_dir_all).transpose().map_err(|error| Error::writing(path, &error))?;
    }
    Output::create(path, &[])?.write_whole(text.as_bytes())
}

fn check_all(matches: &ArgMatches, context: &Context) -> Result<Done> {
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
        faults.extend(catalog.strays.iter().cloned().chain(catalog.rates().err()));
    }
    for path in &named {
        sources.extend(files_at(path)?.iter().map(|file| Source::read(file)));
    }
    let mut output = Output::create(None, &[])?;
    let mut sound: Vec<Tariff> = Vec::new();
    for source in sources {
        match source.and_then(|source| check_one(&source, context, &mut sound)) {
            Ok(verdict) => output.put(format!("{}\n", printable(&verdict)).as_bytes())?,
            Err(error) => faults.push(error),
        }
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
    let files: Vec<PathBuf> = sheet_files(path)?.into_iter().chain(data_files).collect();
    if files.is_empty() {
        Err(Error::file(format!("Der er ingen .toml-filer i {}.", path.display())))
    } else {
        Ok(files)
    }
}

/// The verdict on a sound file. A sound sheet is added to `sound`.
fn check_one(source: &Source, context: &Context, sound: &mut Vec<Tariff>) -> Result<String> {
    let file_name = source.path.as_deref().and_then(Path::file_name).unwrap_or_default().to_string_lossy();
    if let Some(data_file) = DataFile::named(&file_name) {
        return data_file.check(source).map(|()| format!("{}: i orden", source.name));
    }
    let tariff = check(source, &context.catalog)?;
    let (rules, examples) =
        (count(tariff.rules().count(), "regel", "regler"), count(tariff.examples.len(), "eksempel", "eksempler"));
    let verdict = format!("{}: i orden ({}; {rules}; {examples})", source.name, tariff.valid.short());
    sound.push(tariff);
    Ok(verdict)
}
