//! The number type and its arithmetic.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::wide::Wide;

/// A fraction of 128-bit integers, kept in halves so that the usual case runs on 64-bit registers.
/// It is reduced only when it would otherwise overflow.
///
/// A result that no such fraction can hold is kept to 37 digits with a margin of error, which
/// every later operation carries on. It is rounded only if all values within the margin round
/// alike, or if the margin is under 10^-18 and the half itself lies within it.
///
/// A size beyond 10^37 and division by zero give an *undefined* value that every operation passes
/// on, so a chain of arithmetic is checked once, where it is rounded.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    numerator: i64,
    denominator: i64,
    /// What each has beyond 64 bits, in units of 2^64. Nearly always zero.
    numerator_excess: i64,
    denominator_excess: i64,
}

impl Number {
    pub const ZERO: Self = Self::whole(0);
    pub const ONE: Self = Self::whole(1);
    pub const HUNDRED: Self = Self::whole(100);
    pub(super) const UNDEFINED: Self = Self::narrow(0, 0);

    pub const fn whole(value: i64) -> Self {
        Self::narrow(value, 1)
    }

    /// `denominator` must not be negative, unless both come from a [`Wide`].
    pub const fn ratio(numerator: i128, denominator: i128) -> Self {
        const fn excess(part: i128) -> i64 {
            (part.wrapping_sub(part as i64 as i128) >> 64) as i64
        }
        let (numerator_excess, denominator_excess) = (excess(numerator), excess(denominator));
        Self { numerator: numerator as i64, denominator: denominator as i64, numerator_excess, denominator_excess }
    }

    /// As [`Self::ratio`], and quicker.
    pub const fn narrow(numerator: i64, denominator: i64) -> Self {
        Self { numerator, denominator, numerator_excess: 0, denominator_excess: 0 }
    }

    pub(super) fn wide(self) -> Wide {
        let join = |low: i64, excess: i64| (i128::from(excess) << 64).wrapping_add(low.into());
        Wide::new(join(self.numerator, self.numerator_excess), join(self.denominator, self.denominator_excess))
    }

    fn from_wide(wide: Wide) -> Self {
        Self::ratio(wide.numerator, wide.denominator)
    }

    fn is_narrow(self) -> bool {
        self.numerator_excess | self.denominator_excess == 0
    }

    /// The sum or the difference, where 64 bits hold every step.
    fn narrow_sum(self, other: Self, join: impl Fn(i64, i64) -> Option<i64>) -> Option<Self> {
        if !self.is_narrow() || !other.is_narrow() {
            return None;
        }
        // Sums of øre would otherwise gain two digits for each term.
        if self.denominator == other.denominator && self.denominator > 0 {
            return Some(Self::narrow(join(self.numerator, other.numerator)?, self.denominator));
        }
        let (left, right) =
            (self.numerator.checked_mul(other.denominator)?, other.numerator.checked_mul(self.denominator)?);
        Some(Self::narrow(join(left, right)?, self.denominator.checked_mul(other.denominator)?))
    }

    #[cold]
    fn compare_unusual(&self, other: &Self) -> Ordering {
        match (self.is_defined(), other.is_defined()) {
            (true, true) => self.wide().compare(other.wide()),
            (own, others) => others.cmp(&own),
        }
    }

    pub fn is_defined(self) -> bool {
        self.denominator | self.denominator_excess != 0
    }

    pub fn is_zero(self) -> bool {
        self.numerator | self.numerator_excess == 0 && self.is_defined()
    }

    pub fn is_negative(self) -> bool {
        self.wide().numerator < 0
    }

    pub fn is_positive(self) -> bool {
        self.wide().numerator > 0
    }

    pub fn abs(self) -> Self {
        if self.is_negative() { -self } else { self }
    }

    pub fn at_most(self, limit: Self) -> Self {
        if self.is_defined() && (!limit.is_defined() || limit < self) { limit } else { self }
    }

    pub fn at_least(self, limit: Self) -> Self {
        if self.is_defined() && (!limit.is_defined() || limit > self) { limit } else { self }
    }

    pub fn floor(self) -> Self {
        Self::from_wide(self.wide().floor())
    }

    pub fn ceil(self) -> Self {
        -(-self).floor()
    }

    pub fn to_integer(self) -> Option<i64> {
        if self.is_narrow() && self.denominator == 1 {
            return Some(self.numerator);
        }
        let whole = self.floor();
        (whole.is_defined() && whole.is_narrow() && whole == self).then_some(whole.numerator)
    }

    /// The value in units of 10^-`decimals`, with halves rounded away from zero.
    pub fn scaled(self, decimals: u32) -> Option<i128> {
        let scale = 10_i64.pow(decimals);
        match self.numerator.checked_mul(scale) {
            Some(_) if self.is_narrow() && self.denominator == scale => Some(self.numerator.into()),
            Some(numerator) if self.is_narrow() && self.denominator > 0 => {
                let (size, denominator) = (numerator.unsigned_abs(), self.denominator.unsigned_abs());
                let rounded = i128::from(size / denominator + u64::from(size % denominator * 2 >= denominator));
                Some(if numerator < 0 { -rounded } else { rounded })
            }
            _ => self.wide().scaled(scale),
        }
    }

    pub fn rounded(self, decimals: u32) -> Self {
        self.scaled(decimals).map_or(Self::UNDEFINED, |units| Self::ratio(units, 10_i128.pow(decimals)))
    }

    /// For positions in a drawing only; amounts never pass through a float.
    pub fn to_coordinate(self) -> f32 {
        let fraction = if self.wide().is_exact() { self.wide() } else { self.rounded(9).wide() };
        (fraction.numerator as f64 / fraction.denominator as f64) as f32
    }
}

impl Add for Number {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.narrow_sum(other, i64::checked_add).unwrap_or_else(|| Self::from_wide(self.wide().plus(other.wide())))
    }
}

impl Sub for Number {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.narrow_sum(other, i64::checked_sub).unwrap_or_else(|| Self::from_wide(self.wide().plus((-other).wide())))
    }
}

impl Mul for Number {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self.is_narrow()
            && other.is_narrow()
            && let Some(numerator) = self.numerator.checked_mul(other.numerator)
            && let Some(denominator) = self.denominator.checked_mul(other.denominator)
        {
            return Self::narrow(numerator, denominator);
        }
        Self::from_wide(self.wide().times(other.wide()))
    }
}

impl Div for Number {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let reciprocal = match other.is_narrow() && other.numerator != i64::MIN {
            true => Self::narrow(other.denominator * other.numerator.signum(), other.numerator.abs()),
            false => Self::from_wide(other.wide().reciprocal()),
        };
        self * reciprocal
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        Self::ratio(-self.wide().numerator, self.wide().denominator)
    }
}

impl Sum for Number {
    fn sum<I: Iterator<Item = Self>>(values: I) -> Self {
        values.fold(Self::ZERO, Add::add)
    }
}

/// A value with a margin of error stands where the simplest fraction within the margin does, so `x / y * y` equals
/// a limit that `x` equals. The undefined value equals only itself, and comes last.
impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if !(self.is_narrow() && other.is_narrow() && self.denominator > 0 && other.denominator > 0) {
            return self.compare_unusual(other);
        }
        let product = |left: i64, right: i64| i128::from(left) * i128::from(right);
        product(self.numerator, other.denominator).cmp(&product(other.numerator, self.denominator))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Number {}

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<bool> for Number {
    fn from(truth: bool) -> Self {
        Self::whole(truth.into())
    }
}

impl From<i32> for Number {
    fn from(value: i32) -> Self {
        Self::whole(value.into())
    }
}
