//! The flags that several commands share, and the turning of flags into fields.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};

use super::added;
use crate::desk::console;
use crate::input::{DecimalMark, MeterRegister};
use crate::message::choice::named_option;
use crate::message::error::Result;
use crate::message::text::distinct;
use crate::message::voice::with_flags;
use crate::request::facts::Facts;
use crate::request::names::Names;
use crate::request::parameter::{Group, Kind, Need, Parameter};
use crate::request::parameters::READINGS;
use crate::tariff::{Input, InputKind, Purpose, Tariff, slot};

pub const SHEET: &str = "Takstblad";
pub const CUSTOMER: &str = "Kunden";
pub const PERIOD: &str = "Periode";
pub const OWN: &str = "Takstbladets egne oplysninger";
pub const RESULT: &str = "Resultat";
pub const OTHER: &str = "Andet";
/// A flag that more utilities share is described once.
const MOST_DESCRIBED: usize = 3;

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
        .term_width(console::width())
}

/// Settles who has each name, and adds `--help`, last so that it is listed last.
pub fn finish(command: Command) -> Command {
    let help = Arg::new("help").short('h').long("help").alias("hjaelp").action(ArgAction::Help).help("Vis denne hjælp");
    added::yield_to_sheets(command).arg(help.help_heading(OTHER))
}

pub fn value(name: &'static str, placeholder: &'static str, help: &'static str) -> Arg {
    Arg::new(added::id(name)).long(name).value_name(placeholder).help(with_flags(help))
}

pub fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(added::id(name)).long(name).action(ArgAction::SetTrue).help(with_flags(help))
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

pub fn folder() -> impl Iterator<Item = Arg> {
    let folder = path("tarifmappe", "MAPPE", "Mappe med dine egne takstblade").action(ArgAction::Append);
    under(SHEET, [folder, switch("uden-indstillinger", "Se bort fra det, der er gemt med opsaet")])
}

pub fn sheet(sheets: &[&Tariff]) -> impl Iterator<Item = Arg> {
    let utility = value("forsyning", "NAVN", "Forsyningen; søg efter navn eller by med »varmeregning forsyninger«");
    let utility = suggesting(utility, sheets.iter().map(|sheet| &sheet.utility));
    under(SHEET, [utility, path("tarif", "FIL", "Brug denne tariffil i stedet")]).chain(folder())
}

/// A flag for each of an errand's parameters.
pub fn parameters(parameters: impl IntoIterator<Item = &'static Parameter>, sheets: &[&Tariff]) -> Vec<Arg> {
    // A meter's reading is told from a sheet's input by its name alone, so there the sheet takes over.
    let is_free = |parameter: &&Parameter| {
        MeterRegister::read_by(parameter.name).is_none()
            || sheets.iter().all(|sheet| sheet.own_slot(parameter.name).is_none())
    };
    parameters.into_iter().filter(is_free).flat_map(|parameter| for_parameter(parameter, sheets)).collect()
}

fn for_parameter(parameter: &Parameter, sheets: &[&Tariff]) -> Vec<Arg> {
    let Parameter { name, help, .. } = *parameter;
    let flag = match (parameter.kind, parameter.placeholder()) {
        (_, None) => switch(name, help),
        (Kind::Readings, Some(placeholder)) => return readings_file(path(name, placeholder, help)),
        (Kind::Choice(_, options), Some(placeholder)) => suggesting(value(name, placeholder, help), options),
        (Kind::Fees, Some(placeholder)) => {
            suggesting(value(name, placeholder, help), sheets.iter().flat_map(|sheet| &sheet.fees).map(|fee| &fee.id))
        }
        (_, Some(placeholder)) => value(name, placeholder, help),
    };
    let flag = if parameter.may_repeat() { flag.action(ArgAction::Append) } else { flag };
    let heading = match parameter.group {
        Group::Customer => CUSTOMER,
        Group::Period => PERIOD,
        Group::Result => RESULT,
    };
    vec![flag.help_heading(heading).hide(parameter.need == Need::Unlisted)]
}

/// The flag for the file, and those that say how it is read.
fn readings_file(file: Arg) -> Vec<Arg> {
    let column = value("kolonne", "OVERSKRIFT=NAVN", "Hvad en kolonne i filen rummer; uden NAVN springes den over");
    let sheet = value("ark", "NAVN", "Arket i et regneark; ellers det med flest kendte overskrifter");
    let details = [column.action(ArgAction::Append), sheet].map(|flag| flag.requires(file.get_id().clone()));
    under("Aflæsninger", [file].into_iter().chain(details)).collect()
}

pub fn decimal_mark() -> Arg {
    suggesting(value("decimaltegn", "TEGN", "komma eller punktum, i CSV-filer både ind og ud"), ["komma", "punktum"])
}

pub fn chosen_decimal_mark(matches: &ArgMatches) -> Result<Option<DecimalMark>> {
    match text(matches, "decimaltegn") {
        Some(",") => Ok(Some(DecimalMark::Comma)),
        Some(".") => Ok(Some(DecimalMark::Point)),
        _ => choice(matches, "decimaltegn", &DecimalMark::NAMED),
    }
}

/// The common inputs and those of the sheets. A sheet's input for another purpose is accepted but not listed.
pub fn inputs(purpose: Purpose, sheets: &[&Tariff]) -> Vec<Arg> {
    let flag = |input: &Input| {
        let flag = Arg::new(input.name.clone())
            .long(input.name.clone())
            .help(crate::message::text::printable(&with_flags(&input.description())));
        match input.placeholder() {
            Some(placeholder) => flag.value_name(placeholder),
            None => flag.action(ArgAction::SetTrue),
        }
    };
    let is_usual = |slot: usize| {
        purpose.is_yearly() || (purpose == Purpose::Connection && [slot::AREA, slot::METERS].contains(&slot))
    };
    let is_listed = |slot: usize| is_usual(slot) || sheets.iter().any(|sheet| sheet.inputs_for(purpose).contains(slot));
    let common = Input::common().iter().enumerate().filter(|(slot, _)| !slot::CONTEXT.contains(*slot));
    let mut flags: Vec<Arg> =
        common.map(|(slot, input)| flag(input).hide(!is_listed(slot)).help_heading(CUSTOMER)).collect();

    let own = || {
        sheets.iter().flat_map(|sheet| {
            sheet.own_inputs().map(move |(slot, input)| (sheet, input, sheet.inputs_for(purpose).contains(slot)))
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
            let owners = distinct(versions.iter().map(|(sheet, ..)| &sheet.utility)).len();
            let help = match described.len() > MOST_DESCRIBED {
                true => format!("{}, hos {owners} forsyninger. Se »beregn --forsyning NAVN --help«", model.label),
                false => described.join(". "),
            };
            arg = arg.help(crate::message::text::printable(&with_flags(&help)));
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

/// The flags that are facts: the parameters, and the sheets' inputs.
pub fn facts(matches: &ArgMatches, names: &Names<'_>) -> Result<Facts> {
    let typed =
        matches.ids().map(|id| id.as_str()).filter(|id| matches.value_source(id) == Some(ValueSource::CommandLine));
    let said = typed.filter(|id| names.key(id).is_some_and(|key| !key.is(&READINGS))).flat_map(|id| {
        let texts: Vec<&str> = match matches.try_get_many::<String>(id) {
            Ok(texts) => texts.into_iter().flatten().map(String::as_str).collect(),
            Err(_) => vec!["ja"],
        };
        texts.into_iter().map(move |text| (id, text))
    });
    names.read_all(said)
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
    text(matches, name).map(|text| named_option(text, named).map_err(|error| error.blaming(name))).transpose()
}
