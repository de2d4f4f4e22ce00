//! The answers that are the same for every sheet: period, fees and agreed amounts.

use super::remarks::{Remarks, money};
use crate::input::{Field, HeatingYear, MeterRegister, Role};
use crate::message::error::{Error, Result};
use crate::message::text::{fold, quoted};
use crate::tariff::{Purpose, Utility};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::{Day, Period};

const MOST_FEES: Number = Number::whole(10_000);

#[derive(Default)]
pub struct Options {
    year: Option<HeatingYear>,
    from: Option<Day>,
    to: Option<Day>,
    date: Option<Day>,
    prices_on: Option<Day>,
    pub fees: Vec<(String, Number)>,
    pub agreed: Vec<(String, Money)>,
    pub is_moving: bool,
    pub has_meter_ends: bool,
    pub has_normal_year: bool,
}

impl Options {
    pub fn parse(fields: &[Field<'_>], remarks: &mut Remarks) -> Result<Self> {
        let mut options = Self::default();
        options.read(fields, remarks).map(|()| options)
    }

    pub fn read(&mut self, fields: &[Field<'_>], remarks: &mut Remarks) -> Result<()> {
        fields.iter().filter(|field| field.role == Role::Option).try_for_each(|field| self.read_one(field, remarks))
    }

    fn read_one(&mut self, field: &Field<'_>, remarks: &mut Remarks) -> Result<()> {
        match field.name {
            "aar" => self.year = Some(field.year()?),
            "fra" => self.from = Some(field.date()?),
            "til" => self.to = Some(field.date()?),
            "dato" => self.date = Some(field.date()?),
            "priser-pr" => self.prices_on = Some(field.date()?),
            "gebyr" => items(field).try_for_each(|(id, count)| self.add_fee(field, id, count))?,
            "aftalt" => items(field).try_for_each(|(id, amount)| self.add_agreed(field, id, amount, remarks))?,
            "flytning" => self.is_moving = field.switch()?,
            "normalt-mwh" | "normalt-kwh" | "normalt-gj" => self.has_normal_year = true,
            name => self.has_meter_ends |= MeterRegister::read_by(name).is_some(),
        }
        Ok(())
    }

    fn add_fee(&mut self, field: &Field<'_>, id: String, count: Option<&str>) -> Result<()> {
        // Read as a percentage would be: 1.500 hours is an hour and a half, and nobody sends 1500 reminders.
        let parse =
            |text| Field { text, ..*field }.number_within("%", &Number::ZERO, &MOST_FEES, |bound| bound.to_string());
        let count = count.map(parse).transpose()?.map_or(Number::ONE, |parsed| parsed.value);
        match self.fees.iter_mut().find(|(known, _)| *known == id) {
            Some((_, sum)) => *sum = *sum + count,
            None => self.fees.push((id, count)),
        }
        Ok(())
    }

    fn add_agreed(&mut self, field: &Field<'_>, id: String, amount: Option<&str>, remarks: &mut Remarks) -> Result<()> {
        let Some(text) = amount else {
            let error = Error::input(format!("{} skal skrives som ID=BELØB.", quoted(field.text)));
            return Err(field.blame(error.hint("Skriv fx stikledning=25000, i kroner uden moms.")));
        };
        if self.agreed.iter().any(|(known, _)| *known == id) {
            return Err(field
                .blame(Error::input(format!("{} er oplyst to gange.", quoted(&id))).hint("Oplys ét samlet beløb.")));
        }
        self.agreed.push((id, money(&Field { text, ..*field }, false, remarks)?));
        Ok(())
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

/// `id` or `id=value`, several of them separated by `;` or `+`.
fn items<'a>(field: &Field<'a>) -> impl Iterator<Item = (String, Option<&'a str>)> {
    field.text.split([';', '+']).map(|item| {
        let (id, value) = item.split_once('=').map_or((item, None), |(id, value)| (id, Some(value.trim())));
        (fold(id.trim()).into_owned(), value)
    })
}
