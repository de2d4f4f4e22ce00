use super::*;
use crate::tariff::{Catalog, Source};

const HEAD: &str = "format = 1\n[takstblad]\nforsyning = \"test\"\nnavn = \"Test\"\ngaelder_fra = 2026-01-01\n";
const HEAT: &str = "[[bidrag]]\nid = \"forbrug\"\ntekst = \"Forbrug\"\nmaengde = \"mwh\"\n";

fn filled(sheet: &str, answers: &[(&str, &str)]) -> Filled {
    let answers = answers.iter().map(|&(name, answer)| (name.to_owned(), answer.to_owned())).collect();
    fill(sheet, &answers, Occasion::OwnSheet).unwrap()
}

fn loads(text: &str) -> Result<()> {
    Source { name: "test".into(), path: None, text: text.to_owned().into() }.tariff().map(drop)
}

fn found(filled: &Filled) -> Vec<String> {
    filled.findings.iter().map(|finding| format!("{}: {}", finding.at, finding.text)).collect()
}

/// The text after the first rule's head, which must load.
#[track_caller]
fn edited(rest: &str, answers: &[(&str, &str)]) -> String {
    let filled = filled(&format!("{HEAD}{HEAT}{rest}\n"), answers);
    assert_eq!(found(&filled), [""; 0]);
    loads(&filled.text).unwrap_or_else(|error| panic!("{}\n{:?}", filled.text, error.excerpts()));
    filled.text.split_once(HEAT).unwrap().1.trim_end().to_owned()
}

fn built_in() -> Vec<Source> {
    let catalog = Catalog::open(Vec::new()).unwrap();
    catalog.ids().flat_map(|id| catalog.sources(id).unwrap().flatten().collect::<Vec<_>>()).collect()
}

#[test]
fn an_untouched_sheet_stays_the_same_to_the_byte() {
    let shapes = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/shapes")).unwrap();
    let shapes = shapes.map(|entry| Source::read(&entry.unwrap().path()).unwrap());
    for source in built_in().into_iter().chain(shapes) {
        let filled = filled(&source.text, &[]);
        assert_eq!((found(&filled), filled.text.as_str()), (Vec::new(), &*source.text), "{}", source.name);
    }
}

#[test]
fn every_choice_in_a_whole_sheet_leaves_it_sound_or_says_what_is_missing() {
    for source in built_in().iter().filter(|source| {
        ["aabenraa/2019", "norfors/2024", "odder/2027"].iter().any(|name| source.name.starts_with(name))
    }) {
        for field in filled(&source.text, &[]).cards.iter().flat_map(|card| &card.fields) {
            let Control::Choice { options, .. } = &field.control else { continue };
            // A percentage of another line, or prices in the wrong unit, are for the check to find.
            for (value, _) in options.iter().filter(|_| !field.name.ends_with("maengde")) {
                let filled = filled(&source.text, &[(&field.name, value)]);
                let fault = loads(&filled.text).err().filter(|_| filled.findings.is_empty());
                assert!(fault.is_none(), "{} = {value}: {:?}", field.name, fault.unwrap().excerpts());
            }
        }
    }
}

#[test]
fn a_price_keeps_its_comment_and_a_percentage_ignores_the_vat() {
    let sheet = |price, percent| {
        format!(
            "{price}\n[[bidrag]]\nid = \"m\"\ntekst = \"M\"\n[bidrag.motivation]\naf = \"forbrug\"\nmaal = \"retur\"\n\
             tillaeg = {{ over = 38, procent = {percent} }}"
        )
    };
    let answers =
        [("moms", "med"), ("bidrag.forbrug.1.pris", "1.000"), ("bidrag.m.1.motivation.tillaeg.procent", "1,5")];
    let before = sheet("pris = 400.00 # side 1\npris_inkl_moms = 500.00", "1");
    assert_eq!(edited(&before, &answers), sheet("pris = 800.00 # side 1\npris_inkl_moms = 1000.00", "1.5"));
}

#[test]
fn a_limit_in_the_last_row_adds_a_tier_and_an_empty_one_ends_them() {
    let tiers = [
        ("bidrag.forbrug.1.form", "trin"),
        ("bidrag.forbrug.1.trin.1.til", "1.650"),
        ("bidrag.forbrug.1.trin.2.pris", "efter aftale"),
    ];
    let after = "trin = [\n  { til = 1650, pris = 400 },\n  { aaben = \"efter aftale\" },\n] # side 1";
    assert_eq!(edited("pris = 400 # side 1", &tiers), after);
    assert_eq!(edited(after, &[("bidrag.forbrug.1.trin.1.til", "")]), "trin = [\n  { pris = 400 },\n] # side 1");
}

#[test]
fn zones_get_a_price_each_and_must_be_used() {
    let zones = [("oplysning.zone.1", "Byen"), ("oplysning.zone.2", "Ø-gade")];
    assert!(found(&filled(&format!("{HEAD}{HEAT}pris = 1\n"), &zones))[0].contains("Ingen pris afhænger af zonen"));
    let priced = [("bidrag.forbrug.1.form", "hver-zone"), ("bidrag.forbrug.1.hver-zone.priser.2.pris", "450")];
    let text = edited("pris = 400", &[zones, priced].concat());
    assert!(
        text.starts_with("priser = [\n  { valg = \"byen\", pris = 400 },\n  { valg = \"oe-gade\", pris = 450.00 },\n]")
    );
    let third = filled(&format!("{HEAD}{HEAT}{text}\n"), &[("oplysning.zone.3", "Land")]);
    assert_eq!(found(&third), ["bidrag.forbrug.1.hver-zone.priser.3.pris: Skal udfyldes."]);
}

#[test]
fn a_removed_rule_takes_its_input_and_caveat_along() {
    let rest = "pris = 1\n[[bidrag]]\nid = \"leje\"\ntekst = \"Leje\"\nmaengde = \"antal_units\"\npris = 2\n\
                [oplysning.antal-units]\ntekst = \"Units\"\n[[forbehold]]\nkode = \"a\"\nlinje = \"leje\"\ntekst = \"b\"";
    assert_eq!(edited(rest, &[("bidrag.leje.1.fjernet", "ja")]), "pris = 1");
}

#[test]
fn a_new_charge_before_a_motivation_tariff_moves_no_price_to_another_rule() {
    let sheet = format!(
        "{HEAD}[[bidrag]]\nid = \"m\"\ntekst = \"M\"\nmaengde = \"mwh\"\n[bidrag.motivation]\nmaal = \"retur\"\n\
         tillaeg = {{ over = 38, pris = 5 }}\n[rente]\nserie = \"morarente\"\n{HEAT}pris = 400\n"
    );
    let filled = filled(&sheet, &[("nye.bidrag", "areal"), ("bidrag.1.pris", "20"), ("bidrag.forbrug.1.pris", "500")]);
    let prices: Vec<String> =
        price_list(&filled.text).unwrap().iter().map(|it| format!("{} {}", it.key, it.net.unwrap())).collect();
    assert_eq!(prices, ["areal 20", "m.tillaeg 5", "forbrug 500"]);
}

#[test]
fn a_table_is_the_same_however_it_is_pasted() {
    let with = |table: &str, column: &str| {
        let side = |key: &str| format!("bidrag.1.motivation.tillaeg.{key}");
        let answers = [("slags", "tabel"), ("tabel.raekker", table), ("tabel.kolonne", column), ("procent", "1")]
            .map(|(key, answer)| (side(key), answer));
        let answers: Vec<(&str, &str)> = answers.iter().map(|(name, answer)| (name.as_str(), *answer)).collect();
        filled(&format!("{HEAD}{HEAT}pris = 1\n"), &[&answers[..], &[("nye.bidrag", "motivation")]].concat())
    };
    for (table, column) in [
        ("60 40\n65 38,5\n70 37\n", ""),
        ("Fremløb\tRetur\r\n70\t37\r\n65\t38.5\r\n60\t40\r\n\r\n", ""),
        ("60 °C 40 °C\n65 °C 38,5 °C\n70°C 37°C", ""),
        ("Fremløb;60;65;70\nRetur;40;38,5;37", ""),
        ("60\t35\t40\n65\t\t38,5\n70\t32\t37", "1"),
    ] {
        let filled = with(table, column);
        assert!(
            filled.text.contains("[60, 40], [65, 38.5], [70, 37],") && loads(&filled.text).is_ok(),
            "{table}: {:?}",
            found(&filled)
        );
    }
    for (table, cause) in [
        ("60-65 40\n70 37", "ikke én temperatur"),
        ("60 40\n60 37", "to gange"),
        ("60 35 40\n65 34 39\n70 33 38", "flere kolonner"),
        ("60", "fra 2 til"),
        ("59 35\n60 40 35", "lige mange tal"),
    ] {
        assert!(found(&with(table, ""))[0].contains(cause), "{table}");
    }
}
