//! The command line: one file a command, and the exit codes.

mod added;
mod arguments;
mod batch;
mod calculate;
mod check;
mod done;
mod flags;
mod guide;
mod output;
mod readings;
mod shell;
mod suggestions;
mod tariff;
#[cfg(test)]
mod tests;
mod tree;
mod usage;
mod utilities;

use std::ffi::OsString;
use std::process::ExitCode;

use crate::desk::console;
use crate::desk::context::Context;
use crate::errand::{self, Reach};
use crate::files::output::INTERRUPTED;
use crate::message::error::{Kind, Result};
use arguments::Arguments;
use done::Done;

/// Runs the command line of this process, and returns its exit code.
pub fn run() -> ExitCode {
    crate::files::crash::report_with(|error| console::error("Fejl", error));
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
    let context = Context::open(arguments.sheet_choice()?)?;
    let outcome = execute(&arguments, &context);
    // A finished calculation names the unused files that bear on its period. Any may be why there is none.
    if outcome.is_err() && arguments.command().and_then(errand::named).is_some() {
        console::warn_of(context.strays());
    }
    outcome
}

fn execute(arguments: &Arguments, context: &Context) -> Result<Done> {
    let errand = arguments.command().and_then(errand::named);
    let sheets = match errand.map(|errand| errand.reach) {
        Some(Reach::Chosen) => context.chosen()?.iter().flat_map(|utility| utility.sheets()).collect(),
        Some(Reach::All) => context.all_sheets(),
        None if arguments.command() == Some("batch") => context.all_sheets(),
        None => Vec::new(),
    };
    let matches = match tree::command_for(arguments.command(), &sheets).try_get_matches_from(arguments.for_clap()) {
        Ok(matches) => matches,
        Err(error) => return usage::answer(&error, arguments, context),
    };
    let Some((name, matches)) = matches.subcommand() else { return Ok(Done::Complete) };
    if let Some(errand) = errand {
        return calculate::run(errand, matches, context, &sheets);
    }
    if matches.subcommand_name() != Some("tjek") {
        console::warn_of(context.strays());
    }
    match name {
        "batch" => batch::run(matches, context, &sheets),
        "guide" => guide::run(context, arguments),
        "forsyninger" => utilities::run(matches, context),
        "tarif" => tariff::run(matches, context),
        "autofuldfoer" => shell::completions(matches, tree::command(&context.all_sheets())),
        _ => shell::manual(&tree::command(&context.all_sheets())),
    }
}
