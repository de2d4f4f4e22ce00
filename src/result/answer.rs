//! Every shape that an errand's result can have.

use serde::Serialize;

use super::calculation::Calculation;
use super::change::Change;
use super::comparison::Comparison;
use super::fees::FeeList;
use super::forecast::Forecast;
use super::handover::Handover;
use crate::errand;
use crate::message::error::Result;
use crate::result::recipient::Recipient;

/// The result of an errand. It serializes as the JSON that the command prints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Answer {
    /// From `beregn`, `opgoer`, `aconto`, `tilslut`, `rente`, and `gebyr` with a fee chosen.
    Calculation(Box<Calculation>),
    /// From `gebyr` with no fee chosen.
    FeeList(Box<FeeList>),
    /// From `forskel`.
    Change(Box<Change>),
    /// From `sammenlign`.
    Comparison(Box<Comparison>),
    /// From `ejerskifte`.
    Handover(Box<Handover>),
    /// From `prognose`.
    Forecast(Box<Forecast>),
}

impl Answer {
    pub(crate) fn of(answer: &errand::Answer<'_>, recipient: Recipient<'_>) -> Result<Self> {
        Ok(match answer {
            errand::Answer::Calculation(calculation) => {
                Self::Calculation(Calculation::of(calculation, recipient)?.into())
            }
            errand::Answer::FeeList(calculation) => Self::FeeList(FeeList::of(calculation)?.into()),
            errand::Answer::Change(change) => Self::Change(Change::of(change, recipient)?.into()),
            errand::Answer::Comparison(comparison) => Self::Comparison(Comparison::of(comparison)?.into()),
            errand::Answer::Handover(handover) => Self::Handover(Handover::of(handover, recipient)?.into()),
            errand::Answer::Forecast(forecast) => Self::Forecast(Forecast::of(forecast, recipient)?.into()),
        })
    }
}
