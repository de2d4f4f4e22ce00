//! Prices one row, through the same request as `beregn`.

use super::Batch;
use crate::error::{Error, Result};
use crate::input::Field;
use crate::input::table::{Format, Row};
use crate::request::{Calculation, Request};
use crate::tariff::{Errand, Utility};
use crate::text::{fold, quoted};

/// A rejected row has a message that names its row and column.
pub type Outcome<'t> = std::result::Result<Calculation<'t>, String>;

impl<'a> Batch<'a> {
    /// `fields` is only a buffer, kept between rows.
    #[inline]
    pub(super) fn price<'r>(&'r self, row: Row<'r>, fields: &mut Vec<Field<'r>>) -> Outcome<'a> {
        self.calculate(row, fields).map_err(|error| match error.field().and_then(|name| self.columns.position(name)) {
            Some(column) => format!(
                "Række {}, kolonne {}: {}",
                row.number,
                quoted(&self.table.header.cells[column]),
                error.without_flag().one_line()
            ),
            None => format!("Række {}: {}", row.number, error.one_line()),
        })
    }

    fn calculate<'r>(&'r self, row: Row<'r>, fields: &mut Vec<Field<'r>>) -> Result<Calculation<'a>> {
        self.check_shape(row)?;
        fields.clear();
        fields.extend(
            self.columns
                .inputs
                .iter()
                .filter_map(|(column, known)| row.cell(*column).field(&known.name, self.notation)),
        );
        let own = fields.len();
        for default in self.defaults {
            if !fields[..own].iter().any(|field| replaces(field.name, default.name)) {
                fields.push(*default);
            }
        }
        let errand = if fields.iter().any(|field| field.name == "betalt") { Errand::Statement } else { Errand::Bill };
        let request = Request::new(self.catalog, self.utility_of(row)?, errand, fields);
        let mut calculation = Request { detail: self.detail(), is_shared: true, ..request }.calculate()?;
        if self.columns.has_near_miss {
            calculation.bill.caveat("kolonne-ikke-brugt", "En kolonne, der ligner en oplysning, er ikke brugt.");
        }
        if errand == Errand::Bill && self.columns.position("betalt").is_some() {
            calculation.bill.caveat("betalt-mangler", "Det betalte er ikke oplyst, så der er ingen saldo.");
        }
        Ok(calculation)
    }

    pub(super) fn utility_of(&self, row: Row<'_>) -> Result<&'a Utility> {
        let name = self.columns.utility.map_or("", |column| row.cell(column).text.trim());
        match self.utility {
            Some(utility) if name.is_empty() || fold(name) == utility.id() => Ok(utility),
            _ if name.is_empty() => Err(self.catalog.no_utility()),
            _ => self.catalog.utility(name),
        }
    }

    /// Cells that have slipped would give a wrong bill that looks right.
    #[inline]
    fn check_shape(&self, row: Row<'_>) -> Result<()> {
        let Format::Csv(dialect) = &self.table.format else { return Ok(()) };
        let width = self.table.header.cells.len();
        if row.len() > width && row.cells().skip(width).any(|cell| !cell.text.trim().is_empty()) {
            return Err(Error::input(format!("Der er {} celler, men kun {width} overskrifter.", row.len()))
                .hint("En celle, der rummer skilletegnet, fx et decimalkomma, skal stå i anførselstegn."));
        }
        let delimiters = |text: &str| text.bytes().filter(|&byte| byte == dialect.delimiter).count();
        let holds_rows = |text: &str| text.contains(['\n', '\r']) && width > 2 && delimiters(text) + 1 >= width;
        let has_break = row.joined().bytes().fold(false, |found, byte| found | (byte == b'\n') | (byte == b'\r'));
        if has_break && row.cells().any(|cell| holds_rows(cell.text)) {
            return Err(Error::input("En celle ser ud til at rumme de næste rækker.")
                .hint("Se efter et anførselstegn, der ikke bliver lukket."));
        }
        Ok(())
    }
}

/// Whether a row's own answer stands in for a flag: energy in any unit, a period in either form.
fn replaces(own: &str, default: &str) -> bool {
    let is_energy = |name| matches!(name, "mwh" | "kwh" | "gj");
    let is_date = |name| matches!(name, "fra" | "til");
    own == default
        || (is_energy(own) && is_energy(default))
        || (own == "aar" && is_date(default))
        || (is_date(own) && default == "aar")
}
