//! A row's own consumption and temperatures, where a file of readings gives them too.

use crate::input::MeterRegister;
use crate::input::readings::Metered;
use crate::message::text::list;
use crate::message::voice::for_clerk;
use crate::request::fact::{Fact, Key};
use crate::request::facts::{Facts, normal_unit, register};
use crate::tariff::slot;
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

pub const DIFFERS: &str = "aflaesninger-afviger";

/// Takes out the row's figures that the readings replace, and gives a caveat if they say something else.
pub fn give_way(facts: &mut Facts, metered: &Metered) -> Option<(&'static str, String)> {
    let (flow, back) = metered.temperatures.map_or((None, None), |(flow, back)| (flow, Some(back)));
    let stated =
        |name: &str| facts.number(facts.iter().find(|fact| fact.name() == name && is_stated(fact))?.key.clone());
    let used = |register: &MeterRegister| {
        stated(register.name).or_else(|| Some(stated(register.closing)? - stated(register.opening)?))
    };
    let consumption = MeterRegister::ALL.iter().filter_map(|register| {
        let read = match EnergyUnit::parse(register.name) {
            Some(unit) => metered.energy * metered.unit.size_in(unit),
            None => metered.volume.filter(|_| register.name == "m3")?,
        };
        let (stated, unit) = (used(register).filter(|stated| !is_rounding_of(*stated, read))?, register.unit);
        Some(format!("{} {unit} og ikke {stated} {unit}", read.rounded(3)))
    });
    let cooling = flow.zip(back).map(|(flow, back)| flow - back);
    let temperatures = [("fremloeb", "fremløb", flow), ("retur", "retur", back), ("afkoeling", "afkøling", cooling)];
    let temperatures = temperatures.into_iter().filter(|_| flow.is_some()).filter_map(|(name, label, read)| {
        let (stated, read) = (stated(name)?, read?);
        let differs = (stated - read).abs() > Number::ratio(1, 2);
        differs.then(|| format!("{label} på {} °C og ikke {stated} °C", read.rounded(1)))
    });
    let differences = list(consumption.chain(temperatures), "samt");
    facts.retain(|fact| match fact.key {
        _ if !is_stated(fact) => true,
        Key::Common(slot::VOLUME) => metered.volume.is_none(),
        // Readings with only a return give way to the row's temperatures.
        Key::Common(slot::FLOW | slot::RETURN | slot::COOLING) => flow.is_none(),
        _ => false,
    });
    (!differences.is_empty())
        .then(|| (DIFFERS, for_clerk(&format!("Aflæsningerne er brugt. De giver {differences} som oplyst."))))
}

/// Whether it is the row's own, and something that readings can give.
pub fn is_stated(fact: &Fact) -> bool {
    let is_measured = matches!(fact.key, Key::Common(slot::MWH..=slot::COOLING));
    !fact.is_for_all && (is_measured || register(&fact.key).is_some() || normal_unit(&fact.key).is_some())
}

/// Either file may have fewer decimals, but no rounding explains more than one percent.
fn is_rounding_of(stated: Number, read: Number) -> bool {
    let gap = (stated - read).abs();
    let is_rounded = stated.exact_decimals().is_some_and(|decimals| read.rounded(decimals) == stated);
    gap * if is_rounded { Number::HUNDRED } else { Number::whole(2000) } <= read
}
