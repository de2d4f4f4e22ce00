//! A line's arithmetic: quantity times price times share.

use crate::formula::Stop;
use crate::tariff::Basis;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

/// How much of a price a line pays.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Share {
    Whole,
    Days { days: i32, of: i32 },
    Months(Number),
    Fraction(Number),
}

impl Share {
    pub fn of_days(days: i32, of: i32) -> Self {
        if days == of { Self::Whole } else { Self::Days { days, of } }
    }

    pub fn fraction(fraction: Number) -> Self {
        if fraction == Number::ONE { Self::Whole } else { Self::Fraction(fraction) }
    }

    #[inline(always)]
    pub fn applied_to(self, value: Number) -> Number {
        match self {
            Self::Whole => value,
            Self::Days { days, of } => value * Number::ratio(days.into(), of.into()),
            Self::Months(factor) | Self::Fraction(factor) => value * factor,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Figures<'t> {
    pub quantity: Number,
    pub unit: &'t str,
    pub price: Number,
    pub share: Share,
    pub basis: Basis,
    /// The quantity is an amount of money, and the price a fraction of it.
    pub is_percentage: bool,
}

impl<'t> Figures<'t> {
    pub fn whole(quantity: Number, unit: &'t str, price: Number, basis: Basis) -> Self {
        Self { quantity, unit, price, share: Share::Whole, basis, is_percentage: false }
    }

    pub fn lump_sum(amount: Money, basis: Basis) -> Self {
        Self::whole(Number::ONE, "", amount.kroner(), basis)
    }

    /// The same product in another unit of energy.
    pub fn convert(&mut self, from: EnergyUnit, to: EnergyUnit) {
        (self.quantity, self.unit, self.price) =
            (self.quantity * from.size_in(to), to.symbol(), self.price * to.size_in(from));
    }

    #[inline(always)]
    pub fn exact(&self) -> Number {
        self.share.applied_to(self.quantity * self.price)
    }

    #[inline(always)]
    pub fn amount(&self) -> Result<Money, Stop> {
        Money::round(self.exact()).map_err(|_| Stop::Overflow)
    }
}
