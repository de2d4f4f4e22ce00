//! Other prices as a value: a utility's sheets as they would be, for the ordinary errands to price.

use super::adjustment::{Adjustment, Changes};
use crate::edit::{keeping_examples, price_list, with_prices};
use crate::errand::Change;
use crate::message::error::{Error, Result};
use crate::message::text::flag_name;
use crate::request::Request;
use crate::request::calculation::Calculation;
use crate::request::fact::{Fact, Value};
use crate::request::parameters::PRICES_ON;
use crate::request::scenario::Scenario;
use crate::tariff::{Purpose, Source, Tariff, Utility};
use crate::value::period::Day;

#[derive(Debug)]
pub struct Proposal {
    pub utility: Utility,
    /// The first day of a sheet that holds whatever its dates.
    prices_on: Option<Day>,
    /// The sheets that the adjustments do not fit, by their first day. That matters only if a bill needs one.
    misfits: Vec<(Day, Error)>,
}

impl Proposal {
    /// From a whole sheet, changed prices, or the one on top of the other.
    pub fn new(in_force: &Utility, sheet: Option<&Source>, adjustments: &[Adjustment]) -> Result<Self> {
        let lenders: Vec<&Tariff> = in_force.sheets().collect();
        let whole = sheet.map(|source| source.tariff_after(&lenders)).transpose()?;
        let (mut sheets, mut misfits) = (Vec::<Tariff>::new(), Vec::new());
        for sheet in whole.as_ref().map_or_else(|| lenders.clone(), |whole| vec![whole]) {
            let lenders = if whole.is_some() { lenders.clone() } else { sheets.iter().collect() };
            // A borrowed line is changed in the sheet that lends it.
            let is_lent = |adjustment: &&Adjustment| whole.is_none() && is_borrowed(sheet, adjustment);
            let (adjusted, misfit) = adjusted(sheet, adjustments.iter().filter(|it| !is_lent(it)), &lenders)?;
            let lender_misfit = adjustments.iter().find(is_lent).and_then(|adjustment| {
                let lender =
                    in_force.sheets().rfind(|it| it.provenance.is_whole && it.valid.first < sheet.valid.first)?;
                Changes::default().add(adjustment, &price_list(&lender.source.text).ok()?).err()
            });
            misfits.extend(misfit.or(lender_misfit).map(|error| (sheet.valid.first, error)));
            sheets.push(adjusted);
        }
        if misfits.len() == sheets.len() {
            let usual = misfits.iter().position(|(first, _)| *first == in_force.usual().valid.first);
            return Err(misfits.swap_remove(usual.unwrap_or_default()).1);
        }
        Ok(Self { utility: Utility::new(sheets)?, prices_on: whole.map(|sheet| sheet.valid.first), misfits })
    }

    /// Refuses a bill with a sheet that the adjustments do not fit.
    pub fn check(&self, before: &Calculation<'_>) -> Result<()> {
        let is_used = |first: Day| before.case.parts.iter().any(|it| it.part.tariff.valid.first == first);
        match self.misfits.iter().find(|(first, _)| is_used(*first)) {
            Some((_, error)) => Err(error.clone()),
            None => Ok(()),
        }
    }

    /// Asks the same question under the proposal. `before` is the request's own bill.
    pub fn ask<'t, T>(
        &'t self,
        request: &Request<'_, 't>,
        before: &Calculation<'_>,
        errand: impl FnOnce(&Request<'_, 't>) -> Result<T>,
    ) -> Result<T> {
        self.check(before)?;
        let request = Request { utility: Some(&self.utility), ..*request };
        let Some(day) = self.prices_on else { return errand(&request) };
        errand(&request.with(&request.facts.clone().during(before.case.period).with(&PRICES_ON, Value::Date(day))))
    }

    /// From the request's own bill to the one under the proposal.
    pub fn change<'t>(&'t self, request: &Request<'_, 't>) -> Result<Change<'t>> {
        let before = request.price(Purpose::Bill)?;
        let prices_on = Fact::new(&PRICES_ON, before.case.prices_on.map_or(Value::Absent, Value::Date));
        let facts = self.prices_on.map(|_| prices_on).into_iter().collect();
        let in_force = Scenario { utility: request.utility, facts };
        self.ask(request, &before, |proposed| Change::between(&in_force, proposed, proposed.price(Purpose::Bill)?))
    }
}

pub fn is_borrowed(sheet: &Tariff, adjustment: &Adjustment) -> bool {
    let name = flag_name(&adjustment.name);
    sheet.yearly.iter().any(|rule| rule.is_borrowed && name.split('.').next() == Some(&flag_name(&rule.id)))
}

/// The sheet with the adjustments that fit it, and why one did not.
fn adjusted<'a>(
    sheet: &Tariff,
    adjustments: impl Iterator<Item = &'a Adjustment>,
    lenders: &[&Tariff],
) -> Result<(Tariff, Option<Error>)> {
    let (entries, mut changes) = (price_list(&sheet.source.text)?, Changes::default());
    let misfits: Vec<Error> = adjustments.filter_map(|adjustment| changes.add(adjustment, &entries).err()).collect();
    let loaded = with_prices(&sheet.source.text, &changes.prices, &changes.formulas).and_then(|text| {
        let source = Source { text: keeping_examples(&text, &[])?.into(), ..sheet.source.clone() };
        source.tariff_after(lenders).map_err(invalid)
    });
    Ok(match loaded {
        Ok(adjusted) => (adjusted, misfits.into_iter().next()),
        Err(error) => (sheet.clone(), misfits.into_iter().next().or(Some(error))),
    })
}

/// The fault is in what was typed, and there is no file to mend.
fn invalid(fault: Error) -> Error {
    let error = Error::input("Med de priser ville takstbladet få fejl.").about("pris");
    match fault.excerpts() {
        Some(excerpts) => error.with_excerpts(excerpts.to_owned()).hint("Kontrollér tallene, og prøv igen."),
        None => error.hint(fault.cause()),
    }
}
