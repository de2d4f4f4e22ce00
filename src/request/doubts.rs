//! Caveats for what may be the wrong period or the wrong sheet, though the calculation went well.

use super::facts::Facts;
use super::parameters::TO;
use crate::engine::Doubt;
use crate::request::calculation::Calculation;
use crate::tariff::{Catalog, Utility};

pub fn add(catalog: &Catalog, utility: Option<&Utility>, facts: &Facts, calculation: &mut Calculation<'_>) {
    let Calculation { case, bill, is_undated, .. } = calculation;
    if let Some(since) = utility.filter(|_| *is_undated && case.purpose.is_yearly()).and_then(Utility::newer_from) {
        bill.doubt("nyere-takstblad", Doubt::NewerSheet { since });
    }
    if let Some(day) =
        case.prices_on.filter(|&day| utility.is_some_and(|utility| !utility.has_same_sheet(day, case.period)))
    {
        bill.doubt("priser-fra-en-dag", Doubt::PricesOfOneDay(day));
    }
    if case.is_moving && !facts.has(&TO) {
        let text = format!(
            "Flytningen har ingen dato, så der er regnet for hele varmeåret, {}. Oplys kundens periode med ⟦fra⟧ og ⟦til⟧.",
            case.period
        );
        bill.caveat("flytning-uden-datoer", text);
    }
    if let Some(utility) = utility.filter(|_| !catalog.strays.is_empty()) {
        catalog.strays_for(utility, case.period).for_each(|stray| bill.caveat("takstblad-ikke-brugt", stray.caveat()));
    }
}
