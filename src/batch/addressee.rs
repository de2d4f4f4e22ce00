//! The meter's figures in a list's columns, which a letter shows also where they price nothing.

use crate::input::readings::MOST_REGISTER;
use crate::input::{MeterRegister, Notation};
use crate::list::known::{UNITLESS, reading_columns, unitless_columns};
use crate::message::text::list;
use crate::table::heading::{Known, recognise};
use crate::table::{CellKind, Row};
use crate::value::number::Number;
use crate::value::unit::{self, EnergyUnit};

pub struct LetterColumns {
    readings: Vec<(usize, Known)>,
}

impl LetterColumns {
    pub fn new(headings: &[String]) -> Self {
        let known: Vec<Known> = reading_columns().chain(unitless_columns()).collect();
        let found = |(column, heading): (usize, &String)| Some((column, recognise(heading, &known)?.clone()));
        Self { readings: headings.iter().enumerate().filter_map(found).collect() }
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
