//! The commands, as clap knows them.

use clap::{Arg, ArgAction, Command};

use super::{batch, budget, calculate, customer, flags, guide, setup, shell, tariff, utilities};
use crate::errand::{self, ERRANDS};
use crate::tariff::Tariff;

/// Every command, with the inputs of `sheets` as flags. Help, man page and completions all come from here.
pub fn command(sheets: &[&Tariff]) -> Command {
    root()
        .subcommands(ERRANDS.iter().map(|errand| calculate::command(errand, sheets)))
        .subcommands([
            customer::command(sheets),
            batch::command(sheets),
            budget::command(sheets),
            guide::command(sheets),
        ])
        .subcommands(
            #[cfg(feature = "web")]
            [super::serve::command(sheets)],
            #[cfg(not(feature = "web"))]
            Option::<Command>::None,
        )
        .subcommands([utilities::command(), tariff::command(sheets), setup::command()])
        .subcommands(shell::commands())
}

/// Building the other commands' flags would take a third of the time for one bill.
pub fn command_for(name: Option<&str>, sheets: &[&Tariff]) -> Command {
    match name.and_then(errand::named) {
        Some(errand) => root().subcommand(calculate::command(errand, sheets)),
        None if name == Some("batch") => root().subcommand(batch::command(sheets)),
        None if name == Some("budget") => root().subcommand(budget::command(sheets)),
        None => command(sheets),
    }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tariff::Catalog;

    /// The command line is first tried with the usual sheet's flags alone.
    #[test]
    fn no_built_in_sheet_changes_the_meaning_of_the_usual_sheets_flags() {
        let meanings = |command: Command| -> Vec<_> {
            let meaning = |flag: &Arg| format!("{:?} {} {:?}", flag.get_long(), flag.get_id(), flag.get_action());
            command.get_arguments().map(meaning).collect()
        };
        for utility in Catalog::open(Vec::new()).unwrap().working() {
            for errand in ERRANDS {
                let with_all = meanings(calculate::command(errand, &utility.sheets().collect::<Vec<_>>()));
                for flag in meanings(calculate::command(errand, &[utility.usual()])) {
                    assert!(with_all.contains(&flag), "{} {}: {flag}", errand.name, utility.id());
                }
            }
        }
    }
}
