//! Every errand, in the order that the help and the menus show them.

use super::declaration::Errand;
use super::{bill, change, compare, connection, fees, forecast, handover, instalments, interest, statement};

pub static ERRANDS: &[&Errand] = &[
    &bill::ERRAND,
    &statement::ERRAND,
    &handover::ERRAND,
    &instalments::ERRAND,
    &forecast::ERRAND,
    &change::ERRAND,
    &connection::ERRAND,
    &fees::ERRAND,
    &interest::ERRAND,
    &compare::ERRAND,
];

pub fn named(name: &str) -> Option<&'static Errand> {
    ERRANDS.iter().copied().find(|errand| errand.name == name)
}
