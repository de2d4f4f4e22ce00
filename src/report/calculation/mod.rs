//! A bill, statement, instalment plan, connection, fee or interest calculation.

mod account;
mod data;
mod explanation;
mod facts;
mod lines;

use serde_json::Value;

use crate::engine::Detail;
use crate::errand::advice::{Advice, advice};
use crate::errand::parameters::{ADDRESS, NAME};
use crate::errand::{Calculation, Reconciliation, Request};
use crate::report::content::{Report, for_reader};
use crate::report::document::{Block, Document};
use crate::report::record::Datum;
use crate::report::wording::{caveat_text, open_reason};
use crate::tariff::{Purpose, Tariff};

#[derive(Clone, Copy, Default)]
pub struct Recipient<'r> {
    pub name: Option<&'r str>,
    pub address: Option<&'r str>,
}

impl<'r> Recipient<'r> {
    pub fn of(request: &Request<'r, '_>) -> Self {
        let [name, address] = [NAME, ADDRESS].map(|parameter| request.field(&parameter).map(|field| field.text));
        Self { name, address }
    }
}

pub struct CalculationReport<'r, 't> {
    calculation: &'r Calculation<'t>,
    recipient: Recipient<'r>,
    advice: Option<Advice>,
    reconciliation: Option<&'r Reconciliation>,
}

impl<'r, 't> CalculationReport<'r, 't> {
    pub fn new(calculation: &'r Calculation<'t>, recipient: Recipient<'r>) -> Self {
        let advice = (calculation.case.detail == Detail::Explanation).then(|| advice(calculation)).flatten();
        Self { calculation, recipient, advice, reconciliation: calculation.reconciliation.as_deref() }
    }

    fn tariff(&self) -> Option<&'t Tariff> {
        self.calculation.last_part().map(|last| last.part.tariff)
    }

    fn is_explained(&self) -> bool {
        self.calculation.case.detail == Detail::Explanation
    }

    fn title(&self) -> &'static str {
        match self.calculation.case.purpose {
            Purpose::Bill => "Beregning af varmeregning",
            Purpose::Statement if self.calculation.case.is_moving => "Flytteopgørelse",
            Purpose::Statement => "Årsopgørelse",
            Purpose::Instalments => "Acontoplan",
            Purpose::Connection => "Pris for tilslutning",
            Purpose::Fees => "Gebyrer",
            Purpose::Interest => "Rente ved for sen betaling",
        }
    }

    /// One sentence for each open item.
    pub fn open_items(&self) -> Vec<String> {
        let items = self.calculation.bill.open.iter();
        items
            .map(|item| {
                format!(
                    "{}: {}. Oplys beløbet uden moms med --aftalt {}=BELØB.",
                    item.rule.text,
                    open_reason(item.reason),
                    item.id
                )
            })
            .collect()
    }

    pub fn caveats(&self) -> Vec<String> {
        self.calculation.bill.caveats.iter().map(|caveat| caveat_text(caveat).into_owned()).collect()
    }
}

impl Report for CalculationReport<'_, '_> {
    fn document(&self, is_paper: bool) -> Document {
        let mut document = Document::new(self.title(), self.tariff().map_or("", |tariff| &tariff.name));
        document.push(Block::Facts(self.facts(is_paper)));
        document.push(self.free_connection().unwrap_or_else(|| Block::Table(self.lines())));
        self.add_account(&mut document);
        self.add_reconciliation(&mut document);
        document.section(
            "Åbne poster, som ikke er med i totalen",
            [Block::Bullets(for_reader(self.open_items(), is_paper))],
        );
        document.section("Forbehold", [Block::Bullets(for_reader(self.caveats(), is_paper))]);
        if is_paper {
            document.section("Det består beløbet af", self.composition());
        }
        self.add_advice(&mut document, is_paper);
        if self.is_explained() {
            self.add_explanation(&mut document);
        }
        document
    }

    fn json(&self) -> Value {
        self.to_json()
    }

    fn records(&self) -> Vec<Vec<Datum>> {
        self.to_records()
    }
}
