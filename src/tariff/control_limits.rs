//! When the control of a list calls a row's figure a finding.

use super::keys::{Keys, Shape, optional};
use super::reader::Item;
use crate::value::number::Number;

const KEYS: Keys = &[
    optional("forbrug_procent", Shape::Number),
    optional("forbrug_mwh", Shape::Number),
    optional("saldo_procent", Shape::Number),
    optional("saldo_kr", Shape::Number),
    optional("regning_kr", Shape::Number),
    optional("mindste_areal", Shape::Number),
    optional("stoerste_areal", Shape::Number),
    optional("mindste_fremloeb", Shape::Number),
    optional("hoejeste_fremloeb", Shape::Number),
    optional("hoejeste_retur", Shape::Number),
    optional("hoejeste_afkoeling", Shape::Number),
];

#[derive(Clone, Copy, Debug)]
pub struct ControlLimits {
    /// A consumption is more than this percentage, and at least so many MWh, from last year's.
    pub use_percent: Number,
    pub use_mwh: Number,
    /// A balance is above both this percentage of the total and so many kroner.
    pub balance_percent: Number,
    pub balance_kroner: Number,
    /// The billing system's total is further than this from ours.
    pub billed_kroner: Number,
    /// The least and the most.
    pub area: (Number, Number),
    pub flow: (Number, Number),
    pub most_return: Number,
    pub most_cooling: Number,
}

impl ControlLimits {
    /// What a `[kontrol]` leaves out is taken from `usual`.
    pub fn read(item: Option<Item<'_>>, usual: Option<Self>) -> Option<Self> {
        let section = item.and_then(|item| item.section(KEYS));
        let get = |key, of: fn(Self) -> Number| {
            section.as_ref().and_then(|section| section.get(key)?.non_negative("")).or(usual.map(of))
        };
        Some(Self {
            use_percent: get("forbrug_procent", |it| it.use_percent)?,
            use_mwh: get("forbrug_mwh", |it| it.use_mwh)?,
            balance_percent: get("saldo_procent", |it| it.balance_percent)?,
            balance_kroner: get("saldo_kr", |it| it.balance_kroner)?,
            billed_kroner: get("regning_kr", |it| it.billed_kroner)?,
            area: (get("mindste_areal", |it| it.area.0)?, get("stoerste_areal", |it| it.area.1)?),
            flow: (get("mindste_fremloeb", |it| it.flow.0)?, get("hoejeste_fremloeb", |it| it.flow.1)?),
            most_return: get("hoejeste_retur", |it| it.most_return)?,
            most_cooling: get("hoejeste_afkoeling", |it| it.most_cooling)?,
        })
    }
}
