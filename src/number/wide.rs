//! Fractions of 128-bit integers: the slow arithmetic, for when 64 bits are not enough.

use std::cmp::Ordering;

#[derive(Clone, Copy)]
pub struct Wide {
    pub numerator: i128,
    /// Positive, or zero for the undefined value.
    pub denominator: i128,
}

impl Wide {
    const UNDEFINED: Self = Self::new(0, 0);

    pub const fn new(numerator: i128, denominator: i128) -> Self {
        Self { numerator, denominator }
    }

    fn checked(numerator: Option<i128>, denominator: Option<i128>) -> Self {
        match (numerator, denominator) {
            // i128::MIN has no negation.
            (Some(numerator), Some(denominator)) if numerator != i128::MIN => Self::new(numerator, denominator),
            _ => Self::UNDEFINED,
        }
    }

    pub fn reduced(self) -> Self {
        match gcd(self.numerator, self.denominator) {
            0 | 1 => self,
            divisor => Self::new(self.numerator / divisor, self.denominator / divisor),
        }
    }

    #[cold]
    #[inline(never)]
    pub fn plus(self, other: Self) -> Self {
        if self.denominator == 0 || other.denominator == 0 {
            return Self::UNDEFINED;
        }
        let (left, right) = (self.reduced(), other.reduced());
        let shared = gcd(left.denominator, right.denominator);
        let left_part = left.numerator.checked_mul(right.denominator / shared);
        let right_part = right.numerator.checked_mul(left.denominator / shared);
        Self::checked(
            left_part.zip(right_part).and_then(|(left, right)| left.checked_add(right)),
            left.denominator.checked_mul(right.denominator / shared),
        )
    }

    #[cold]
    #[inline(never)]
    pub fn times(self, other: Self) -> Self {
        if self.denominator == 0 || other.denominator == 0 {
            return Self::UNDEFINED;
        }
        let (left, right) = (self.reduced(), other.reduced());
        let first = Self::new(left.numerator, right.denominator).reduced();
        let second = Self::new(right.numerator, left.denominator).reduced();
        Self::checked(first.numerator.checked_mul(second.numerator), first.denominator.checked_mul(second.denominator))
    }

    pub fn floor(self) -> Self {
        self.numerator.checked_div_euclid(self.denominator).map_or(Self::UNDEFINED, |whole| Self::new(whole, 1))
    }

    /// The value times `scale`, with halves rounded away from zero.
    #[cold]
    #[inline(never)]
    pub fn scaled(self, scale: i64) -> Option<i128> {
        let Self { numerator, denominator } = self.times(Self::new(scale.into(), 1));
        let remainder = numerator.abs().checked_rem(denominator)?;
        Some(numerator.signum() * (numerator.abs() / denominator + i128::from(remainder >= denominator - remainder)))
    }

    /// Compares as continued fractions, which needs no multiplication.
    #[cold]
    #[inline(never)]
    pub fn compare(self, other: Self) -> Ordering {
        if self.denominator == 0 || other.denominator == 0 {
            return Ordering::Equal;
        }
        let rest = |value: Self| value.numerator.rem_euclid(value.denominator);
        self.floor().numerator.cmp(&other.floor().numerator).then_with(|| match (rest(self), rest(other)) {
            (left, right) if left == 0 || right == 0 => left.cmp(&right),
            (left, right) => Self::new(other.denominator, right).compare(Self::new(self.denominator, left)),
        })
    }
}

fn gcd(first: i128, second: i128) -> i128 {
    let (mut first, mut second) = (first.abs(), second.abs());
    while second != 0 {
        (first, second) = (second, first % second);
    }
    first
}
