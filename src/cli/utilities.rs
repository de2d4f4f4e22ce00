//! `forsyninger`.

use clap::{ArgMatches, Command};

use super::done::Done;
use super::flags;
use super::output::{self, Destination};
use crate::desk::console;
use crate::desk::context::{Context, FOLDER_VARIABLE, config_folder};
use crate::message::error::Result;
use crate::report::{Format, UtilityList};

pub fn command() -> Command {
    let about = "Forsyningerne og de perioder, deres takstblade dækker";
    flags::finish(flags::command("forsyninger", "[FLAG]", about).arg(flags::folder()).args(output::format_flags()))
}

pub fn run(matches: &ArgMatches, context: &Context) -> Result<Done> {
    let (destination, list) = (Destination::new(matches)?, UtilityList(&context.catalog));
    destination.show(&list)?;
    if let Some(folder) = config_folder().filter(|_| destination.style.format == Format::Terminal) {
        console::print("\n");
        console::say(&format!("Egne takstblade læses fra {}, {FOLDER_VARIABLE} og --tarifmappe.", folder.display()));
    }
    Ok(Done::complete_if(list.failures().is_empty()))
}
