//! Caveats for what may be the wrong period or the wrong sheet, though the calculation went well.

use crate::engine::{Bill, Case};
use crate::input::Field;
use crate::tariff::{Catalog, Utility};

pub fn add(catalog: &Catalog, utility: Option<&Utility>, fields: &[Field<'_>], case: &Case<'_>, bill: &mut Bill<'_>) {
    if case.is_moving && !fields.iter().any(|field| field.name == "til") {
        let text = format!(
            "Flytningen har ingen dato, så der er regnet for hele varmeåret, {}. Oplys kundens periode med --fra og --til.",
            case.period
        );
        bill.caveat("flytning-uden-datoer", text);
    }
    for stray in utility.into_iter().flat_map(|utility| catalog.strays_for(utility, case.period)) {
        bill.caveat("takstblad-ikke-brugt", stray.caveat());
    }
}
