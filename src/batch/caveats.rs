//! A list's caveats, counted so that each is said once.

use super::some_rows::{SomeRows, danish};
use crate::engine::{Bill, Doubt};
use crate::list::findings::REPEATED;
use crate::list::stated::DIFFERS;
use crate::result::wording::caveat_text;

pub const UNREAD: &str = "celle-ikke-laest";
/// The caveats that are warned of however few rows have them, with what is said of those rows.
const WARNINGS: [(&str, &str); 3] = [
    (REPEATED, "den samme kunde står flere gange for samme installation og dage, og alle er talt med"),
    (DIFFERS, "listens tal afviger fra aflæsningerne, og det er aflæsningerne, der er brugt"),
    (UNREAD, "en celle kunne ikke læses og er sprunget over; den ændrer ingen pris"),
];
/// In a list of at least so many rows, a caveat on this percentage of them is the list's.
const LEAST_ROWS: u64 = 5;
const NEARLY_ALL_PERCENT: u64 = 90;

#[derive(Default)]
pub struct Caveats(Vec<Counted>);

struct Counted {
    code: String,
    /// As its first row has it; empty for one that the summary says in other words.
    text: String,
    rows: SomeRows,
}

impl Caveats {
    pub(super) fn count(&mut self, row: u64, bill: &Bill<'_>) {
        for (index, caveat) in bill.caveats.iter().enumerate() {
            match self.0.iter_mut().find(|known| known.code == caveat.code) {
                Some(_) if bill.caveats[..index].iter().any(|earlier| earlier.code == caveat.code) => {}
                Some(known) => known.rows.push(row),
                None => {
                    let is_told = matches!(caveat.doubt, Doubt::MayBeOutdated { .. } | Doubt::NewerSheet { .. })
                        || caveat.code == "kolonne-ikke-brugt"
                        || WARNINGS.iter().any(|(code, _)| *code == caveat.code);
                    let text = if is_told { String::new() } else { caveat_text(caveat).into_owned() };
                    self.0.push(Counted { code: caveat.code.to_owned(), text, rows: SomeRows::of(row) });
                }
            }
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        for new in other.0 {
            match self.0.iter_mut().find(|known| known.code == new.code) {
                Some(known) => known.rows.add(new.rows),
                None => self.0.push(new),
            }
        }
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = String> {
        WARNINGS.iter().filter_map(|(code, text)| {
            let rows = &self.0.iter().find(|known| known.code == *code)?.rows;
            Some(format!("Advarsel om række {rows}: {text} ({code})."))
        })
    }

    /// Those that hold for nearly all of so many rows.
    pub(super) fn general(&self, priced: u64) -> impl Iterator<Item = String> {
        let is_general = move |it: &&Counted| {
            priced >= LEAST_ROWS && it.rows.count * 100 >= priced * NEARLY_ALL_PERCENT && !it.text.is_empty()
        };
        self.0.iter().filter(is_general).map(move |it| match it.rows.count {
            rows if rows == priced => format!("Forbehold for alle rækker: {}", it.text),
            rows => format!("Forbehold for {} af {} rækker: {}", danish(rows), danish(priced), it.text),
        })
    }
}
