//! Exact fractions. A decimal type would cut `GJ / 3.6` and `days / 365` short, and the product
//! could then land on the wrong side of a half øre.

use std::cmp::Ordering;
use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A fraction that is reduced only when it would otherwise overflow.
///
/// Overflow and division by zero give an *undefined* value that every operation passes on, so a
/// chain of arithmetic is checked once, where it is rounded.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    numerator: i128,
    /// Positive, or zero for the undefined value.
    denominator: i128,
}

/// Decimals shown of a value that has no short decimal form.
const APPROXIMATE_DECIMALS: u32 = 4;
const MOST_EXACT_DECIMALS: u32 = 9;

impl Number {
    pub const ZERO: Self = Self::whole(0);
    pub const ONE: Self = Self::whole(1);
    pub const HUNDRED: Self = Self::whole(100);
    const UNDEFINED: Self = Self::ratio(0, 0);

    pub const fn whole(value: i64) -> Self {
        Self::ratio(value as i128, 1)
    }

    /// `denominator` must not be negative.
    pub const fn ratio(numerator: i128, denominator: i128) -> Self {
        Self { numerator, denominator }
    }

    /// Reads `-12.50`: an optional sign, digits and at most one point.
    pub fn from_literal(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        if whole.is_empty() || whole.len() + fraction.len() > 30 {
            return None;
        }
        let mut digits: i128 = 0;
        for character in whole.chars().chain(fraction.chars()) {
            digits = digits * 10 + i128::from(character.to_digit(10)?);
        }
        let value = Self::ratio(digits, 10_i128.pow(fraction.len() as u32));
        Some(if text.starts_with('-') { -value } else { value })
    }

    pub fn is_defined(self) -> bool {
        self.denominator != 0
    }

    pub fn is_zero(self) -> bool {
        self.numerator == 0 && self.is_defined()
    }

    pub fn is_negative(self) -> bool {
        self.numerator < 0
    }

    pub fn is_positive(self) -> bool {
        self.numerator > 0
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
        match self.numerator.checked_div_euclid(self.denominator) {
            Some(whole) => Self::ratio(whole, 1),
            None => Self::UNDEFINED,
        }
    }

    pub fn ceil(self) -> Self {
        -(-self).floor()
    }

    pub fn to_integer(self) -> Option<i64> {
        if self.denominator == 1 {
            return self.numerator.try_into().ok();
        }
        let is_whole = self.numerator.checked_rem(self.denominator)? == 0;
        is_whole.then(|| (self.numerator / self.denominator).try_into().ok())?
    }

    /// The value in units of 10^-`decimals`, with halves rounded away from zero.
    #[inline]
    pub fn scaled(self, decimals: u32) -> Option<i128> {
        let scale = 10_u64.pow(decimals);
        let narrow = u64::try_from(self.numerator.abs()).ok().and_then(|numerator| numerator.checked_mul(scale));
        let rounded = match (narrow, u64::try_from(self.denominator)) {
            (Some(numerator), Ok(denominator @ 1..)) => {
                let remainder = numerator % denominator;
                i128::from(numerator / denominator) + i128::from(remainder >= denominator - remainder)
            }
            _ => self.abs().scaled_wide(scale)?,
        };
        Some(if self.is_negative() { -rounded } else { rounded })
    }

    #[cold]
    fn scaled_wide(self, scale: u64) -> Option<i128> {
        let Self { numerator, denominator } = self * Self::ratio(scale.into(), 1);
        let remainder = numerator.checked_rem(denominator)?;
        Some(numerator / denominator + i128::from(remainder >= denominator - remainder))
    }

    pub fn rounded(self, decimals: u32) -> Self {
        self.scaled(decimals).map_or(Self::UNDEFINED, |units| Self::ratio(units, 10_i128.pow(decimals)))
    }

    /// How many decimals show the value exactly, if a reasonable number of them do.
    pub fn exact_decimals(self) -> Option<u32> {
        let denominator = self.reduced().denominator;
        (0..=MOST_EXACT_DECIMALS).find(|&decimals| 10_i128.pow(decimals).checked_rem(denominator) == Some(0))
    }

    /// For scripts: `1234.5`, with at least `least_decimals`.
    pub fn plain(self, least_decimals: u32) -> String {
        self.fixed(self.exact_decimals().unwrap_or(MOST_EXACT_DECIMALS).max(least_decimals))
    }

    /// For people: `1.234,5`, or `ca. 80,5556` where the decimals do not end.
    pub fn danish(self, least_decimals: u32) -> String {
        let exact = self.exact_decimals();
        let fixed = self.fixed(exact.unwrap_or(APPROXIMATE_DECIMALS).max(least_decimals));
        let mut text = String::from(if exact.is_some() { "" } else { "ca. " });
        let (whole, fraction) = fixed.split_once('.').unwrap_or((&fixed, ""));
        for (index, character) in whole.char_indices() {
            text.push(character);
            let digits_left = whole.len() - index - 1;
            if character != '-' && digits_left > 0 && digits_left % 3 == 0 {
                text.push('.');
            }
        }
        if !fraction.is_empty() {
            text.push(',');
            text.push_str(fraction);
        }
        text
    }

    /// For positions in a drawing only; amounts never pass through a float.
    pub fn to_coordinate(self) -> f32 {
        (self.numerator as f64 / self.denominator as f64) as f32
    }

    fn fixed(self, decimals: u32) -> String {
        let Some(units) = self.scaled(decimals) else {
            return "?".to_owned();
        };
        let sign = if units < 0 { "-" } else { "" };
        let (whole, fraction) = divide(units.abs(), 10_i128.pow(decimals));
        match decimals as usize {
            0 => format!("{sign}{whole}"),
            width => format!("{sign}{whole}.{fraction:0width$}"),
        }
    }

    fn reduced(self) -> Self {
        match gcd(self.numerator, self.denominator) {
            0 => self,
            divisor => Self::ratio(self.numerator / divisor, self.denominator / divisor),
        }
    }

    /// Both fractions as 64-bit parts, whose products cannot overflow 128 bits.
    #[inline(always)]
    fn narrow_pair(self, other: Self) -> Option<[i128; 4]> {
        // The upper half of a number that fits is a copy of its sign bit.
        let excess = |part: i128| (part >> 64) as i64 ^ (part as i64 >> 63);
        let narrow = |part: i128| i128::from(part as i64);
        let fits =
            excess(self.numerator) | excess(self.denominator) | excess(other.numerator) | excess(other.denominator)
                == 0;
        fits.then(|| {
            [narrow(self.numerator), narrow(self.denominator), narrow(other.numerator), narrow(other.denominator)]
        })
    }

    fn checked(numerator: Option<i128>, denominator: Option<i128>) -> Self {
        match (numerator, denominator) {
            // i128::MIN has no negation.
            (Some(numerator), Some(denominator)) if numerator != i128::MIN => Self::ratio(numerator, denominator),
            _ => Self::UNDEFINED,
        }
    }

    #[cold]
    fn add_wide(self, other: Self) -> Self {
        if !self.is_defined() || !other.is_defined() {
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
    fn multiply_wide(self, other: Self) -> Self {
        if !self.is_defined() || !other.is_defined() {
            return Self::UNDEFINED;
        }
        let (left, right) = (self.reduced(), other.reduced());
        let first = Self::ratio(left.numerator, right.denominator).reduced();
        let second = Self::ratio(right.numerator, left.denominator).reduced();
        Self::checked(first.numerator.checked_mul(second.numerator), first.denominator.checked_mul(second.denominator))
    }

    /// Compares as continued fractions, which needs no multiplication.
    #[cold]
    fn compare_wide(self, other: Self) -> Ordering {
        if !self.is_defined() || !other.is_defined() {
            return Ordering::Equal;
        }
        let rest = |value: Self| value.numerator.rem_euclid(value.denominator);
        self.floor().numerator.cmp(&other.floor().numerator).then_with(|| match (rest(self), rest(other)) {
            (left, right) if left == 0 || right == 0 => left.cmp(&right),
            (left, right) => Self::ratio(other.denominator, right).compare_wide(Self::ratio(self.denominator, left)),
        })
    }
}

/// Quotient and remainder of non-negative numbers; 64-bit division is several times faster.
#[inline]
fn divide(dividend: i128, divisor: i128) -> (i128, i128) {
    match (u64::try_from(dividend), u64::try_from(divisor)) {
        (Ok(dividend), Ok(divisor)) => ((dividend / divisor).into(), (dividend % divisor).into()),
        _ => (dividend / divisor, dividend % divisor),
    }
}

fn gcd(first: i128, second: i128) -> i128 {
    let (mut first, mut second) = (first.abs(), second.abs());
    while second != 0 {
        (first, second) = (second, divide(first, second).1);
    }
    first
}

impl Add for Number {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        match self.narrow_pair(other) {
            Some([a, b, c, d]) if b == d => Self::ratio(a + c, b),
            Some([a, b, c, d]) => Self::ratio(a * d + c * b, b * d),
            None => self.add_wide(other),
        }
    }
}

impl Sub for Number {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Number {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        match self.narrow_pair(other) {
            Some([a, b, c, d]) => Self::ratio(a * c, b * d),
            None => self.multiply_wide(other),
        }
    }
}

impl Div for Number {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        let reciprocal = Self::ratio(other.denominator * other.numerator.signum(), other.numerator.abs());
        self * reciprocal
    }
}

impl Neg for Number {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::ratio(-self.numerator, self.denominator)
    }
}

impl Sum for Number {
    fn sum<I: Iterator<Item = Self>>(values: I) -> Self {
        values.fold(Self::ZERO, Add::add)
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match self.narrow_pair(*other) {
            Some([a, b, c, d]) => (a * d).cmp(&(c * b)),
            None => self.compare_wide(*other),
        }
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    #[inline]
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

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.danish(0))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{number, seeded};

    #[test]
    fn halves_round_away_from_zero() {
        assert_eq!((number("170.25") * number("13.14")).scaled(2), Some(223_709));
        assert_eq!(number("-0.005").scaled(2), Some(-1));
        assert_eq!(number("0.025").scaled(2), Some(3));
    }

    #[test]
    fn a_division_loses_nothing() {
        // 47.123 GJ at 342 kr/MWh is exactly 4476.685 kr.
        assert_eq!((number("47.123") / number("3.6") * number("342")).scaled(2), Some(447_669));
    }

    #[test]
    fn undefined_is_passed_on() {
        let huge = number("999999999999999999999999999999");
        for undefined in [Number::ONE / Number::ZERO, huge * huge] {
            assert_eq!((undefined * Number::ZERO + Number::ONE).scaled(2), None);
            assert!(!(Number::ONE / undefined).is_defined());
            assert!(!undefined.at_most(Number::ONE).is_defined());
            assert!(!Number::ONE.at_least(undefined).is_defined());
        }
    }

    #[test]
    fn danish_form_groups_thousands_and_marks_approximations() {
        assert_eq!(number("-1234567.5").danish(2), "-1.234.567,50");
        assert_eq!(number("-123").danish(0), "-123");
        assert_eq!(number("0.4788").danish(2), "0,4788");
        assert_eq!((number("290") / number("3.6")).danish(2), "ca. 80,5556");
        assert_eq!((-Number::ZERO).plain(2), "0.00");
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn wide_arithmetic_agrees_with_narrow(
            a in -9999..9999_i128, b in 1..9999_i128, c in -9999..9999_i128, d in 1..9999_i128,
        ) {
            let widen = |top: i128, bottom: i128| Number::ratio(top << 80, bottom << 80);
            let (left, right) = (Number::ratio(a, b), Number::ratio(c, d));
            prop_assert_eq!(widen(a, b) + widen(c, d), left + right);
            prop_assert_eq!(widen(a, b) * widen(c, d), left * right);
            prop_assert_eq!(widen(a, b).cmp(&widen(c, d)), (a * d).cmp(&(c * b)));
        }
    }
}
