//! Reads `[tabel.NAVN]`.

use crate::formula::{Between, LookupTable, Outside};
use crate::tariff::keys;
use crate::tariff::reader::Item;
use crate::value::number::Number;

pub fn read(item: Item<'_>, position: usize) -> Option<LookupTable> {
    let section = item.section(keys::TABLE)?;
    let setting = |key: &str, words| section.get(key).and_then(|item| item.word(words));
    let (between, outside) = (setting("mellem", keys::BETWEEN), setting("udenfor", keys::OUTSIDE));
    let assumed: Vec<usize> =
        section.list("antaget").into_iter().filter_map(|item| item.word(keys::TABLE_SETTINGS)).collect();
    Some(LookupTable {
        position,
        label: section.text("tekst").unwrap_or_else(|| item.key.to_owned()),
        reference: section.text("kilde"),
        rows: rows(section.get("raekker")?)?,
        between: [Between::Linear, Between::RowBelow, Between::RowAbove, Between::Nearest][between.unwrap_or(0)],
        outside: [Outside::EndRow, Outside::Extend, Outside::Refuse][outside.unwrap_or(0)],
        between_is_assumed: between.is_none() || assumed.contains(&0),
        outside_is_assumed: outside.is_none() || assumed.contains(&1),
    })
}

/// The rows by rising key. They may be written rising or falling, as the sheet prints them.
fn rows(item: Item<'_>) -> Option<Vec<(Number, Number)>> {
    let written = item.list();
    let rows: Vec<Option<(Number, Number)>> = written.iter().copied().map(row).collect();
    let mut rows: Vec<(Number, Number)> = rows.into_iter().collect::<Option<_>>()?;
    if rows.len() < 2 {
        return item.fault("en tabel skal have mindst to rækker", None);
    }
    let is_rising = rows[0].0 < rows[rows.len() - 1].0;
    if let Some(index) = rows.windows(2).position(|pair| pair[0].0 == pair[1].0 || (pair[0].0 < pair[1].0) != is_rising)
    {
        let hint = "Rækkernes første tal skal enten stige eller falde hele vejen.".to_owned();
        return written[index + 1].fault("rækken står ude af rækkefølge", hint);
    }
    if !is_rising {
        rows.reverse();
    }
    Some(rows)
}

fn row(item: Item<'_>) -> Option<(Number, Number)> {
    match item.one_or_more()[..] {
        [key, value] => key.number("").zip(value.number("")),
        _ => item.fault("en række skal have netop to tal", "Skriv fx [60, 39.5], med decimalpunktum.".to_owned()),
    }
}
