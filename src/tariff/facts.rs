//! The data files, and the norms that no sheet prints. A user's copies override or extend them.

use super::control_limits::ControlLimits;
use super::data_reader::read_data;
use super::degree_days::DegreeDays;
use super::folder::{DEGREE_DAYS_FILE, NORMS_FILE, RATES_FILE};
use super::keys::{Keys, Shape, optional, required};
use super::notice::Notice;
use super::rates::RateSeries;
use super::reader::Item;
use super::source::Source;
use crate::message::error::Result;
use crate::message::text::fold;
use crate::value::number::Number;
use crate::value::period::{Day, Period};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataFile {
    Rates,
    Norms,
    DegreeDays,
}

impl DataFile {
    pub const ALL: [Self; 3] = [Self::Rates, Self::Norms, Self::DegreeDays];

    pub fn file_name(self) -> &'static str {
        [RATES_FILE, NORMS_FILE, DEGREE_DAYS_FILE][self as usize]
    }

    pub fn named(file_name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|file| file.file_name().eq_ignore_ascii_case(file_name))
    }

    pub fn built_in(self) -> Source {
        let text = match self {
            Self::Rates => include_str!("../../data/renter.toml"),
            Self::Norms => include_str!("../../data/normtal.toml"),
            Self::DegreeDays => include_str!("../../data/graddage.toml"),
        };
        Source::built_in(self.file_name().to_owned(), text)
    }

    pub fn check(self, source: &Source) -> Result<()> {
        match self {
            Self::Rates => RateSeries::read_all(&[self.built_in(), source.clone()]).map(drop),
            Self::Norms => Norms::read(source).map(drop),
            Self::DegreeDays => DegreeDays::read_all(std::slice::from_ref(source)).map(drop),
        }
    }
}

impl Source {
    /// The data file that it is by its name, if it is no sheet.
    pub fn data_file(&self) -> Option<DataFile> {
        DataFile::named(&self.path.as_deref()?.file_name()?.to_string_lossy())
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
    pub notice: Notice,
    pub control: ControlLimits,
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
    optional("varsling", Shape::Any),
    optional("kontrol", Shape::Any),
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
            // The user's file may be older than a key.
            let built_in = || Self::read(&source.path.as_ref().map(|_| DataFile::Norms.built_in())?).ok();
            let likely_payment_factor = match likely.get("betalt_faktor") {
                Some(factor) => factor.whole(2..=1_000_000)?.into(),
                None => built_in()?.likely_payment_factor,
            };
            let (percent, kroner_a_month, months) = Notice::figures(file.get("varsling"));
            let notice = Notice {
                percent: percent.or_else(|| Some(built_in()?.notice.percent))?,
                kroner_a_month: kroner_a_month.or_else(|| Some(built_in()?.notice.kroner_a_month))?,
                months: months.or_else(|| Some(built_in()?.notice.months))?,
            };
            Some(Self {
                notice,
                control: ControlLimits::read(file.get("kontrol"), built_in().map(|it| it.control))?,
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

    /// The share of a normal year's use that falls in `period`, where heating years begin as `year` does.
    pub fn share(&self, period: Period, year: Period) -> Number {
        self.weight(period, |day| Period::year_around(day, year.first.month()))
    }

    /// How many normal years' use a period holds. All estimates weigh days by this, each day against the year around
    /// it, so that the parts of a year add up however they are cut.
    pub fn weight(&self, period: Period, year_around: impl Fn(Day) -> Period) -> Number {
        let of_piece = |(piece, year): (Period, Period)| {
            if piece == year { Number::ONE } else { self.steady_part(piece, year) + self.weather_part(piece, year) }
        };
        by_year(period, year_around).map(of_piece).sum()
    }

    /// The part of that weight which follows the degree days.
    pub fn weather_weight(&self, period: Period, year_around: impl Fn(Day) -> Period) -> Number {
        by_year(period, year_around).map(|(piece, year)| self.weather_part(piece, year)).sum()
    }

    fn steady_part(&self, piece: Period, year: Period) -> Number {
        self.steady_share * piece.days().into() / year.days().into()
    }

    fn weather_part(&self, piece: Period, year: Period) -> Number {
        let share = match self.degree_days_in(year) {
            total if total.is_zero() => Number::from(piece.days()) / year.days().into(),
            total => self.degree_days_in(piece) / total,
        };
        (Number::ONE - self.steady_share) * share
    }

    pub fn degree_days_in(&self, period: Period) -> Number {
        period.by_month().map(|piece| self.degree_days[piece.first.month() as usize - 1] * piece.share_of_month()).sum()
    }
}

/// Each piece of the period with its heating year.
fn by_year(period: Period, year_around: impl Fn(Day) -> Period) -> impl Iterator<Item = (Period, Period)> {
    let piece_from = move |first| {
        let year = year_around(first);
        year.overlap(Period { first, last: period.last }).map(|piece| (piece, year))
    };
    std::iter::successors(piece_from(period.first), move |(piece, _)| piece_from(piece.last + 1))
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
