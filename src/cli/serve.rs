//! `skranke`.

use clap::{ArgMatches, Command};

use super::arguments::Arguments;
use super::done::Done;
use super::flags;
use crate::desk::console;
use crate::desk::context::Context;
use crate::files::crash;
use crate::files::output::Output;
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::tariff::Tariff;
use crate::web::{Server, Start};

pub fn command(sheets: &[&Tariff]) -> Command {
    let utility = flags::value("forsyning", "NAVN", "Forsyningen, siden begynder med; ellers din egen");
    let own = [
        flags::value("port", "PORT", "Porten på 127.0.0.1; 0 vælger en ledig"),
        flags::switch("ingen-browser", "Åbn ikke browseren"),
    ];
    let command = flags::command("skranke", "[FLAG]", "Åbn programmet som en side i browseren, med et API til scripts")
        .args(flags::under("Siden", own))
        .args(flags::under(flags::SHEET, [flags::suggesting(utility, sheets.iter().map(|sheet| &sheet.utility))]))
        .args(flags::folder());
    flags::finish(command)
}

pub fn run(matches: &ArgMatches, context: &Context, arguments: &Arguments) -> Result<Done> {
    let port = flags::text(matches, "port").map(port).transpose()?;
    let choice = arguments.sheet_choice()?;
    let start = Start {
        folders: choice.folders,
        utility: context.chosen()?.filter(|_| choice.utility_name.is_some()).map(|utility| utility.id().to_owned()),
        ignores_settings: flags::is_set(matches, "uden-indstillinger"),
    };
    let server = Server::bind(port, start)?;
    Output::create(None, &[])?
        .write_whole(format!("{}\n{}\n", server.address(), server.private_address()).as_bytes())?;
    console::say(
        "Skranken er åben. Den nederste adresse har din nøgle til kunder og indstillinger; del den ikke. \
         Lad dette vindue stå, og luk skranken med Ctrl-C.",
    );
    if !flags::is_set(matches, "ingen-browser") && open::that_detached(server.opening_address()).is_err() {
        console::say("Browseren kunne ikke åbnes; kopiér selv den nederste adresse ind i den.");
    }
    crash::survive_with(|error| console::error("Fejl", error));
    match server.run()? {}
}

fn port(text: &str) -> Result<u16> {
    text.trim().parse().map_err(|_| {
        Error::input(format!("--port: {} er ikke en port.", quoted(text)))
            .hint("Skriv et helt tal op til 65535, eller 0 for en ledig.")
    })
}
