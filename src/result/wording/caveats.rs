//! The engine's caveats.

use std::borrow::Cow;

use super::terms::reading_method;
use crate::engine::{Borrowed, Caveat, Doubt};
use crate::formula::Reading;
use crate::message::text::list;
use crate::message::voice::for_clerk;
use crate::tariff::{Purpose, slot};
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
                 graddage. Aflæsninger fra de dage, hvor perioden deles, giver den rigtige. Oplys dem med ⟦aflaesninger⟧.",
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
        Doubt::SecondHand { page, doubt } => {
            let check = page.map_or("Se dem efter på forsyningens takstblad.".to_owned(), |page| {
                format!("Se dem efter på {page}")
            });
            let doubt = doubt.map(|doubt| format!("{doubt} ")).unwrap_or_default();
            format!("Priserne er fra anden hånd og ikke læst på forsyningens eget takstblad. {doubt}{check}")
        }
        Doubt::Gaps(gaps) => gaps.join(" "),
        Doubt::Borrowed { what, from } => {
            let subject = match what {
                Borrowed::Line(text) => format!("»{text}«"),
                Borrowed::All(Purpose::Instalments) => "Raterne".to_owned(),
                Borrowed::All(Purpose::Connection) => "Priserne for tilslutning".to_owned(),
                Borrowed::All(Purpose::Fees) => "Gebyrerne".to_owned(),
                Borrowed::All(Purpose::Interest) => "Reglen om rente".to_owned(),
                Borrowed::All(Purpose::Bill | Purpose::Statement) => "Vilkårene for opgørelsen".to_owned(),
            };
            format!("{subject} er taget fra et ældre takstblad, »{from}«, og kan være ændret siden.")
        }
        Doubt::NothingToBorrow { id } => {
            format!("Linjen {id} er ikke med: den skal tages fra et ældre takstblad, som mangler.")
        }
        Doubt::NewerSheet { since } => {
            format!("Der er nyere priser fra {since}. Se dagens med ⟦priser-pr⟧ \"i dag\".")
        }
        Doubt::NotEnded { last, ended } => {
            let way_out =
                ended.map(|year| format!(" Det senest afsluttede varmeår opgøres med ⟦aar⟧ {}.", year.year_name()));
            // A letter is dated after the period, so this is no longer true when the customer reads it.
            for_clerk(&format!(
                "Perioden slutter først {last}, så opgørelsen er foreløbig.{}",
                way_out.unwrap_or_default()
            ))
        }
        Doubt::PricesOfOneDay(day) => {
            format!("Hele perioden er regnet til priserne pr. {day}, selv om de ikke gælder i hele perioden.")
        }
        Doubt::NoTemperature { rule, needed } => {
            let flags = list(needed.iter().map(|(slot, name)| slot::pointers_for(*slot, name)), "og");
            format!("»{rule}« er ikke regnet med, da ingen temperatur er oplyst. Oplys {flags}.")
        }
        Doubt::UnlikelyReturn(back) => {
            format!("En returtemperatur på {back} °C er usandsynligt lav. Står tallet for en manglende måling?")
        }
        Doubt::UnlikelyConsumption { energy, unit, area, is_high } => {
            let suspicion = match (is_high, unit) {
                (true, EnergyUnit::Kwh) => "meget. Er arealet rigtigt, og er tallet forbruget og ikke målerstanden?",
                (true, _) => "meget. Er tallet i kWh? Brug så ⟦kwh⟧.",
                (false, EnergyUnit::Kwh) => "lidt. Er tallet i MWh? Brug så ⟦mwh⟧.",
                (false, _) => "lidt. Er et tusindtalspunktum læst som decimaltegn?",
            };
            format!("{energy} {} på {area} m² er usædvanligt {suspicion}", unit.symbol())
        }
    })
}
