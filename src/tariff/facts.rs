//! The data files: interest rates, and norms that no sheet prints. A user's copies override them.

use std::collections::BTreeMap;

use super::diagnostic::report;
use super::folder::{NORMS_FILE, RATES_FILE};
use super::keys::{Keys, Shape, optional, required};
use super::load::check_format;
use super::reader::{self, Item, Section};
use super::source::Source;
use crate::message::error::Result;
use crate::message::text::fold;
use crate::value::number::Number;
use crate::value::period::{Day, Period};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataFile {
    Rates,
    Norms,
}

impl DataFile {
    pub const ALL: [Self; 2] = [Self::Rates, Self::Norms];

    pub fn file_name(self) -> &'static str {
        [RATES_FILE, NORMS_FILE][self as usize]
    }

    pub fn named(file_name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|file| file.file_name().eq_ignore_ascii_case(file_name))
    }

    pub fn built_in(self) -> Source {
        let text = [include_str!("../../data/renter.toml"), include_str!("../../data/normtal.toml")][self as usize];
        Source::built_in(self.file_name().to_owned(), text)
    }

    pub fn check(self, source: &Source) -> Result<()> {
        match self {
            Self::Rates => RateSeries::read_all(&[self.built_in(), source.clone()]).map(drop),
            Self::Norms => Norms::read(source).map(drop),
        }
    }
}

/// A data file whose top level has these keys.
pub fn read_data<T>(source: &Source, keys: Keys, build: impl FnOnce(&Section<'_>) -> Option<T>) -> Result<T> {
    match reader::read(&source.text, |root| check_format(root).and_then(|()| build(&root.section(keys)?))) {
        (Some(built), diagnostics) if diagnostics.is_empty() => Ok(built),
        (_, diagnostics) => Err(report(&source.name, &source.text, diagnostics)),
    }
}

#[derive(Debug)]
pub struct Norms {
    /// January to December.
    degree_days: Vec<Number>,
    /// The share of a dwelling's use that does not depend on the weather.
    pub steady_share: Number,
    pub dwellings: Vec<Dwelling>,
    /// The least and the most kWh a year per m² that raise no doubt.
    pub likely_kwh_per_m2: (Number, Number),
    pub least_likely_return: Number,
    pub most_likely_price_per_kwh: Number,
    /// A payment on account is doubted when it is this many times more, or less, than the bill.
    pub likely_payment_factor: Number,
}

#[derive(Debug)]
pub struct Dwelling {
    pub name: String,
    pub area: Number,
    pub mwh: Number,
}

const NORMS: Keys = &[
    required("format", Shape::Whole, "Formatets version: 1"),
    required("fordeling", Shape::Any, "Graddage og vejruafhængig andel"),
    required("standard", Shape::Any, "Standardboligerne"),
    required("sandsynligt", Shape::Any, "Grænser for et sandsynligt forbrug"),
];
const DISTRIBUTION: Keys = &[
    required("graddage", Shape::Any, "Tolv tal, januar til december"),
    required("vejruafhaengig_procent", Shape::Number, "Den del, der fordeles efter dage"),
];
const DWELLING: Keys = &[required("areal", Shape::Number, "Areal i m²"), required("mwh", Shape::Number, "Årsforbrug")];
const LIKELY: Keys = &[
    required("mindst_kwh_pr_m2", Shape::Number, "Mindste årsforbrug"),
    required("hoejst_kwh_pr_m2", Shape::Number, "Største årsforbrug"),
    required("mindste_retur", Shape::Number, "Laveste returtemperatur"),
    required("hoejst_kr_pr_kwh", Shape::Number, "Højeste energipris"),
    optional("betalt_faktor", Shape::Whole),
];

impl Norms {
    pub fn read(source: &Source) -> Result<Self> {
        read_data(source, NORMS, |file| {
            let distribution = file.get("fordeling")?.section(DISTRIBUTION)?;
            let months = distribution.get("graddage")?;
            let degree_days: Vec<Number> = months.list().into_iter().filter_map(|item| item.non_negative("")).collect();
            if degree_days.len() != 12 {
                return months.fault("graddage skal have tolv tal", None);
            }
            let steady = distribution.get("vejruafhaengig_procent")?.whole(0..=100)?;
            let dwelling = |item: Item<'_>| {
                let section = item.section(DWELLING)?;
                let (area, mwh) = section.number("areal", "m²").zip(section.number("mwh", "MWh"))?;
                Some(Dwelling { name: fold(item.key).into_owned(), area, mwh })
            };
            let likely = file.get("sandsynligt")?.section(LIKELY)?;
            let likely_payment_factor = match likely.get("betalt_faktor") {
                Some(factor) => factor.whole(2..=1_000_000)?.into(),
                // The user's file may be older than the key.
                None => {
                    Self::read(&source.path.as_ref().map(|_| DataFile::Norms.built_in())?).ok()?.likely_payment_factor
                }
            };
            Some(Self {
                likely_payment_factor,
                degree_days,
                steady_share: Number::from(steady) / Number::HUNDRED,
                dwellings: file.entries("standard").into_iter().filter_map(dwelling).collect(),
                least_likely_return: likely.number("mindste_retur", "°C")?,
                most_likely_price_per_kwh: likely.number("hoejst_kr_pr_kwh", "")?,
                likely_kwh_per_m2: likely.number("mindst_kwh_pr_m2", "").zip(likely.number("hoejst_kwh_pr_m2", ""))?,
            })
        })
    }

    /// The estimated share of the consumption in `whole` that falls in `part`.
    pub fn share(&self, part: Period, whole: Period) -> Number {
        if part == whole {
            return Number::ONE;
        }
        let by_days = Number::from(part.days()) / whole.days().into();
        let by_weather = match self.degree_days_in(whole) {
            total if total.is_zero() => by_days,
            total => self.degree_days_in(part) / total,
        };
        self.steady_share * by_days + (Number::ONE - self.steady_share) * by_weather
    }

    fn degree_days_in(&self, period: Period) -> Number {
        period.by_month().map(|piece| self.degree_days[piece.first.month() as usize - 1] * piece.share_of_month()).sum()
    }
}

#[derive(Debug)]
pub struct RateSeries {
    pub name: String,
    pub label: String,
    pub references: Vec<String>,
    pub known_through: Day,
    /// Percent a year, from each day on.
    pub rates: BTreeMap<Day, Number>,
}

const RATES: Keys =
    &[required("format", Shape::Whole, "Formatets version: 1"), required("serie", Shape::Any, "Serierne")];
const SERIES: Keys = &[
    optional("tekst", Shape::Text),
    required("kilde", Shape::Text, "Hvor satserne stammer fra"),
    required("kendt_til", Shape::Date, "Den sidste dag, satsen er kendt for"),
    required("satser", Shape::Any, "Par af dato og procent pr. år"),
];

impl RateSeries {
    /// The series that holds the statutory rate for late payment.
    pub const STATUTORY: &str = "morarente";

    /// The series of all the files; a later file extends and corrects an earlier one.
    pub fn read_all(sources: &[Source]) -> Result<Vec<Self>> {
        let mut all: Vec<Self> = Vec::new();
        for source in sources {
            let found: Vec<Self> = read_data(source, RATES, |file| {
                Some(file.entries("serie").into_iter().filter_map(Self::read).collect())
            })?;
            for series in found {
                match all.iter_mut().find(|known| known.name == series.name) {
                    Some(known) => known.extend(series),
                    None => all.push(series),
                }
            }
        }
        Ok(all)
    }

    fn read(item: Item<'_>) -> Option<Self> {
        let section = item.section(SERIES)?;
        let known_through = section.get("kendt_til")?.date()?;
        let mut rates = BTreeMap::new();
        for row in section.list("satser") {
            let [day, percent] = row.one_or_more()[..] else {
                return row.fault("en sats er en dato og et tal", "Skriv fx [2027-01-01, 9.75].".to_owned());
            };
            let (day, percent) = day.date().zip(percent.number("%"))?;
            if day > known_through {
                return row.fault(
                    "satsen begynder efter kendt_til",
                    "Ret kendt_til til den sidste dag, satsen gælder.".to_owned(),
                );
            }
            if rates.insert(day, percent).is_some() {
                return row.fault("datoen står to gange", None);
            }
        }
        let label = section.text("tekst").unwrap_or_else(|| item.key.to_owned());
        Some(Self {
            name: fold(item.key).into_owned(),
            label,
            references: vec![section.text("kilde")?],
            known_through,
            rates,
        })
    }

    fn extend(&mut self, later: Self) {
        self.known_through = self.known_through.max(later.known_through);
        self.rates.extend(later.rates);
        self.references = crate::message::text::distinct(self.references.drain(..).chain(later.references));
    }

    pub fn on(&self, day: Day) -> Option<Number> {
        self.rates.range(..=day).next_back().map(|(_, rate)| *rate).filter(|_| day <= self.known_through)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::testing::period;

    #[test]
    fn january_gets_its_share_by_days_and_degree_days() {
        let norms = Norms::read(&DataFile::Norms.built_in()).unwrap();
        let share = norms.share(period("2023-01-01", "2023-01-31"), period("2023-01-01", "2023-12-31"));
        assert_eq!(share, Number::ratio(3 * 31, 3650) + Number::ratio(7 * 519, 31120));
    }
}
