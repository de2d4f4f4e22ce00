//! A bill, statement, instalment plan, connection, fee or interest calculation.

mod account;
mod benchmark;
mod explanation;
mod facts;
mod lines;
mod opening;
mod records;
mod repayment;
mod subject;

pub use account::schedule_table;
pub use records::record_of;
pub use subject::CalculationReport;

use crate::errand::Benchmark;
use crate::message::error::Result;
use crate::report::content::Report;
use crate::report::data::printed::Data;
use crate::report::document::{Block, Document};
use crate::report::record::Datum;
use crate::request::calculation::Account;
use crate::result::answer::Answer;
use crate::result::calculation::Calculation;

impl CalculationReport<'_, '_> {
    /// The bill and its caveats, without advice or explanation.
    pub(super) fn summary(&self, is_paper: bool) -> Document {
        let mut document = Document::new(self.title(), self.tariff().map_or("", |tariff| &tariff.name));
        let usage = Benchmark::shown_with(self.calculation).filter(|_| self.calculation.is_about_use);
        document.blocks.extend(usage.iter().flat_map(|usage| benchmark::blocks(usage, is_paper)));
        document.blocks.extend(opening::sentence(self.calculation).map(Block::Paragraph));
        document.push(Block::Facts(self.facts(is_paper)));
        document.push(match &self.calculation.account {
            Account::Repayments(plan) => repayment::table(plan),
            _ => self.free_connection().unwrap_or_else(|| Block::Table(self.lines())),
        });
        self.add_account(&mut document);
        self.add_reservations(&mut document);
        if is_paper && !matches!(self.calculation.account, Account::Repayments(_)) {
            document.section("Det består beløbet af", self.composition());
        }
        document
    }
}

impl Report for CalculationReport<'_, '_> {
    fn document(&self, is_paper: bool) -> Document {
        let mut document = self.summary(is_paper);
        self.add_details(&mut document, is_paper);
        document
    }

    fn data(&self) -> Result<Data> {
        Ok(Data::Answer(Answer::Calculation(Calculation::of(self.calculation, self.recipient)?.into())))
    }

    fn records(&self) -> Vec<Vec<Datum>> {
        self.to_records()
    }
}

impl CalculationReport<'_, '_> {
    /// What the total must be read with.
    pub(super) fn add_reservations(&self, document: &mut Document) {
        self.add_reconciliation(document);
        document.section("Åbne poster, som ikke er med i totalen", [Block::Bullets(self.open_items())]);
        document.section("Forbehold", [Block::Bullets(self.caveats())]);
    }

    /// For the reader who wants to know more.
    pub(super) fn add_details(&self, document: &mut Document, is_paper: bool) {
        self.add_advice(document, is_paper);
        if self.is_explained() {
            document.within(Block::SmallPrint, |document| self.add_explanation(document));
        }
    }
}
