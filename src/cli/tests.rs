//! What must hold between the command line, the tariff format and their docs, and a fuzzer that
//! takes damaged sheets all the way from loading to a document.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::check::check;
use crate::engine::Detail;
use crate::errand::{ERRANDS, Reach, names_in_examples};
use crate::report::{self, SheetReport};
use crate::report::{Format, Style, render};
use crate::request::Request;
use crate::request::names::is_reserved;
use crate::result::recipient::Recipient;
use crate::tariff::{Catalog, Purpose, Source, Utility, all_key_names, load};
use crate::value::testing::seeded;

#[test]
fn every_flag_is_reserved_or_yields_to_a_sheet() {
    let mut command = super::tree::command(&[]);
    command.build();
    let commands = command.get_subcommands().flat_map(|command| command.get_subcommands().chain([command]));
    for flag in commands.flat_map(clap::Command::get_arguments) {
        let Some(name) = flag.get_long() else { continue };
        if is_reserved(name) {
            continue;
        }
        let rule = format!("[[bidrag]]\nid = \"egen\"\ntekst = \"Egen\"\npris = \"{}\"", name.replace('-', "_"));
        let text = format!("{}\n[oplysning.{name}]\ntekst = \"Egen\"\n{rule}", SHEETS[0]);
        let tariff = Source { name: "fil".to_owned(), path: None, text: text.into() }.tariff().unwrap();
        // clap refuses to build a command in which two flags have one name.
        super::tree::command(&[&tariff]).build();
    }
}

#[test]
fn the_reference_names_every_key() {
    let reference = include_str!("../../docs/en/tariff-format.md");
    let words: Vec<&str> =
        reference.split(|character: char| !character.is_alphanumeric() && character != '_').collect();
    for key in all_key_names() {
        assert!(words.contains(&key), "{key}");
    }
}

const SHEETS: [&str; 6] = [
    include_str!("../../tariffs/norfors/2024.toml"),
    include_str!("../../tariffs/noff/2020.toml"),
    include_str!("../../tariffs/aabenraa/2019.toml"),
    include_str!("../../tests/fixtures/shapes/hilleroed.toml"),
    include_str!("../../tests/fixtures/shapes/fyn.toml"),
    include_str!("../../tests/fixtures/shapes/skive.toml"),
];

const VALUES: &[&str] = &[
    "0",
    "-1",
    "1",
    "12",
    "999999999999",
    "0.000000001",
    "1e400",
    "nan",
    "0x10",
    "36,50",
    "1.750",
    "true",
    "[]",
    "[[]]",
    "{}",
    "[{}]",
    "[1, 2]",
    "\"\"",
    "\"æ\"",
    "“æ”",
    "\"1 / 0\"",
    "\"-areal\"",
    "\"mwh * mwh\"",
    "\"forbrug\"",
    "\"maaned\"",
    "\"gang\"",
    "\"beloeb('forbrug')\"",
    "\"startdato - 99999\"",
    "\"slutdato + 1\"",
    "1900-01-01",
    "2200-12-31",
    "12:00:00",
    "\"",
];

/// Changes one line: its value, its key, or the line itself.
fn damage(text: &str, (line, other, value, way): &(Index, Index, &str, u8)) -> String {
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    let at = line.index(lines.len());
    let (key, old) = lines[at].split_once('=').unwrap_or_default();
    let new_key = *other.get(&all_key_names());
    lines[at] = match way {
        0 => format!("{key}= {value}"),
        1 => format!("{new_key} ={old}"),
        2 => format!("{}\n{new_key} = {value}", lines[at]),
        3 => other.get(&lines).clone(),
        4 => lines[at].chars().take(other.index(60)).collect(),
        _ => String::new(),
    };
    lines.join("\n")
}

fn exercise(text: String) -> Result<(), TestCaseError> {
    let catalog = Catalog::open(Vec::new()).unwrap();
    let source = Source { name: "fil".to_owned(), path: None, text: text.into() };
    let loaded = load(&source);
    prop_assert!(loaded.is_whole || !loaded.diagnostics.is_empty(), "refused without a reason:\n{}", source.text);
    prop_assert!(check(&source, &catalog).is_err() || loaded.diagnostics.is_empty());
    let Ok(tariff) = source.tariff() else { return Ok(()) };
    prop_assert!(render(&SheetReport(&tariff), Style::of(Format::Terminal)).is_ok());
    super::tree::command(&[&tariff]).build();
    let utility = Utility::new(vec![tariff]).unwrap();
    let answers = [
        ("areal", "130"),
        ("gj", "65"),
        ("m3", "400"),
        ("fremloeb", "61,5"),
        ("retur", "47"),
        ("flow", "100"),
        ("forventet", "40"),
        ("betalt", "0"),
    ];
    let names = names_in_examples(ERRANDS[0], &utility);
    let facts = names.read_all(answers.into_iter().filter(|(name, _)| names.key(name).is_some())).unwrap();
    let request = Request { detail: Detail::Explanation, is_shared: true, ..Request::new(&catalog, &utility, &facts) };
    for errand in ERRANDS.iter().filter(|errand| errand.reach == Reach::Chosen) {
        if let Ok(answer) = errand.answer(&request) {
            let format = if errand.purpose == Purpose::Bill { Format::Html } else { Format::Terminal };
            prop_assert!(render(&*report::of(&answer, Recipient::default()), Style::of(format)).is_ok());
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn fuzz_tariff_loader(
        sheet in select(&SHEETS[..]),
        changes in prop::collection::vec((any::<Index>(), any::<Index>(), select(VALUES), 0..6_u8), 1..4),
    ) {
        exercise(changes.iter().fold(sheet.to_owned(), |text, change| damage(&text, change)))?;
    }
}
