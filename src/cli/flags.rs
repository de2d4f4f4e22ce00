//! The flags that several commands share, and the turning of flags into fields.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};

use super::added;
use crate::error::{Error, Result};
use crate::input::{DecimalMark, Field, Role};
use crate::tariff::{Errand, Input, InputKind, Tariff, slot};
use crate::text::{did_you_mean, distinct, fold, list, quoted};

pub const SHEET: &str = "Takstblad";
pub const CUSTOMER: &str = "Kunden";
pub const PERIOD: &str = "Periode";
pub const OWN: &str = "Takstbladets egne oplysninger";
pub const RESULT: &str = "Resultat";
pub const OTHER: &str = "Andet";

/// A command whose help is all Danish; clap has no translations. `path` is the words that run it.
pub fn command(path: &'static str, usage: &str, about: &'static str) -> Command {
    let prefix = if path == "varmeregning" { "" } else { "varmeregning " };
    Command::new(path.rsplit(' ').next().unwrap_or(path))
        .about(about)
        .override_usage(format!("{prefix}{path} {usage}"))
        .help_template("{about}\n\nBrug: {usage}\n\n{all-args}{after-help}")
        .subcommand_help_heading("Kommandoer")
        .subcommand_value_name("KOMMANDO")
        .disable_help_flag(true)
        .disable_help_subcommand(true)
        .term_width(super::console::width())
}

/// Settles who has each name, and adds `--help`, last so that it is listed last.
pub fn finish(command: Command) -> Command {
    let help = Arg::new("help").short('h').long("help").alias("hjaelp").action(ArgAction::Help).help("Vis denne hjælp");
    added::yield_to_sheets(command).arg(help.help_heading(OTHER))
}

pub fn value(name: &'static str, placeholder: &'static str, help: &'static str) -> Arg {
    Arg::new(added::id(name)).long(name).value_name(placeholder).help(help)
}

pub fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(added::id(name)).long(name).action(ArgAction::SetTrue).help(help)
}

pub fn path(name: &'static str, placeholder: &'static str, help: &'static str) -> Arg {
    let hint = if placeholder == "MAPPE" { ValueHint::DirPath } else { ValueHint::FilePath };
    value(name, placeholder, help).value_parser(value_parser!(PathBuf)).value_hint(hint)
}

pub fn under(heading: &'static str, flags: impl IntoIterator<Item = Arg>) -> impl Iterator<Item = Arg> {
    flags.into_iter().map(move |flag| flag.help_heading(heading))
}

/// Lets shells complete the options, but accepts any text: it is checked later, in Danish.
#[derive(Clone)]
struct Suggesting(Vec<String>);

impl TypedValueParser for Suggesting {
    type Value = String;

    fn parse_ref(&self, command: &Command, flag: Option<&Arg>, value: &OsStr) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, flag, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(PossibleValue::new)))
    }
}

/// A completion script is shell code, so only plain words from a tariff file go into it.
pub fn suggesting(flag: Arg, options: impl IntoIterator<Item = impl ToString>) -> Arg {
    let is_plain =
        |option: &String| option.chars().all(|character| character.is_alphanumeric() || "-_".contains(character));
    let options = options.into_iter().map(|option| option.to_string()).filter(is_plain);
    flag.value_parser(Suggesting(distinct(options))).hide_possible_values(true)
}

pub fn folder() -> Arg {
    path("tarifmappe", "MAPPE", "Mappe med dine egne takstblade").action(ArgAction::Append).help_heading(SHEET)
}

pub fn sheet(sheets: &[&Tariff]) -> impl Iterator<Item = Arg> {
    let utility = value("forsyning", "NAVN", "Forsyningen; se listen med »varmeregning forsyninger«");
    let utility = suggesting(utility, sheets.iter().map(|sheet| &sheet.utility));
    under(SHEET, [utility, path("tarif", "FIL", "Brug denne tariffil i stedet"), folder()])
}

pub fn year() -> Arg {
    value("aar", "ÅR", "Varmeåret, fx 2024 eller 2023/24; ellers det nyeste takstblads første").help_heading(PERIOD)
}

pub fn period() -> impl Iterator<Item = Arg> {
    under(PERIOD, [year(), value("fra", "DATO", "Periodens første dag"), value("til", "DATO", "Periodens sidste dag")])
}

pub fn date() -> Arg {
    value("dato", "DATO", "Brug priserne på denne dag").help_heading(PERIOD)
}

pub fn fees(sheets: &[&Tariff]) -> Arg {
    let flag = value("gebyr", "ID[=ANTAL]", "Et af takstbladets gebyrer; kan gentages").action(ArgAction::Append);
    suggesting(flag, sheets.iter().flat_map(|sheet| &sheet.fees).map(|fee| &fee.id))
}

pub fn agreed() -> Arg {
    value("aftalt", "ID=BELØB", "Hele beløbet uden moms for en åben post; kan gentages").action(ArgAction::Append)
}

pub fn paid() -> Arg {
    value("betalt", "BELØB", "Det, kunden har betalt aconto, med moms")
}

pub fn moving() -> Arg {
    switch("flytning", "Kunden flytter")
}

pub fn decimal_mark() -> Arg {
    suggesting(value("decimaltegn", "TEGN", "komma eller punktum, i CSV-filer både ind og ud"), ["komma", "punktum"])
}

pub fn chosen_decimal_mark(matches: &ArgMatches) -> Result<Option<DecimalMark>> {
    let named = [("komma", DecimalMark::Comma), ("punktum", DecimalMark::Point)];
    match text(matches, "decimaltegn") {
        Some(",") => Ok(Some(DecimalMark::Comma)),
        Some(".") => Ok(Some(DecimalMark::Point)),
        _ => choice(matches, "decimaltegn", &named),
    }
}

/// The common inputs and those of the sheets. A sheet's input for another errand is accepted but not listed.
pub fn inputs(errand: Errand, sheets: &[&Tariff]) -> Vec<Arg> {
    let flag = |input: &Input| {
        let flag =
            Arg::new(input.name.clone()).long(input.name.clone()).help(crate::text::printable(&input.description()));
        match input.placeholder() {
            Some(placeholder) => flag.value_name(placeholder),
            None => flag.action(ArgAction::SetTrue),
        }
    };
    let is_usual = |slot: usize| {
        errand.is_yearly() || (errand == Errand::Connection && [slot::AREA, slot::METERS].contains(&slot))
    };
    let is_listed = |slot: usize| is_usual(slot) || sheets.iter().any(|sheet| sheet.inputs_for(errand).contains(slot));
    let common = Input::common().into_iter().enumerate().filter(|(slot, _)| !slot::CONTEXT.contains(*slot));
    let mut flags: Vec<Arg> =
        common.map(|(slot, input)| flag(&input).hide(!is_listed(slot)).help_heading(CUSTOMER)).collect();
    if errand.is_yearly() {
        flags.extend(under(CUSTOMER, super::meter_flags::opening_and_closing(sheets)));
    }

    let own = || {
        sheets.iter().flat_map(|sheet| {
            sheet.own_inputs().map(move |(slot, input)| (sheet, input, sheet.inputs_for(errand).contains(slot)))
        })
    };
    let is_mixed = distinct(sheets.iter().map(|sheet| &sheet.utility)).len() > 1;
    for name in distinct(own().map(|(_, input, _)| &input.name)) {
        let mut versions: Vec<_> = own().filter(|(_, input, _)| input.name == *name).collect();
        let is_listed = versions.iter().any(|(.., belongs)| *belongs);
        versions.retain(|(.., belongs)| *belongs || !is_listed);
        // Where sheets disagree, the flag takes a value: a switch can be answered with ja.
        let Some((_, model, _)) = versions.iter().max_by_key(|(_, input, _)| input.placeholder().is_some()) else {
            continue;
        };
        let mut arg = flag(model).hide(!is_listed).help_heading(OWN);
        if is_mixed {
            let described = distinct(
                versions.iter().map(|(sheet, input, _)| format!("{}: {}", sheet.utility, input.description())),
            );
            arg = arg.help(crate::text::printable(&described.join(". ")));
        }
        let options = versions.iter().filter_map(|(_, input, _)| {
            if let InputKind::Choice { options, .. } = &input.kind { Some(options.iter()) } else { None }
        });
        flags.push(if matches!(model.kind, InputKind::Choice { .. }) {
            suggesting(arg, options.flatten())
        } else {
            arg
        });
    }
    flags
}

/// The flags that are answers about the customer.
pub fn fields<'m>(matches: &'m ArgMatches, sheets: &[&Tariff]) -> Vec<Field<'m>> {
    let is_field =
        |id: &&str| Role::of(added::name(id)) != Role::Own || sheets.iter().any(|sheet| sheet.own_slot(id).is_some());
    let typed =
        matches.ids().map(|id| id.as_str()).filter(|name| matches.value_source(name) == Some(ValueSource::CommandLine));
    let mut fields = Vec::new();
    for id in typed.filter(is_field) {
        let name = added::name(id);
        match matches.try_get_many::<String>(id) {
            Ok(texts) => fields.extend(texts.into_iter().flatten().map(|text| Field::typed(name, text))),
            Err(_) => fields.push(Field::typed(name, "ja")),
        }
    }
    fields
}

/// These three answer `None` or `false` for a flag that the command does not have.
pub fn text<'m>(matches: &'m ArgMatches, name: &str) -> Option<&'m str> {
    matches.try_get_one::<String>(&added::id(name)).ok().flatten().map(String::as_str)
}

pub fn file<'m>(matches: &'m ArgMatches, name: &str) -> Option<&'m std::path::Path> {
    matches.try_get_one::<PathBuf>(&added::id(name)).ok().flatten().map(PathBuf::as_path)
}

pub fn is_set(matches: &ArgMatches, name: &str) -> bool {
    matches.try_get_one::<bool>(&added::id(name)).ok().flatten() == Some(&true)
}

pub fn choice<T: Copy>(matches: &ArgMatches, name: &str, named: &[(&str, T)]) -> Result<Option<T>> {
    text(matches, name)
        .map(|text| named_option(text, named).map_err(|error| error.within(&format!("--{name}"))))
        .transpose()
}

pub fn named_option<T: Copy>(text: &str, named: &[(&str, T)]) -> Result<T> {
    let names = || named.iter().map(|(name, _)| *name);
    named.iter().find(|(name, _)| *name == fold(text)).map(|(_, value)| *value).ok_or_else(|| {
        Error::input(format!("{} er ikke en af mulighederne.", quoted(text)))
            .hints(did_you_mean(text, names()))
            .hint(format!("Vælg {}.", list(names(), "eller")))
    })
}
