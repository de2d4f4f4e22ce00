//! One utility's sheets by start date. A built-in one is parsed when its prices are first wanted,
//! so that one bill takes no longer as the years add sheets.

use std::sync::OnceLock;

use super::folder::{date_of, value_of};
use super::model::Tariff;
use super::source::Source;
use crate::value::period::{Day, Period};

/// All that it takes to choose between sheets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outline {
    pub valid: Period,
    pub first_month: i32,
    pub is_built_in: bool,
    pub is_provisional: bool,
}

impl Outline {
    fn of(tariff: &Tariff) -> Self {
        let (is_built_in, is_provisional) = (tariff.source.path.is_none(), tariff.is_provisional());
        Self { valid: tariff.valid, first_month: tariff.first_month, is_built_in, is_provisional }
    }

    /// From the lines above the first rule.
    fn of_built_in(text: &str) -> Option<Self> {
        let head = &text[..=text.find("\n[[")?];
        let word = |key| value_of(key, head)?.split_whitespace().next();
        Some(Self {
            valid: Period {
                first: date_of("gaelder_fra", head)?,
                last: date_of("gaelder_til", head).unwrap_or(Day::NEVER),
            },
            first_month: word("varmeaar_start").map_or(Some(1), |month| month.parse().ok())?,
            is_built_in: true,
            is_provisional: word("helt") == Some("false"),
        })
    }

    pub fn heating_year(&self, day: Day) -> Period {
        Period::year_around(day, self.first_month)
    }
}

#[derive(Debug)]
enum Sheet {
    Loaded(Box<Tariff>),
    BuiltIn(Source, OnceLock<Box<Tariff>>),
}

#[derive(Debug)]
pub struct Shelf(Vec<(Outline, Sheet)>);

impl Shelf {
    pub fn of_loaded(sheets: Vec<Tariff>) -> Self {
        Self::by_date(sheets.into_iter().map(|sheet| (Outline::of(&sheet), Sheet::Loaded(Box::new(sheet)))).collect())
    }

    /// `None` if a sheet does not show its outline at a glance.
    pub fn of_built_in(sources: impl Iterator<Item = Source>) -> Option<Self> {
        let shelved =
            |source: Source| Some((Outline::of_built_in(&source.text)?, Sheet::BuiltIn(source, OnceLock::new())));
        sources.map(shelved).collect::<Option<_>>().map(Self::by_date)
    }

    fn by_date(mut sheets: Vec<(Outline, Sheet)>) -> Self {
        sheets.sort_by_key(|(outline, _)| outline.valid.first);
        Self(sheets)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn remove(&mut self, position: usize) {
        self.0.remove(position);
    }

    pub fn outline(&self, position: usize) -> &Outline {
        &self.0[position].0
    }

    pub fn outlines(&self) -> impl DoubleEndedIterator<Item = &Outline> + ExactSizeIterator {
        self.0.iter().map(|(outline, _)| outline)
    }

    pub fn get(&self, position: usize) -> &Tariff {
        match &self.0[position].1 {
            Sheet::Loaded(tariff) => tariff,
            Sheet::BuiltIn(source, tariff) => tariff.get_or_init(|| self.parse(position, source)),
        }
    }

    /// The sheets that have been parsed so far.
    pub fn at_hand(&self) -> impl Iterator<Item = &Tariff> {
        self.0.iter().filter_map(|(_, sheet)| match sheet {
            Sheet::Loaded(tariff) => Some(&**tariff),
            Sheet::BuiltIn(_, tariff) => tariff.get().map(|tariff| &**tariff),
        })
    }

    fn parse(&self, position: usize, source: &Source) -> Box<Tariff> {
        let is_lender =
            |&earlier: &usize| self.outline(position).is_provisional && !self.outline(earlier).is_provisional;
        let lender = (0..position).rfind(is_lender).map(|earlier| self.get(earlier));
        Box::new(source.tariff_after(lender.as_slice()).expect("the tests load every built-in sheet"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tariff::Catalog;

    #[test]
    fn every_built_in_sheet_is_what_its_outline_says() {
        let catalog = Catalog::open(Vec::new()).unwrap();
        for id in catalog.ids() {
            let shelf = Shelf::of_built_in(catalog.sources(id).unwrap().map(Result::unwrap)).expect(id);
            for position in 0..shelf.len() {
                assert_eq!(*shelf.outline(position), Outline::of(shelf.get(position)), "{id}");
            }
        }
    }

    #[test]
    fn only_the_sheet_in_use_and_its_lender_are_parsed() {
        let catalog = Catalog::open(Vec::new()).unwrap();
        let norfors = catalog.utility("norfors").unwrap();
        let years = || norfors.sheets_at_hand().map(|sheet| sheet.valid.first.year()).collect::<Vec<_>>();
        assert_eq!(years(), [2024]);
        norfors.sheet_on(Day::new(2027, 1, 1).unwrap()).unwrap();
        assert_eq!(years(), [2024, 2027]);
    }
}
