//! One meter's readings in few bytes, so that a whole customer base's fit in memory.
//!
//! A reading is ten whole numbers. Each is kept as its difference from the reading before, seven bits to a byte.

use crate::input::clock::Moment;
use crate::input::readings::{Reading, Temperatures};
use crate::value::number::Number;
use crate::value::period::Day;

type Words = [i64; 10];

/// A figure's word is its digits times this, plus its decimals plus one; 0 is no figure.
const TAGS: i64 = 16;
/// Marks a word that is a position among the figures that no word can hold.
const SET_ASIDE: i64 = TAGS - 1;
const MOST_DECIMALS: u32 = 12;

#[derive(Default)]
pub struct Packed {
    bytes: Vec<u8>,
    latest: Words,
    set_aside: Vec<Number>,
    count: usize,
}

impl Packed {
    pub fn len(&self) -> usize {
        self.count
    }

    /// The meter's name is not kept.
    pub fn push(&mut self, reading: &Reading) {
        let [(e8, e9), (flow, back)] =
            [reading.weighted, reading.means].map(|pair| (pair.and_then(|it| it.flow), pair.map(|it| it.back)));
        let [energy, volume, e8, e9, flow, back] = [reading.energy, reading.volume, e8, e9, flow, back]
            .map(|figure| figure.map_or(0, |figure| self.word(figure)));
        let (row, Moment { day, second }) = (reading.row_number as i64, reading.time);
        let counts_from = reading.counts_from.index() - day.index();
        let words = [row, day.index().into(), second.into(), counts_from.into(), energy, volume, e8, e9, flow, back];
        for (word, latest) in words.into_iter().zip(self.latest) {
            let step = word.wrapping_sub(latest);
            // The sign goes last, so that a small step is a small number either way.
            let mut rest = ((step << 1) ^ (step >> 63)) as u64;
            while rest >= 0x80 {
                self.bytes.push(rest as u8 | 0x80);
                rest >>= 7;
            }
            self.bytes.push(rest as u8);
        }
        (self.latest, self.count) = (words, self.count + 1);
    }

    fn word(&mut self, figure: Number) -> i64 {
        let with = |decimals: u32| {
            let digits = i64::try_from(figure.scaled(decimals)?).ok()?;
            let word = digits.checked_mul(TAGS)?.checked_add(i64::from(decimals) + 1)?;
            (Number::narrow(digits, 10_i64.pow(decimals)) == figure).then_some(word)
        };
        with(3).or_else(|| (4..=MOST_DECIMALS).find_map(with)).unwrap_or_else(|| {
            self.set_aside.push(figure);
            (self.set_aside.len() as i64 - 1) * TAGS + SET_ASIDE
        })
    }

    fn figure(&self, word: i64) -> Option<Number> {
        match (word.div_euclid(TAGS), word.rem_euclid(TAGS)) {
            (_, 0) => None,
            (position, SET_ASIDE) => Some(self.set_aside[position as usize]),
            (digits, tag) => Some(Number::narrow(digits, 10_i64.pow(tag as u32 - 1))),
        }
    }

    pub fn unpack<'p>(&'p self, meter: &'p str) -> impl Iterator<Item = Reading> + 'p {
        let (mut numbers, mut words) = (self.bytes.split_inclusive(|byte| byte & 0x80 == 0), Words::default());
        (0..self.count).map(move |_| {
            for (word, bytes) in words.iter_mut().zip(&mut numbers) {
                let number = bytes.iter().rfold(0, |number: u64, byte| number << 7 | u64::from(byte & 0x7f));
                *word = word.wrapping_add((number >> 1) as i64 ^ -((number & 1) as i64));
            }
            let [row, day, second, counts_from, figures @ ..] = words;
            let [energy, volume, e8, e9, flow, back] = figures.map(|word| self.figure(word));
            let day = Day::ALWAYS + day as i32;
            Reading {
                row_number: row as u64,
                time: Moment { day, second: second as i32 },
                counts_from: day + counts_from as i32,
                meter: meter.to_owned(),
                energy,
                volume,
                weighted: e9.map(|back| Temperatures { flow: e8, back }),
                means: back.map(|back| Temperatures { flow, back }),
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::value::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn every_figure_comes_back_exactly(figures in prop::collection::vec((any::<i64>(), 0..64_u32, prop::sample::select(vec![1, 100, 36, 10_i64.pow(9), 10_i64.pow(15)])), 1..20)) {
            let figures: Vec<Number> = figures.into_iter().map(|(digits, shift, scale)| Number::narrow(digits >> shift, scale)).collect();
            let mut packed = Packed::default();
            for (row_number, &figure) in (1..).zip(&figures) {
                let (day, means) = (Day::ALWAYS + 45_000, Some(Temperatures { flow: None, back: figure }));
                let (time, meter) = (Moment { day, second: 7 }, String::new());
                packed.push(&Reading { row_number, time, counts_from: day, meter, energy: Some(figure), volume: None, weighted: None, means });
            }
            prop_assert_eq!(packed.unpack("").count(), figures.len());
            for ((row_number, figure), reading) in (1..).zip(figures).zip(packed.unpack("")) {
                prop_assert_eq!((reading.row_number, reading.time.second, reading.volume), (row_number, 7, None));
                prop_assert_eq!([reading.energy, reading.means.map(|means| means.back)], [Some(figure); 2]);
            }
        }
    }
}
