//! Amounts in whole øre, and the one rounding rule.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Neg, Sub};

use crate::message::error::{Error, Result};
use crate::value::number::Number;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Money {
    oere: i64,
}

/// Ten thousand billion kroner: beyond any bill. Sums saturate far above it, so checking one
/// finds any overflow.
const MOST_OERE: u64 = 10_u64.pow(15);

/// The two ASCII digits of each number below a hundred.
const DIGIT_PAIRS: [u16; 100] = {
    let (mut pairs, mut value) = ([0; 100], 0);
    while value < 100 {
        pairs[value as usize] = u16::from_le_bytes([b'0' + value / 10, b'0' + value % 10]);
        value += 1;
    }
    pairs
};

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

    pub fn checked(self) -> Result<Self> {
        if self.oere.unsigned_abs() <= MOST_OERE { Ok(self) } else { Err(Error::too_large()) }
    }

    pub fn oere(self) -> i64 {
        self.oere
    }

    pub fn kroner(self) -> Number {
        Number::narrow(self.oere, 100)
    }

    /// This amount times `factor`, rounded once.
    pub fn times(self, factor: Number) -> Result<Self> {
        Self::round(self.kroner() * factor)
    }

    pub fn is_zero(self) -> bool {
        self.oere == 0
    }

    pub fn abs(self) -> Self {
        Self { oere: self.oere.saturating_abs() }
    }

    /// Appends `1234.50` quickly; a customer list writes millions of these.
    #[inline(always)]
    pub fn write_plain(self, decimal_mark: u8, out: &mut Vec<u8>) {
        let size = self.oere.unsigned_abs();
        if size == 0 {
            return out.extend_from_slice(&[b'0', decimal_mark, b'0', b'0']);
        }
        if size >= 10_000_000_000 {
            return self.write_huge(decimal_mark, out);
        }
        if self.oere < 0 {
            out.push(b'-');
        }
        let (kroner, oere) = ((size / 100) as u32, size % 100);
        // Eight digits in one word, the first lowest, so that leading zeros can be shifted out.
        let four = |value: u32| {
            u64::from(DIGIT_PAIRS[value as usize / 100 % 100]) | u64::from(DIGIT_PAIRS[value as usize % 100]) << 16
        };
        let digits = four(kroner / 10_000) | four(kroner % 10_000) << 32;
        let zeros = ((digits ^ u64::from_le_bytes([b'0'; 8])).trailing_zeros() / 8).min(7);
        let ending = u128::from(decimal_mark) | u128::from(DIGIT_PAIRS[oere as usize]) << 8;
        let end = out.len() + 11 - zeros as usize;
        out.extend_from_slice(&((u128::from(digits) | ending << 64) >> (zeros * 8)).to_le_bytes());
        out.truncate(end);
    }

    #[cold]
    fn write_huge(self, decimal_mark: u8, out: &mut Vec<u8>) {
        out.extend(self.plain().bytes().map(|byte| if byte == b'.' { decimal_mark } else { byte }));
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
    use crate::value::testing::money;

    #[test]
    fn both_plain_forms_have_two_decimals() {
        for text in ["0.00", "0.05", "-0.05", "0.50", "-1.00", "110250.00", "99999999.99", "100000000.00"] {
            let mut written = Vec::new();
            money(text).write_plain(b'.', &mut written);
            assert_eq!(written, text.as_bytes());
            assert_eq!(money(text).plain(), text);
        }
    }
}
