//! Long calculations, checked against schoolbook fractions of integers of any size.

use num_bigint::BigInt;
use proptest::prelude::*;

use super::Number;
use crate::value::testing::{number, seeded};

/// A number, and beside it the same value as a fraction that is never reduced or cut short.
#[derive(Clone, Debug)]
struct Checked {
    value: Number,
    top: BigInt,
    bottom: BigInt,
}

impl Checked {
    fn new(top: i64, bottom: i64) -> Self {
        Self { value: Number::narrow(top, bottom), top: top.into(), bottom: bottom.into() }
    }

    fn plus(&self, other: &Self) -> Self {
        let top = &self.top * &other.bottom + &other.top * &self.bottom;
        Self { value: self.value + other.value, top, bottom: &self.bottom * &other.bottom }
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&Self { value: -other.value, top: -&other.top, bottom: other.bottom.clone() })
    }

    fn times(&self, other: &Self) -> Self {
        Self { value: self.value * other.value, top: &self.top * &other.top, bottom: &self.bottom * &other.bottom }
    }

    /// `other` must be positive.
    fn over(&self, other: &Self) -> Self {
        Self { value: self.value / other.value, top: &self.top * &other.bottom, bottom: &self.bottom * &other.top }
    }

    fn rounds_rightly(&self) -> Result<(), TestCaseError> {
        let sign = if self.top < BigInt::ZERO { -1 } else { 1 };
        for decimals in [0, 2, 9] {
            let tenths = &self.top * sign * 10_i64.pow(decimals + 1) / &self.bottom;
            prop_assert_eq!(self.value.scaled(decimals).map(BigInt::from), Some((tenths + 5) / 10 * sign));
        }
        let floor = BigInt::from(self.value.floor().scaled(0).unwrap());
        prop_assert!(&floor * &self.bottom <= self.top && self.top < (floor + 1) * &self.bottom);
        prop_assert_eq!(self.value.is_negative(), sign < 0);
        Ok(())
    }
}

/// Up to `most`, with nine decimals.
fn decimal(most: i64) -> impl Strategy<Value = Checked> {
    (1..most * 1_000_000_000).prop_map(|units| Checked::new(units, 1_000_000_000))
}

fn share() -> impl Strategy<Value = Checked> {
    (1..1_000_000_000_i64, 0..1_000_000_000_i64).prop_map(|(part, rest)| Checked::new(part, part + rest))
}

/// An energy that is the sum of so many intervals' estimated shares.
fn estimate(intervals: std::ops::Range<usize>) -> impl Strategy<Value = Checked> {
    prop::collection::vec((decimal(20_000), share()), intervals).prop_map(|intervals| {
        intervals.iter().fold(Checked::new(0, 1), |sum, (energy, share)| sum.plus(&energy.times(share)))
    })
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn the_order_is_total_also_among_values_that_cannot_be_told_apart(
        energy in estimate(6..9),
        limit in -300..300_i64,
        steps in prop::collection::vec((-3..4_i128, 28..38_u32), 3),
    ) {
        let (energy, limit) = (energy.value, Number::narrow(limit, 7));
        let blurred = limit * energy / energy;
        prop_assert_eq!(blurred, limit);
        let mut values = vec![Number::UNDEFINED, limit, blurred, energy];
        for (step, decimals) in steps {
            let step = Number::ratio(step, 10_i128.pow(decimals));
            values.extend([limit + step, blurred + step, energy + step]);
        }
        // The order is total if each value's rank, the count of those below it, decides every comparison.
        let below = |value: &Number| values.iter().filter(|other| *other < value).count();
        let ranked: Vec<_> = values.iter().map(|value| (value, below(value))).collect();
        for (left, left_rank) in &ranked {
            for (right, right_rank) in &ranked {
                prop_assert_eq!(left.cmp(right), left_rank.cmp(right_rank));
            }
        }
    }

    #[test]
    fn a_year_of_daily_intervals_is_priced_rightly(energy in estimate(300..400), price in decimal(2000)) {
        prop_assert!(!energy.value.wide().is_exact());
        energy.times(&price).rounds_rightly()?;
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn sliding_prices_and_tiers_of_estimates_are_rounded_rightly(
        energy in estimate(1..8),
        other in estimate(1..8),
        (price, slope, limit) in (decimal(2000), decimal(1), decimal(50_000)),
        shares in prop::collection::vec(share(), 0..6),
    ) {
        let part = shares.iter().fold(energy.clone(), |part, share| part.times(share));
        part.times(&price.minus(&slope.times(&energy))).rounds_rightly()?;
        energy.minus(&limit).times(&price).times(&part.over(&energy.plus(&other))).rounds_rightly()?;
        prop_assert_eq!(energy.value.cmp(&other.value), energy.minus(&other).top.cmp(&BigInt::ZERO));
    }

    #[test]
    fn what_cancels_out_lands_on_its_half_oere(energy in estimate(6..12), oere in -1_000_000..1_000_000_i64) {
        let half = Checked::new(oere * 10 + 5, 1000);
        half.times(&energy).over(&energy).rounds_rightly()?;
        half.plus(&energy).minus(&energy).rounds_rightly()?;
        prop_assert_eq!((Number::whole(oere) * energy.value / energy.value).to_integer(), Some(oere));
        prop_assert!((energy.value - energy.value).is_zero());
    }
}

#[test]
fn a_value_whose_digits_are_lost_is_undefined() {
    let large = number("100000000000000000000000000000") / number("7") + Number::ONE / number("1000000000039");
    assert_eq!(large.scaled(0), Some(14_285_714_285_714_285_714_285_714_286));
    assert_eq!(large.scaled(9), None);
    assert!(!(large - large).is_defined());
}
