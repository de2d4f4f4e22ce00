//! `forsyninger`.

use serde::Serialize;

use super::common::Period;
use crate::tariff::{Catalog, Tariff};
use crate::value::period;

/// A utility and its sheets.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
pub struct Utility {
    /// The id that `--forsyning` takes.
    #[serde(rename = "forsyning")]
    pub id: String,
    /// Its name, if its sheets load.
    #[serde(rename = "navn", skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// By date.
    #[serde(rename = "takstblade")]
    pub sheets: Vec<Coverage>,
    /// Why its sheets do not load, in Danish.
    #[serde(rename = "fejl", skip_serializing_if = "Option::is_none")]
    pub fault: Option<String>,
}

/// A sheet and the days that it is used for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
pub struct Coverage {
    /// Its title.
    #[serde(rename = "titel")]
    pub title: String,
    /// The days.
    #[serde(rename = "periode")]
    pub period: Period,
    /// `indbygget`, or the path of its file.
    #[serde(rename = "kilde")]
    pub source: String,
}

impl Utility {
    pub fn of(catalog: &Catalog, id: &str) -> Self {
        let coverage = |(sheet, covered): (&Tariff, &period::Period)| Coverage {
            title: sheet.title.clone(),
            period: Period::of(*covered),
            source: sheet.source.origin().to_owned(),
        };
        match catalog.utility(id) {
            Ok(utility) => {
                let sheets = utility.sheets().iter().zip(utility.coverage()).map(coverage).collect();
                Self { id: id.to_owned(), name: Some(utility.newest().name.clone()), sheets, fault: None }
            }
            Err(error) => {
                Self { id: id.to_owned(), name: None, sheets: Vec::new(), fault: Some(error.cause().to_owned()) }
            }
        }
    }
}
