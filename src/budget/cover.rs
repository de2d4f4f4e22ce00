//! The lowest price at which the revenue reaches an amount.

use crate::input::Field;
use crate::message::error::Result;
use crate::message::text::fold;
use crate::value::money::Money;
use crate::value::number::Number;

/// Ten million kroner, in øre.
const HIGHEST: i64 = 1_000_000_000;
/// After so many tries the revenue is not nearly linear, and every other try halves what is left.
const TRUSTED_TRIES: usize = 6;

#[derive(Clone, Debug)]
pub struct Goal {
    pub target: Target,
    /// The price that is to bring it in.
    pub name: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Amount(Money),
    /// What the prices in force bring in.
    AsNow,
}

impl Target {
    pub const AS_NOW: &str = "samme";

    pub fn read(field: Field<'_>) -> Result<Self> {
        match [Self::AS_NOW, "nu", "uaendret"].contains(&&*fold(field.text.trim())) {
            true => Ok(Self::AsNow),
            false => field.money(false).map(|(amount, _)| Self::Amount(amount)),
        }
    }
}

/// A price in its smallest steps, and the revenue at it.
type Try = (i64, Money);

#[derive(Debug, PartialEq)]
pub enum Found {
    Price(i64),
    /// The revenue at the lowest price there is, which is too much.
    AlwaysMore(Money),
    /// The most that was reached.
    AlwaysLess(Money),
    /// A higher price brings in less.
    Falling,
}

/// Each try is a pass over all customers, so the next is where a line through the last two meets the target: as a rule
/// the third is right, and the fourth shows that one step less is too little. `revenue` is `None` above what can be billed.
pub fn lowest(target: Money, start: i64, mut revenue: impl FnMut(i64) -> Result<Option<Money>>) -> Result<Found> {
    let (least, mut ceiling) = (if start < 0 { -HIGHEST } else { 0 }, HIGHEST);
    let (mut short, mut enough): (Option<Try>, Option<Try>) = (None, None);
    let (mut tries, mut price) = (Vec::<Try>::new(), start.clamp(least, ceiling));
    loop {
        match revenue(price)? {
            Some(amount) => {
                *(if amount < target { &mut short } else { &mut enough }) = Some((price, amount));
                tries.push((price, amount));
            }
            None => ceiling = price - 1,
        }
        let (low, high) = (short.map_or(least, |(price, _)| price + 1), enough.map_or(ceiling, |(price, _)| price - 1));
        match (short, enough, &tries[..]) {
            (.., &[one, other]) if slope(one, other).is_negative() => return Ok(Found::Falling),
            (None, Some((_, amount)), _) if low > high && amount > target => return Ok(Found::AlwaysMore(amount)),
            (_, Some((price, _)), _) if low > high => return Ok(Found::Price(price)),
            _ if low > high => return Ok(Found::AlwaysLess(short.map_or(Money::ZERO, |(_, amount)| amount))),
            _ => {}
        }
        let is_bounded = enough.is_some() || ceiling < HIGHEST;
        let halves = tries.len() > TRUSTED_TRIES && tries.len() % 2 == 0 || price > ceiling;
        let guess = match tries[..] {
            [.., one, other] if !halves && slope(one, other).is_positive() => Some(crossing(one, other, target)),
            [(price, amount)] if !halves => {
                Some(price + (price.abs() / 10).max(100) * if amount < target { 1 } else { -1 })
            }
            _ if !is_bounded => Some(low.abs().max(100).saturating_mul(16)),
            _ if short.is_none() => Some(least),
            _ => None,
        };
        price = guess.unwrap_or(low.midpoint(high)).clamp(low, high);
    }
}

fn slope(one: Try, other: Try) -> Number {
    (other.1 - one.1).kroner() / Number::whole(other.0 - one.0)
}

fn crossing(one: Try, other: Try, target: Money) -> i64 {
    let price = Number::whole(other.0) + (target - other.1).kroner() / slope(one, other);
    price.ceil().at_most(Number::whole(HIGHEST)).at_least(Number::whole(-HIGHEST)).to_integer().unwrap_or(other.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn oere(amount: i64) -> Money {
        Money::round(Number::narrow(amount, 100)).unwrap()
    }

    /// What was found, and in how many passes.
    fn search(target: i64, start: i64, revenue: impl Fn(i64) -> i64) -> (Found, usize) {
        let mut passes = 0;
        let counted = |price| {
            passes += 1;
            Ok(Some(oere(revenue(price))))
        };
        (lowest(oere(target), start, counted).unwrap(), passes)
    }

    #[test]
    fn a_linear_revenue_takes_four_passes() {
        // (9,000,000 - 1,000,000) / 190 = 42,105.3
        assert_eq!(search(9_000_000, 30_000, |price| 1_000_000 + 190 * price), (Found::Price(42_106), 4));
    }

    #[test]
    fn floors_caps_and_steps_give_what_trying_every_price_gives() {
        let shapes: [fn(i64) -> i64; 4] = [
            |price| (7 * price).clamp(3_000, 20_000),
            |price| price / 250 * 1_000,
            |price| price.min(500) + 40 * (price - 2_000).clamp(0, 500),
            |price| price.min(5_000).pow(2) / 1_000,
        ];
        for (revenue, start) in shapes.into_iter().flat_map(|shape| [0, 700, 90_000].map(|start| (shape, start))) {
            for target in (3_001..=20_000).step_by(499) {
                let expected = (0..).find(|&price| revenue(price) >= target).unwrap();
                assert_eq!(search(target, start, revenue).0, Found::Price(expected), "{target} from {start}");
            }
        }
    }

    #[test]
    fn an_amount_out_of_reach_says_why() {
        assert_eq!(search(50, 300, |price| 100 + price).0, Found::AlwaysMore(oere(100)));
        assert_eq!(search(100, 300, |price| 100 + price).0, Found::Price(0));
        assert_eq!(search(900, 300, |price| price.min(800)).0, Found::AlwaysLess(oere(800)));
        assert_eq!(search(900, 300, |price| 1_000 - price).0, Found::Falling);
    }
}
