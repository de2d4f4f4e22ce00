//! The three bills between the one before and the one now.
//!
//! They are made from the last, which has only the property from before, by putting the old temperatures and then
//! the old consumption back. So it does not matter whether a figure was typed or read off a meter.

use super::before::old_property;
use crate::engine::{self, Bill, Case};
use crate::formula::SlotSet;
use crate::message::error::{Error, Result};
use crate::request::Request;
use crate::request::calculation::Calculation;
use crate::request::scenario::Scenario;
use crate::tariff::slot;
use crate::value::money::Money;

const CONSUMPTION: SlotSet = SlotSet::of(&[slot::MWH, slot::KWH, slot::GJ, slot::VOLUME]);

pub struct Steps {
    /// After the prices are switched, after the consumption is too, and after the temperatures are too.
    pub totals: [Money; 3],
    pub has_open_items: bool,
}

pub fn steps<'t>(
    different: &Scenario<'t>,
    request: &Request<'_, 't>,
    before: &Calculation<'t>,
    now: &Calculation<'t>,
) -> Result<Steps> {
    let unpriced = |error: Error| error.within("Forskellen kan ikke fordeles på årsager");
    let Calculation { mut case, bill: third, .. } =
        old_property(different, &request.for_amounts(), now).map_err(unpriced)?;
    case.agreed = [&before.case.agreed[..], &case.agreed].concat();
    let old_metering = before.case.metering.as_ref().filter(|_| before.case.period == now.case.period);

    put_back(&mut case, &before.case, slot::TEMPERATURES);
    if let Some(metering) = &mut case.metering {
        metering.temperatures = old_metering.map(|old| old.temperatures.clone()).unwrap_or_default();
    }
    let second = price(&case).map_err(unpriced)?;

    put_back(&mut case, &before.case, CONSUMPTION);
    case.metering = old_metering.cloned();
    let first = price(&case).map_err(unpriced)?;

    let bills = [first, second, third];
    let has_open_items = bills.iter().any(|bill| !bill.open.is_empty());
    Ok(Steps { totals: bills.map(|bill| bill.total), has_open_items })
}

/// These common inputs become as they were, given or not.
fn put_back(case: &mut Case<'_>, before: &Case<'_>, slots: SlotSet) {
    for part in &mut case.parts {
        let current = part.values.clone();
        part.values.reset(part.part.tariff.inputs.len());
        for (source, taken) in [(&current, current.given().without(slots)), (&before.parts[0].values, slots)] {
            for (slot, value) in taken.iter().filter_map(|slot| Some((slot, source.get(slot)?))) {
                part.values.set(slot, value);
            }
        }
    }
}

/// An agreed amount counts only where its line is open.
fn price<'t>(case: &Case<'t>) -> Result<Bill<'t>> {
    let (mut bill, mut trial) = (Bill::default(), Case { agreed: Vec::new(), ..case.clone() });
    engine::price(&trial, &mut bill)?;
    trial.agreed.extend(bill.open.iter().filter_map(|item| Some((item.id.to_owned(), case.agreed_amount(item.id)?))));
    if !trial.agreed.is_empty() {
        engine::price(&trial, &mut bill)?;
    }
    Ok(bill)
}
