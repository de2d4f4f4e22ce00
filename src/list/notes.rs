//! What was decided about the file, where the user could not take it for granted.

use std::ops::ControlFlow;

use super::columns::Columns;
use crate::input::Notation;
use crate::message::error::Result;
use crate::message::text::{count, list, quoted};
use crate::table::{Format, Header, Table, Worksheet, quoted_list};

const MOST_NAMED_ROWS: usize = 20;

pub fn reading_notes(table: &Table, columns: &Columns, notation: Notation) -> Result<Vec<String>> {
    let mut notes = Vec::new();
    match &table.format {
        Format::Sheet(sheet) => {
            if !sheet.other_sheets.is_empty() {
                let (name, others) = (quoted(&sheet.name), quoted_list(&sheet.other_sheets));
                notes.push(format!("Læser arket {name}, ikke {others}. Vælg et andet med ⟦ark⟧."));
            }
            notes.extend(hidden_rows(table, sheet)?);
            notes.extend(hidden_columns(table, sheet, columns));
        }
        Format::Csv(dialect) => {
            notes.extend(
                dialect.encoding.inferred_name().map(|name| format!("Filen er ikke UTF-8 og læses som {name}.")),
            );
        }
    }
    notes.extend(place_of(&table.header));
    match notation {
        Notation::Marked(mark) => notes.push(format!("Decimaltegnet er {}.", mark.name())),
        Notation::Mixed => notes.push("Filen bruger både komma og punktum som decimaltegn.".to_owned()),
        Notation::Typed | Notation::Unmarked => {}
    }
    notes.extend(columns.notes.iter().cloned());
    Ok(notes)
}

fn place_of(header: &Header) -> Option<String> {
    let (first, last) = (header.first_row, header.row_number);
    let rows = if first == last { first.to_string() } else { format!("{first}-{last}") };
    match header.title_rows {
        0 => (first != last).then(|| format!("Overskrifterne står i række {rows}.")),
        titles => Some(format!(
            "Overskrifterne står i række {rows}; {} over dem er sprunget over.",
            count(titles, "række", "rækker")
        )),
    }
}

/// Empty rows are often hidden too, so the rows themselves must be read.
fn hidden_rows(table: &Table, sheet: &Worksheet) -> Result<Option<String>> {
    let hidden = &sheet.marks.hidden_rows;
    let is_hidden =
        |row: &u64| hidden.get(hidden.partition_point(|it| it.end() < row)).is_some_and(|it| it.contains(row));
    let mut found = Vec::new();
    if !hidden.is_empty() {
        table.scan(|rows| {
            found.extend(rows.iter().map(|row| row.number).filter(is_hidden));
            Ok(ControlFlow::Continue(()))
        })?;
    }
    let rest = (found.len() > MOST_NAMED_ROWS).then(|| format!("{} til", found.len() - MOST_NAMED_ROWS));
    let named = list(found.iter().take(MOST_NAMED_ROWS).map(u64::to_string).chain(rest), "og");
    Ok((!found.is_empty()).then(|| {
        format!(
            "Advarsel: række {named} er skjult eller filtreret fra i arket, men er med i resultatet og kontroltotalen."
        )
    }))
}

fn hidden_columns(table: &Table, sheet: &Worksheet, columns: &Columns) -> Option<String> {
    let used = columns.used.iter().map(|(column, _)| *column);
    let hidden = used.filter(|column| sheet.marks.hidden_columns.iter().any(|hidden| hidden.contains(column)));
    let headings = quoted_list(hidden.map(|column| &table.header.cells[column]));
    (!headings.is_empty()).then(|| format!("Advarsel: {headings} er skjult i arket, men indgår i beregningen."))
}
