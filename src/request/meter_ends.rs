//! Opening and closing readings that are given as facts, such as `mwh-primo` and `mwh-ultimo`.

use super::facts::{Facts, register};
use super::parameters::meter_reading;
use crate::input::MeterRegister;
use crate::input::readings::{Ends, Readings};
use crate::message::error::{Error, Result};
use crate::value::period::Period;

/// The two rows that the facts stand for, if they hold any reading.
pub fn readings(facts: &Facts, period: Period) -> Result<Option<Readings>> {
    if facts.iter().all(|fact| register(&fact.key).is_none()) {
        return Ok(None);
    }
    let mut ends = Vec::new();
    for register in MeterRegister::ALL {
        match [register.opening, register.closing].map(|name| facts.number(meter_reading(name))) {
            [Some(opening), Some(closing)] if closing < opening => {
                let cause =
                    format!("⟦{}⟧ ({closing}) er lavere end ⟦{}⟧ ({opening}).", register.closing, register.opening);
                return Err(Error::input(cause)
                    .hint("Er tallene byttet om? Er måleren skiftet, så oplys det samlede forbrug i stedet.")
                    .about(register.closing));
            }
            [Some(opening), Some(closing)] => ends.push(Ends { register, opening, closing }),
            [Some(_), None] => return Err(lacks(register.closing, register.opening)),
            [None, Some(_)] => return Err(lacks(register.opening, register.closing)),
            [None, None] => {}
        }
    }
    Readings::between(period, &ends).map(Some)
}

fn lacks(missing: &str, given: &str) -> Error {
    Error::input(format!("⟦{missing}⟧ mangler; den hører sammen med ⟦{given}⟧."))
        .hint("Oplys målerens stand både ved periodens start og ved dens slutning.")
        .about(missing)
}
