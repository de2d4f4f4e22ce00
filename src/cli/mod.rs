//! The command line: one file a command, and the exit codes.

mod added;
mod arguments;
mod batch;
mod budget;
mod calculate;
mod check;
mod customer;
mod difference;
mod done;
mod flags;
mod guide;
mod new_sheet;
mod output;
mod rate;
mod readings;
#[cfg(feature = "web")]
mod serve;
mod setup;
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

use clap::ArgMatches;

use crate::desk::console;
use crate::desk::context::Context;
use crate::errand::{self, Reach};
use crate::files::unfinished::INTERRUPTED;
use crate::message::error::{Error, Kind, Result};
use crate::tariff::{Tariff, Utility};
use arguments::Arguments;
use done::Done;

/// Runs the command line of this process, and returns its exit code.
pub fn run() -> ExitCode {
    crate::files::crash::end_with(|error| console::error("Fejl", error));
    ExitCode::from(match dispatch(std::env::args_os().skip(1).collect()) {
        Ok(Done::Complete) => 0,
        Ok(Done::FaultyFiles) => 1,
        Ok(Done::Incomplete) => 3,
        Ok(Done::Interrupted) => INTERRUPTED,
        Err(failure) => report(&failure),
    })
}

/// Shows a failure's context, outermost first, then its cause and the ways out. Returns the exit code.
fn report(failure: &anyhow::Error) -> u8 {
    failure.chain().take_while(|link| link.source().is_some()).for_each(|context| console::say(&context.to_string()));
    let error = failure.downcast_ref().cloned().unwrap_or_else(|| Error::file(failure.root_cause().to_string()));
    if error.kind() == Kind::ClosedPipe {
        return 0;
    }
    console::error("Fejl", &error);
    if error.kind() == Kind::File { 1 } else { 2 }
}

fn dispatch(raw: Vec<OsString>) -> anyhow::Result<Done> {
    // A sheet's inputs become flags, so the sheets are found before the flags are parsed.
    let arguments = Arguments::new(raw);
    let context = Context::open(new_sheet::sheet_choice(&arguments)?)?;
    execute(&arguments, &context).map_err(|error| {
        // A finished calculation names the unused files that bear on its period. Any may be why there is none.
        let is_errand = arguments.command().and_then(errand::named).is_some();
        let warnings: Vec<String> = context.strays().filter(|_| is_errand).map(console::warning).collect();
        warnings.into_iter().rfold(anyhow::Error::new(error), anyhow::Error::context)
    })
}

fn execute(arguments: &Arguments, context: &Context) -> Result<Done> {
    let errand = arguments.command().and_then(errand::named);
    let parse =
        |sheets: &[&Tariff]| tree::command_for(arguments.command(), sheets).try_get_matches_from(arguments.for_clap());
    // Most command lines need no flag from the sheets that are yet to be parsed.
    if let Some(errand) = errand.filter(|errand| errand.reach == Reach::Chosen) {
        let sheets: Vec<_> = context.chosen()?.into_iter().flat_map(Utility::sheets_at_hand).collect();
        if let Some((_, matches)) = parse(&sheets).as_ref().ok().and_then(ArgMatches::subcommand) {
            return calculate::run(errand, matches, context);
        }
    }
    let sheets = match errand.map(|errand| errand.reach) {
        Some(reach) => context.sheets_for(reach)?,
        None if matches!(arguments.command(), Some("batch" | "budget")) => context.all_sheets(),
        None => Vec::new(),
    };
    let matches = match parse(&sheets) {
        Ok(matches) => matches,
        Err(error) => return usage::answer(&error, arguments, context),
    };
    let Some((name, matches)) = matches.subcommand() else { return Ok(Done::Complete) };
    if let Some(errand) = errand {
        return calculate::run(errand, matches, context);
    }
    if matches.subcommand_name() != Some("tjek") {
        console::warn_of(context.strays());
    }
    match name {
        "batch" => batch::run(matches, context),
        "budget" => budget::run(matches, context),
        "kunde" => customer::run(matches, context),
        "guide" => guide::run(matches, context, arguments),
        #[cfg(feature = "web")]
        "skranke" => serve::run(matches, context, arguments),
        "opsaet" => setup::run(matches, context),
        "forsyninger" => utilities::run(matches, context),
        "tarif" => tariff::run(matches, context),
        "autofuldfoer" => shell::completions(matches, tree::command(&context.all_sheets())),
        _ => shell::manual(&tree::command(&context.all_sheets())),
    }
}
