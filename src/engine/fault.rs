//! Why a case cannot be priced.

use crate::formula::{Slot, Stop};
use crate::tariff::{Input, Refusal, Rule, Tariff};

/// The fault is boxed, so that a result is no larger than its value.
pub type Priced<'t, T = ()> = Result<T, Box<Fault<'t>>>;

#[derive(Debug)]
pub enum Fault<'t> {
    /// Every input that is needed and was not given.
    Missing(Vec<(&'t Tariff, Slot)>),
    /// A formula has no value.
    Stopped {
        tariff: &'t Tariff,
        stop: Stop,
        subject: Subject<'t>,
    },
    Refused {
        refusal: &'t Refusal,
        culprit: Option<&'t Input>,
    },
    /// Two rules for one line apply on one day.
    Rivals {
        tariff: &'t Tariff,
        rules: [&'t Rule; 2],
    },
    UnknownFee {
        tariff: &'t Tariff,
        id: String,
    },
    FractionOfFee(String),
    FeeDoesNotApply(String),
    /// An amount is agreed for a line that is not open.
    NotOpen {
        id: String,
        open: Vec<&'t str>,
    },
    VatChanges,
    TooLarge,
}

/// What a formula belongs to.
#[derive(Clone, Copy, Debug)]
pub enum Subject<'t> {
    Rule(&'t Rule),
    /// By its code or its condition, as the file has it.
    Named(&'t str),
    Statement,
}
