//! Shell completions and the man page, from the same definitions as the help.

use clap::{Arg, ArgMatches, Command};
use clap_complete::Shell;
use roff::{Roff, bold, italic, roman};

use super::done::Done;
use super::flags;
use crate::files::output::Output;
use crate::message::choice::named_option;
use crate::message::error::Result;

const SHELLS: [(&str, Shell); 4] =
    [("bash", Shell::Bash), ("zsh", Shell::Zsh), ("fish", Shell::Fish), ("powershell", Shell::PowerShell)];

pub fn commands() -> [Command; 2] {
    let shell = Arg::new("SKAL")
        .value_name("SKAL")
        .required(true)
        .help("bash, zsh, fish eller powershell")
        .help_heading(flags::OTHER);
    let completions = flags::command("autofuldfoer", "SKAL", "Skriv et script til tabulatorfuldførelse ud");
    let completions = completions.arg(flags::suggesting(shell, SHELLS.map(|(name, _)| name))).args(flags::folder());
    [completions, flags::command("manside", "", "Skriv manualsiden ud")].map(flags::finish)
}

pub fn completions(matches: &ArgMatches, root: Command) -> Result<Done> {
    let shell = named_option(flags::text(matches, "SKAL").unwrap_or_default(), &SHELLS)?;
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut with_plain_help(root), "varmeregning", &mut script);
    Output::create(None, &[])?.write_whole(&script).map(|()| Done::Complete)
}

/// A sheet's texts end up inside shell code, so they keep only what no shell gives a meaning.
fn with_plain_help(command: Command) -> Command {
    let is_plain = |character: &char| character.is_alphanumeric() || " .,-°%".contains(*character);
    let plain = |flag: Arg| match flag.get_help().filter(|_| flag.get_help_heading() == Some(flags::OWN)) {
        Some(help) => flag.clone().help(help.to_string().chars().filter(is_plain).collect::<String>()),
        None => flag,
    };
    command.mut_args(plain).mut_subcommands(with_plain_help)
}

/// One page for all commands; clap_mangen would write one each, with English headings.
pub fn manual(root: &Command) -> Result<Done> {
    let about = root.get_about().map(ToString::to_string).unwrap_or_default();
    let mut page = Roff::new();
    page.control(
        "TH",
        ["VARMEREGNING", "1", "\"\"", concat!("varmeregning ", env!("CARGO_PKG_VERSION")), "Brugerkommandoer"],
    );
    page.control("SH", ["NAVN"]).text([roman(format!("varmeregning - {about}"))]);
    page.control("SH", ["KOMMANDOER"]);
    root.get_subcommands().for_each(|command| describe(command, &mut page));
    page.control("SH", ["EKSEMPEL OG SLUTKODER"]).control("nf", []);
    page.text([roman(root.get_after_help().map(ToString::to_string).unwrap_or_default())]).control("fi", []);
    let text = format!(".\\\" -*- coding: UTF-8 -*-\n{}", page.render());
    Output::create(None, &[])?.write_whole(text.as_bytes()).map(|()| Done::Complete)
}

fn describe(command: &Command, page: &mut Roff) {
    if command.has_subcommands() {
        return command.get_subcommands().for_each(|command| describe(command, page));
    }
    let usage = command.get_overridden_usage().map(ToString::to_string).unwrap_or_default();
    page.control("SS", [usage.trim()]).text([roman(command.get_about().map(ToString::to_string).unwrap_or_default())]);
    for flag in command.get_arguments().filter(|flag| !flag.is_hide_set() && flag.get_id() != "help") {
        let names = flag
            .get_short()
            .map(|short| format!("-{short}, "))
            .into_iter()
            .chain(flag.get_long().map(|long| format!("--{long} ")));
        let placeholder = flag.get_value_names().and_then(<[_]>::first).map(ToString::to_string).unwrap_or_default();
        page.control("TP", []).text([bold(names.collect::<String>()), italic(placeholder)]);
        page.text([roman(flag.get_help().map(ToString::to_string).unwrap_or_default())]);
    }
}
