//! The columns that a customer list can have, and what people call them.

use crate::input::MeterRegister;
use crate::message::text::fold;
use crate::request::fact::Key;
use crate::request::names::{Names, PROGRAM};
use crate::request::parameters::NORMAL_YEAR;
use crate::table::heading::Known;
use crate::tariff::{Input, InputKind, Purpose, slot};
use crate::value::unit::{EnergyUnit, KRONER};

/// Columns that are no flag, but label a row or give an input together with another column.
pub const ACCOUNT: &str = "installation";
pub const DWELLING_AREA: &str = "boligareal";
pub const BUSINESS_AREA: &str = "erhvervsareal";
pub const PERIOD: &str = "periode";
pub const UNIT: &str = "enhed";
/// A consumption and its two readings, whose unit each row must state.
pub const UNITLESS: [&str; 3] = ["forbrug", "primo", "ultimo"];

const ENERGY_WORDS: &[&str] =
    &["forbrug", "energi", "varme", "varmeforbrug", "energiforbrug", "aarsforbrug", "varmeenergi", "fjernvarme"];
const NORMAL_WORDS: &[&str] =
    &["normalt", "normalforbrug", "normaltforbrug", "normalaar", "normalaarsforbrug", "normaltaarsforbrug"];
const VOLUME_WORDS: &[&str] = &["vand", "volumen", "vandmaengde", "forbrug"];
const AREA_WORDS: &[&str] = &["BBR-areal", "m2", "kvm", "areal BBR", "samlet areal", "areal i alt"];
const OPENING_WORDS: &[&str] = &[
    "primo",
    "start",
    "startaflaesning",
    "startstand",
    "primostand",
    "primoaflaesning",
    "aflaesningprimo",
    "aflaesningstart",
    "standprimo",
    "standstart",
    "maalerstandprimo",
    "maalerstandstart",
    "forrigeaflaesning",
    "gammelaflaesning",
];
const CLOSING_WORDS: &[&str] = &[
    "ultimo",
    "slut",
    "slutaflaesning",
    "slutstand",
    "ultimostand",
    "ultimoaflaesning",
    "aflaesningultimo",
    "aflaesningslut",
    "standultimo",
    "standslut",
    "maalerstandultimo",
    "maalerstandslut",
    "nyaflaesning",
];
const FROM_WORDS: &[&str] = &[
    "fra dato",
    "dato fra",
    "fra og med",
    "fra den",
    "startdato",
    "dato start",
    "periode fra",
    "fra periode",
    "periode start",
    "periodens start",
    "start periode",
    "periode startdato",
    "afregnet fra",
    "afregning fra",
    "afregningsperiode fra",
    "afregningsperiode start",
    "forbrugsperiode fra",
    "forbrugsperiode start",
];
const TO_WORDS: &[&str] = &[
    "til dato",
    "dato til",
    "til og med",
    "til den",
    "slutdato",
    "dato slut",
    "periode til",
    "til periode",
    "periode slut",
    "periodens slut",
    "slut periode",
    "periode slutdato",
    "afregnet til",
    "afregning til",
    "afregningsperiode til",
    "afregningsperiode slut",
    "forbrugsperiode til",
    "forbrugsperiode slut",
];
const ACCOUNT_WORDS: &[&str] = &[
    "installationsnr",
    "installationsnummer",
    "installations-id",
    "inst. nr",
    "anlægsnr",
    "anlægsnummer",
    "forbrugssted",
    "forbrugsstedsnr",
    "aftagenummer",
    "debitornr",
    "debitornummer",
    "ejendomsnr",
    "ejendomsnummer",
    "lejemålsnr",
    "målernr",
    "målernummer",
];

/// Every column that a list can have under these names.
pub fn known_columns(names: &Names<'_>) -> Vec<Known> {
    let like = |lookalikes, known| Known { lookalikes, ..known };
    let date = |name, synonyms| Known { is_date: true, ..Known::new(name, "", synonyms) };
    let paid = number("betalt", KRONER, &["betalt aconto", "aconto betalt", "indbetalt", "indbetalt aconto"]);
    let mut known = vec![
        Known::new("kunde", "", &["kundenr", "kundenummer", "kunde-id", "forbrugernr", "forbrugernummer"]),
        Known::new("adresse", "", &[]),
        like(&["vaerk", "varmevaerk", "selskab"], Known::new("forsyning", "", &["forsyningsselskab"])),
        like(&["aarstal", "regnskabsaar", "afregningsaar", "forbrugsaar"], Known::new("aar", "", &["varmeår"])),
        like(&["periode", "start", "indflytning", "indflyttet"], date("fra", FROM_WORDS)),
        like(&["slut", "fraflytning", "fraflyttet"], date("til", TO_WORDS)),
        like(&["aconto"], paid),
        Known::new("flytning", "", &[]),
        Known::new("gebyr", "", &["gebyrer"]),
        Known::new("aftalt", "", &[]),
    ];
    for sheet in names.sheets() {
        let is_column =
            |&(slot, _): &(usize, _)| slot <= slot::METERS || sheet.inputs_for(Purpose::Bill).contains(slot);
        for (slot, input) in sheet.inputs.iter().enumerate().filter(is_column) {
            let column = input_column(slot, input);
            match known.iter_mut().find(|known| known.name == input.name) {
                Some(earlier) => earlier.options.extend(column.options),
                None => known.push(column),
            }
        }
    }
    known.iter_mut().for_each(|known| known.key = names.key(&known.name));
    // A sheet's own input of the same name goes first.
    for extra in reading_columns().chain(normal_year_columns()).chain(helping_columns()).chain(unitless_columns()) {
        if known.iter().all(|known| known.name != extra.name) {
            known.push(Known { key: names.key(&[PROGRAM, &extra.name].concat()), ..extra });
        }
    }
    known
}

/// Whether it is the column of that name that is no flag, and not a sheet's own input.
pub fn is_helping(known: &Known, name: &str) -> bool {
    known.name == name && matches!(known.key, None | Some(Key::Parameter(_)))
}

pub fn is_any_helping(known: &Known) -> bool {
    [ACCOUNT, DWELLING_AREA, BUSINESS_AREA, PERIOD, UNIT].iter().chain(&UNITLESS).any(|name| is_helping(known, name))
}

fn number(name: &str, unit: &str, synonyms: &[&str]) -> Known {
    Known { is_number: true, ..Known::new(name, unit, synonyms) }
}

fn input_column(slot: usize, input: &Input) -> Known {
    let [area, tariff, price] =
        [format!("{}areal", input.name), format!("takst{}", input.name), format!("pris{}", input.name)];
    let (synonyms, with_unit): (&[&str], _) = match (slot, &input.kind) {
        (slot::AREA, _) => (AREA_WORDS, &[][..]),
        (slot::MWH..=slot::GJ, _) => (&[], ENERGY_WORDS),
        (slot::VOLUME, _) => (&[&input.label], VOLUME_WORDS),
        (slot::FLOW, _) => (&[&input.label, "frem"], &[]),
        (slot::RETURN, _) => (&["returløb", "tilbageløb"], &[]),
        (_, InputKind::Choice { .. }) => (&[&input.label, &tariff, &price], &[]),
        _ if input.unit == "m²" => (&[&input.label, &area], &[]),
        _ => (&[&input.label], &[]),
    };
    let options = match &input.kind {
        InputKind::Choice { options, labels } => options.iter().chain(labels).map(|name| fold(name).into()).collect(),
        _ => Vec::new(),
    };
    let (is_number, is_date) = (matches!(input.kind, InputKind::Number { .. }), matches!(input.kind, InputKind::Date));
    Known { with_unit, options, is_number, is_date, ..Known::new(&input.name, &input.unit, synonyms) }
}

pub fn reading_columns() -> impl Iterator<Item = Known> {
    MeterRegister::ALL.iter().flat_map(|register| {
        [(register.opening, OPENING_WORDS, "primo"), (register.closing, CLOSING_WORDS, "ultimo")].map(
            |(name, with_unit, end)| Known {
                with_unit,
                ..number(name, register.unit, &[&format!("{end} {}", register.name)])
            },
        )
    })
}

fn normal_year_columns() -> impl Iterator<Item = Known> {
    let columns = NORMAL_YEAR.iter().zip(EnergyUnit::ALL);
    columns.map(|(parameter, unit)| Known { with_unit: NORMAL_WORDS, ..number(parameter.name, unit.symbol(), &[]) })
}

pub fn unitless_columns() -> [Known; 3] {
    let [consumption, opening, closing] = UNITLESS;
    [number(consumption, "", ENERGY_WORDS), number(opening, "", OPENING_WORDS), number(closing, "", CLOSING_WORDS)]
}

fn helping_columns() -> [Known; 5] {
    [
        Known::new(ACCOUNT, "", ACCOUNT_WORDS),
        number(
            DWELLING_AREA,
            "m²",
            &["bolig m2", "areal bolig", "BBR-boligareal", "samlet boligareal", "beboelsesareal"],
        ),
        number(BUSINESS_AREA, "m²", &["erhverv m2", "areal erhverv", "BBR-erhvervsareal", "samlet erhvervsareal"]),
        Known::new(PERIOD, "", &["afregningsperiode", "forbrugsperiode"]),
        Known::new(UNIT, "", &["energienhed", "måleenhed", "forbrugsenhed", "enhed forbrug", "forbrug enhed"]),
    ]
}
