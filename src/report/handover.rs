//! A change of owner: both statements, and on paper a page for each owner.

use super::calculation::CalculationReport;
use super::content::Report;
use super::document::{Block, Document};
use super::record::Datum;
use crate::errand::Handover;
use crate::message::error::Result;
use crate::message::text::capitalized;
use crate::report::data::printed::Data;
use crate::request::calculation::Calculation;
use crate::result::answer::Answer;
use crate::result::handover;
use crate::result::recipient::Recipient;
use crate::value::money::Money;

pub struct HandoverReport<'r, 't> {
    pub handover: &'r Handover<'t>,
    pub seller: Recipient<'r>,
}

struct Owner<'r, 't> {
    /// As the JSON has it.
    key: &'static str,
    role: &'static str,
    calculation: &'r Calculation<'t>,
    report: CalculationReport<'r, 't>,
}

impl<'r, 't> HandoverReport<'r, 't> {
    fn owners(&self) -> Vec<Owner<'r, 't>> {
        let owner = |key, role, agreed_by, calculation, recipient| {
            let report = CalculationReport::new(calculation, recipient).agreeing_by(agreed_by);
            Owner { key, role, calculation, report }
        };
        let successor = self.seller.successor(self.handover.buyer_name.as_deref());
        let buyer = self.handover.buyer.iter().map(|it| owner("koeber", "køber", "⟦koeber-aftalt⟧ ", it, successor));
        [owner("saelger", "sælger", "⟦aftalt⟧ ", &self.handover.seller, self.seller)].into_iter().chain(buyer).collect()
    }
}

impl Owner<'_, '_> {
    /// `sælger skal betale 120,00 kr. for tiden til og med 2. oktober 2020`
    fn outcome(&self) -> String {
        let verdict = match self.calculation.balance().unwrap_or_default() {
            balance if balance > Money::ZERO => format!("skal betale {balance} kr."),
            balance if balance < Money::ZERO => format!("får {} kr. tilbage", balance.abs()),
            _ => "har intet at afregne".to_owned(),
        };
        let (case, is_complete) = (&self.calculation.case, self.calculation.is_complete());
        let days = match case.is_moving {
            true => format!("til og med {}", case.period.last),
            false => format!("fra {}", case.period.first),
        };
        format!("{} {verdict} for tiden {days}{}", self.role, if is_complete { "" } else { " (før åbne poster)" })
    }
}

fn sentence(owners: &[Owner<'_, '_>]) -> Block {
    Block::Paragraph(capitalized(&owners.iter().map(Owner::outcome).collect::<Vec<_>>().join(", og ")) + ".")
}

impl Report for HandoverReport<'_, '_> {
    fn document(&self, is_paper: bool) -> Document {
        let owners = self.owners();
        let utility = self.handover.seller.last_part().map_or("", |last| &last.part.tariff.name);
        let mut document = Document::new("Ejerskifte", utility);
        if !is_paper {
            document.push(sentence(&owners));
        }
        if !is_paper && self.handover.buyer.is_none() {
            let text = "Købers opgørelse kan først laves, når måleren er aflæst ved periodens slutning.";
            document.push(Block::Paragraph(text.to_owned()));
        }
        for (index, owner) in owners.iter().enumerate() {
            let heading = format!("{}s opgørelse", capitalized(owner.role));
            if !is_paper {
                document.section(&heading, owner.report.document(false).blocks);
                continue;
            }
            // Each page goes to its own reader, so it names the utility and tells nothing of the other's account.
            if index > 0 {
                document.push(Block::PageBreak);
            }
            document.push(Block::Heading(if index > 0 {
                format!("{heading} ved ejerskifte, {utility}")
            } else {
                heading
            }));
            document.push(sentence(&owners[index..=index]));
            document.blocks.extend(owner.report.summary(true).blocks);
        }
        document
    }

    fn data(&self) -> Result<Data> {
        Ok(Data::Answer(Answer::Handover(handover::Handover::of(self.handover, self.seller)?.into())))
    }

    /// Those of `opgoer`, with the owner in a first column.
    fn records(&self) -> Vec<Vec<Datum>> {
        let mut records = Vec::new();
        for owner in self.owners() {
            let skipped = usize::from(!records.is_empty());
            for (index, mut record) in owner.report.records().into_iter().enumerate().skip(skipped) {
                record.insert(0, if index == 0 { "ejer" } else { owner.key }.into());
                records.push(record);
            }
        }
        records
    }
}
