//! Prices one row, through the same request as `beregn`.

use super::Batch;
use crate::error::{Error, Result};
use crate::input::table::{Format, Row};
use crate::input::{Field, Role};
use crate::request::{Calculation, Request};
use crate::tariff::{Errand, Utility};
use crate::text::{fold, quoted};

/// A rejected row has a message that names its row and column.
pub type Outcome<'c> = std::result::Result<&'c Calculation<'c>, String>;

/// Prices the rows of one chunk, and keeps its buffers between them.
pub struct Pricer<'r> {
    batch: &'r Batch<'r>,
    fields: Vec<Field<'r>>,
    calculation: Calculation<'r>,
    /// The last row's cell for the utility, and what it named.
    last_utility: Option<(&'r str, &'r Utility)>,
}

impl<'r> Pricer<'r> {
    pub fn new(batch: &'r Batch<'r>) -> Self {
        Self { batch, fields: Vec::new(), calculation: Calculation::blank(batch.catalog), last_utility: None }
    }

    #[inline(always)]
    pub fn price(&mut self, row: Row<'r>) -> Outcome<'_> {
        match self.calculate(row) {
            Ok(()) => Ok(&self.calculation),
            Err(error) => Err(self.batch.rejection(row, error)),
        }
    }

    #[inline(always)]
    fn calculate(&mut self, row: Row<'r>) -> Result<()> {
        let (batch, fields) = (self.batch, &mut self.fields);
        if !row.is_plain || row.len() > batch.table.header.cells.len() {
            batch.check_shape(row)?;
        }
        if is_sum_label(row.cell(0).text) {
            return Err(Error::input("Det ligner en sumrække og ikke en kunde.").hint("Slet den fra filen."));
        }
        fields.clear();
        for (column, known) in &batch.columns.inputs {
            if let Some(field) = row.cell(*column).field(known, batch.notation) {
                fields.push(field);
            }
        }
        let own = fields.len();
        for default in batch.defaults {
            if !fields[..own].iter().any(|field| replaces(field.name, default.name)) {
                fields.push(*default);
            }
        }
        let is_paid = |field: &Field<'_>| field.role == Role::Option && field.name == "betalt";
        let errand = if fields.iter().any(is_paid) { Errand::Statement } else { Errand::Bill };
        let name = batch.utility_name(row);
        let utility = match self.last_utility {
            Some((last, utility)) if last == name => utility,
            _ => self.last_utility.insert((name, batch.utility_named(name)?)).1,
        };
        let request =
            Request { detail: batch.detail(), is_shared: true, ..Request::new(batch.catalog, utility, errand, fields) };
        request.calculate_into(&mut self.calculation)?;
        let bill = &mut self.calculation.bill;
        if batch.columns.has_near_miss {
            bill.caveat("kolonne-ikke-brugt", "En kolonne, der ligner en oplysning, er ikke brugt.");
        }
        if errand == Errand::Bill && batch.columns.has_paid {
            bill.caveat("betalt-mangler", "Det betalte er ikke oplyst, så der er ingen saldo.");
        }
        Ok(())
    }
}

impl<'a> Batch<'a> {
    #[cold]
    fn rejection(&self, row: Row<'_>, error: Error) -> String {
        match error.field().and_then(|name| self.columns.position(name)) {
            Some(column) => {
                let heading = quoted(&self.table.header.cells[column]);
                format!("Række {}, kolonne {heading}: {}", row.number, error.without_flag().one_line())
            }
            None => format!("Række {}: {}", row.number, error.one_line()),
        }
    }

    pub(super) fn utility_name<'r>(&self, row: Row<'r>) -> &'r str {
        self.columns.utility.map_or("", |column| row.cell(column).text)
    }

    pub(super) fn utility_named(&self, name: &str) -> Result<&'a Utility> {
        let name = name.trim();
        match self.utility {
            Some(utility) if name.is_empty() || fold(name) == utility.id() => Ok(utility),
            _ if name.is_empty() => Err(self.catalog.no_utility()),
            _ => self.catalog.utility(name),
        }
    }

    /// Cells that have slipped would give a wrong bill that looks right.
    #[inline(never)]
    fn check_shape(&self, row: Row<'_>) -> Result<()> {
        let Format::Csv(dialect) = &self.table.format else { return Ok(()) };
        let width = self.table.header.cells.len();
        if row.len() > width && row.cells().skip(width).any(|cell| !cell.text.trim().is_empty()) {
            return Err(Error::input(format!("Der er {} celler, men kun {width} overskrifter.", row.len()))
                .hint("En celle, der rummer skilletegnet, fx et decimalkomma, skal stå i anførselstegn."));
        }
        let delimiters = |text: &str| text.bytes().filter(|&byte| byte == dialect.delimiter).count();
        let holds_rows = |text: &str| text.contains(['\n', '\r']) && width > 2 && delimiters(text) + 1 >= width;
        if row.cells().any(|cell| holds_rows(cell.text)) {
            return Err(Error::input("En celle ser ud til at rumme de næste rækker.")
                .hint("Se efter et anførselstegn, der ikke bliver lukket."));
        }
        Ok(())
    }
}

#[inline]
fn is_sum_label(text: &str) -> bool {
    let is_label =
        || ["i alt", "ialt", "total", "sum", "hovedtotal"].contains(&&*fold(text.trim_end_matches([' ', ':'])));
    text.as_bytes().first().is_some_and(|first| b"iths".contains(&first.to_ascii_lowercase()))
        && text.len() <= 12
        && is_label()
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
