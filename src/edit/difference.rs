//! What differs between two sheets: price by price, in their other terms, and for the standard house.

use super::price_list::{PriceEntry, price_list};
use super::terms::{TermChange, changed_terms};
use crate::errand::bill;
use crate::message::error::{Error, Result};
use crate::request::Request;
use crate::request::calculation::Calculation;
use crate::request::facts::Facts;
use crate::tariff::{Catalog, Tariff, Utility};
use crate::value::money::Money;
use crate::value::number::Number;

pub struct Difference<'t> {
    pub before: &'t Tariff,
    pub after: &'t Tariff,
    /// In the later sheet's order, then those that it no longer has.
    pub prices: Vec<PricePair>,
    /// All else that differs and can change a bill.
    pub terms: Vec<TermChange>,
    /// Before and after.
    pub house: [Result<House>; 2],
}

pub struct PricePair {
    /// The later sheet's, if it has the price.
    pub entry: PriceEntry,
    pub before: Option<PriceEntry>,
    pub is_gone: bool,
}

/// The standard house's bill for a whole heating year.
#[derive(Clone, Copy)]
pub struct House {
    pub area: Number,
    pub mwh: Number,
    /// With VAT.
    pub total: Money,
    pub is_complete: bool,
}

impl<'t> Difference<'t> {
    pub fn between(before: &'t Tariff, after: &'t Tariff, catalog: &Catalog) -> Result<Self> {
        let mut old = price_list(&before.source.text)?;
        let new = price_list(&after.source.text)?;
        let terms = changed_terms([before, after], [&old, &new])?;
        let mut prices: Vec<PricePair> =
            new.into_iter().map(|entry| PricePair { entry, before: None, is_gone: false }).collect();
        // A rule's number shifts when another is put before it, so its text counts first.
        for (by_key, by_label) in [(true, true), (false, true), (true, false)] {
            for PricePair { entry, before, .. } in prices.iter_mut().filter(|pair| pair.before.is_none()) {
                let is_same = |other: &PriceEntry| {
                    (other.section, other.unit()) == (entry.section, entry.unit())
                        && (!by_key || other.key == entry.key)
                        && (!by_label || other.label == entry.label)
                };
                *before = old.iter().position(is_same).map(|position| old.remove(position));
            }
        }
        prices.extend(old.into_iter().map(|entry| PricePair { before: Some(entry.clone()), entry, is_gone: true }));
        Ok(Self { before, after, prices, terms, house: [before, after].map(|sheet| House::under(sheet, catalog)) })
    }

    pub fn totals(&self) -> [Option<Money>; 2] {
        self.house.each_ref().map(|house| house.as_ref().ok().map(|house| house.total))
    }
}

impl PricePair {
    pub fn sides(&self) -> [Option<&PriceEntry>; 2] {
        [self.before.as_ref(), (!self.is_gone).then_some(&self.entry)]
    }

    /// Before and after, without VAT.
    pub fn values(&self) -> [Option<Number>; 2] {
        self.sides().map(|side| side?.net)
    }

    pub fn is_changed(&self) -> bool {
        let [before, after] = self.sides().map(|side| side.map(|entry| (entry.net, &entry.formula, &entry.label)));
        before != after
    }
}

/// The rise from one figure to the next, and that in percent to one decimal.
pub fn rise([before, after]: [Option<Number>; 2]) -> [Option<Number>; 2] {
    let rise = after.zip(before).map(|(after, before)| after - before);
    let share = rise.zip(before.filter(|before| !before.is_zero()));
    [rise, share.map(|(rise, before)| (rise / before.abs() * Number::HUNDRED).rounded(1))]
}

impl House {
    pub fn under(sheet: &Tariff, catalog: &Catalog) -> Result<Self> {
        let ((area, mwh), whole_year) = (Self::size(catalog)?, Self::whole_year(sheet)?);
        let priced = Self::priced(&whole_year, catalog, Facts::default())?;
        Ok(Self { area, mwh, total: priced.bill.total, is_complete: priced.is_complete() })
    }

    /// The sheet alone, as if it held for all of its first heating year.
    pub fn whole_year(sheet: &Tariff) -> Result<Utility> {
        Utility::new(vec![Tariff { valid: sheet.heating_year(sheet.valid.first), ..sheet.clone() }])
    }

    /// With further facts, such as its temperatures.
    pub fn priced<'t>(utility: &'t Utility, catalog: &'t Catalog, further: Facts) -> Result<Calculation<'t>> {
        let (area, mwh) = Self::size(catalog)?;
        let facts = further.over(&Facts::of_house(area, mwh));
        bill::calculate(&Request { is_shared: true, ..Request::new(catalog, utility, &facts) })
    }

    fn size(catalog: &Catalog) -> Result<(Number, Number)> {
        let house = catalog.norms.dwellings.iter().find(|dwelling| dwelling.name == "hus");
        house.map(|house| (house.area, house.mwh)).ok_or_else(|| Error::file("normtal.toml har intet standardhus."))
    }
}
