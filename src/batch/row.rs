//! Prices one row, by the same errands as a single bill.

use super::entry::Entry;
use super::job::Batch;
use crate::errand::{Change, bill, statement};
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::message::voice::{COMMAND, Voice, for_clerk, with_headings};
use crate::request::calculation::Calculation;
use crate::request::parameters::PAID;
use crate::table::Row;
use crate::tariff::Purpose;

/// A rejected row has a message that names its row and column.
pub type Outcome<'c> = std::result::Result<&'c Calculation<'c>, String>;

pub struct Priced<'t> {
    pub calculation: Calculation<'t>,
    /// How it differs from the bill before, where the list is set beside one.
    pub change: Option<Box<Change<'t>>>,
}

impl<'r> Batch<'r> {
    /// A statement where the row says what was paid, and otherwise a bill.
    pub(super) fn price(&self, entry: &mut Entry<'r>, row: Row<'r>) -> Result<Priced<'r>> {
        entry.read(row)?;
        let mut caveats = std::mem::take(&mut entry.caveats);
        let request = entry.request();
        let is_statement = request.facts.has(&PAID);
        let mut calculation = if is_statement { statement::calculate(&request)? } else { bill::calculate(&request)? };
        let change = match self.before {
            Some(before) => Some(Box::new(Change::between(before, &request, request.price(Purpose::Bill)?)?)),
            None => None,
        };
        if let Some(change) = &change {
            caveats.extend(change.caveats.iter().cloned());
            let is_new = |code: &str| calculation.bill.caveats.iter().all(|caveat| caveat.code != code);
            if change.before.bill.caveats.iter().any(|caveat| is_new(caveat.code)) {
                caveats.push(("forbehold-foer", "Regningen før har andre forbehold end regningen nu.".to_owned()));
            }
        }
        if self.columns.has_paid && !is_statement {
            caveats.push(("betalt-mangler", "Det betalte er ikke oplyst, så der er ingen saldo.".to_owned()));
        }
        // How the list was read is nothing to the customer.
        caveats.into_iter().for_each(|(code, text)| calculation.bill.caveat(code, for_clerk(&text)));
        Ok(Priced { calculation, change })
    }

    /// An input that the list has a column for is called by its heading.
    pub(super) fn rejection(&self, row: Row<'_>, error: Error) -> String {
        let heading = |name: &str| Some(quoted(&self.table.header.cells[self.columns.position(name)?]));
        let (place, error) = match error.field().and_then(heading) {
            Some(heading) => (format!(", kolonne {heading}"), error.at_its_input()),
            None => (String::new(), error),
        };
        format!("Række {}{place}: {}", row.number, with_headings(&error.one_line(), heading))
    }
}

/// A message as the result's own cell has it, where any other input goes by its bare name.
pub fn in_cell(message: &str) -> String {
    Voice::Labels(&|name| (name != COMMAND).then(|| name.to_owned())).explain(message)
}
