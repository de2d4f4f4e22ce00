//! The command line: one file a command, and the exit codes.

mod added;
mod arguments;
mod batch;
mod calculate;
mod check;
mod compare;
mod console;
mod context;
mod flags;
mod guide;
mod meter_flags;
mod output;
mod readings;
mod shell;
mod suggestions;
mod tariff;
#[cfg(test)]
mod tests;
mod usage;
mod utilities;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Arg, ArgAction, Command};

use crate::error::{Kind, Result};
use crate::output_file::INTERRUPTED;
use crate::tariff::{Errand, Tariff};
use arguments::Arguments;
use context::Context;

/// How a command that wrote a result ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Done {
    Complete,
    /// There are open items or rejected rows.
    Incomplete,
    /// The faults in a file have been shown.
    FaultyFiles,
    Interrupted,
}

impl Done {
    fn complete_if(is_complete: bool) -> Self {
        if is_complete { Self::Complete } else { Self::Incomplete }
    }
}

/// Runs the command line of this process, and returns its exit code.
pub fn run() -> ExitCode {
    crate::crash::report_with(|error| console::error("Fejl", error));
    ExitCode::from(match dispatch(std::env::args_os().skip(1).collect()) {
        Ok(Done::Complete) => 0,
        Ok(Done::FaultyFiles) => 1,
        Ok(Done::Incomplete) => 3,
        Ok(Done::Interrupted) => INTERRUPTED,
        Err(error) if error.kind() == Kind::ClosedPipe => 0,
        Err(error) => {
            console::error("Fejl", &error);
            if error.kind() == Kind::File { 1 } else { 2 }
        }
    })
}

fn dispatch(raw: Vec<OsString>) -> Result<Done> {
    // A sheet's inputs become flags, so the sheets are found before the flags are parsed.
    let arguments = Arguments::new(raw);
    let context = Context::open(&arguments)?;
    let outcome = execute(&arguments, &context);
    // A finished calculation names the unused files that bear on its period. Any may be why there is none.
    if outcome.is_err() && arguments.command().and_then(Errand::named).is_some() {
        console::warn_of(context.strays());
    }
    outcome
}

fn execute(arguments: &Arguments, context: &Context) -> Result<Done> {
    let sheets = match arguments.command() {
        Some("batch" | "sammenlign") => context.all_sheets(),
        Some(name) if Errand::named(name).is_some() => {
            context.chosen()?.iter().flat_map(|utility| utility.sheets()).collect()
        }
        _ => Vec::new(),
    };
    let matches = match command_for(arguments.command(), &sheets).try_get_matches_from(arguments.for_clap()) {
        Ok(matches) => matches,
        Err(error) => return usage::answer(&error, arguments, context),
    };
    let Some((name, matches)) = matches.subcommand() else { return Ok(Done::Complete) };
    if Errand::named(name).is_none() && matches.subcommand_name() != Some("tjek") {
        console::warn_of(context.strays());
    }
    match (name, Errand::named(name)) {
        (_, Some(errand)) => calculate::run(errand, matches, context, &sheets),
        ("sammenlign", _) => compare::run(matches, context, &sheets),
        ("batch", _) => batch::run(matches, context, &sheets),
        ("guide", _) => guide::run(context, arguments),
        ("forsyninger", _) => utilities::run(matches, context),
        ("tarif", _) => tariff::run(matches, context),
        ("autofuldfoer", _) => shell::completions(matches, &context.all_sheets()),
        _ => shell::manual(&context.all_sheets()),
    }
}

/// Every command, with the inputs of `sheets` as flags. Help, man page and completions all come from here.
fn command(sheets: &[&Tariff]) -> Command {
    root()
        .subcommands(Errand::ALL.map(|errand| calculate::command(errand, sheets)))
        .subcommands([compare::command(sheets), batch::command(sheets), guide::command(sheets)])
        .subcommands([utilities::command(), tariff::command(sheets)])
        .subcommands(shell::commands())
}

/// Building the other commands' flags would take a third of the time for one bill.
fn command_for(name: Option<&str>, sheets: &[&Tariff]) -> Command {
    name.and_then(Errand::named)
        .map_or_else(|| command(sheets), |errand| root().subcommand(calculate::command(errand, sheets)))
}

fn root() -> Command {
    let version = Arg::new("version").short('V').long("version").action(ArgAction::Version).help("Vis versionen");
    flags::finish(flags::command("varmeregning", "KOMMANDO [FLAG]", "Beregner og forklarer danske fjernvarmeregninger"))
        .version(env!("CARGO_PKG_VERSION"))
        .disable_version_flag(true)
        .arg(version.help_heading(flags::OTHER))
        .arg_required_else_help(true)
        .after_help(
            "Eksempel:\n  varmeregning beregn --forsyning norfors --areal 2000 --mwh 40\n\n\
             Slutkoder: 0 fuldt resultat, 1 fejl i en fil, 2 forkerte oplysninger,\n3 resultat med åbne poster eller afviste rækker.",
        )
}
