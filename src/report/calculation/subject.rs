//! The calculation that is reported.

use crate::engine::Detail;
use crate::errand::advice::{Advice, advice};
use crate::request::calculation::{Account, Calculation, Reconciliation};
use crate::result::recipient::Recipient;
use crate::result::wording::{caveat_text, open_reason};
use crate::tariff::{Purpose, Tariff};

pub struct CalculationReport<'r, 't> {
    pub(super) calculation: &'r Calculation<'t>,
    pub(super) recipient: Recipient<'r>,
    /// What a line's id follows, where the clerk prices an open item.
    agreed_by: &'static str,
    pub(super) advice: Option<Advice>,
    pub(super) reconciliation: Option<&'r Reconciliation>,
}

impl<'r, 't> CalculationReport<'r, 't> {
    pub fn new(calculation: &'r Calculation<'t>, recipient: Recipient<'r>) -> Self {
        let advice = (calculation.case.detail == Detail::Explanation).then(|| advice(calculation)).flatten();
        let reconciliation = calculation.reconciliation.as_deref();
        Self { calculation, recipient, agreed_by: "⟦aftalt⟧ ", advice, reconciliation }
    }

    pub(in crate::report) fn agreeing_by(self, agreed_by: &'static str) -> Self {
        Self { agreed_by, ..self }
    }

    pub(in crate::report) fn tariff(&self) -> Option<&'t Tariff> {
        self.calculation.last_part().map(|last| last.part.tariff)
    }

    pub(super) fn is_explained(&self) -> bool {
        self.calculation.case.detail == Detail::Explanation
    }

    pub(in crate::report) fn title(&self) -> &'static str {
        match self.calculation.case.purpose {
            Purpose::Bill => "Beregning af varmeregning",
            Purpose::Statement if self.calculation.case.is_moving => "Flytteopgørelse",
            Purpose::Statement => "Årsopgørelse",
            Purpose::Instalments => "Acontoplan",
            Purpose::Connection => "Pris for tilslutning",
            Purpose::Fees => "Gebyrer",
            Purpose::Interest if matches!(self.calculation.account, Account::Repayments(_)) => "Afdragsordning",
            Purpose::Interest => "Rente ved for sen betaling",
        }
    }

    /// One sentence for each open item.
    pub fn open_items(&self) -> Vec<String> {
        let items = self.calculation.bill.open.iter();
        items
            .map(|item| {
                format!(
                    "{}: {}. Oplys beløbet uden moms med {}{}=BELØB.",
                    item.rule.text,
                    open_reason(item.reason),
                    self.agreed_by,
                    item.id
                )
            })
            .collect()
    }

    pub fn caveats(&self) -> Vec<String> {
        self.calculation.bill.caveats.iter().map(|caveat| caveat_text(caveat).into_owned()).collect()
    }
}
