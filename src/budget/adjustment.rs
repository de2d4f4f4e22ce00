//! A typed `NAVN=TAL` or `NAVN=+5%`, and what it makes of one sheet's prices.

use crate::desk::new_sheet::{typed_amount, typed_price};
use crate::edit::{
    FormulaChange, Measure, PriceChange, PriceEntry, natural_name, price_list, price_named, prices_under,
};
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

#[derive(Clone, Debug, PartialEq)]
pub struct Adjustment {
    pub name: String,
    pub how: How,
}

#[derive(Clone, Debug, PartialEq)]
pub enum How {
    /// As it was typed, since only the sheet knows the price's unit.
    Typed(String),
    To(Number),
    /// +5 % is 1.05.
    Times(Number),
    /// A temperature limit moves by degrees.
    Plus(Number),
}

/// What adjustments come to for one sheet.
#[derive(Clone, Debug, Default)]
pub struct Changes {
    pub prices: Vec<PriceChange>,
    pub formulas: Vec<FormulaChange>,
}

impl Adjustment {
    pub fn read(text: &str) -> Result<Self> {
        let (name, value) = text.split_once('=').filter(|(name, _)| !name.trim().is_empty()).ok_or_else(|| {
            Error::input(format!("{} er ikke et navn og en pris.", quoted(text)))
                .hint("Skriv fx ⟦pris⟧ forbrug=298,70 eller ⟦pris⟧ forbrug=+5%.")
        })?;
        Self::of(name.trim(), value)
    }

    pub fn of(name: &str, value: &str) -> Result<Self> {
        let how = match signed(value) {
            Some((sign, size)) if size.ends_with('%') => {
                let percent = typed_amount(size, Measure::Percent, None, Number::ZERO).map_err(|it| blame(it, name))?;
                let factor = Number::ONE + sign * percent / Number::HUNDRED;
                if factor.is_negative() {
                    return Err(blame(Error::input("en pris kan højst falde 100 %."), name));
                }
                How::Times(factor)
            }
            _ => How::Typed(value.trim().to_owned()),
        };
        Ok(Self { name: name.to_owned(), how })
    }

    /// The prices of a sheet that it is about.
    pub fn targets<'e>(&self, entries: &'e [PriceEntry]) -> Result<Vec<&'e PriceEntry>> {
        match self.how {
            How::Times(_) => prices_under(entries, &self.name),
            _ => price_named(entries, &self.name).map(|entry| vec![entry]),
        }
    }
}

impl Changes {
    pub fn of<'a>(sheet: &str, mut adjustments: impl Iterator<Item = &'a Adjustment>) -> Result<Self> {
        let (entries, mut changes) = (price_list(sheet)?, Self::default());
        adjustments.try_for_each(|adjustment| changes.add(adjustment, &entries)).map(|()| changes)
    }

    pub fn add(&mut self, adjustment: &Adjustment, entries: &[PriceEntry]) -> Result<()> {
        for entry in adjustment.targets(entries)? {
            let field = format!("pris.{}", adjustment.name);
            self.change(entry, &adjustment.how)
                .map_err(|error| error.within(natural_name(entries, entry)).about(&field))?;
        }
        Ok(())
    }

    fn change(&mut self, entry: &PriceEntry, how: &How) -> Result<()> {
        let key = entry.key.clone();
        let (factor, added) = match how {
            How::Typed(text) => return self.change(entry, &understood(entry, text)?),
            How::To(value) => return self.set(entry, *value),
            How::Times(_) if entry.is_threshold() => {
                return Err(Error::input("en grænse flyttes i grader og ikke i procent.").hint("Skriv fx 36 eller -2."));
            }
            How::Times(factor) => (*factor, Number::ZERO),
            How::Plus(added) => (Number::ONE, *added),
        };
        match entry.net {
            Some(net) => self.set(entry, (net * factor + added).rounded(decimals(entry))),
            None if self.has(entry) => Err(twice()),
            None => {
                self.formulas.push(FormulaChange { key, factor, added });
                Ok(())
            }
        }
    }

    fn set(&mut self, entry: &PriceEntry, value: Number) -> Result<()> {
        if self.has(entry) && !self.prices.iter().any(|change| change.key == entry.key && change.value == value) {
            return Err(twice());
        }
        self.prices.push(PriceChange { key: entry.key.clone(), value, is_with_vat: false });
        Ok(())
    }

    fn has(&self, entry: &PriceEntry) -> bool {
        self.prices.iter().map(|it| &it.key).chain(self.formulas.iter().map(|it| &it.key)).any(|key| *key == entry.key)
    }
}

/// Whole øre. A price in kroner a kWh has the decimals of whole øre a MWh.
pub fn decimals(entry: &PriceEntry) -> u32 {
    if entry.measure == Measure::Kroner && entry.energy_unit == Some(EnergyUnit::Kwh) { 5 } else { 2 }
}

/// A sign moves a limit by degrees. Before a price it could mean kroner as well as percent.
fn understood(entry: &PriceEntry, text: &str) -> Result<How> {
    let degrees = |text: &str| typed_amount(text.trim_end_matches(['°', 'C']), Measure::Percent, None, Number::ZERO);
    let either = || format!("Skriv den nye pris, eller en ændring som +5% eller -5% i stedet for {}.", quoted(text));
    match signed(text) {
        Some((sign, size)) if entry.is_threshold() => Ok(How::Plus(sign * degrees(size)?)),
        None if entry.is_threshold() && !text.ends_with('%') => Ok(How::To(degrees(text)?)),
        Some((sign, _)) if sign.is_positive() => Err(Error::input("et plus hører til en procent.").hint(either())),
        None if text.ends_with('%') && entry.measure != Measure::Percent => {
            Err(Error::input("procenten mangler et fortegn.").hint(either()))
        }
        _ => typed_price(entry, text).map(How::To),
    }
}

/// 1 or -1, and what follows the sign.
fn signed(text: &str) -> Option<(Number, &str)> {
    let text = text.trim();
    let rise = text.strip_prefix('+').map(|size| (Number::ONE, size.trim()));
    rise.or_else(|| text.strip_prefix(['-', '−', '–', '÷']).map(|size| (-Number::ONE, size.trim())))
}

fn twice() -> Error {
    Error::input("den har fået to forskellige priser.").hint("Behold den ene.")
}

fn blame(error: Error, name: &str) -> Error {
    error.within(name).about(&format!("pris.{name}"))
}
