//! `tarif ny`.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::{ArgAction, ArgMatches, Command};

use super::arguments::Arguments;
use super::done::Done;
use super::{added, check, flags};
use crate::desk::context::{Context, SheetChoice};
use crate::desk::new_sheet::{
    Draft, check_period, free_path, fuller_model, model_for, model_named, outdated_title, price_change,
};
use crate::desk::{clock, console};
use crate::edit::difference::{Difference, House};
use crate::edit::{FirstSheet, Renewal, price_list};
use crate::files::output::Output;
use crate::guide::new_sheet as questions;
use crate::guide::prompts::{self, Asked, Halt};
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, fold, printable, quoted};
use crate::message::voice::with_flags;
use crate::report::{DifferenceReport, Format, Style, render, wrap};
use crate::tariff::{Catalog, Tariff};
use crate::value::period::Day;

pub fn command(sheets: &[&Tariff]) -> Command {
    let price = |name, help| flags::value(name, "NAVN=TAL", help).action(ArgAction::Append);
    let own = [
        flags::value("fra", "DATO", "Det nye takstblads første dag"),
        flags::value("til", "DATO", "Dets sidste dag; ellers som det forrige, et år senere"),
        flags::value("ud-fra", "ÅR", "Kopiér det års takstblad i stedet for det nyeste; også en dato"),
        price("pris", "En ny pris uden moms, fx forbrug=298,70 eller arealafgift.2=30; kan gentages"),
        price("pris-inkl-moms", "En ny pris med moms; kan gentages"),
        flags::switch("bekraeft", "De øvrige priser er kontrolleret og gælder stadig"),
    ];
    let about = "Lav næste takstblad ud fra det nyeste, eller det første for en ny forsyning";
    flags::command("tarif ny", "--forsyning NAVN --fra DATO [--pris NAVN=TAL]…", about)
        .args(flags::sheet(sheets))
        .args(flags::under("Det nye takstblad", own))
        .after_help(
            "Uden priser spørger kommandoen om dem én ad gangen. Filen gemmes i --tarifmappe eller i din egen mappe.",
        )
}

/// `tarif ny` and `tarif rente` make the folder that they save in, so that one need not be there yet.
pub fn sheet_choice(arguments: &Arguments) -> Result<SheetChoice> {
    let mut choice = arguments.sheet_choice()?;
    if arguments.command() == Some("tarif") && matches!(arguments.bare_words().first(), Some(&("ny" | "rente"))) {
        choice.folders.pop_if(|folder| !folder.exists());
    }
    Ok(choice)
}

pub fn own_folder(matches: &ArgMatches, context: &Context) -> Result<PathBuf> {
    let by_flag = matches.get_many::<PathBuf>(&added::id("tarifmappe")).and_then(Iterator::last).cloned();
    by_flag.map_or_else(|| context.own_folder(), Ok)
}

pub fn run(matches: &ArgMatches, context: &Context) -> Result<Done> {
    prompts::speak_danish();
    match make(matches, context) {
        Ok(()) => Ok(Done::Complete),
        Err(Halt::Failed(error)) => Err(error),
        Err(Halt::Back | Halt::Interrupted) => {
            console::say("Intet er gemt.");
            Ok(Done::Interrupted)
        }
    }
}

fn can_ask() -> bool {
    io::stdin().is_terminal() && io::stderr().is_terminal()
}

fn make(matches: &ArgMatches, context: &Context) -> Asked<()> {
    let folder = own_folder(matches, context)?;
    let catalog = &context.catalog;
    let has_prices = !typed(matches).is_empty() || flags::is_set(matches, "bekraeft");
    let named = flags::text(matches, "ud-fra");
    let is_unknown = |name: &&String| {
        let id = FirstSheet::id_from(name).ok();
        catalog.sources(name).is_err() && catalog.ids().all(|known| Some(known) != id.as_deref())
    };
    if let Some(name) = context.utility_name.as_ref().filter(is_unknown) {
        if has_prices || named.is_some() || !can_ask() {
            let way_out = "Er den ny, så kør kommandoen i en terminal og uden priser; så spørger den om takstbladet.";
            context.required().map_err(|error| error.hint(way_out))?;
        }
        return interview(name, matches, catalog, &folder);
    }
    let utility = context.required()?;
    let (first, last) = period(matches)?;
    let mut model = named.map_or_else(|| Ok(model_for(utility, first)), |year| model_named(utility, year))?;
    // Refused before the questions rather than after them.
    free_path(catalog, &folder, utility.id(), first)?;
    let is_interview = !has_prices && can_ask();
    if let Some((older, lacks)) = fuller_model(utility, model).filter(|_| is_interview && named.is_none()) {
        console::say(&lacks);
        if prompts::yes_or_no(&format!("Vil du gå ud fra {} og sætte dets priser?", older.title), false)? {
            model = older;
        }
    }
    let entries = price_list(&model.source.text)?;
    let changes = match is_interview {
        false => typed(matches)
            .into_iter()
            .map(|(text, is_with_vat)| price_change(&entries, text, is_with_vat))
            .collect::<Result<_>>()?,
        true => questions::prices(&entries, outdated_title(model, first, catalog).is_none())?,
    };
    let renewal = Renewal { first, last, changes, confirms_all: flags::is_set(matches, "bekraeft") };
    let mut draft = Draft::renewing(model, &renewal, catalog, &folder)?;
    if !is_interview && named.is_none() {
        draft.offer_fuller(utility, model);
    }
    let difference = Difference::between(model, &draft.review.tariff, catalog)?;
    let style = Style { width: console::width(), ..Style::of(Format::Terminal) };
    let shown = render(&DifferenceReport { difference: &difference, lists_unchanged: true }, style)?;
    Ok(save(&draft, &shown)?)
}

fn interview(name: &str, matches: &ArgMatches, catalog: &Catalog, folder: &Path) -> Asked<()> {
    let id = FirstSheet::id_from(name)?;
    let is_listed = catalog.without_prices().any(|listing| listing.id == id);
    let similar = did_you_mean(&fold(name), catalog.ids()).filter(|_| !is_listed).unwrap_or_default();
    console::say(&format!("Der er intet takstblad for {}. {similar}", quoted(name)));
    if !prompts::yes_or_no(&format!("Vil du oprette {id} som en ny forsyning?"), similar.is_empty())? {
        return Err(Halt::Back);
    }
    let (first, last) = period(matches)?;
    free_path(catalog, folder, &id, first)?;
    let mut answers = questions::first_sheet(id, first, last)?;
    let draft = loop {
        match Draft::first_of(&answers, catalog, folder) {
            Ok(draft) => break draft,
            // The one slip that the questions cannot catch is an energy price in the wrong unit.
            Err(error) if error.excerpts().is_some() => {
                console::error("Det går ikke", &error);
                (answers.energy_unit, answers.energy_in_oere, answers.energy_price) = questions::energy()?;
            }
            Err(error) => return Err(error.into()),
        }
    };
    let house = House::under(&draft.review.tariff, catalog)?;
    let (area, mwh, total) = (house.area.danish(0), house.mwh.danish(0), house.total);
    Ok(save(
        &draft,
        format!("\nStandardhuset på {area} m² og {mwh} MWh koster {total} kr. om året med moms.\n").as_bytes(),
    )?)
}

fn period(matches: &ArgMatches) -> Asked<(Day, Option<Day>)> {
    let day = |name| flags::text(matches, name).map(|text| clock::date(name, text)).transpose();
    let (first, last) = match (day("fra")?, day("til")?) {
        (Some(first), last) => (first, last),
        (None, last) if can_ask() => (questions::first_day()?, last),
        _ => {
            return Err(Error::input("Den første dag mangler.").hint("Oplys den med --fra, fx --fra 1.1.2027.").into());
        }
    };
    Ok(check_period(first, last).map(|()| (first, last))?)
}

/// Each `NAVN=TAL`, and whether it is with VAT.
fn typed(matches: &ArgMatches) -> Vec<(&String, bool)> {
    let given = |(name, is_with_vat)| {
        matches.get_many::<String>(&added::id(name)).into_iter().flatten().map(move |text| (text, is_with_vat))
    };
    [("pris", false), ("pris-inkl-moms", true)].into_iter().flat_map(given).collect()
}

fn save(draft: &Draft, shown: &[u8]) -> Result<()> {
    let path = printable(&draft.save()?.display().to_string());
    let notes: String = draft.notes.iter().map(|note| wrap(&with_flags(note), "- ", "  ", console::width())).collect();
    let notes = if notes.is_empty() { notes } else { format!("\nBemærk\n{notes}") };
    let ending = format!("{notes}\nTjekket og gemt som {path} ({}).\n", draft.review.tariff.valid.short());
    Output::create(None, &[])?.write_whole(&[shown, ending.as_bytes()].concat())?;
    check::warn(&draft.review);
    Ok(())
}
