//! Figures that no such building has.

use crate::engine::Doubt;
use crate::message::voice::Voice;
use crate::request::calculation::Calculation;
use crate::result::wording::caveat_text;
use crate::tariff::{Input, slot};
use crate::value::number::Number;
use crate::value::unit::measure;

/// A sentence for each. Where no heat is used, a meter's low temperatures mean nothing.
pub fn unlikely_figures(calculation: &Calculation<'_>, has_use: bool) -> Vec<String> {
    let (Some(last), norms) = (calculation.last_part(), calculation.case.norms) else { return Vec::new() };
    let limits = &norms.control;
    let least = |limit| if has_use { limit } else { Number::ZERO };
    let ranges = [
        (slot::AREA, limits.area, "Slå det op i BBR."),
        (slot::FLOW, (least(limits.flow.0), limits.flow.1), "Kontrollér føleren."),
        (slot::RETURN, (least(norms.least_likely_return), limits.most_return), "Kontrollér føleren."),
        (slot::COOLING, (Number::ZERO, limits.most_cooling), "Kontrollér følerne."),
    ];
    let outside = ranges.iter().filter_map(|(slot, (least, most), advice)| {
        let value = last.values.stored(*slot).filter(|value| *value < least || *value > most)?;
        let (input, side) = (&Input::common()[*slot], if value < least { "lidt" } else { "meget" });
        Some(format!("{} på {} er usandsynligt {side}. {advice}", input.label, measure(*value, &input.unit)))
    });
    let of_bill = calculation.bill.caveats.iter().filter_map(|caveat| match caveat.doubt {
        // A flag is no way out for one row.
        Doubt::UnlikelyConsumption { .. } => Voice::Labels(&|_| None).tell(&caveat_text(caveat)),
        Doubt::Written(_) if has_use && caveat.code == "usandsynlig-temperatur" => {
            Some("Temperaturen er 0 °C, selv om der er brugt varme. Kontrollér føleren.".to_owned())
        }
        _ => None,
    });
    outside.chain(of_bill).collect()
}
