//! Amounts in whole øre, and the one rounding rule.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Neg, Sub};

use crate::error::{Error, Result};
use crate::number::Number;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Money {
    oere: i64,
}

/// Ten thousand billion kroner: beyond any bill. Sums saturate far above it, so checking one
/// finds any overflow.
const MOST_OERE: u64 = 10_u64.pow(15);

impl Money {
    pub const ZERO: Self = Self { oere: 0 };

    /// Rounds kroner to the øre, halves away from zero.
    #[inline(always)]
    pub fn round(kroner: Number) -> Result<Self> {
        match kroner.scaled(2).map(i64::try_from) {
            Some(Ok(oere)) => Self { oere }.checked(),
            _ => Err(Error::too_large()),
        }
    }

    #[inline(always)]
    pub fn checked(self) -> Result<Self> {
        if self.oere.unsigned_abs() <= MOST_OERE { Ok(self) } else { Err(Error::too_large()) }
    }

    pub fn kroner(self) -> Number {
        Number::narrow(self.oere, 100)
    }

    /// This amount times `factor`, rounded once.
    #[inline]
    pub fn times(self, factor: Number) -> Result<Self> {
        Self::round(self.kroner() * factor)
    }

    pub fn is_zero(self) -> bool {
        self.oere == 0
    }

    pub fn abs(self) -> Self {
        Self { oere: self.oere.saturating_abs() }
    }

    /// Appends `1234.50` without allocating; a customer list writes millions of these.
    #[inline]
    pub fn write_plain(self, decimal_mark: u8, out: &mut Vec<u8>) {
        if self.oere < 0 {
            out.push(b'-');
        }
        let (oere, start) = (self.oere.unsigned_abs(), out.len());
        let digits = (oere / 100).checked_ilog10().unwrap_or(0) as usize + 1;
        // Adding a fixed length and cutting it back is quicker than adding the right one.
        out.extend_from_slice(&[b'0'; 24]);
        out.truncate(start + digits + 3);
        let (whole, fraction) = out[start..].split_at_mut(digits);
        fraction.copy_from_slice(&[decimal_mark, b'0' + (oere / 10 % 10) as u8, b'0' + (oere % 10) as u8]);
        let mut kroner = oere / 100;
        for digit in whole.iter_mut().rev() {
            (*digit, kroner) = (b'0' + (kroner % 10) as u8, kroner / 10);
        }
    }

    /// For scripts: `1234.50`.
    pub fn plain(self) -> String {
        self.kroner().plain(2)
    }
}

impl fmt::Display for Money {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.kroner().danish(2))
    }
}

impl Add for Money {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { oere: self.oere.saturating_add(other.oere) }
    }
}

impl AddAssign for Money {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Money {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { oere: self.oere.saturating_sub(other.oere) }
    }
}

impl Neg for Money {
    type Output = Self;

    fn neg(self) -> Self {
        Self { oere: self.oere.saturating_neg() }
    }
}

impl Sum for Money {
    fn sum<I: Iterator<Item = Self>>(amounts: I) -> Self {
        amounts.fold(Self::ZERO, Add::add)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::money;

    #[test]
    fn both_plain_forms_have_two_decimals() {
        for text in ["0.00", "0.05", "-0.05", "0.50", "-1.00", "110250.00"] {
            let mut written = Vec::new();
            money(text).write_plain(b'.', &mut written);
            assert_eq!(written, text.as_bytes());
            assert_eq!(money(text).plain(), text);
        }
    }
}
