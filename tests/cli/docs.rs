//! The docs are run: their commands, their recipes, and the command reference.

use std::fs;
use std::path::PathBuf;

use crate::support::{Desk, files_in, in_project, values_at};

fn pages() -> Vec<PathBuf> {
    let files = ["docs/da", "docs/en"].into_iter().flat_map(files_in);
    let docs = files.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    docs.chain([in_project("README.md")]).collect()
}

/// Each fenced block's language, the word after that, and its text.
fn blocks(page: &str) -> Vec<(&str, &str, &str)> {
    let block = |fenced| {
        let (info, text) = str::split_once(fenced, '\n').unwrap();
        let (language, name) = info.split_once(' ').unwrap_or((info, ""));
        (language, name, text)
    };
    page.split("\n```").skip(1).step_by(2).map(block).collect()
}

/// A line with only `…` stands for any lines. A command with no output shown need only succeed.
fn run_session(desk: &Desk, session: &str) {
    for exchange in format!("\n{session}").split("\n$ varmeregning ").skip(1) {
        let (arguments, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
        let stdout = desk.run(arguments).exits(0).stdout;
        if !expected.is_empty() && !expected.contains('…') {
            assert_eq!(stdout.trim_end(), expected, "{arguments}");
        }
        expected.split('…').map(|piece| piece.trim_matches('\n')).fold(stdout.as_str(), |rest, piece| {
            rest.split_once(piece).unwrap_or_else(|| panic!("{arguments}: no\n{piece}\nin\n{stdout}")).1
        });
    }
}

fn apply_diff(desk: &Desk, file: &str, diff: &str) {
    let lines: Vec<&str> = diff.lines().collect();
    for pair in lines.chunks(2) {
        let text = desk.read(file);
        assert!(text.contains(&pair[0][1..]), "no {} in {file}", pair[0]);
        desk.write(file, text.replacen(&pair[0][1..], &pair[1][1..], 1));
    }
}

#[test]
fn every_example_and_recipe_works() {
    for path in pages() {
        let (desk, page) = (Desk::new(), fs::read_to_string(&path).unwrap());
        let mut last_sheet = "";
        for (language, name, text) in blocks(&page) {
            match (language, name) {
                ("console", _) => run_session(&desk, text),
                ("diff", file) => apply_diff(&desk, file, text),
                ("toml", "opskrift") => {
                    assert!(text.contains("[[eksempel]]"), "a recipe without an example:\n{text}");
                    desk.write("opskrift.toml", format!("{last_sheet}\n{text}"))
                        .run("tarif tjek --streng opskrift.toml")
                        .exits(0);
                }
                ("toml" | "csv", file) => {
                    desk.write(file, text);
                    last_sheet = text;
                }
                _ => {}
            }
        }
    }
}

#[test]
fn links_lead_somewhere() {
    for path in pages() {
        for link in fs::read_to_string(&path).unwrap().split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            assert!(path.with_file_name(target).exists(), "{}: {target}", path.display());
        }
    }
}

#[test]
fn every_input_of_the_whole_sheets_is_documented() {
    let (desk, page) = (Desk::new(), fs::read_to_string(in_project("docs/en/utilities.md")).unwrap());
    for utility in ["aabenraa", "aars", "noff", "norfors", "soenderborg"] {
        let section = page.split("\n## ").find(|section| section.contains(&format!("(`{utility}`)"))).unwrap();
        for name in values_at(&desk.json(&format!("tarif vis --forsyning {utility}")), "oplysninger/navn") {
            assert!(section.contains(&format!("`--{name}")), "{utility}: --{name}");
        }
    }
}

#[test]
fn the_command_reference_is_current() {
    let desk = Desk::new();
    let help = |command: &str| desk.run(&format!("{command} --help")).exits(0).stdout;
    let listed = |help: &str| -> Vec<String> {
        let lines = help.lines().skip_while(|line| *line != "Kommandoer:").skip(1).take_while(|line| !line.is_empty());
        lines
            .filter(|line| !line.starts_with("   "))
            .map(|line| line.split_whitespace().next().unwrap().to_owned())
            .collect()
    };
    let mut page = format!(
        "# Command reference\n\nThis is the `--help` of every command. With `--forsyning NAVN`, the help also lists \
         [that sheet's own flags](utilities.md).\n\n```text\n{}```\n",
        help("")
    );
    for command in listed(&help("")) {
        let below: Vec<String> = listed(&help(&command)).iter().map(|name| format!("{command} {name}")).collect();
        for command in if below.is_empty() { vec![command] } else { below } {
            page += &format!("\n## `{command}`\n\n```text\n{}```\n", help(&command));
        }
    }
    is_current("docs/en/cli.md", &page);
}

#[test]
fn the_reference_of_keys_is_current() {
    is_current(
        "docs/da/noegler.md",
        &Desk::new().run("tarif noegler").exits(0).shows("| `pris` | tal eller formel |").stdout,
    );
}

fn is_current(name: &str, page: &str) {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(in_project(name), page).unwrap();
    }
    assert!(
        fs::read_to_string(in_project(name)).unwrap() == page,
        "{name} is stale; run UPDATE_DOCS=1 cargo test reference"
    );
}
