//! Opening and closing readings that are given as facts, such as `mwh-primo` and `mwh-ultimo`.

use super::facts::{Facts, register};
use super::parameters::{METER_CHANGED, meter_reading};
use crate::input::MeterRegister;
use crate::input::readings::{Ends, Readings};
use crate::message::error::{Error, Kind, Result};
use crate::value::number::Number;
use crate::value::period::{Day, Period};

const BOTH_ENDS: &str = "Oplys målerens stand både ved periodens start og ved dens slutning.";
const BOTH_METERS: &str = "Et målerskift oplyses med dagen og to par aflæsninger: den gamle målers første og sidste, \
    og den nye målers første og sidste.";

/// The rows that the facts stand for, if they hold any reading.
pub fn readings(facts: &Facts, period: Period) -> Result<Option<Readings>> {
    if facts.parameters().all(|fact| register(&fact.key).is_none() && !fact.key.is(&METER_CHANGED)) {
        return Ok(None);
    }
    let changed = day_of_change(facts, period)?;
    let mut ends = Vec::new();
    for register in MeterRegister::ALL {
        let MeterRegister { opening, closing, removed, fitted, .. } = register;
        let is_given = |name: &&str| facts.has(meter_reading(name));
        let Some(given) = [removed, fitted, opening, closing].into_iter().find(is_given) else { continue };
        ends.push(if changed.is_some() {
            let (opening, removed) = pair(facts, [opening, removed], METER_CHANGED.name, true)?;
            let (fitted, closing) = pair(facts, [fitted, closing], METER_CHANGED.name, true)?;
            Ends { register, opening, closing, at_change: Some((removed, fitted)) }
        } else if [removed, fitted].contains(&given) {
            return Err(lacks(METER_CHANGED.name, given, BOTH_METERS));
        } else {
            let (opening, closing) = pair(facts, [opening, closing], given, false)?;
            Ends { register, opening, closing, at_change: None }
        });
    }
    if ends.is_empty() {
        return Err(lacks(MeterRegister::ALL[0].opening, METER_CHANGED.name, BOTH_METERS));
    }
    Readings::between(period, &ends, changed).map(Some)
}

fn day_of_change(facts: &Facts, period: Period) -> Result<Option<Day>> {
    match facts.date(&METER_CHANGED) {
        Some(day) if day == period.first || !period.contains(day) => {
            Err(Error::input(format!("⟦maalerskift⟧ ({day}) ligger ikke inde i perioden, {period}."))
                .hint("Ret dagen. Har samme måler talt hele perioden, så oplys kun dens to aflæsninger.")
                .about(METER_CHANGED.name))
        }
        day => Ok(day),
    }
}

/// One meter's first and last reading. `given` is what calls for them.
fn pair(facts: &Facts, names: [&str; 2], given: &str, is_changed: bool) -> Result<(Number, Number)> {
    let hint = if is_changed { BOTH_METERS } else { BOTH_ENDS };
    let [first, last] = names.map(|name| facts.number(meter_reading(name)).ok_or_else(|| lacks(name, given, hint)));
    let (first, last) = (first?, last?);
    if last >= first {
        return Ok((first, last));
    }
    let change =
        (!is_changed).then(|| "Er måleren skiftet, så oplys ⟦maalerskift⟧, eller det samlede forbrug.".to_owned());
    Err(Error::input(format!("⟦{}⟧ ({last}) er lavere end ⟦{}⟧ ({first}).", names[1], names[0]))
        .hint("Er tallene byttet om?")
        .hints(change)
        .about(names[1]))
}

fn lacks(missing: &str, given: &str, hint: &str) -> Error {
    Error::new(Kind::Missing, format!("⟦{missing}⟧ mangler; den hører sammen med ⟦{given}⟧.")).hint(hint).about(missing)
}
