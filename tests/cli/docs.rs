//! The docs are run: their commands, their recipes, their links, and the command reference.

mod command_reference;

use std::fs;
use std::path::{Path, PathBuf};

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

/// A page without its fenced blocks.
fn prose(path: &Path) -> String {
    fs::read_to_string(path).unwrap().split("\n```").step_by(2).collect()
}

/// The file that each of a page's links leads to, and the heading there, if it names one.
fn links(page: &Path) -> Vec<(PathBuf, Option<String>)> {
    let text = prose(page);
    let targets = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
    let resolve = |target: &str| {
        let (file, anchor) = target.split_once('#').map_or((target, None), |(file, anchor)| (file, Some(anchor)));
        let path = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
        let path = path.canonicalize().unwrap_or_else(|_| panic!("{}: no file {target}", page.display()));
        (path, anchor.map(str::to_owned))
    };
    targets.filter(|target| !target.starts_with("https://")).map(resolve).collect()
}

/// The names that GitHub gives a page's headings.
fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|character: char| !character.is_alphanumeric() && !"-_".contains(character), "")
    };
    prose(page).lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

#[test]
fn links_lead_to_a_file_and_a_heading() {
    for page in pages() {
        for (file, anchor) in links(&page) {
            let Some(anchor) = anchor else { continue };
            assert!(anchors(&file).contains(&anchor), "{}: no #{anchor} in {}", page.display(), file.display());
        }
    }
}

#[test]
fn every_page_is_in_a_table_of_contents() {
    let contents = ["README.md", "docs/da/README.md"].map(in_project);
    let listed: Vec<PathBuf> = contents.iter().flat_map(|page| links(page)).map(|(file, _)| file).collect();
    for page in pages().iter().filter(|page| **page != contents[0]) {
        assert!(listed.contains(&page.canonicalize().unwrap()), "{}", page.display());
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
    let (path, page) = (in_project("docs/en/cli.md"), command_reference::page());
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &page).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == page, "cli.md is stale; run UPDATE_DOCS=1 cargo test reference");
}

#[test]
fn the_list_of_keys_that_the_cookbook_points_to_is_printed() {
    Desk::new().run("tarif noegler").exits(0).shows("| `pris` | tal eller formel |");
}
