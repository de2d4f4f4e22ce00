//! How a change is spread over the customers, and who is hit hardest.

use std::cmp::Reverse;

use crate::report::board::{Band, Spread};
use crate::value::money::Money;
use crate::value::number::Number;

/// The widths that a band may have, in hundredths of a percent.
const WIDTHS: [i64; 9] = [50, 100, 200, 500, 1_000, 2_000, 5_000, 10_000, 100_000];
const MOST_BANDS: i64 = 10;
/// One customer in so many, at either end, may lie outside the bands' even widths.
const OUTLIERS: usize = 100;

/// One customer's bills with VAT.
#[derive(Clone, Copy)]
pub struct Effect {
    pub row: u64,
    pub totals: [Money; 2],
}

impl Effect {
    fn rise(self) -> Money {
        self.totals[1] - self.totals[0]
    }

    /// In hundredths of a percent, rounded down. There is none from a bill of nothing.
    fn share(self) -> Option<i64> {
        let (rise, before) = (i128::from(self.rise().oere()), i128::from(self.totals[0].oere()));
        (before > 0).then(|| (rise * 10_000).div_euclid(before).try_into().unwrap_or(i64::MAX))
    }
}

pub fn of(effects: &[Effect]) -> Spread {
    let how_many = |is_meant: fn(Money) -> bool| effects.iter().filter(|it| is_meant(it.rise())).count() as u64;
    let mut rises: Vec<Money> = effects.iter().map(|effect| effect.rise()).collect();
    let mut middle = |position: usize| rises.select_nth_unstable(position).1.kroner();
    let median =
        effects.len().checked_sub(1).map(|last| (middle(last / 2) + middle(effects.len() / 2)) / Number::whole(2));
    Spread {
        more: how_many(|rise| rise > Money::ZERO),
        less: how_many(|rise| rise < Money::ZERO),
        same: how_many(Money::is_zero),
        median: median.unwrap_or_default().rounded(2),
        bands: bands(effects.iter().filter(|it| !it.rise().is_zero()).filter_map(|it| it.share()).collect()),
    }
}

fn bands(mut shares: Vec<i64>) -> Vec<Band> {
    shares.sort_unstable();
    let Some(last) = shares.len().checked_sub(1) else { return Vec::new() };
    let (low, high) = (shares[last / OUTLIERS], shares[last - last / OUTLIERS]);
    let fits = |width: &i64| high.div_euclid(*width) - low.div_euclid(*width) < MOST_BANDS;
    let width = WIDTHS.into_iter().find(fits).unwrap_or(WIDTHS[WIDTHS.len() - 1]);
    let mut edges: Vec<i64> =
        (low.div_euclid(width)..=high.div_euclid(width) + 1).take(12).map(|it| it * width).collect();
    // Those beyond get a band with an open end, and no band holds both rises and falls.
    if edges[0] > 0 && shares[0] < 0 {
        edges.insert(0, 0);
    } else if edges[edges.len() - 1] < 0 && shares[last] >= 0 {
        edges.push(0);
    }
    let ends: Vec<Option<i64>> = [None].into_iter().chain(edges.into_iter().map(Some)).chain([None]).collect();
    let below = |edge: i64| shares.partition_point(|share| *share < edge);
    let percent = |edge: Option<i64>| edge.map(|edge| Number::narrow(edge, 100));
    let band = |pair: &[Option<i64>]| {
        let customers = (pair[1].map_or(shares.len(), below) - pair[0].map_or(0, below)) as u64;
        (customers > 0 || !pair.contains(&None)).then(|| Band {
            from: percent(pair[0]),
            to: percent(pair[1]),
            customers,
        })
    };
    ends.windows(2).filter_map(band).collect()
}

/// The largest rises in kroner, and then those in percent that are not among them.
pub fn hardest_hit(effects: &[Effect], each: usize) -> [Vec<Effect>; 2] {
    let mut risen: Vec<Effect> = effects.iter().copied().filter(|it| it.rise() > Money::ZERO).collect();
    let mut largest = |size: fn(Effect) -> i64| {
        let (order, taken) = (|it: &Effect| (Reverse(size(*it)), it.row), each.min(risen.len()));
        if taken < risen.len() {
            risen.select_nth_unstable_by_key(taken, order);
        }
        risen[..taken].sort_by_key(order);
        risen[..taken].to_vec()
    };
    let (by_kroner, mut by_percent) = (largest(|it| it.rise().oere()), largest(|it| it.share().unwrap_or_default()));
    by_percent.retain(|effect| by_kroner.iter().all(|other| other.row != effect.row));
    [by_kroner, by_percent]
}
