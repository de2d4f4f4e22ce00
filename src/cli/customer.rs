//! `kunde`, and the flags that find a customer in the desk's list.

use std::path::Path;

use clap::{Arg, ArgMatches, Command};

use super::done::Done;
use super::output::{self, Destination};
use super::{added, flags, readings};
use crate::desk::context::Context;
use crate::desk::customers::book::Book;
use crate::desk::customers::card::card;
use crate::desk::customers::customer::Customer;
use crate::desk::customers::files::Files;
use crate::desk::settings::SavedFile;
use crate::desk::{clock, console};
use crate::errand::Reach;
use crate::input::readings::Readings;
use crate::message::error::{Error, Result};
use crate::readings::FileOptions;
use crate::request::names::Names;
use crate::request::parameters::{READINGS, YEAR};
use crate::table::Source;
use crate::tariff::{Tariff, Utility};

const HEADING: &str = "Kundelisten";
const LIST: &str = "kundeliste";

/// One of the desk's customers, found from the command line.
pub struct Found<'t> {
    pub customer: Customer,
    pub utility: Option<&'t Utility>,
    /// From a file that the command line names.
    pub readings: Option<Readings>,
}

pub fn list_flag() -> Arg {
    flags::path(LIST, "FIL", "Listen, der søges i; ellers den, der er gemt med opsaet").help_heading(HEADING)
}

pub fn search_flags() -> [Arg; 2] {
    let find = flags::value("find", "TEKST", "Tag kundens tal fra kundelisten; søg på nummer, navn eller adresse");
    [find.help_heading(HEADING), list_flag()]
}

pub fn command(sheets: &[&Tariff]) -> Command {
    let text = Arg::new("TEKST").value_name("TEKST").required(true).num_args(1..).help("Nummer, navn eller adresse");
    let command =
        flags::command("kunde", "TEKST [FLAG]", "Kundens kort: regning, saldo, forbrug, afkøling og nye rater")
            .args([text.help_heading(HEADING), list_flag()])
            .args(flags::sheet(sheets))
            .args(flags::parameters([&YEAR, &READINGS], sheets))
            .args(output::format_flags());
    flags::finish(command)
}

pub fn run(matches: &ArgMatches, context: &Context) -> Result<Done> {
    let destination = Destination::new(matches)?.sparing(sources(matches, context));
    let words: Vec<&str> = matches.get_many::<String>("TEKST").into_iter().flatten().map(String::as_str).collect();
    let given = flags::facts(matches, &Names::of([&YEAR]).on(clock::today()?))?;
    let Found { customer, utility, readings } = find(&words.join(" "), Reach::Chosen, matches, context)?;
    let utility = utility.ok_or_else(|| context.catalog.no_utility())?;
    let card = card(&customer, context, utility, &given.with_readings(readings));
    let card = card.inspect_err(|_| console::say(&format!("{}:", customer.latest().label.line())))?;
    destination.show(&card)?;
    console::warn_of(context.catalog.strays_for(utility, card.bill.case.period));
    Ok(Done::complete_if(card.bill.is_complete()))
}

/// The customer that `--find` names, if it is given.
pub fn found<'t>(reach: Reach, matches: &ArgMatches, context: &'t Context) -> Result<Option<Found<'t>>> {
    match (flags::text(matches, "find"), flags::file(matches, LIST)) {
        (None, Some(_)) => Err(Error::input("⟦kundeliste⟧ bruges sammen med ⟦find⟧.")
            .hint("Søg med ⟦find⟧ TEKST, eller beregn hele listen med batch.")),
        (text, _) => text.map(|text| find(text, reach, matches, context)).transpose(),
    }
}

fn find<'t>(text: &str, reach: Reach, matches: &ArgMatches, context: &'t Context) -> Result<Found<'t>> {
    let files = files(matches, context)?;
    let mut book =
        if reach == Reach::All { Book::open_for_any_utility(context, files)? } else { Book::open(context, files)? };
    let customer = Customer::find(&mut book, text)?;
    let is_named = matches.contains_id(&added::id("forsyning")) || context.tariff_file.is_some();
    let utility = customer.utility(context, is_named)?;
    let utility = if reach == Reach::All { utility.or(book.list.utility) } else { utility };
    let mut own = None;
    if let Some(path) = flags::file(matches, READINGS.name) {
        book.files.readings = Some((Source::new(path), readings::file_options(matches, "ark", "kolonne")?));
        // A file that has none of the list's numbers is this customer's alone.
        own = book.readings_of(customer.latest().row).unwrap_or_else(|_| readings::read(matches))?;
    }
    Ok(Found { customer, utility, readings: own })
}

/// The list that is named, or else the saved one. The saved choices and readings belong to the saved list.
pub fn files(matches: &ArgMatches, context: &Context) -> Result<Files> {
    let settings = &context.settings;
    let is_saved = |path: &Path| {
        let saved = settings.customers.as_ref().and_then(|saved| saved.path.canonicalize().ok());
        saved.is_some() && saved == path.canonicalize().ok()
    };
    match flags::file(matches, LIST).filter(|path| !is_saved(path)) {
        Some(path) => Files::on_disk(&SavedFile { path: path.to_owned(), options: FileOptions::default() }, None),
        None => Files::saved(settings),
    }
}

pub fn has_list(matches: &ArgMatches, context: &Context) -> bool {
    flags::file(matches, LIST).is_some() || context.settings.customers.is_some()
}

/// The files that no result may replace.
pub fn sources<'m>(matches: &'m ArgMatches, context: &'m Context) -> impl Iterator<Item = &'m Path> {
    let saved = [&context.settings.customers, &context.settings.readings].into_iter().flatten();
    saved.map(|file| file.path.as_path()).chain(flags::file(matches, LIST))
}
