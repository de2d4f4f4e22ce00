//! All that the command line prints as JSON, and its schema.

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema};
use serde::Serialize;

use super::budget::Budget;
use super::card::Card;
use super::check::Check;
use super::difference::SheetDifference;
use super::list_row::ListRow;
use super::sheet::PriceList;
use super::utilities::Utility;
use crate::result::answer::Answer;

/// What varmeregning prints as JSON. Later releases may add keys.
#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
#[schemars(title = "varmeregning: resultat")]
pub enum Data {
    /// From an errand.
    Answer(Answer),
    /// From `kunde`.
    Card(Box<Card>),
    /// From `budget`.
    Budget(Box<Budget>),
    /// From `tarif vis`.
    PriceList(Box<PriceList>),
    /// From `tarif forskel`.
    Difference(Box<SheetDifference>),
    /// From `tarif tjek`.
    Check(Check),
    /// From `forsyninger`.
    Utilities(Vec<Utility>),
    /// Each line from `batch --format jsonl`.
    #[expect(dead_code, reason = "a row is written as it is, and stands here for the schema")]
    ListRow(Box<ListRow>),
}

pub fn result_schema() -> Schema {
    SchemaSettings::draft2020_12().for_serialize().into_generator().into_root_schema_for::<Data>()
}
