//! The two ends that a value lies between, in integers of any size. They are equal for an exact value.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};

/// The bits kept of a value that no fraction of 128-bit integers can hold: 37 digits.
const KEPT_BITS: i64 = 124;
/// The bits kept of its margin.
const MARGIN_BITS: i64 = 60;
/// Ends closer than 2^-60, or 10^-18, cannot be told apart.
const SHARP_BITS: u32 = 60;
/// A value too large for that must still have 24 sure digits.
const SURE_BITS: u32 = 80;
const MOST_FRACTION_BITS: i64 = 1024;

/// A value that is at most `margin` from `middle`, both in units of 2^-`shift`. It is never zero.
#[derive(Clone, Copy)]
pub struct Enclosure {
    pub middle: i128,
    pub margin: i64,
    pub shift: u32,
}

/// A numerator and a positive denominator.
type Fraction = (BigInt, BigInt);

pub struct Bounds {
    low: BigInt,
    high: BigInt,
    /// Of both ends. Positive.
    denominator: BigInt,
}

impl Bounds {
    pub fn exact(numerator: i128, denominator: i128) -> Self {
        Self { low: numerator.into(), high: numerator.into(), denominator: denominator.into() }
    }

    pub fn around(Enclosure { middle, margin, shift }: Enclosure) -> Self {
        let middle = BigInt::from(middle);
        Self { low: &middle - margin, high: middle + margin, denominator: BigInt::from(1) << shift }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self {
            low: &self.low * &other.denominator + &other.low * &self.denominator,
            high: &self.high * &other.denominator + &other.high * &self.denominator,
            denominator: &self.denominator * &other.denominator,
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut corners =
            [&self.low * &other.low, &self.low * &other.high, &self.high * &other.low, &self.high * &other.high];
        corners.sort();
        let [low, _, _, high] = corners;
        Self { low, high, denominator: &self.denominator * &other.denominator }
    }

    /// Both ends must be on the same side of zero.
    pub fn reciprocal(&self) -> Self {
        let denominator = &self.low * &self.high;
        Self { low: &self.low * &self.denominator, high: &self.high * &self.denominator, denominator }
    }

    /// By the simplest fraction in each. To call all that overlap equal would not be transitive.
    pub fn compare(&self, other: &Self) -> Ordering {
        let ((top, bottom), (other_top, other_bottom)) = (self.simplest(), other.simplest());
        (top * other_bottom).cmp(&(other_top * bottom))
    }

    /// Both ends must be equal, or on the same side of zero.
    fn simplest(&self) -> Fraction {
        let end = |numerator: BigInt| (numerator, self.denominator.clone());
        match self.low.sign() {
            _ if self.low == self.high => end(self.low.clone()),
            Sign::Minus => {
                let (top, bottom) = simplest_between(end(-&self.high), end(-&self.low));
                (-top, bottom)
            }
            _ => simplest_between(end(self.low.clone()), end(self.high.clone())),
        }
    }

    fn is_sharp(&self) -> bool {
        (&self.high - &self.low) << SHARP_BITS <= self.denominator
    }

    fn spans_zero(&self) -> bool {
        self.low.sign() != Sign::Plus && self.high.sign() != Sign::Minus
    }

    pub fn is_zero(&self) -> bool {
        self.spans_zero() && self.is_sharp()
    }

    pub fn floor(&self) -> Option<i128> {
        self.agreed(|end| {
            let is_cut_upwards = (end % &self.denominator).sign() == Sign::Minus;
            end / &self.denominator - u8::from(is_cut_upwards)
        })
        .map(|(_, high)| high)
    }

    /// The value times `scale`, with halves rounded away from zero.
    pub fn scaled(&self, scale: i64) -> Option<i128> {
        let (low, high) = self.agreed(|end| {
            let half = BigInt::from_biguint(end.sign(), self.denominator.magnitude().clone());
            (end * scale * 2_u8 + half) / (&self.denominator * 2_u8)
        })?;
        Some(if low < 0 { low } else { high })
    }

    /// Both ends rounded, if they give the same, or are so close that the value is the step between them.
    fn agreed(&self, round: impl Fn(&BigInt) -> BigInt) -> Option<(i128, i128)> {
        let whole = |end| i128::try_from(round(end)).ok().filter(|&whole| whole != i128::MIN);
        let (low, high) = whole(&self.low).zip(whole(&self.high))?;
        (low == high || self.is_sharp()).then_some((low, high))
    }

    /// Widens the ends to fit in a fixed size. `None` if the value is too large, too small or too unsure.
    pub fn enclosure(&self) -> Option<Enclosure> {
        let (sum, width, denominator) = (&self.low + &self.high, &self.high - &self.low, &self.denominator * 2_u8);
        let room = |bits: i64, part: &BigInt| bits + denominator.bits() as i64 - part.bits() as i64;
        let shift = match width.sign() {
            Sign::NoSign => room(KEPT_BITS, &sum),
            _ => room(KEPT_BITS, &sum).min(room(MARGIN_BITS, &width)),
        };
        let shift = u32::try_from(shift).ok().filter(|_| shift <= MOST_FRACTION_BITS)?;
        let middle = i128::try_from((sum << shift) / &denominator).ok()?;
        // Each of the two divisions cuts off less than one unit.
        let margin = i64::try_from((width << shift) / &denominator + 2_u8).ok()?;
        let enclosure = Enclosure { middle, margin, shift };
        let widened = Self::around(enclosure);
        let is_sure = widened.is_sharp() || middle.abs() >> SURE_BITS > margin.into();
        (is_sure && !widened.spans_zero()).then_some(enclosure)
    }
}

/// The fraction with the smallest denominator from one positive end to the other: their shared continued fraction.
fn simplest_between((low, low_bottom): Fraction, (high, high_bottom): Fraction) -> Fraction {
    let ceiling = (&low + &low_bottom - 1_u8) / &low_bottom;
    if &ceiling * &high_bottom <= high {
        return (ceiling, 1.into());
    }
    let whole = ceiling - 1_u8;
    let (low_rest, high_rest) = (low - &whole * &low_bottom, high - &whole * &high_bottom);
    let (top, bottom) = simplest_between((high_bottom, high_rest), (low_bottom, low_rest));
    (whole * &top + bottom, top)
}
