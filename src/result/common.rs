//! The pieces that several results share.

use jiff::civil::Date;
use serde::Serialize;

use super::forms::{IsoDate, IsoDateOrNull};
use crate::message::voice::with_flags;
use crate::tariff::Tariff;
use crate::value::period::{self, Day};

/// A run of days, both ends included.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Period {
    /// The first day.
    #[serde(rename = "fra", with = "IsoDate")]
    pub first: Date,
    /// The last day; a sheet may have none.
    #[serde(rename = "til", with = "IsoDateOrNull")]
    pub last: Option<Date>,
}

impl Period {
    pub(crate) fn of(period: period::Period) -> Self {
        Self { first: period.first.civil(), last: (period.last != Day::NEVER).then(|| period.last.civil()) }
    }
}

/// Which tariff sheet was used.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct SheetName {
    /// Its title.
    #[serde(rename = "titel")]
    pub title: String,
    /// The days that it says it applies to.
    #[serde(rename = "gaelder")]
    pub valid: Period,
    /// `indbygget`, or the path of its file.
    #[serde(rename = "kilde")]
    pub source: String,
}

impl SheetName {
    pub(crate) fn of(tariff: &Tariff) -> Self {
        Self { title: tariff.title.clone(), valid: Period::of(tariff.valid), source: tariff.source.origin().to_owned() }
    }
}

/// An assumption or a doubt that the result rests on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Caveat {
    /// A stable code, such as `fordelt-paa-dage`.
    #[serde(rename = "kode")]
    pub code: String,
    /// In Danish.
    #[serde(rename = "tekst")]
    pub text: String,
}

impl Caveat {
    pub(crate) fn of(code: &str, text: &str) -> Self {
        Self { code: code.to_owned(), text: with_flags(text) }
    }
}
