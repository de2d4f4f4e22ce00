//! Finds the headings among a table's first rows, also where they take up several.

use crate::message::text::fold;
use crate::value::unit;

/// The header must be among the first rows.
pub const MOST_TITLE_ROWS: usize = 100;
/// A group, a name and a unit.
const MOST_HEADER_ROWS: usize = 3;
/// No title has this many cells that are names of columns.
const CERTAIN_HEADINGS: usize = 4;
/// What a row of units says about a column that has no unit.
const REMARKS: [&str; 9] = ["-", "enhed", "enheder", "tekst", "nr", "dato", "ja/nej", "antal", "dd-mm-aaaaaaaa"];
/// A group whose figures are not those of the bill.
const OTHER_TIMES: [&str; 4] = ["sidste aar", "forrige aar", "foregaaende", "budget"];

pub type IsHeading<'h> = &'h dyn Fn(&str) -> bool;

#[derive(Default)]
pub struct Header {
    pub cells: Vec<String>,
    /// Its first and its last row.
    pub first_row: u64,
    pub row_number: u64,
    /// The non-empty rows above it.
    pub title_rows: usize,
    /// How many of its cells were recognised.
    pub(super) score: usize,
}

impl Header {
    /// Where no heading is known, the right delimiter is the one that gives most cells.
    pub(super) fn rank(&self) -> (usize, usize) {
        (self.score, if self.score == 0 { self.cells.len() } else { 0 })
    }

    /// The first row with most headings, joined with the rows next to it that belong to it.
    pub(super) fn among(rows: &[(u64, Vec<String>)], is_heading: IsHeading<'_>) -> Self {
        let score = |cells: &[String]| cells.iter().filter(|cell| !is_figure(cell) && is_heading(cell)).count();
        let (mut first, mut best) = (0, 0);
        for (index, (_, cells)) in rows.iter().enumerate().take(MOST_TITLE_ROWS) {
            let found = score(cells);
            if found > best {
                (first, best) = (index, found);
            }
            if best >= CERTAIN_HEADINGS {
                break;
            }
        }
        let Some((_, cells)) = rows.get(first) else { return Self::default() };
        let (mut cells, mut last) = (cells.clone(), first);
        while last + 1 - first < MOST_HEADER_ROWS {
            let above = rows[..first].last().filter(|(number, _)| number + 1 == rows[first].0);
            if let Some((_, upper)) = above.filter(|(_, upper)| begins_header(upper, &cells, is_heading)) {
                (cells, first) = (join(upper, &cells, is_heading), first - 1);
            } else if let Some((_, lower)) = rows.get(last + 1).filter(|row| ends_header(&cells, &row.1, is_heading)) {
                (cells, last) = (join(&cells, lower, is_heading), last + 1);
            } else {
                break;
            }
        }
        Self { score: score(&cells), cells, first_row: rows[first].0, row_number: rows[last].0, title_rows: first }
    }
}

fn is_figure(cell: &str) -> bool {
    cell.trim_start().starts_with(|first: char| first.is_ascii_digit())
}

fn bare(cell: &str) -> &str {
    cell.trim_matches(['(', ')', '[', ']', ' '])
}

fn is_unit(cell: &str) -> bool {
    unit::known_symbol(bare(cell)).is_some()
}

fn is_remark(cell: &str) -> bool {
    REMARKS.contains(&&*fold(bare(cell).trim_end_matches(['.', ':'])))
}

fn pairs<'c>(upper: &'c [String], lower: &'c [String]) -> impl Iterator<Item = (&'c str, &'c str)> {
    let cell = |row: &'c [String], column: usize| row.get(column).map_or("", |cell| cell.trim());
    (0..upper.len().max(lower.len())).map(move |column| (cell(upper, column), cell(lower, column)))
}

/// Unlike a title, the upper row names a column that the lower one leaves blank or completes.
fn begins_header(upper: &[String], lower: &[String], is_heading: IsHeading<'_>) -> bool {
    let names_column = |(above, below): (&str, &str)| match below {
        _ if above.is_empty() || is_figure(above) => false,
        _ if below.is_empty() || below == above => is_heading(above),
        _ => is_heading(&format!("{above} {below}")),
    };
    // `År;2024` is a fact about the list, wherever it stands.
    let is_fact =
        upper.iter().filter(|cell| !cell.trim().is_empty()).count() == 2 && upper.iter().any(|c| is_figure(c));
    !is_fact && pairs(upper, lower).any(names_column)
}

/// Unlike a customer, the lower row has no figures, and only units or names under known headings.
fn ends_header(upper: &[String], lower: &[String], is_heading: IsHeading<'_>) -> bool {
    let names =
        |above: &str, below: &str| is_unit(below) || is_heading(below) || is_heading(&format!("{above} {below}"));
    let fits = |(above, below): (&str, &str)| {
        below.is_empty() || is_remark(below) || names(above, below) || !is_heading(above)
    };
    // A single letter may be a zone or a customer.
    let is_proof = |(above, below): (&str, &str)| below.chars().count() > 1 && names(above, below);
    let has_no_units = lower.iter().all(|cell| matches!(cell.trim(), "" | "-"));
    has_no_units
        || !lower.iter().any(|cell| is_figure(cell))
            && pairs(upper, lower).all(fits)
            && pairs(upper, lower).any(is_proof)
}

/// An upper heading also covers the blank cells to its right, as a merged cell does.
fn join(upper: &[String], lower: &[String], is_heading: IsHeading<'_>) -> Vec<String> {
    let mut group = "";
    let join_pair = |(above, below)| {
        let (above, below): (&str, &str) = (above, below);
        if !above.is_empty() || below.is_empty() {
            group = if below.is_empty() || below == above { "" } else { above };
        }
        let both = format!("{group} {below}");
        match below {
            _ if below.is_empty() || below == above => above.to_owned(),
            _ if group.is_empty() => below.to_owned(),
            _ if OTHER_TIMES.iter().any(|word| fold(group).contains(word)) => both,
            _ if above.is_empty() && is_heading(group) && !is_heading(&both) => below.to_owned(),
            // A unit alone must not name the column: a cellar's m² are not the area.
            _ if is_unit(below) => format!("{group} ({})", bare(below)),
            _ if is_heading(&both) => both,
            _ if is_remark(below) && is_heading(above) => above.to_owned(),
            _ if is_heading(below) || above.is_empty() => below.to_owned(),
            _ => both,
        }
    };
    pairs(upper, lower).map(join_pair).collect()
}
