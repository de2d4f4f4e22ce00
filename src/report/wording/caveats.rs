//! The engine's caveats.

use std::borrow::Cow;

use super::terms::reading_method;
use crate::engine::{Caveat, Doubt};
use crate::formula::Reading;
use crate::message::text::list;
use crate::tariff::slot;
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

pub fn caveat_text<'c>(caveat: &'c Caveat<'_>) -> Cow<'c, str> {
    Cow::Owned(match &caveat.doubt {
        Doubt::Written(text) => return Cow::Borrowed(text),
        Doubt::ProratedByDays => "Årlige beløb er fordelt efter antal dage; takstbladet siger ikke hvordan.".to_owned(),
        Doubt::EstimatedConsumption { steady_share } => {
            let steady = *steady_share * Number::HUNDRED;
            format!(
                "Forbrugets fordeling over perioden er skønnet: {steady} % efter dage og {} % efter normalårets \
                 graddage. Aflæsninger fra de dage, hvor perioden deles, giver den rigtige (--aflaesninger).",
                Number::HUNDRED - steady
            )
        }
        Doubt::AssumedLookup { table, reading } => {
            let place = if matches!(reading, Reading::Outside(_)) { "uden for" } else { "mellem to rækker i" };
            format!("Kundens tal ligger {place} tabellen »{table}«; det er antaget, at {}.", reading_method(*reading))
        }
        Doubt::YearlyLimits { rule } => {
            format!("Grænserne for »{rule}« er brugt uændret, selv om perioden ikke er et helt varmeår.")
        }
        Doubt::MayBeOutdated { since } => {
            format!("Takstbladet gælder fra {since} og har ingen slutdato; der kan være kommet nyere priser.")
        }
        Doubt::NoTemperature { rule, needed } => {
            let flags = list(needed.iter().map(|(slot, name)| slot::flags_for(*slot, name)), "og");
            format!("»{rule}« er ikke regnet med, da ingen temperatur er oplyst. Oplys {flags}.")
        }
        Doubt::UnlikelyReturn(back) => {
            format!("En returtemperatur på {back} °C er usandsynligt lav. Står tallet for en manglende måling?")
        }
        Doubt::UnlikelyConsumption { energy, unit, area, is_high } => {
            let suspicion = match (is_high, unit) {
                (true, EnergyUnit::Kwh) => "meget. Er arealet rigtigt, og er tallet forbruget og ikke målerstanden?",
                (true, _) => "meget. Er tallet i kWh? Brug så --kwh.",
                (false, EnergyUnit::Kwh) => "lidt. Er tallet i MWh? Brug så --mwh.",
                (false, _) => "lidt. Er et tusindtalspunktum læst som decimaltegn?",
            };
            format!("{energy} {} på {area} m² er usædvanligt {suspicion}", unit.symbol())
        }
    })
}
