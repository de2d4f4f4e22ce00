//! The heating years that a clerk can choose between, and whether there are prices for them.

use crate::tariff::{Tariff, Utility};
use crate::value::period::{Day, Period};

/// What a utility has for some days.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prices {
    Known,
    /// From a sheet with no end date, which began on this day in an earlier year.
    Old(Day),
    Partial,
    Missing,
}

impl Prices {
    pub fn of(utility: &Utility, days: Period) -> Self {
        let mut prices = Self::Known;
        let covered = utility.visit_parts(days, None, |part| {
            if part.may_be_outdated {
                prices = Self::Old(part.tariff.valid.first);
            }
        });
        match covered {
            Ok(()) => prices,
            Err(_) if sheets_in(utility, days).is_empty() => Self::Missing,
            Err(_) => Self::Partial,
        }
    }

    fn remark(self) -> Option<String> {
        match self {
            Self::Known => None,
            Self::Old(since) => Some(format!("priser fra {}", since.year())),
            Self::Partial => Some("kun priser for en del".to_owned()),
            Self::Missing => Some("ingen priser".to_owned()),
        }
    }
}

/// The sheets that are in force on any of the days, by date.
pub fn sheets_in(utility: &Utility, days: Period) -> Vec<&Tariff> {
    utility.coverage().filter(|(_, covered)| covered.overlap(days).is_some()).map(|(sheet, _)| sheet).collect()
}

pub fn last_ended(utility: &Utility, today: Day) -> Period {
    utility.heating_year_around(utility.heating_year_around(today).first - 1)
}

/// The years with prices, the current one and the last ended one; the newest first.
pub fn offered(utility: &Utility, today: Day) -> Vec<Period> {
    let priced = utility.coverage().flat_map(|(sheet, days)| {
        let last = if days.last == Day::NEVER { days.first.max(today) } else { days.last };
        let next = move |day: &Day| Some(sheet.heating_year(*day).last + 1).filter(|next| *next <= last);
        std::iter::successors(Some(days.first), next).map(|day| sheet.heating_year(day))
    });
    let mut years: Vec<Period> =
        priced.chain([utility.heating_year_around(today), last_ended(utility, today)]).collect();
    years.sort_by_key(|year| std::cmp::Reverse(year.first));
    years.dedup_by_key(|year| year.year_name());
    years
}

/// `2026 (i år, ingen priser)`.
pub fn label(utility: &Utility, year: Period, today: Day) -> String {
    let standing = match year {
        _ if year.contains(today) => Some("i år".to_owned()),
        _ if year == last_ended(utility, today) => Some("senest afsluttet".to_owned()),
        _ => None,
    };
    let remarks: Vec<String> = standing.into_iter().chain(Prices::of(utility, year).remark()).collect();
    if remarks.is_empty() { year.year_name() } else { format!("{} ({})", year.year_name(), remarks.join(", ")) }
}
