//! Flags whose names the tariff format does not reserve. A sheet may have an input of the same name, and keeps it.

use clap::{Arg, Command};

use crate::request::names::{PROGRAM, is_reserved};

/// What clap knows one of the program's flags by, so that it is never mistaken for a sheet's input.
pub fn id(name: &str) -> String {
    // A sheet's names are in lower case.
    let is_out_of_reach = is_reserved(name) || name.starts_with(char::is_uppercase);
    if is_out_of_reach { name.to_owned() } else { [PROGRAM, name].concat() }
}

/// Where a sheet's input has a flag's name, the flag is spelt as its id instead.
pub fn yield_to_sheets(command: Command) -> Command {
    let ids = || command.get_arguments().map(|flag| flag.get_id().as_str());
    let is_taken = |id: &&str| id.strip_prefix(PROGRAM).is_some_and(|name| ids().any(|other| other == name));
    let taken: Vec<String> = ids().filter(is_taken).map(str::to_owned).collect();
    taken.iter().fold(command, |command, id| command.mut_arg(id, |flag: Arg| flag.long(id.clone())))
}
