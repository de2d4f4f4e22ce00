//! Rows as a message counts and names them.

use std::fmt;

use crate::message::text::list;
use crate::value::number::Number;

const MOST_NAMED_ROWS: usize = 20;

/// Some rows of the list: how many, and the first of them.
#[derive(Default)]
pub struct SomeRows {
    pub count: u64,
    first: Vec<u64>,
}

impl SomeRows {
    pub fn of(row: u64) -> Self {
        Self { count: 1, first: vec![row] }
    }

    pub fn push(&mut self, row: u64) {
        self.count += 1;
        self.first.extend((self.first.len() < MOST_NAMED_ROWS).then_some(row));
    }

    pub fn add(&mut self, later: Self) {
        self.count += later.count;
        self.first.extend(later.first.into_iter().take(MOST_NAMED_ROWS - self.first.len()));
    }
}

/// `2, 4 og 7`.
impl fmt::Display for SomeRows {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rest = Some(self.count - self.first.len() as u64).filter(|rest| *rest > 0);
        let rest = rest.map(|rest| format!("{} til", danish(rest)));
        formatter.write_str(&list(self.first.iter().map(u64::to_string).chain(rest), "og"))
    }
}

pub fn danish(count: u64) -> Number {
    Number::ratio(count.into(), 1)
}
