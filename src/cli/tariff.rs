//! `tarif` and its subcommands.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};

use super::done::Done;
use super::output::{self, Destination};
use super::{check, difference, flags, new_sheet, rate};
use crate::desk::context::Context;
use crate::desk::{clock, console};
use crate::files::output::Output;
use crate::message::error::{Error, Result};
use crate::report::data::printed::result_schema;
use crate::report::{SheetReport, json};
use crate::request::names::Names;
use crate::request::parameters::DAY;
use crate::tariff::{DataFile, Source, Tariff, json_schema, key_list};

const DATA_FILES: [(&str, DataFile); 3] =
    [("renter", DataFile::Rates), ("normtal", DataFile::Norms), ("graddage", DataFile::DegreeDays)];

pub fn command(sheets: &[&Tariff]) -> Command {
    let files = Arg::new("FIL")
        .value_name("FIL")
        .action(ArgAction::Append)
        .value_parser(value_parser!(PathBuf))
        .value_hint(ValueHint::AnyPath);
    let data = flags::value("data", "NAVN", "Eksportér i stedet datafilen renter, normtal eller graddage");
    let data = flags::suggesting(data, DATA_FILES.map(|(name, _)| name)).conflicts_with_all(["forsyning", "tarif"]);
    let to_file = |help: &'static str| output::file_flag().help(help);
    let subcommands = [
        new_sheet::command(sheets),
        difference::command(sheets),
        flags::command("tarif vis", "--forsyning NAVN [FLAG]", "Vis et takstblads priser, regler og noter")
            .args(flags::sheet(sheets))
            .args(flags::parameters(DAY, sheets))
            .args(output::format_flags()),
        flags::command("tarif tjek", "[FIL…] [FLAG]", "Find alle fejl i tariffiler, og efterprøv deres eksempler")
            .arg(files.help("Filer eller mapper; ellers alle kendte takstblade").help_heading(flags::SHEET))
            .arg(flags::switch("streng", "Lad også advarsler give fejlkode 1").help_heading(flags::SHEET))
            .args(flags::sheet(sheets))
            .arg(check::format_flag()),
        flags::command(
            "tarif eksport",
            "--forsyning NAVN [FLAG]",
            "Skriv et takstblads tariffil ud, som udgangspunkt for en ny",
        )
        .args(flags::sheet(sheets))
        .arg(data.help_heading(flags::SHEET))
        .args(flags::parameters(DAY, sheets))
        .arg(to_file("Skriv til denne nye fil")),
        rate::command(),
        flags::command("tarif noegler", "", "Skriv en dansk liste over tariffilens nøgler ud"),
        flags::command("tarif skema", "[FLAG]", "Skriv tarifformatets JSON Schema ud, til brug i en editor")
            .arg(
                flags::switch("resultat", "Skriv i stedet skemaet for resultaterne i JSON").help_heading(flags::RESULT),
            )
            .arg(to_file("Skriv til denne fil")),
    ];
    let command = flags::command("tarif", "KOMMANDO [FLAG]", "Lav, vis, sammenlign og tjek takstblade");
    flags::finish(command.arg_required_else_help(true).subcommands(subcommands.map(flags::finish)))
}

pub fn run(matches: &ArgMatches, context: &Context) -> Result<Done> {
    match matches.subcommand() {
        Some(("ny", matches)) => return new_sheet::run(matches, context),
        Some(("forskel", matches)) => return difference::run(matches, context),
        Some(("tjek", matches)) => return check::run(matches, context),
        Some(("vis", matches)) => Destination::new(matches)?.show(&SheetReport(chosen_sheet(matches, context)?))?,
        Some(("rente", matches)) => rate::run(matches, context)?,
        Some(("noegler", _)) => Output::create(None, &[])?.write_whole(key_list().as_bytes())?,
        Some(("eksport", matches)) => export(matches, context)?,
        Some((_, matches)) => Output::create(flags::file(matches, "output"), &[])?.write_whole(&schema(matches))?,
        None => {}
    }
    Ok(Done::Complete)
}

fn schema(matches: &ArgMatches) -> Vec<u8> {
    if flags::is_set(matches, "resultat") { json::indented(&result_schema()) } else { json::indented(&json_schema()) }
}

fn chosen_sheet<'c>(matches: &ArgMatches, context: &'c Context) -> Result<&'c Tariff> {
    let (sheet, settings_note) = context.sheet_for(&flags::facts(matches, &Names::of(DAY).on(clock::today()?))?)?;
    settings_note.iter().for_each(|note| console::say(note));
    Ok(sheet)
}

fn export(matches: &ArgMatches, context: &Context) -> Result<()> {
    let text = match (flags::choice(matches, "data", &DATA_FILES)?, &context.utility_name) {
        (Some(file), _) => file.built_in().text,
        // The built-in sheet is what it takes to mend a folder that does not load.
        (None, Some(name)) if let Err(error) = context.required() => {
            let built_in = context.catalog.sources(name)?.flatten().filter(|source| source.path.is_none());
            let is_whole = |source: &Source| !source.text.lines().any(|line| line == "helt = false");
            let built_in = built_in.max_by_key(is_whole).ok_or(error)?;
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
