//! Opening and closing readings that are given as fields, such as `mwh-primo` and `mwh-ultimo`.

use super::remarks::{Remarks, regrouped};
use crate::input::readings::{Ends, MOST_REGISTER, Readings};
use crate::input::{Field, MeterRegister, Role};
use crate::message::error::{Error, Result};
use crate::tariff::Utility;
use crate::value::number::Number;
use crate::value::period::Period;

/// Whether the field is named like a reading but is an input of the utility's own, which goes first.
pub fn is_own_input(field: &Field<'_>, utility: &Utility) -> bool {
    MeterRegister::read_by(field.name).is_some() && utility.sheets().any(|sheet| sheet.own_slot(field.name).is_some())
}

/// The two rows that the fields stand for, if they hold any reading.
pub fn readings(
    fields: &[Field<'_>],
    utility: &Utility,
    period: Period,
    remarks: &mut Remarks,
) -> Result<Option<Readings>> {
    let find = |name| {
        fields.iter().find(|field| field.role == Role::Option && field.name == name && !is_own_input(field, utility))
    };
    let mut ends = Vec::new();
    for register in MeterRegister::ALL {
        match (find(register.opening), find(register.closing)) {
            (Some(opening), Some(closing)) => ends.push(read_pair(register, opening, closing, remarks)?),
            (Some(_), None) => return Err(lacks(register.closing, register.opening)),
            (None, Some(_)) => return Err(lacks(register.opening, register.closing)),
            (None, None) => {}
        }
    }
    (!ends.is_empty()).then(|| Readings::between(period, &ends)).transpose()
}

fn read_pair(register: MeterRegister, opening: &Field<'_>, closing: &Field<'_>, remarks: &mut Remarks) -> Result<Ends> {
    let mut read = |field: &Field<'_>| {
        let parsed = field.number_within(register.unit, &Number::ZERO, &MOST_REGISTER, |bound| bound.to_string())?;
        remarks.extend(parsed.is_regrouped.then(|| regrouped(field, parsed.value)));
        Ok::<_, Error>(parsed.value)
    };
    let (opening, closing) = (read(opening)?, read(closing)?);
    if closing < opening {
        let cause = format!("⟦{}⟧ ({closing}) er lavere end ⟦{}⟧ ({opening}).", register.closing, register.opening);
        return Err(Error::input(cause)
            .hint("Er tallene byttet om? Er måleren skiftet, så oplys det samlede forbrug i stedet.")
            .about(register.closing));
    }
    Ok(Ends { register, opening, closing })
}

fn lacks(missing: &str, given: &str) -> Error {
    Error::input(format!("⟦{missing}⟧ mangler; den hører sammen med ⟦{given}⟧."))
        .hint("Oplys målerens stand både ved periodens start og ved dens slutning.")
        .about(missing)
}
