//! A sheet's fees, with and without VAT.

use crate::message::error::Result;
use crate::report::calculation::CalculationReport;
use crate::report::content::{Report, header, sheet_name};
use crate::report::data::printed::Data;
use crate::report::document::{Block, Document, RowKind, Table};
use crate::report::record::Datum;
use crate::request::calculation::Calculation;
use crate::result::answer::Answer;
use crate::result::fees;
use crate::result::recipient::Recipient;
use crate::result::wording::{FeeRow, fee_rows};
use crate::tariff::Tariff;

/// The calculation is one with no fee chosen; it says which sheet applies.
pub struct FeeList<'r, 't>(pub &'r Calculation<'t>);

impl<'t> FeeList<'_, 't> {
    fn tariff(&self) -> &'t Tariff {
        self.0.case.parts[0].part.tariff
    }
}

impl Report for FeeList<'_, '_> {
    fn document(&self, is_paper: bool) -> Document {
        let mut document = Document::new("Gebyrer", &self.tariff().name);
        document.push(Block::Facts(vec![("Takstblad".to_owned(), sheet_name(self.tariff(), is_paper))]));
        let mut table = Table::new(&["Id", "Gebyr", "Uden moms", "Med moms"], 2);
        for FeeRow { rule, net, gross, remark } in fee_rows(self.tariff()) {
            let text = if remark.is_empty() { rule.text.clone() } else { format!("{} ({remark})", rule.text) };
            let [net, gross] = [net, gross].map(|amount| amount.map_or("–".to_owned(), |amount| amount.to_string()));
            table.row(RowKind::Plain, [rule.id.clone(), text, net, gross], Vec::new());
        }
        if table.rows.is_empty() {
            document.push(Block::Paragraph("Takstbladet nævner ingen gebyrer.".to_owned()));
        } else {
            document.push(Block::Table(table));
            document.blocks.extend(
                (!is_paper)
                    .then(|| Block::Paragraph("Læg gebyrer sammen med ⟦gebyr⟧ ID eller ⟦gebyr⟧ ID=ANTAL.".to_owned())),
            );
        }
        document.section("Forbehold", [Block::Bullets(CalculationReport::new(self.0, Recipient::default()).caveats())]);
        document
    }

    fn data(&self) -> Result<Data> {
        Ok(Data::Answer(Answer::FeeList(fees::FeeList::of(self.0)?.into())))
    }

    fn records(&self) -> Vec<Vec<Datum>> {
        let record = |FeeRow { rule, net, gross, remark }| {
            vec![rule.id.as_str().into(), rule.text.as_str().into(), net.into(), gross.into(), Datum::Text(remark)]
        };
        [header(&["id", "tekst", "pris", "pris_inkl_moms", "bemaerkning"])]
            .into_iter()
            .chain(fee_rows(self.tariff()).map(record))
            .collect()
    }
}
