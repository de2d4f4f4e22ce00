//! `opsaet`.

use std::io::{self, IsTerminal};
use std::path::{self, Path};

use clap::{ArgAction, ArgMatches, Command};

use super::added;
use super::done::Done;
use super::flags::{self, value};
use crate::desk::context::Context;
use crate::desk::settings::{SavedFile, Settings, Terms};
use crate::files::output::Output;
use crate::guide;
use crate::input::Field;
use crate::list::{COLUMN_OF_READINGS, SHEET_OF_READINGS};
use crate::message::error::{Error, Result};
use crate::message::text::{count, fold, list, printable, quoted};
use crate::report::Logo;
use crate::table::heading::chosen_column;
use crate::tariff::Catalog;

/// Takes a setting away again.
const NONE: &str = "ingen";
/// Each flag, its key under `[brev]`, and its help.
const SENDER_FLAGS: [(&str, &str, &str); 8] = [
    ("afsender", "navn", "Forsyningens navn i breve; ellers takstbladets"),
    ("adresse", "adresse", "Forsyningens adresse med postnummer og by"),
    ("cvr", "cvr", "Forsyningens CVR-nummer"),
    ("telefon", "telefon", "Kundeservices telefonnummer"),
    ("email", "email", "Kundeservices e-mailadresse"),
    ("hjemmeside", "hjemmeside", "Forsyningens hjemmeside"),
    ("betaling", "betaling", "En sætning om, hvordan kunden betaler"),
    ("udbetaling", "udbetaling", "En sætning om, hvordan kunden får penge tilbage"),
];

pub fn command() -> Command {
    let settings = [
        value("forsyning", "NAVN", "Skrankens forsyning, eller ingen"),
        flags::path("tarifmappe", "MAPPE", "Mappen med skrankens egne takstblade, eller ingen"),
        flags::suggesting(
            value("dette-aar", "JA|NEJ", "Om en beregning uden dato gælder dette varmeår"),
            ["ja", "nej"],
        ),
    ];
    let column = |name, help| value(name, "OVERSKRIFT=NAVN", help).action(ArgAction::Append);
    let files = [
        flags::path("kundeliste", "FIL", "Hvor kundelisten ligger, eller ingen"),
        column("kolonne", "Hvad en kolonne i kundelisten rummer; ingen sletter alle valg"),
        value("ark", "NAVN", "Kundelistens ark i et regneark, eller ingen"),
        flags::path("aflaesninger", "FIL", "Hvor filen med alles aflæsninger ligger, eller ingen"),
        column(COLUMN_OF_READINGS, "Som --kolonne, for filen med aflæsninger"),
        value(SHEET_OF_READINGS, "NAVN", "Som --ark, for filen med aflæsninger"),
    ];
    let terms = [
        value("maaneder", "MÅNEDER", "Acontoraternes måneder, fx 2,5,8,11, eller ingen"),
        value("forfaldsdag", "DAG", "Dagen i måneden, hvor en rate forfalder, eller ingen"),
        value("varsel-procent", "PROCENT", "En prisstigning varsles, når prisen stiger mindst så meget"),
        value("varsel-kroner", "BELØB", "… og regningen stiger mindst så meget om måneden"),
        value("varsel-maaneder", "ANTAL", "Så mange måneder før skal kunden have besked"),
    ];
    let command = flags::command("opsaet", "[FLAG]", "Gem skrankens forsyning, kundeliste og afsender");
    let sender = SENDER_FLAGS.map(|(name, _, help)| value(name, "TEKST", help));
    let sender = sender.into_iter().chain([flags::path("logo", "FIL", "Logo som PNG eller JPEG")]);
    let after = "Uden flag stiller den spørgsmålene i en terminal, og ellers viser den indstillingerne. Med en afsender \
                 bliver en opgørelse som PDF eller HTML til et brev; værdien ingen sletter en oplysning.";
    let command = command
        .args(flags::under("Indstillinger", settings))
        .args(flags::under("Kunderne", files))
        .args(flags::under("Rater og varsling", terms))
        .args(flags::under("Afsender på breve", sender));
    flags::finish(command.after_help(after))
}

pub fn run(matches: &ArgMatches, context: &Context) -> Result<Done> {
    let before = Settings::load()?;
    let is_asked = !matches.args_present() && io::stdin().is_terminal() && io::stderr().is_terminal();
    let answered = if is_asked { guide::ask_for_settings(&before, &context.catalog)? } else { Some(before.clone()) };
    let Some(answered) = answered else { return Ok(Done::Interrupted) };
    let change = |settings: &mut Settings| {
        take_answers(settings, &before, answered);
        take_flags(settings, matches)?;
        settle(settings, context)
    };
    let heading = match is_asked || matches.args_present() {
        true => format!("Gemt i {}.", Settings::update(change, &sender_changes(matches)?)?.display()),
        false => format!("Indstillingerne står i {}.", Settings::path().unwrap_or_default().display()),
    };
    show(heading, &Settings::load()?, &context.catalog).map(|()| Done::Complete)
}

/// Only the answers that change something, since another run may have saved while the questions were asked.
fn take_answers(settings: &mut Settings, before: &Settings, answered: Settings) {
    if answered.utility != before.utility {
        settings.utility = answered.utility;
    }
    if answered.folder != before.folder {
        settings.folder = answered.folder;
    }
    if answered.is_this_year != before.is_this_year {
        settings.is_this_year = answered.is_this_year;
    }
}

fn take_flags(settings: &mut Settings, matches: &ArgMatches) -> Result<()> {
    if let Some(name) = flags::text(matches, "forsyning") {
        settings.utility = Some(fold(name.trim()).into_owned()).filter(|name| name != NONE);
    }
    if let Some(folder) = flags::file(matches, "tarifmappe") {
        settings.folder = Some(folder.to_owned()).filter(|folder| folder != Path::new(NONE));
    }
    if let Some(text) = flags::text(matches, "dette-aar") {
        settings.is_this_year = Field::typed("dette-aar", text).switch()?;
    }
    for (name, text) in Terms::NAMES.into_iter().filter_map(|name| Some((name, flags::text(matches, name)?))) {
        settings.terms.take(Field::typed(name, if text == NONE { "" } else { text }))?;
    }
    take_file(&mut settings.customers, matches, ["kundeliste", "ark", "kolonne"])?;
    take_file(&mut settings.readings, matches, ["aflaesninger", SHEET_OF_READINGS, COLUMN_OF_READINGS])
}

/// From the flags of these names.
fn take_file(saved: &mut Option<SavedFile>, matches: &ArgMatches, [file, sheet, column]: [&str; 3]) -> Result<()> {
    match flags::file(matches, file) {
        Some(path) if path == Path::new(NONE) => *saved = None,
        Some(path) => *saved = Some(SavedFile::at(path, saved.as_ref())?),
        None => {}
    }
    let no_file = |flag| Error::input(format!("⟦{flag}⟧ hører til en fil.")).hint(format!("Tilføj ⟦{file}⟧ FIL."));
    if let Some(name) = flags::text(matches, sheet) {
        let name = Some(name.trim().to_owned()).filter(|name| !name.is_empty() && name != NONE);
        saved.as_mut().ok_or_else(|| no_file(sheet))?.options.sheet = name;
    }
    for text in matches.get_many::<String>(&added::id(column)).into_iter().flatten() {
        let saved = saved.as_mut().ok_or_else(|| no_file(column))?;
        if text == NONE {
            saved.options.columns.clear();
        } else {
            chosen_column(column, text).map(|(heading, name)| saved.choose(&heading, &name))?;
        }
    }
    Ok(())
}

fn described(saved: Option<&SavedFile>) -> String {
    let Some(SavedFile { path, options }) = saved else { return NONE.to_owned() };
    let sheet = options.sheet.iter().map(|sheet| format!("arket {}", quoted(sheet)));
    let columns = options.columns.iter().map(|(heading, name)| match name.as_str() {
        "" => format!("uden {}", quoted(heading)),
        name => format!("{} som {name}", quoted(heading)),
    });
    [path.display().to_string()].into_iter().chain(sheet).chain(columns).collect::<Vec<_>>().join(", ")
}

fn show(heading: String, settings: &Settings, catalog: &Catalog) -> Result<()> {
    let (terms, notice) = (&settings.terms, settings.notice(catalog));
    let months = terms.instalment_months.as_ref().map(|months| list(months.iter().map(i32::to_string), "og"));
    let lines = [
        heading,
        format!("Forsyning: {}", settings.utility.as_deref().unwrap_or(NONE)),
        format!("Tarifmappe: {}", settings.folder.as_deref().unwrap_or(Path::new(NONE)).display()),
        format!(
            "Uden dato regnes der for {}.",
            if settings.is_this_year { "dette varmeår" } else { "det nyeste hele takstblad" }
        ),
        format!("Kundeliste: {}", described(settings.customers.as_ref())),
        format!("Aflæsninger: {}", described(settings.readings.as_ref())),
        format!("Raternes måneder: {}", months.as_deref().unwrap_or("takstbladets")),
        format!("Forfaldsdag: {}", terms.due_day.map_or("takstbladets".to_owned(), |day| format!("den {day}."))),
        format!(
            "Varsling: {} før en stigning på mindst {} % og {} kr. om måneden.",
            count(notice.months, "måned", "måneder"),
            notice.percent,
            notice.kroner_a_month
        ),
        match &settings.sender {
            Some(sender) => {
                format!("Afsender på breve fra {}: se [brev] i filen, og udfyld resten dér.", sender.utility)
            }
            None => "Afsender på breve: ingen".to_owned(),
        },
    ];
    let text: String = lines.iter().map(|line| printable(line) + "\n").collect();
    Output::create(None, &[])?.write_whole(text.as_bytes())
}

/// The logo is tried now, and saved by its full path.
fn sender_changes(matches: &ArgMatches) -> Result<Vec<(&'static str, Option<String>)>> {
    let kept = |text: &str| Some(text.trim().to_owned()).filter(|text| !text.is_empty() && text != NONE);
    let mut changes: Vec<_> =
        SENDER_FLAGS.iter().filter_map(|(flag, key, _)| Some((*key, kept(flags::text(matches, flag)?)))).collect();
    match flags::file(matches, "logo") {
        Some(file) if file == Path::new(NONE) => changes.push(("logo", None)),
        Some(file) => {
            Logo::read(file)?;
            let full = path::absolute(file).map_err(|error| Error::reading(file, &error))?;
            changes.push(("logo", Some(full.to_string_lossy().into_owned())));
        }
        None => {}
    }
    Ok(changes)
}

/// The folder is made if it is new, and saved by its full path, so that it holds wherever the program is run.
fn settle(settings: &mut Settings, context: &Context) -> Result<()> {
    let existing = settings.folder.as_deref().filter(|folder| folder.is_dir());
    let with_folder = existing.map(|folder| context.catalog.with_folder(folder)).transpose()?;
    let catalog = with_folder.as_ref().unwrap_or(&context.catalog);
    if let Some(name) =
        settings.utility.as_ref().filter(|name| catalog.without_prices().all(|known| known.id != **name))
    {
        catalog.sources(name).map(drop)?;
    }
    if let Some(folder) = &mut settings.folder {
        let made = std::fs::create_dir_all(&*folder).and_then(|()| path::absolute(&*folder));
        *folder = made.map_err(|error| Error::writing(folder, &error))?;
    }
    Ok(())
}
