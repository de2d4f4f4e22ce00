//! The columns that only a letter reads, besides the name and the address.

use crate::input::readings::MOST_REGISTER;
use crate::input::{MeterRegister, Notation};
use crate::list::address::AddressColumns;
use crate::list::known::{UNITLESS, reading_columns, unitless_columns};
use crate::message::error::Error;
use crate::message::text::{list, quoted};
use crate::request::facts::Facts;
use crate::request::names::Names;
use crate::request::parameter::Kind;
use crate::request::parameters::{CUSTOMER_NUMBER, LAST_YEARS_USE, LETTER, METER_NUMBER};
use crate::table::heading::{Known, recognise};
use crate::table::{CellKind, Row};
use crate::value::number::Number;
use crate::value::unit::{self, EnergyUnit};

const LAST_YEAR_WORDS: &[&str] = &["sidsteaar", "sidsteaarsforbrug", "forbrugsidsteaar", "forbrugaaretfoer"];

pub struct LetterColumns {
    parameters: Vec<(usize, Known)>,
    readings: Vec<(usize, Known)>,
}

impl LetterColumns {
    pub fn new(headings: &[String]) -> Self {
        let parameters = LETTER.iter().map(|parameter| match (parameter.name, parameter.kind) {
            (name, Kind::Number(unit)) if LAST_YEARS_USE.iter().any(|it| it.name == name) => {
                Known { with_unit: LAST_YEAR_WORDS, is_number: true, ..Known::new(name, unit, &[name]) }
            }
            (name, _) if name == CUSTOMER_NUMBER.name => {
                Known::new(name, "", &["kundenummer", "kunde-id", "forbrugernr", "forbrugernummer"])
            }
            (name, _) if name == METER_NUMBER.name => Known::new(name, "", &["målernummer"]),
            (name, _) => Known::new(name, "", &[]),
        });
        let find = |known: Vec<Known>| {
            let found = headings
                .iter()
                .enumerate()
                .filter_map(|(column, heading)| Some((column, recognise(heading, &known)?.clone())));
            found.collect()
        };
        Self {
            parameters: find(parameters.collect()),
            readings: find(reading_columns().chain(unitless_columns()).collect()),
        }
    }

    pub fn note(&self, headings: &[String], address: &AddressColumns) -> Option<String> {
        let mut columns: Vec<usize> = self.parameters.iter().map(|(column, _)| *column).chain(address.all()).collect();
        columns.sort_unstable();
        let read = list(columns.into_iter().map(|column| quoted(&headings[column])), "og");
        (!read.is_empty()).then(|| format!("Til brevene læses {read}."))
    }

    /// What the row says to its letter, and the faults of the cells that cannot be read.
    pub fn facts(&self, row: Row<'_>, notation: Notation) -> (Facts, Vec<Error>) {
        let (names, mut facts, mut faults) = (Names::of(LETTER), Facts::default(), Vec::new());
        for field in self.parameters.iter().filter_map(|(column, known)| row.cell(*column).field(known, notation)) {
            match names.required(field.name).and_then(|key| names.read(&key, field)) {
                Ok(fact) => facts.set(fact),
                Err(error) => faults.push(error),
            }
        }
        (facts, faults)
    }

    /// The meter's opening and closing figures, as a letter shows them.
    pub fn readings(&self, row: Row<'_>, notation: Notation) -> Option<[String; 2]> {
        let shown = |name: &str| {
            let (column, known) = self.readings.iter().find(|(_, known)| known.name == name)?;
            let field = Some(row.cell(*column)).filter(|cell| cell.kind != CellKind::Date)?.field(known, notation)?;
            // A figure without a unit may have three decimals, as a meter shows it.
            let read_as = if known.unit.is_empty() { EnergyUnit::Mwh.symbol() } else { &known.unit };
            let figure = field.number_within(read_as, &Number::ZERO, &MOST_REGISTER, |it| it.to_string()).ok()?;
            Some(unit::measure(figure.value, &known.unit))
        };
        let measures = MeterRegister::ALL.iter().filter(|register| !register.unit.is_empty());
        let names = measures.map(|it| (it.opening, it.closing)).chain([(UNITLESS[1], UNITLESS[2])]);
        let (opening, closing): (Vec<_>, Vec<_>) = names.filter_map(|(from, to)| shown(from).zip(shown(to))).unzip();
        (!opening.is_empty()).then(|| [list(opening, "og"), list(closing, "og")])
    }
}
