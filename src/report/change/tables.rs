//! Two bills side by side.

use super::sentences::{label, signed};
use crate::errand::Change;
use crate::message::text::{distinct, list};
use crate::report::document::{RowKind, Table};
use crate::result::wording::used_inputs;
use crate::value::money::Money;

/// An id, its text, and its amount before and now.
type Amounts<'c> = (&'c str, &'c str, [Money; 2]);

/// The period, the sheets and the inputs. A default that says "none" on both sides is left out.
pub fn answers(change: &Change<'_>) -> Table {
    let sides = [&change.before, &change.now];
    let mut table = Table::new(&["Oplysning", "Før", "Nu"], 1);
    let mut add = |label: &str, [before, now]: [String; 2]| {
        table.row(RowKind::Plain, [label.to_owned(), before, now], Vec::new());
    };
    let utilities = sides.map(|side| side.case.parts[0].part.tariff.name.clone());
    if utilities[0] != utilities[1] {
        add("Forsyning", utilities);
    }
    add("Periode", sides.map(|side| side.case.period.short()));
    let titles = sides.map(|side| distinct(side.case.parts.iter().map(|part| part.part.tariff.title.clone())));
    for index in 0..titles[0].len().max(titles[1].len()) {
        add("Takstblad", titles.each_ref().map(|titles| titles.get(index).cloned().unwrap_or_default()));
    }
    let inputs = sides.map(used_inputs);
    let telling = inputs.iter().flatten().filter(|used| !(used.is_default && used.input.is_nothing(used.value)));
    for label in distinct(telling.map(|used| &used.input.label)) {
        let shown = inputs.each_ref().map(|side| {
            let values = side.iter().filter(|used| used.input.label == *label).map(|used| used.input.shown(used.value));
            Some(list(values, "og")).filter(|text| !text.is_empty()).unwrap_or_else(|| "–".to_owned())
        });
        add(label, shown);
    }
    table
}

pub fn causes(change: &Change<'_>) -> Table {
    let mut table = Table::new(&["Årsag", "Kr. med moms"], 1);
    for (cause, amount) in change.causes {
        table.row(RowKind::Plain, [label(cause).to_owned(), signed(amount)], Vec::new());
    }
    table.row(RowKind::Total, ["Forskel".to_owned(), signed(change.difference())], Vec::new());
    table
}

pub fn years(change: &Change<'_>) -> Table {
    let mut table = Table::new(&["Varmeår", "Forskel, kr. med moms"], 1);
    for (year, amount) in &change.years {
        table.row(RowKind::Plain, [year.year_name(), signed(*amount)], Vec::new());
    }
    table
}

/// Each line id once.
pub fn line_rows<'c>(change: &'c Change<'_>) -> Vec<Amounts<'c>> {
    let bills = [&change.before.bill, &change.now.bill];
    let lines = || bills.into_iter().rev().flat_map(|bill| &bill.lines);
    let text = |id| lines().find(|line| line.id == id).and_then(|line| line.rule).map_or(id, |rule| rule.text.as_str());
    let ids = distinct(lines().map(|line| line.id));
    ids.into_iter().map(|id| (id, text(id), bills.map(|bill| bill.amount_of(id)))).collect()
}

pub fn sum_rows(change: &Change<'_>) -> Vec<Amounts<'static>> {
    let bills = [&change.before.bill, &change.now.bill];
    let total = if change.is_complete() { "I alt med moms" } else { "I alt med moms, uden åbne poster" };
    vec![("moms", "Moms", bills.map(|bill| bill.vat)), ("total", total, bills.map(|bill| bill.total))]
}

pub fn lines(change: &Change<'_>) -> Table {
    let mut table = Table::new(&["Post", "Før, kr.", "Nu, kr.", "Forskel"], 1);
    let cells = |(_, text, [before, now]): Amounts<'_>| {
        [text.to_owned(), before.to_string(), now.to_string(), signed(now - before)]
    };
    line_rows(change).into_iter().for_each(|row| table.row(RowKind::Plain, cells(row), Vec::new()));
    for (kind, row) in [RowKind::Sum, RowKind::Total].into_iter().zip(sum_rows(change)) {
        table.row(kind, cells(row), Vec::new());
    }
    table
}
