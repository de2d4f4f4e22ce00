//! How much of a change in use the weather accounts for.

use crate::message::error::Result;
use crate::message::text::fold;
use crate::request::calculation::Calculation;
use crate::tariff::{Catalog, DegreeDays, Norms};
use crate::value::number::Number;
use crate::value::period::Period;
use crate::value::unit::EnergyUnit;

#[derive(Debug)]
pub struct Weather {
    /// Where the degree days were measured.
    pub area: String,
    pub references: Vec<String>,
    /// Before and now.
    pub degree_days: [Number; 2],
    /// The share of the use that is taken to follow the degree days.
    pub dependent_share: Number,
    pub unit: EnergyUnit,
    /// The use now less the use before.
    pub change: Number,
    /// What the weather alone would have made of it.
    pub explained: Number,
}

impl Weather {
    /// What the use in `then` would have been in the weather of `now`; `None` where the degree days are not known.
    pub fn corrected(used: Number, [then, now]: [Period; 2], area: &DegreeDays, norms: &Norms) -> Option<Number> {
        let colder = area.sum(now)? / area.sum(then).filter(|sum| sum.is_positive())?;
        Some(used * (norms.steady_share + (Number::ONE - norms.steady_share) * colder))
    }

    /// For two different whole years with different use, if one area has the degree days of both.
    pub fn between(before: &Calculation<'_>, now: &Calculation<'_>, catalog: &Catalog) -> Result<Option<Self>> {
        let Some(((old_unit, old), (unit, new))) = before.year_of_energy().zip(now.year_of_energy()) else {
            return Ok(None);
        };
        let old = old * old_unit.size_in(unit);
        if before.case.period == now.case.period || old == new {
            return Ok(None);
        }
        let sheet = now.case.parts[0].part.tariff;
        let is_local = |area: &str| area == sheet.utility || sheet.towns.iter().any(|town| fold(town) == area);
        let areas = catalog.degree_days()?;
        let periods = [before.case.period, now.case.period];
        let known = areas.iter().filter_map(|area| {
            let explained = Self::corrected(old, periods, area, &catalog.norms)? - old;
            Some((area, [area.sum(periods[0])?, area.sum(periods[1])?], explained))
        });
        Ok(known.min_by_key(|(area, ..)| !is_local(&area.area)).map(|(area, degree_days, explained)| {
            let decimals = if unit == EnergyUnit::Kwh { 0 } else { 3 };
            Self {
                area: area.label.clone(),
                references: area.references.clone(),
                degree_days,
                dependent_share: Number::ONE - catalog.norms.steady_share,
                unit,
                change: (new - old).rounded(decimals),
                explained: explained.rounded(decimals),
            }
        }))
    }
}
