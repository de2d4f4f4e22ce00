//! The days that a set of facts is about.

use super::fact::Value;
use super::facts::Facts;
use super::parameters::{DATE, FROM, PRICES_ON, TO};
use crate::input::HeatingYear;
use crate::message::error::{Error, Result};
use crate::tariff::{Purpose, Utility};
use crate::value::period::{Day, Period};

#[derive(Default)]
pub struct Dates {
    year: Option<HeatingYear>,
    from: Option<Day>,
    to: Option<Day>,
    date: Option<Day>,
    prices_on: Option<Day>,
}

impl Dates {
    pub fn of(facts: &Facts) -> Self {
        let mut dates = Self::default();
        for fact in facts.iter() {
            match fact.value {
                Value::Year(year) => dates.year = Some(year),
                Value::Date(day) if fact.key.is(&FROM) => dates.from = Some(day),
                Value::Date(day) if fact.key.is(&TO) => dates.to = Some(day),
                Value::Date(day) if fact.key.is(&DATE) => dates.date = Some(day),
                Value::Date(day) if fact.key.is(&PRICES_ON) => dates.prices_on = Some(day),
                _ => {}
            }
        }
        dates
    }

    pub fn is_undated(&self) -> bool {
        self.year.is_none() && self.from.is_none() && self.date.is_none() && self.prices_on.is_none()
    }

    /// The day whose prices hold for the whole period, if one does.
    pub fn prices_on(&self, utility: &Utility, purpose: Purpose) -> Option<Day> {
        self.prices_on.or_else(|| utility.default_prices().filter(|_| self.is_undated() && purpose.is_yearly()))
    }

    /// The days to price; a single one for a connection or a fee.
    pub fn period(&self, utility: &Utility, purpose: Purpose) -> Result<Period> {
        let period = match (self.year, self.from, self.to, self.date) {
            (None, None, None, None) if let Some(day) = self.prices_on => utility.heating_year_around(day),
            (None, None, None, None) if purpose.is_yearly() => utility.default_period(),
            (None, None, None, None) => Period::single(utility.usual().valid.first),
            (None, None, None, Some(date)) => Period::single(date),
            (Some(HeatingYear::Around(day)), None, None, None) if purpose.is_yearly() => {
                utility.heating_year_around(day)
            }
            (Some(HeatingYear::Around(day)), None, None, None) => Period::single(day),
            (Some(HeatingYear::Starting { year, spans_new_year }), None, None, None) => {
                let period = utility.heating_year(year);
                if spans_new_year && period.last.year() == year {
                    let hint = format!("Skriv ⟦aar⟧ {year} eller ⟦aar⟧ {}, eller brug ⟦fra⟧ og ⟦til⟧.", year + 1);
                    return Err(Error::input("⟦aar⟧: forsyningens varmeår følger kalenderåret.")
                        .hint(hint)
                        .about("aar"));
                }
                period
            }
            (None, Some(first), Some(last), None) if first <= last => Period { first, last },
            (None, Some(first), Some(last), None) => {
                return Err(Error::input(format!("⟦til⟧ ({last}) ligger før ⟦fra⟧ ({first})."))
                    .hint("Er datoerne byttet om?")
                    .about("til"));
            }
            (None, Some(first), None, None) if purpose == Purpose::Instalments => {
                Period { first, last: utility.heating_year_around(first).last }
            }
            (None, from, _, None) => {
                let (missing, given) = if from.is_some() { ("til", "fra") } else { ("fra", "til") };
                let error = Error::input(format!("⟦{missing}⟧ mangler; den hører sammen med ⟦{given}⟧."));
                return Err(error.hint("Oplys både periodens første og sidste dag.").about(missing));
            }
            _ => {
                let error = Error::input("Perioden er oplyst på to måder.");
                return Err(error.hint("Brug enten ⟦aar⟧ eller datoer (⟦fra⟧ med ⟦til⟧, eller ⟦dato⟧).").about("aar"));
            }
        };
        if purpose.is_yearly() { Ok(period) } else { utility.first_covered(period).map(Period::single) }
    }
}
