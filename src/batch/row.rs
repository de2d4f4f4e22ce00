//! Prices one row, by the same errands as a single bill.

use super::job::Batch;
use crate::errand::{Change, bill, statement};
use crate::list::entry::Entry;
use crate::message::error::Result;
use crate::message::voice::{COMMAND, Voice, for_clerk};
use crate::request::Request;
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
        let request = Request { detail: self.detail(), ..entry.request() };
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
        if self.list.columns.has_paid && !is_statement {
            caveats.push(("betalt-mangler", "Det betalte er ikke oplyst, så der er ingen saldo.".to_owned()));
        }
        // How the list was read is nothing to the customer.
        caveats.into_iter().for_each(|(code, text)| calculation.bill.caveat(code, for_clerk(&text)));
        Ok(Priced { calculation, change })
    }
}

/// A message as the result's own cell has it, where any other input goes by its bare name.
pub fn in_cell(message: &str) -> String {
    Voice::Labels(&|name| (name != COMMAND).then(|| name.to_owned())).explain(message)
}
