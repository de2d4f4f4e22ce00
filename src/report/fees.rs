//! A sheet's fees, with and without VAT.

use serde_json::{Value, json};

use crate::engine::fee_price;
use crate::errand::Calculation;
use crate::report::calculation::{CalculationReport, Recipient};
use crate::report::content::{Report, amount_json, header, sheet_name};
use crate::report::document::{Block, Document, RowKind, Table};
use crate::report::record::Datum;
use crate::tariff::{Pricing, Rule, Tariff};
use crate::value::money::Money;
use crate::value::unit::PIECES;

/// The calculation is one with no fee chosen; it says which sheet applies.
pub struct FeeList<'r, 't>(pub &'r Calculation<'t>);

struct Fee<'t> {
    rule: &'t Rule,
    net: Option<Money>,
    gross: Option<Money>,
    remark: String,
}

impl<'t> FeeList<'_, 't> {
    fn tariff(&self) -> &'t Tariff {
        self.0.case.parts[0].part.tariff
    }

    fn fees(&self) -> impl Iterator<Item = Fee<'t>> {
        let tariff = self.tariff();
        tariff.fees.iter().map(move |rule| {
            let (net, gross) = fee_price(rule, tariff.vat).unzip();
            let pricing = match &rule.pricing {
                Pricing::Open(reason) => Some(reason.clone()),
                _ if net.is_none() || rule.condition.is_some() || !rule.window.is_always() => {
                    Some("se vilkårene med tarif vis".to_owned())
                }
                _ => (rule.unit != PIECES).then(|| format!("pr. {}", crate::value::unit::singular(&rule.unit))),
            };
            let remarks: Vec<String> =
                pricing.into_iter().chain((!rule.is_taxed).then(|| "momsfrit".to_owned())).collect();
            Fee { rule, net, gross, remark: remarks.join(", ") }
        })
    }
}

impl Report for FeeList<'_, '_> {
    fn document(&self, is_paper: bool) -> Document {
        let mut document = Document::new("Gebyrer", &self.tariff().name);
        document.push(Block::Facts(vec![("Takstblad".to_owned(), sheet_name(self.tariff(), is_paper))]));
        let mut table = Table::new(&["Id", "Gebyr", "Uden moms", "Med moms"], 2);
        for Fee { rule, net, gross, remark } in self.fees() {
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
                    .then(|| Block::Paragraph("Læg gebyrer sammen med --gebyr ID eller --gebyr ID=ANTAL.".to_owned())),
            );
        }
        document.section("Forbehold", [Block::Bullets(CalculationReport::new(self.0, Recipient::default()).caveats())]);
        document
    }

    fn json(&self) -> Value {
        let fee = |Fee { rule, net, gross, remark }| {
            json!({
                "id": rule.id,
                "tekst": rule.text,
                "enhed": rule.unit,
                "pris": amount_json(net),
                "pris_inkl_moms": amount_json(gross),
                "momspligtig": rule.is_taxed,
                "bemaerkning": remark,
            })
        };
        let mut object = CalculationReport::new(self.0, Recipient::default()).json();
        object["gebyrer"] = self.fees().map(fee).collect();
        object
    }

    fn records(&self) -> Vec<Vec<Datum>> {
        let record = |Fee { rule, net, gross, remark }| {
            vec![rule.id.as_str().into(), rule.text.as_str().into(), net.into(), gross.into(), Datum::Text(remark)]
        };
        [header(&["id", "tekst", "pris", "pris_inkl_moms", "bemaerkning"])]
            .into_iter()
            .chain(self.fees().map(record))
            .collect()
    }
}
