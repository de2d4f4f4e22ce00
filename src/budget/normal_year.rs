//! A consumption as it would have been in a normal year's weather, and in a colder or a milder one.

use crate::errand::consumption::Measured;
use crate::message::error::{Error, Result};
use crate::message::text::{fold, list, quoted};
use crate::report::board::NormalYear;
use crate::request::Request;
use crate::request::facts::Facts;
use crate::request::normal_year;
use crate::tariff::{Catalog, DegreeDays, Purpose, Utility};
use crate::value::number::Number;
use crate::value::period::Period;

pub struct Correction(DegreeDays);

impl Correction {
    /// By the area that is named, else the utility's own, else the first.
    pub fn by(area: Option<&str>, catalog: &Catalog, utility: &Utility) -> Result<Self> {
        let mut areas = catalog.degree_days()?;
        let is_local = |area: &str| area == utility.id() || utility.towns().iter().any(|town| fold(town) == area);
        let position = match area {
            Some(name) => areas.iter().position(|it| it.area == fold(name.trim())).ok_or_else(|| {
                Error::input(format!("Der er ingen graddage for {}.", quoted(name)))
                    .hint(format!("Vælg {}.", list(areas.iter().map(|it| &it.area), "eller")))
                    .about("graddage")
            })?,
            None => areas.iter().position(|it| is_local(&it.area)).unwrap_or_default(),
        };
        Ok(Self(areas.swap_remove(position)))
    }

    /// `None` where the heating year's degree days are not all known, or there is no measured use to correct.
    pub fn facts(&self, request: &Request<'_, '_>, period: Period) -> Result<Option<Facts>> {
        let is_normal_already = normal_year::given(request.facts).next().is_some() && !request.facts.has_energy();
        let Some(factor) = self.factor(request, period).filter(|_| !is_normal_already) else { return Ok(None) };
        let used = Measured::of(request, Purpose::Bill)?.used;
        Ok(used.energy.map(|_| used.times(factor).over(request.facts)))
    }

    /// Of the year's use, the steady share is spread by days and the rest by the year's own degree days.
    /// For a whole year that is 0.3 + 0.7 × normal ÷ actual.
    fn factor(&self, request: &Request<'_, '_>, period: Period) -> Option<Number> {
        let (utility, norms) = (request.utility?, &request.catalog.norms);
        let years = utility.heating_year_around(period.first).joined(utility.heating_year_around(period.last));
        let of_years = self.0.sum(years).filter(|sum| sum.is_positive())?;
        let steady = norms.steady_share * period.days().into() / years.days().into();
        let share = |degree_days: Number| steady + (Number::ONE - norms.steady_share) * degree_days / of_years;
        let actual = Some(share(self.0.sum(period)?)).filter(|share| share.is_positive())?;
        Some(share(norms.degree_days_in(period)) / actual)
    }

    pub fn outcome(self, corrected: u64, all: u64) -> NormalYear {
        NormalYear::Asked { area: self.0.label, corrected, uncorrected: all - corrected }
    }
}

/// The facts with so many percent more degree days, and with so many fewer.
pub fn in_other_weather(request: &Request<'_, '_>, period: Period, percent: Number) -> Result<[Facts; 2]> {
    let (used, normal) = (Measured::of(request, Purpose::Bill)?.used, request.normal_year()?);
    let by_weather = match normal.share(period) {
        // Most rows are for a whole year, which needs no weighing of its months.
        _ if period == normal.utility.heating_year_around(period.first) => Number::ONE - normal.norms.steady_share,
        whole if whole.is_zero() => whole,
        whole => normal.weather_share(period) / whole,
    };
    let change = by_weather * percent / Number::HUNDRED;
    Ok([Number::ONE + change, Number::ONE - change].map(|factor| used.times(factor).over(request.facts)))
}
