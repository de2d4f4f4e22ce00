//! How much of a change in use the weather accounts for.

use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

#[derive(Debug)]
pub struct Weather {
    /// Where the degree days were measured.
    pub area: String,
    pub references: Vec<String>,
    /// Before and now.
    pub degree_days: [Number; 2],
    /// The share of the use that is taken to follow the degree days.
    pub dependent_share: Number,
    pub unit: EnergyUnit,
    /// The use now less the use before.
    pub change: Number,
    /// What the weather alone would have made of it.
    pub explained: Number,
}
