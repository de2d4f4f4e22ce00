//! `guide`.

use clap::{ArgMatches, Command};

use super::arguments::Arguments;
use super::done::Done;
use super::{customer, flags};
use crate::desk::context::Context;
use crate::guide::{self, Ending};
use crate::message::error::Result;
use crate::tariff::Tariff;

pub fn command(sheets: &[&Tariff]) -> Command {
    let about = "Stiller spørgsmålene ét ad gangen, mens kunden er i røret";
    flags::finish(flags::command("guide", "[FLAG]", about).arg(customer::list_flag()).args(flags::sheet(sheets)))
}

pub fn run(matches: &ArgMatches, context: &Context, arguments: &Arguments) -> Result<Done> {
    let given = |name: &'static str| {
        arguments.values(name).into_iter().map(move |value| (name.to_owned(), value.to_string_lossy().into_owned()))
    };
    let sheet_flags: Vec<(String, String)> =
        given("tarif").chain(given("tarifmappe")).chain(given("kundeliste")).collect();
    let files = || customer::files(matches, context);
    let list = customer::has_list(matches, context).then_some(&files as &dyn Fn() -> _);
    Ok(match guide::run(context, list, &sheet_flags)? {
        Ending::Finished => Done::Complete,
        Ending::Interrupted => Done::Interrupted,
    })
}
