//! One row's letter, of whichever kind the run asks for.

use super::addressee::LetterColumns;
use super::held;
use super::job::Job;
use super::row::Priced;
use crate::desk::clock;
use crate::errand::Change;
use crate::input::Notation;
use crate::list::columns::Columns;
use crate::list::control::Finding;
use crate::list::entry::Entry;
use crate::message::error::{Error, Result};
use crate::report::{Addressing, CalculationReport, Letter, LetterKind, Report, Stationery, check_letter_date};
use crate::request::Request;
use crate::request::calculation::Calculation;
use crate::request::fact::Value;
use crate::request::parameters::{CUSTOMER_NUMBER, METER_NUMBER};
use crate::result::recipient::Recipient;
use crate::table::Row;
use crate::tariff::Notice;

/// A priced row.
#[derive(Clone, Copy)]
pub struct Customer<'c, 't> {
    pub row: Row<'c>,
    pub calculation: &'c Calculation<'t>,
    pub columns: &'c Columns,
    /// The row's utility, and the flags that hold for all rows. They say which kind of letter is wanted.
    pub flags: Request<'c, 't>,
    pub notation: Notation,
    pub change: Option<&'c Change<'t>>,
    pub notice: Notice,
    pub findings: &'c [Finding],
    /// The clerk has looked at the row, so no doubt about it holds its letter.
    pub is_approved: bool,
}

impl<'c, 't> Customer<'c, 't> {
    /// `entry` has just read the row.
    pub(super) fn of(job: &Job<'t>, entry: &'c Entry<'t>, row: Row<'c>, priced: &'c Priced<'t>) -> Self {
        Self {
            row,
            calculation: &priced.calculation,
            columns: &job.list.columns,
            flags: entry.request(),
            notation: job.list.notation,
            change: priced.change.as_deref(),
            notice: job.notice,
            findings: priced.findings.as_deref().unwrap_or_default(),
            is_approved: priced.is_approved,
        }
    }

    fn reason_by_control(&self) -> Option<String> {
        held::by_control(self.findings).filter(|_| !self.is_approved)
    }
}

/// What all the letters from one list share.
pub struct Letters<'l> {
    pub stationery: Option<&'l Stationery>,
    pub columns: &'l LetterColumns,
}

pub struct RowLetter {
    pub letter: Letter,
    /// The customer's number and name; empty if the row has neither.
    pub label: String,
    /// Why it must not be sent yet.
    pub held: Option<String>,
}

impl Letters<'_> {
    /// `None` for a customer whom this kind of letter does not concern.
    pub fn of_row(&self, customer: &Customer<'_, '_>) -> Result<Option<RowLetter>> {
        let Customer { row, calculation, columns, flags, notation, .. } = *customer;
        let kind = LetterKind::of(flags.facts)?;
        if kind == LetterKind::Statement && calculation.balance().is_none() {
            return Ok(Some(self.calculation(customer)));
        }
        let mut facts = flags.facts.clone();
        let (addressee, label) = (columns.addressee.read(row), columns.recipient(row).name.map(str::trim));
        let is_number = |label: &str| [&CUSTOMER_NUMBER, &METER_NUMBER].iter().any(|it| facts.text(it) == Some(label));
        let name = addressee.name.as_deref().or(label.filter(|label| !is_number(label)));
        // Beside a name, `kunde` is the customer's number.
        if addressee.name.is_some() && !facts.has(&CUSTOMER_NUMBER) {
            let number = label.filter(|label| Some(*label) != name && !is_number(label));
            facts = facts.with(&CUSTOMER_NUMBER, number.map_or(Value::Absent, |it| Value::Text(it.to_owned())));
        }
        let (address, readings) = (addressee.for_envelope(), self.columns.readings(row, notation));
        let to = Addressing {
            recipient: Recipient { name, address: address.as_deref() },
            request: flags.with(&facts),
            stationery: self.stationery,
            house: addressee.house.as_deref().filter(|_| addressee.postal.is_some()),
            readings: readings.as_ref(),
        };
        let letter = match kind {
            LetterKind::Statement => {
                Some(Letter::statement(calculation, &to).map_err(|it| it.within(&format!("Række {}", row.number)))?)
            }
            LetterKind::Cooling => Letter::cooling(calculation, &to),
            LetterKind::Notice => {
                let lacking = || Error::input("En varsling kræver nye priser.").hint("Oplys fx ⟦pris⟧ forbrug=+12%.");
                Letter::price_rise(customer.change.ok_or_else(lacking)?, &customer.notice, &to, clock::today()?)?
            }
        };
        let Some(letter) = letter else { return Ok(None) };
        let mut reasons = Vec::from_iter(customer.reason_by_control());
        if reasons.is_empty() && !customer.is_approved {
            reasons = held::reasons(calculation);
        }
        if kind == LetterKind::Statement {
            reasons.extend(check_letter_date(calculation, &to.request, clock::today()?).err().map(|it| it.one_line()));
        }
        let label = [facts.text(&CUSTOMER_NUMBER), name].into_iter().flatten().collect::<Vec<_>>().join(" ");
        Ok(Some(RowLetter { letter, label, held: (!reasons.is_empty()).then(|| reasons.join(" ")) }))
    }

    /// What a row without a payment gets. Only the control holds it: it asks for no money, and shows its caveats.
    fn calculation(&self, customer: &Customer<'_, '_>) -> RowLetter {
        let Customer { row, calculation, columns, .. } = customer;
        let addressee = columns.addressee.read(*row);
        let name = columns.recipient(*row).name.or(addressee.name.as_deref());
        let report = CalculationReport::new(calculation, Recipient { name, address: addressee.house.as_deref() });
        let note = "Uden det betalte er dokumentet en beregning og ikke et brev.";
        let notes = self.stationery.iter().map(|_| note.to_owned()).collect();
        let letter = Letter { document: report.document(true), notes };
        RowLetter { letter, label: name.unwrap_or_default().to_owned(), held: customer.reason_by_control() }
    }
}
