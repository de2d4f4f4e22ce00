//! Must this customer be told of a price rise, and by when?

use crate::engine::{Bill, Line};
use crate::request::calculation::Calculation;
use crate::tariff::Notice;
use crate::value::number::Number;
use crate::value::period::Day;

/// Whether one of the customer's prices rises by the percentage, and the bill with VAT by the amount a month.
/// The two bills are for the same days and the same consumption. One who has moved out will not pay the new prices.
pub fn is_due(notice: &Notice, before: &Calculation<'_>, after: &Calculation<'_>) -> bool {
    let rise = (after.bill.total - before.bill.total).kroner();
    !before.has_moved_out()
        && rise.is_positive()
        && rise >= notice.kroner_a_month * before.case.period.months()
        && a_price_rises(&before.bill, &after.bill, notice.percent / Number::HUNDRED)
}

/// The last day on which the customer can be told, with the whole months left before the new prices' first day.
pub fn last_day(notice: &Notice, first: Day) -> Day {
    let months = first.year() * 12 + first.month() - 1 - notice.months;
    Day::clamped(months.div_euclid(12), months.rem_euclid(12) + 1, first.civil().day().into()) - 1
}

/// A line is set beside the one for the same quantity. Where there is none, as for a new charge, the sums decide.
fn a_price_rises(before: &Bill<'_>, after: &Bill<'_>, share: Number) -> bool {
    let has_risen = |old: Number, new: Number| new > old && new - old >= old.abs() * share;
    let sum = |bill: &Bill<'_>, id: &str| -> Number { lines_of(bill, id).map(|line| line.figures.exact()).sum() };
    before.lines.iter().chain(&after.lines).any(|Line { id, .. }| {
        let pairs = || lines_of(before, id).zip(lines_of(after, id)).map(|(old, new)| (old.figures, new.figures));
        let is_alike = lines_of(before, id).count() == lines_of(after, id).count()
            && pairs().all(|(old, new)| old.unit == new.unit && (old.is_percentage || old.quantity == new.quantity));
        match is_alike {
            true => pairs().any(|(old, new)| !new.quantity.is_zero() && has_risen(old.price, new.price)),
            false => has_risen(sum(before, id), sum(after, id)),
        }
    })
}

fn lines_of<'b, 't>(bill: &'b Bill<'t>, id: &'b str) -> impl Iterator<Item = &'b Line<'t>> {
    bill.lines.iter().filter(move |line| line.id == id)
}
