//! The command reference: every command's `--help`, with what several of them say said once.

use std::cmp::Reverse;

use crate::support::Desk;

/// These flags come and go with the sheets at hand.
const SHEETS_OWN: &str = "Takstbladets egne oplysninger:";

/// A flag, an argument or a subcommand, and its help.
#[derive(PartialEq)]
struct Entry {
    form: String,
    meaning: String,
}

impl Entry {
    /// `-o, --output <FIL>` is `--output`.
    fn name(&self) -> &str {
        self.form.split(' ').find(|word| word.starts_with("--")).unwrap_or(&self.form)
    }
}

struct Help {
    about: String,
    usage: String,
    entries: Vec<Entry>,
    subcommands: Vec<Entry>,
    remarks: Vec<String>,
}

impl Help {
    fn of(desk: &Desk, command: &str) -> Self {
        let text = desk.run(&format!("{command} --help")).exits(0).stdout;
        let mut paragraphs = text.trim_end().split("\n\n");
        let about = paragraphs.next().unwrap().replace('\n', " ");
        let usage = paragraphs.next().unwrap().strip_prefix("Brug: ").unwrap().to_owned();
        let mut help = Self { about, usage, entries: Vec::new(), subcommands: Vec::new(), remarks: Vec::new() };
        for paragraph in paragraphs {
            match paragraph.split_once('\n') {
                Some((SHEETS_OWN, _)) => {}
                Some(("Kommandoer:", lines)) => help.subcommands = entries(lines),
                Some((heading, lines)) if heading.ends_with(':') => help.entries.extend(entries(lines)),
                _ => help.remarks.push(paragraph.replace('\n', " ")),
            }
        }
        help
    }
}

/// An entry begins within six columns; a line further in carries on its help.
fn entries(lines: &str) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    for line in lines.lines() {
        let text = line.trim();
        if line.starts_with("       ") {
            let meaning = &mut entries.last_mut().unwrap().meaning;
            *meaning = format!("{meaning} {text}").trim().to_owned();
        } else {
            let (form, meaning) = text.split_once("  ").unwrap_or((text, ""));
            entries.push(Entry { form: form.to_owned(), meaning: meaning.trim().to_owned() });
        }
    }
    entries
}

/// The commands that do something themselves, at or below `command`.
fn commands(desk: &Desk, command: &str) -> Vec<(String, Help)> {
    let help = Help::of(desk, command);
    if help.subcommands.is_empty() {
        return vec![(command.to_owned(), help)];
    }
    help.subcommands.iter().flat_map(|below| commands(desk, format!("{command} {}", below.form).trim())).collect()
}

/// Each flag in its commonest meaning, if several commands have it so.
fn shared<'a>(all: &[&'a Entry]) -> Vec<&'a Entry> {
    let uses = |entry: &Entry| all.iter().filter(|other| **other == entry).count();
    let mut shared: Vec<&Entry> = Vec::new();
    for entry in all {
        let namesakes = all.iter().filter(|other| other.name() == entry.name());
        let commonest = namesakes.min_by_key(|other| Reverse(uses(other))).unwrap();
        if uses(commonest) > 1 && !shared.contains(commonest) {
            shared.push(commonest);
        }
    }
    shared
}

fn table(entries: &[&Entry]) -> String {
    let row = |entry: &&Entry| {
        let [form, meaning] = [&entry.form, &entry.meaning].map(|cell| cell.replace('|', "\\|"));
        format!("| `{form}` | {meaning} |\n")
    };
    format!("\n| Flag | Meaning |\n|---|---|\n{}", entries.iter().map(row).collect::<String>())
}

pub fn page() -> String {
    let commands = commands(&Desk::new(), "");
    let is_help = |entry: &&Entry| entry.name() == "--help";
    let all: Vec<&Entry> =
        commands.iter().flat_map(|(_, help)| &help.entries).filter(|entry| !is_help(entry)).collect();
    let shared = shared(&all);
    let mut page = format!(
        "# Command reference\n\nMade from each command's `--help`. With `--forsyning NAVN`, the help also lists \
         [that sheet's own flags](utilities.md).\n`varmeregning --version` gives the version.\n\n## Shared flags\n{}",
        table(&shared)
    );
    let mut said: Vec<&String> = Vec::new();
    for (command, help) in &commands {
        page += &format!("\n## `{command}`\n\n{}\n\n```text\n{}\n```\n", help.about, help.usage);
        let (common, own): (Vec<&Entry>, Vec<&Entry>) =
            help.entries.iter().filter(|entry| !is_help(entry)).partition(|entry| shared.contains(entry));
        if !own.is_empty() {
            page += &table(&own);
        }
        if !common.is_empty() {
            let names: Vec<&str> = common.iter().map(|entry| entry.name()).collect();
            page += &format!("\n[Shared](#shared-flags): `{}`\n", names.join(" "));
        }
        for remark in &help.remarks {
            if !said.contains(&remark) {
                said.push(remark);
                page += &format!("\n{remark}\n");
            }
        }
    }
    page
}
