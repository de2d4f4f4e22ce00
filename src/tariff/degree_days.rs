//! The actual degree days of `graddage.toml`, by area and month.

use std::collections::BTreeMap;

use super::data_reader::{Layered, read_layered};
use super::keys::{Keys, Shape, optional, required};
use super::reader::Item;
use super::source::Source;
use crate::message::error::Result;
use crate::message::text::{distinct, fold};
use crate::value::number::Number;
use crate::value::period::{Day, Period};

#[derive(Debug)]
pub struct DegreeDays {
    pub area: String,
    pub label: String,
    pub references: Vec<String>,
    /// By each month's first day.
    months: BTreeMap<Day, Number>,
}

const FILE: Keys =
    &[required("format", Shape::Whole, "Formatets version: 1"), required("omraade", Shape::Any, "Områderne")];
const AREA: Keys = &[
    optional("tekst", Shape::Text),
    required("kilde", Shape::Text, "Hvor tallene stammer fra"),
    required("maaneder", Shape::Any, "Hver måneds graddage, fx 2026-01 = 480.5"),
];

impl Layered for DegreeDays {
    fn read(item: Item<'_>) -> Option<Self> {
        let section = item.section(AREA)?;
        let month = |entry: Item<'_>| match first_day_of(entry.key) {
            Some(day) => Some((day, entry.non_negative("")?)),
            None => entry.key_fault("her skal stå en måned", "Skriv år og måned, fx 2026-01.".to_owned()),
        };
        Some(Self {
            area: fold(item.key).into_owned(),
            label: section.text("tekst").unwrap_or_else(|| item.key.to_owned()),
            months: section.entries("maaneder").into_iter().filter_map(month).collect(),
            references: vec![section.text("kilde")?],
        })
    }

    fn name(&self) -> &str {
        &self.area
    }

    fn extend(&mut self, later: Self) {
        self.months.extend(later.months);
        self.references = distinct(self.references.drain(..).chain(later.references));
    }
}

impl DegreeDays {
    /// The areas of all the files; a later file extends and corrects an earlier one.
    pub fn read_all(sources: &[Source]) -> Result<Vec<Self>> {
        read_layered(sources, FILE, "omraade")
    }

    /// `None` where a month is lacking. A part of a month gets its share by days.
    pub fn sum(&self, period: Period) -> Option<Number> {
        let of = |piece: Period| Some(*self.months.get(&piece.first.whole_month().first)? * piece.share_of_month());
        period.by_month().map(of).sum()
    }
}

fn first_day_of(month: &str) -> Option<Day> {
    let (year, month) = month.split_once('-').filter(|(year, month)| year.len() == 4 && month.len() == 2)?;
    Day::new(year.parse().ok()?, month.parse().ok()?, 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::testing::period;

    fn funen(own_months: &str) -> Result<DegreeDays> {
        let built_in = Source::built_in("graddage.toml".into(), include_str!("../../data/graddage.toml"));
        let text = format!("format = 1\n[omraade.Fyn]\nkilde = \"Egen måler\"\n[omraade.Fyn.maaneder]\n{own_months}");
        let own = Source { text: text.into(), ..built_in.clone() };
        Ok(DegreeDays::read_all(&[built_in, own])?.remove(0))
    }

    #[test]
    fn a_period_gets_its_months_and_nothing_where_one_is_lacking() {
        let funen = funen("").unwrap();
        // 401.7 and half of 366.2.
        assert_eq!(funen.sum(period("2023-01-01", "2023-02-14")), Some(Number::ratio(5848, 10)));
        assert_eq!(funen.sum(period("2022-12-31", "2023-01-31")), None);
        assert_eq!(funen.sum(period("2026-05-01", "2026-06-01")), None);
    }

    #[test]
    fn an_own_file_extends_and_corrects() {
        let extended = funen("2026-05 = 100\n2026-06 = 20.5").unwrap();
        assert_eq!((extended.label.as_str(), extended.references.len()), ("Fyn", 2));
        assert_eq!(extended.sum(period("2026-05-01", "2026-06-30")), Some(Number::ratio(1205, 10)));
        for faulty in ["2026-13 = 1", "2026-6 = 1", "juni = 1", "2026-06 = -1"] {
            assert!(funen(faulty).is_err(), "{faulty}");
        }
    }
}
