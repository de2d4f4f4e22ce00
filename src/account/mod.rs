//! What follows from a bill: the statement, the instalments and interest on late payment.

mod instalments;
mod interest;
mod statement;

pub use instalments::{Instalments, instalments};
pub use interest::{RateSource, interest};
pub use statement::{Statement, statement};

use crate::period::Day;

/// The first time, on or after `from`, that this month and day come round.
fn next_date(from: Day, month: i32, day: i32) -> Day {
    let this_year = Day::clamped(from.year(), month, day);
    if this_year >= from { this_year } else { Day::clamped(from.year() + 1, month, day) }
}
