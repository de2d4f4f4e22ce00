//! The sample bills that end `tarif tjek`, side by side.

use std::iter::once;

use super::chart;
use super::document::{Block, Document, RowKind, Table};
use super::format::terminal;
use crate::check::{Sample, Samples};
use crate::errand::advice::curves;
use crate::message::text::{distinct, list};
use crate::message::voice::Voice;
use crate::request::calculation::Calculation;
use crate::value::money::Money;

pub fn sample_bills(file: &str, samples: &Samples, width: usize) -> String {
    let Samples { area, borrowed, year, january } = samples;
    let mut subtitle = format!("Standardhus på {area} m² med {} MWh om året", year.mwh);
    let mut headings = vec!["Kr.".to_owned(), format!("Hele {}", year.period.year_name())];
    if let Ok(january) = january {
        subtitle += &format!(", heraf {} MWh i januar", january.mwh);
        headings.push("Januar alene".to_owned());
    }
    if !borrowed.is_empty() {
        let inputs = borrowed.iter().map(|(name, value)| format!("{name} = {value}"));
        subtitle += &format!("; fra filens eksempel: {}", list(inputs, "og"));
    }
    let mut document = Document::new(format!("Prøveregninger efter {file}"), subtitle);
    let bills: Vec<&Sample> = once(year).chain(january).collect();
    document.push(Block::Table(table(&headings, &bills)));
    if let Err(error) = january {
        document.push(Block::Paragraph(format!("Januar alene kan ikke beregnes: {}", error.cause())));
    }
    terminal::render(&document.worded(Voice::Flags), width)
}

impl Document {
    /// The standard house beside a sheet that is being typed, and its motivation tariff as `tried` met it.
    pub fn of_samples(Samples { area, year, .. }: &Samples, tried: Option<&Calculation<'_>>) -> Self {
        let mut document =
            Self::new("Standardhuset", format!("{area} m² og {} MWh om året, uden motivationstarif", year.mwh));
        document.push(Block::Table(table(&["Linjer uden moms".to_owned(), "Kr.".to_owned()], &[year])));
        let Some(tried) = tried else { return document };
        let change = match tried.bill.total - year.total {
            more if more > Money::ZERO => format!("et tillæg på {more} kr."),
            less if less < Money::ZERO => format!("et fradrag på {} kr.", less.abs()),
            _ => "hverken tillæg eller fradrag".to_owned(),
        };
        let sentence = format!("Prøvens temperaturer giver {change}, i alt {} kr. med moms.", tried.bill.total);
        let charts: Vec<Block> = curves(tried).iter().map(|curve| Block::Figure(chart::motivation(curve))).collect();
        document.section("Motivationstarif", charts.into_iter().chain([Block::Paragraph(sentence)]));
        document
    }
}

fn table(headings: &[String], bills: &[&Sample]) -> Table {
    let mut table = Table::new(headings, 1);
    let mut row = |kind, label: &str, cell: &dyn Fn(&Sample) -> String| {
        table.row(kind, once(label.to_owned()).chain(bills.iter().map(|bill| cell(bill))), Vec::new());
    };
    let lines = || bills.iter().flat_map(|bill| &bill.lines);
    for id in distinct(lines().map(|line| &line.id)) {
        let text = lines().find(|line| line.id == *id).map_or(id, |line| &line.text);
        row(RowKind::Plain, text, &|bill| match bill.line(id) {
            Some(line) => line.amount.map_or_else(|| "åben".to_owned(), |amount| amount.to_string()),
            None => "-".to_owned(),
        });
    }
    row(RowKind::Sum, "Moms", &|bill| bill.vat.to_string());
    let has_open = lines().any(|line| line.amount.is_none());
    row(RowKind::Total, if has_open { "I alt uden åbne poster" } else { "I alt" }, &|bill| bill.total.to_string());
    table
}
