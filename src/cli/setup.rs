//! `opsaet`.

use std::io::{self, IsTerminal};
use std::path::Path;

use clap::{ArgAction, ArgMatches, Command};

use super::added;
use super::done::Done;
use super::flags::{self, value};
use crate::desk::console;
use crate::desk::context::Context;
use crate::desk::settings::{self, SavedFile, Settings, Terms};
use crate::files::output::Output;
use crate::guide;
use crate::list::{COLUMN_OF_READINGS, SHEET_OF_READINGS};
use crate::message::error::{Error, Result};
use crate::message::text::{count, fold, list, printable, quoted};
use crate::table::heading::chosen_column;
use crate::tariff::Catalog;

/// Takes a setting away again.
const NONE: &str = "ingen";
/// Each flag with its help.
const SENDER_FLAGS: [(&str, &str); 8] = [
    ("afsender", "Forsyningens navn i breve; ellers takstbladets"),
    ("adresse", "Forsyningens adresse med postnummer og by"),
    ("cvr", "Forsyningens CVR-nummer"),
    ("telefon", "Kundeservices telefonnummer"),
    ("email", "Kundeservices e-mailadresse"),
    ("hjemmeside", "Forsyningens hjemmeside"),
    ("betaling", "En sætning om, hvordan kunden betaler"),
    ("udbetaling", "En sætning om, hvordan kunden får penge tilbage"),
];
const PLACES: [&str; 4] = ["tarifmappe", "kundeliste", "aflaesninger", "logo"];

pub fn command() -> Command {
    let settings = [
        value("forsyning", "NAVN", "Skrankens forsyning, eller ingen"),
        flags::path("tarifmappe", "MAPPE", "Mappen med skrankens egne takstblade, eller ingen"),
        flags::path("faellesmappe", "MAPPE", "Del indstillinger og takstblade med andre computere her, eller ingen"),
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
    let sender = SENDER_FLAGS.map(|(name, help)| value(name, "TEKST", help));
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
    // First, so that it can mend a folder that has gone, and the other flags are saved where it says.
    match flags::file(matches, "faellesmappe") {
        Some(folder) if folder == Path::new(NONE) => settings::stop_sharing()?,
        Some(folder) => console::say(&settings::share(folder)?.sentence()),
        None => {}
    }
    let (before, catalog) = (Settings::load()?, &context.catalog);
    let is_asked = !matches.args_present() && io::stdin().is_terminal() && io::stderr().is_terminal();
    let answered = if is_asked { guide::ask_for_settings(&before, catalog)? } else { Some(before.clone()) };
    let Some(answered) = answered else { return Ok(Done::Interrupted) };
    let typed = typed_settings(matches);
    let changes = answers(&before, &answered).chain(typed).collect::<Vec<_>>();
    let change = |settings: &mut Settings| {
        changes.iter().try_for_each(|(name, text)| settings.set(name, text, catalog))?;
        take_choices(&mut settings.customers, matches, ["kundeliste", "ark", "kolonne"])?;
        take_choices(&mut settings.readings, matches, ["aflaesninger", SHEET_OF_READINGS, COLUMN_OF_READINGS])?;
        let has = |name| changes.iter().any(|(changed, _)| *changed == name);
        if has("forsyning") || has("tarifmappe") {
            settings.check_utility(catalog)?;
        }
        if has("tarifmappe") { settings.make_folder() } else { Ok(()) }
    };
    let heading = match is_asked || matches.args_present() {
        true => format!("Gemt i {}.", Settings::update(change)?.display()),
        false => format!("Indstillingerne står i {}.", before.file.clone().unwrap_or_default().display()),
    };
    show(heading, &Settings::load()?, catalog).map(|()| Done::Complete)
}

/// Only the answers that change something, since another run may have saved while the questions were asked.
fn answers(before: &Settings, answered: &Settings) -> impl Iterator<Item = (&'static str, String)> {
    let asked = ["forsyning", "tarifmappe", "dette-aar"].map(|name| (name, answered.text(name)));
    asked.into_iter().filter(|(name, text)| *text != before.text(name))
}

fn typed_settings(matches: &ArgMatches) -> impl Iterator<Item = (&'static str, String)> {
    let names = ["forsyning", "dette-aar"].into_iter().chain(Terms::NAMES).chain(SENDER_FLAGS.map(|(name, _)| name));
    let texts = names.filter_map(|name| Some((name, flags::text(matches, name)?.to_owned())));
    let places = PLACES.into_iter().filter_map(|name| Some((name, flags::file(matches, name)?.display().to_string())));
    let is_none = |name, text: &str| fold(text.trim()) == NONE && name != "dette-aar";
    texts.chain(places).map(move |(name, text)| (name, if is_none(name, &text) { String::new() } else { text }))
}

/// From the flags of these names.
fn take_choices(saved: &mut Option<SavedFile>, matches: &ArgMatches, [file, sheet, column]: [&str; 3]) -> Result<()> {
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
        format!("Fællesmappe: {}", settings.shared_folder.as_deref().unwrap_or(Path::new(NONE)).display()),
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
                format!("Afsender på breve fra {}: udfyld resten på siden eller under [brev] i filen.", sender.utility)
            }
            None => "Afsender på breve: ingen".to_owned(),
        },
    ];
    let text: String = lines.iter().map(|line| printable(line) + "\n").collect();
    Output::create(None, &[])?.write_whole(text.as_bytes())
}
