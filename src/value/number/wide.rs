//! The slow arithmetic, for when 64 bits are not enough: fractions of 128-bit integers, and beyond
//! them enclosures, which keep 37 digits and a proven margin of error.

use std::cmp::Ordering;

use super::bounds::{Bounds, Enclosure};

#[derive(Clone, Copy)]
pub struct Wide {
    /// For an enclosure, its middle.
    pub numerator: i128,
    /// Positive for a fraction, and zero for the undefined value. Negative for an enclosure, with
    /// its shift in the upper half and its margin in the lower.
    pub denominator: i128,
}

impl Wide {
    const ZERO: Self = Self::new(0, 1);
    const UNDEFINED: Self = Self::new(0, 0);

    pub const fn new(numerator: i128, denominator: i128) -> Self {
        Self { numerator, denominator }
    }

    fn checked(numerator: Option<i128>, denominator: Option<i128>) -> Option<Self> {
        // i128::MIN has no negation.
        Some(Self::new(numerator.filter(|&numerator| numerator != i128::MIN)?, denominator?))
    }

    fn enclosing(bounds: &Bounds) -> Self {
        bounds.enclosure().map_or(Self::UNDEFINED, |Enclosure { middle, margin, shift }| {
            Self::new(middle, !(i128::from(shift) << 64 | i128::from(margin)))
        })
    }

    /// The value must be defined.
    fn bounds(self) -> Bounds {
        if self.is_exact() {
            return Bounds::exact(self.numerator, self.denominator);
        }
        let packed = !self.denominator;
        Bounds::around(Enclosure { middle: self.numerator, margin: packed as i64, shift: (packed >> 64) as u32 })
    }

    pub fn is_exact(self) -> bool {
        self.denominator > 0
    }

    /// The value must be exact.
    fn reduced(self) -> Self {
        match gcd(self.numerator, self.denominator) {
            0 | 1 => self,
            divisor => Self::new(self.numerator / divisor, self.denominator / divisor),
        }
    }

    pub fn plus(self, other: Self) -> Self {
        if self.denominator == 0 || other.denominator == 0 {
            return Self::UNDEFINED;
        }
        self.exact_sum(other).unwrap_or_else(|| {
            let sum = self.bounds().plus(&other.bounds());
            if sum.is_zero() { Self::ZERO } else { Self::enclosing(&sum) }
        })
    }

    fn exact_sum(self, other: Self) -> Option<Self> {
        let (left, right) = (self.is_exact() && other.is_exact()).then(|| (self.reduced(), other.reduced()))?;
        let shared = gcd(left.denominator, right.denominator);
        let left_part = left.numerator.checked_mul(right.denominator / shared)?;
        let right_part = right.numerator.checked_mul(left.denominator / shared)?;
        Self::checked(left_part.checked_add(right_part), left.denominator.checked_mul(right.denominator / shared))
    }

    pub fn times(self, other: Self) -> Self {
        if self.denominator == 0 || other.denominator == 0 {
            return Self::UNDEFINED;
        }
        if self.numerator == 0 || other.numerator == 0 {
            return Self::ZERO;
        }
        self.exact_product(other).unwrap_or_else(|| Self::enclosing(&self.bounds().times(&other.bounds())))
    }

    fn exact_product(self, other: Self) -> Option<Self> {
        let (left, right) = (self.is_exact() && other.is_exact()).then(|| (self.reduced(), other.reduced()))?;
        let first = Self::new(left.numerator, right.denominator).reduced();
        let second = Self::new(right.numerator, left.denominator).reduced();
        Self::checked(first.numerator.checked_mul(second.numerator), first.denominator.checked_mul(second.denominator))
    }

    pub fn reciprocal(self) -> Self {
        match self.denominator {
            0.. => Self::new(self.denominator * self.numerator.signum(), self.numerator.abs()),
            _ => Self::enclosing(&self.bounds().reciprocal()),
        }
    }

    pub fn floor(self) -> Self {
        let whole = match self.denominator {
            0.. => self.numerator.checked_div_euclid(self.denominator),
            _ => self.bounds().floor(),
        };
        whole.map_or(Self::UNDEFINED, |whole| Self::new(whole, 1))
    }

    /// The value times `scale`, with halves rounded away from zero.
    pub fn scaled(self, scale: i64) -> Option<i128> {
        let Some(Self { numerator, denominator }) = self.exact_product(Self::new(scale.into(), 1)) else {
            return if self.denominator == 0 { None } else { self.bounds().scaled(scale) };
        };
        let remainder = numerator.abs() % denominator;
        Some(numerator.signum() * (numerator.abs() / denominator + i128::from(remainder >= denominator - remainder)))
    }

    /// Both must be defined.
    pub fn compare(self, other: Self) -> Ordering {
        self.bounds().compare(&other.bounds())
    }
}

fn gcd(first: i128, second: i128) -> i128 {
    let (mut first, mut second) = (first.abs(), second.abs());
    while second != 0 {
        (first, second) = (second, first % second);
    }
    first
}
