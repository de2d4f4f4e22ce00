//! Caveats about how the answers were read, gathered before there is a bill to put them on.

use crate::input::Field;
use crate::message::error::Result;
use crate::value::money::Money;
use crate::value::number::Number;

pub type Remarks = Vec<(&'static str, String)>;

/// The caveat for a lone point that was taken to group thousands.
pub fn regrouped(field: &Field<'_>, value: Number) -> (&'static str, String) {
    ("tal-laest-som", format!("⟦{}⟧ {} er læst som {}.", field.name, field.text, value.plain(0)))
}

pub fn money(field: &Field<'_>, may_be_negative: bool, remarks: &mut Remarks) -> Result<Money> {
    let (amount, is_regrouped) = field.money(may_be_negative)?;
    remarks.extend(is_regrouped.then(|| regrouped(field, amount.kroner())));
    Ok(amount)
}
