//! `forsyninger`.

use clap::{Arg, ArgMatches, Command};

use super::done::Done;
use super::flags;
use super::output::{self, Destination};
use crate::desk::context::{Context, FOLDER_VARIABLE};
use crate::desk::settings::config_folder;
use crate::desk::{clock, console};
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::report::{Format, SearchResult};

pub fn command() -> Command {
    let about = "Forsyningerne, og hvem der har priser i dag; søg efter navn eller by";
    let words =
        Arg::new("SOEGEORD").value_name("SØGEORD").num_args(1..).help("En del af forsyningens navn, eller en by");
    let command = flags::command("forsyninger", "[SØGEORD] [FLAG]", about).arg(words.help_heading(flags::SHEET));
    flags::finish(command.args(flags::folder()).args(output::format_flags()))
}

pub fn run(matches: &ArgMatches, context: &Context) -> Result<Done> {
    let destination = Destination::new(matches)?;
    let words: Vec<&str> = matches.get_many::<String>("SOEGEORD").into_iter().flatten().map(String::as_str).collect();
    let query = (!words.is_empty()).then(|| words.join(" "));
    let found = SearchResult::new(&context.catalog, query.as_deref(), clock::today()?);
    if found.list.utilities.is_empty() {
        return Err(Error::input(format!("Ingen kendt forsyning eller by hedder {}.", quoted(&words.join(" "))))
            .hint("Se dem alle med »varmeregning forsyninger«, eller opret en ny med »varmeregning tarif ny«."));
    }
    destination.show(&found)?;
    if let Some(warning) = found.warning().filter(|_| destination.style.format != Format::Terminal) {
        console::say(&warning);
    }
    if let Some(folder) = config_folder().filter(|_| destination.style.format == Format::Terminal && words.is_empty()) {
        console::print("\n");
        console::say(&format!("Egne takstblade læses fra {}, {FOLDER_VARIABLE} og --tarifmappe.", folder.display()));
    }
    Ok(Done::complete_if(found.list.failures().is_empty()))
}
