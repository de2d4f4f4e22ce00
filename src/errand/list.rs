//! Every errand, in the order that the help and the menus show them.

use super::declaration::Errand;
use super::{bill, change, compare, connection, fees, forecast, handover, instalments, interest, statement};
use crate::request::names::Names;
use crate::tariff::Utility;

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

/// The names that a sheet's example may use: every errand's, with its own errand's meaning first.
pub fn names_in_examples<'t>(errand: &Errand, utility: &'t Utility) -> Names<'t> {
    Names::of(errand.parameters().chain(ERRANDS.iter().flat_map(|other| other.parameters()))).and_inputs([utility])
}
