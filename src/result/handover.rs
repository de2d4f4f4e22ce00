//! A change of owner.

use jiff::civil::Date;
use serde::Serialize;

use super::calculation::Calculation;
use super::forms::IsoDate;
use crate::errand;
use crate::message::error::Result;
use crate::result::recipient::Recipient;

/// The seller's and the buyer's statement, each as `opgoer` gives it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Handover {
    /// The buyer's first day.
    #[serde(rename = "dato", with = "IsoDate")]
    pub day: Date,
    /// A moving statement, up to the day before.
    #[serde(rename = "saelger")]
    pub seller: Calculation,
    /// From that day; none without a closing reading.
    #[serde(rename = "koeber")]
    pub buyer: Option<Calculation>,
}

impl Handover {
    pub(crate) fn of(handover: &errand::Handover<'_>, seller: Recipient<'_>) -> Result<Self> {
        let buyer = seller.successor(handover.buyer_name.as_deref());
        Ok(Self {
            day: handover.day.civil(),
            seller: Calculation::of(&handover.seller, seller)?,
            buyer: handover.buyer.as_ref().map(|calculation| Calculation::of(calculation, buyer)).transpose()?,
        })
    }
}
