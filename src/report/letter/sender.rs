//! What only the utility knows.

use std::sync::Arc;

use crate::report::logo::Logo;
use crate::tariff::DegreeDays;
use crate::value::number::Number;
use crate::value::period::Day;

#[derive(Clone, Debug, Default)]
pub struct Sender {
    /// The id of the utility whose letters it may stand on.
    pub utility: String,
    pub name: Option<String>,
    pub address: Option<String>,
    pub cvr: Option<String>,
    pub phone: Option<String>,
    pub email: Option<String>,
    pub website: Option<String>,
    pub how_to_pay: Option<String>,
    pub how_refunded: Option<String>,
    pub how_movers_pay: Option<String>,
    pub how_movers_are_refunded: Option<String>,
    pub fuels: Option<String>,
    pub emissions: Option<String>,
    pub taxes: Option<String>,
    pub ranking: Option<&'static str>,
    /// A year's use.
    pub average_mwh: Option<Number>,
    /// The area of `graddage.toml` that the utility lies in.
    pub weather_area: Option<String>,
    pub contacts: Option<String>,
    pub complaints: Option<String>,
}

/// What all the letters of one run share.
pub struct Stationery {
    pub sender: Sender,
    pub logo: Option<Arc<Logo>>,
    pub degree_days: Option<DegreeDays>,
    pub today: Day,
}
