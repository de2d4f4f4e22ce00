//! clap's help and errors, in Danish.

use clap::error::{ContextKind, ContextValue, ErrorKind};

use super::arguments::Arguments;
use super::batch;
use super::done::Done;
use super::suggestions;
use crate::desk::context::Context;
use crate::desk::{console, flag_hints};
use crate::errand::{self, Reach};
use crate::files::output::Output;
use crate::message::error::{Error, Result};
use crate::message::text::{distinct, list, quoted};

pub fn answer(error: &clap::Error, arguments: &Arguments, context: &Context) -> Result<Done> {
    match error.kind() {
        ErrorKind::DisplayHelp if arguments.command() == Some("batch") => {
            Output::create(None, &[])?.write_whole(batch::help(context).as_bytes())?;
            Ok(Done::Complete)
        }
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion => {
            Output::create(None, &[])?.write_whole(error.render().to_string().as_bytes())?;
            Ok(Done::Complete)
        }
        ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            console::print(&format!("{}\n", error.render()));
            Err(Error::input("Kommandoen mangler.").hint("Vælg en af dem ovenfor."))
        }
        _ => {
            let command = arguments.command().filter(|_| error.kind() != ErrorKind::InvalidSubcommand);
            let help =
                format!("Se »varmeregning {}--help«.", command.map(|name| format!("{name} ")).unwrap_or_default());
            Err(translate(error, arguments, context).hint(help))
        }
    }
}

fn words(error: &clap::Error, kind: ContextKind) -> Vec<&str> {
    match error.get(kind) {
        Some(ContextValue::String(word)) => vec![word],
        Some(ContextValue::Strings(words)) => words.iter().map(String::as_str).collect(),
        _ => Vec::new(),
    }
}

fn translate(error: &clap::Error, arguments: &Arguments, context: &Context) -> Error {
    // clap names a flag together with its placeholder.
    let flags = |kind| {
        list(
            words(error, kind).into_iter().map(|flag| flag.split(" <").next().unwrap_or(flag).trim_matches(['<', '>'])),
            "og",
        )
    };
    let flag = flags(ContextKind::InvalidArg);
    match error.kind() {
        ErrorKind::UnknownArgument if flag.starts_with('-') => unknown_flag(&flag, arguments, context),
        ErrorKind::UnknownArgument => Error::input(format!("{} hører ikke til noget flag.", quoted(&flag)))
            .hints(suggestions::for_bare_words(arguments, &context.catalog)),
        ErrorKind::InvalidSubcommand => {
            let name = flags(ContextKind::InvalidSubcommand);
            let suggestion =
                words(error, ContextKind::SuggestedSubcommand).pop().map(|command| format!("Mente du {command}?"));
            Error::input(format!("Kommandoen {} findes ikke.", quoted(&name))).hints(suggestion)
        }
        ErrorKind::ArgumentConflict if flag == flags(ContextKind::PriorArg) => {
            Error::input(format!("{flag} er brugt flere gange.")).hint("Behold kun den rigtige.")
        }
        ErrorKind::ArgumentConflict => {
            Error::input(format!("{flag} kan ikke bruges sammen med {}.", flags(ContextKind::PriorArg)))
        }
        ErrorKind::InvalidValue | ErrorKind::NoEquals | ErrorKind::TooFewValues => {
            Error::input(format!("{flag} mangler en værdi."))
        }
        ErrorKind::TooManyValues => {
            Error::input(format!("{flag} tager ingen værdi.")).hint("Skriv flaget alene for ja, og udelad det for nej.")
        }
        ErrorKind::MissingRequiredArgument => Error::input(format!("{flag} mangler.")),
        ErrorKind::InvalidUtf8 => {
            Error::input("Kommandolinjen er ikke skrevet i UTF-8.").hint("Skriv ae, oe og aa for æ, ø og å.")
        }
        _ => Error::input("Kommandolinjen kan ikke forstås."),
    }
}

fn unknown_flag(flag: &str, arguments: &Arguments, context: &Context) -> Error {
    let name = flag.trim_start_matches('-');
    let sheets = context.all_sheets();
    let owners = distinct(
        sheets
            .iter()
            .filter(|sheet| sheet.own_inputs().any(|(_, input)| input.name == name))
            .map(|sheet| &sheet.utility),
    );
    let chosen = context.chosen().ok().flatten();
    let takes_inputs = arguments.command().and_then(errand::named).is_some_and(|errand| errand.reach == Reach::Chosen);
    if !owners.is_empty() && takes_inputs {
        let owners = if owners.len() > 5 { format!("{} andre forsyninger", owners.len()) } else { list(owners, "og") };
        let error = Error::input(format!("{flag} findes kun hos {owners}."));
        return match chosen {
            Some(utility) => error.hint(format!("Udelad flaget; takstbladet for {} bruger det ikke.", utility.id())),
            None => error.hint("Vælg forsyningen med --forsyning."),
        };
    }
    let root = super::tree::command(&chosen.map_or(sheets, |utility| utility.sheets().collect()));
    let has_flag = |command: &&clap::Command| {
        command.get_arguments().any(|arg| arg.get_long() == Some(name) && !arg.is_hide_set())
    };
    let homes: Vec<&str> = root.get_subcommands().filter(has_flag).map(clap::Command::get_name).collect();
    let command = arguments.command().and_then(|command| root.find_subcommand(command)).unwrap_or(&root);
    let known = command
        .get_subcommands()
        .chain([command])
        .flat_map(clap::Command::get_arguments)
        .filter_map(clap::Arg::get_long);
    let hint = match homes.is_empty() {
        true => flag_hints::for_unknown(name, &known.collect::<Vec<_>>()),
        false => Some(format!("Det skrives efter {}.", list(homes, "eller"))),
    };
    Error::input(format!("Flaget {} findes ikke her.", quoted(flag))).hints(hint)
}
