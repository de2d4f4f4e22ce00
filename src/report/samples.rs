//! The sample bills that end `tarif tjek`, side by side.

use std::iter::once;

use super::document::{Block, Document, RowKind, Table};
use super::format::terminal;
use crate::check::{Sample, Samples};
use crate::message::text::{distinct, list};
use crate::message::voice::Voice;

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
