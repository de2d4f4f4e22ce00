//! Other prices as a value: a utility's sheets as they would be, for the ordinary errands to price.

use super::adjustment::{Adjustment, Changes};
use crate::edit::{keeping_examples, with_prices};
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
    pub adjustments: Vec<Adjustment>,
    /// A sheet that holds whatever its dates, as it was before the adjustments.
    pub whole: Option<Tariff>,
    /// The sheets that the adjustments do not fit, by their first day. That matters only if a bill needs one.
    misfits: Vec<(Day, Error)>,
}

impl Proposal {
    /// From a whole sheet, changed prices, or the one on top of the other.
    pub fn new(in_force: &Utility, sheet: Option<&Source>, adjustments: &[Adjustment]) -> Result<Self> {
        let all: Vec<&Tariff> = in_force.sheets().collect();
        Self::for_sheets(in_force, &all, sheet, adjustments)
    }

    /// For bills that are known to need only these of the utility's sheets.
    pub fn for_sheets(
        in_force: &Utility,
        used: &[&Tariff],
        sheet: Option<&Source>,
        adjustments: &[Adjustment],
    ) -> Result<Self> {
        let all: Vec<&Tariff> = in_force.sheets().collect();
        let whole = sheet.map(|source| source.tariff_after(&all)).transpose()?;
        let (mut sheets, mut misfits) = (Vec::new(), Vec::new());
        match &whole {
            Some(whole) if adjustments.is_empty() => sheets.push(whole.clone()),
            Some(whole) => sheets.push(adjusted(whole, adjustments.iter(), &all)?),
            None => sheets.extend(all.iter().map(|&sheet| sheet.clone())),
        }
        for sheet in sheets.iter_mut().filter(|_| whole.is_none() && !adjustments.is_empty()) {
            if used.iter().any(|other| other.valid.first == sheet.valid.first) {
                match with_its_lender(sheet, in_force, adjustments) {
                    Ok(adjusted) => *sheet = adjusted,
                    Err(error) => misfits.push((sheet.valid.first, error)),
                }
            }
        }
        if !misfits.is_empty() && misfits.len() == used.len() {
            let usual = misfits.iter().position(|(first, _)| *first == in_force.usual().valid.first);
            return Err(misfits.swap_remove(usual.unwrap_or_default()).1);
        }
        Ok(Self { utility: Utility::new(sheets)?, adjustments: adjustments.to_vec(), whole, misfits })
    }

    /// It changes nothing.
    pub fn is_empty(&self) -> bool {
        self.whole.is_none() && self.adjustments.is_empty()
    }

    /// What it has in place of a sheet in force.
    pub fn in_place_of(&self, sheet: &Tariff) -> &Tariff {
        let is_same = |own: &&Tariff| self.whole.is_none() && own.valid.first == sheet.valid.first;
        self.utility.sheets().find(is_same).unwrap_or(self.utility.usual())
    }

    /// Refuses it unless the adjustments fit every sheet that it was made for.
    pub fn fitting_all(self) -> Result<Self> {
        match self.misfits.first() {
            Some((first, error)) => Err(error.clone().within(&format!("Takstbladet fra {first}"))),
            None => Ok(self),
        }
    }

    fn prices_on(&self) -> Option<Day> {
        self.whole.as_ref().map(|sheet| sheet.valid.first)
    }

    /// Refuses a bill with a sheet that the adjustments do not fit.
    fn check(&self, before: &Calculation<'_>) -> Result<()> {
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
        let Some(day) = self.prices_on() else { return errand(&request) };
        errand(&request.with(&request.facts.clone().during(before.case.period).with(&PRICES_ON, Value::Date(day))))
    }

    /// The request's bill under the proposal, where its own is not wanted.
    pub fn bill<'t>(&'t self, request: &Request<'_, 't>) -> Result<Calculation<'t>> {
        if self.whole.is_some() {
            return self.ask(request, &request.price(Purpose::Bill)?, |proposed| proposed.price(Purpose::Bill));
        }
        let after = Request { utility: Some(&self.utility), ..*request }.price(Purpose::Bill)?;
        self.check(&after).map(|()| after)
    }

    /// From the request's own bill to the one under the proposal.
    pub fn change<'t>(&'t self, request: &Request<'_, 't>) -> Result<Change<'t>> {
        let before = request.price(Purpose::Bill)?;
        let prices_on = Fact::new(&PRICES_ON, before.case.prices_on.map_or(Value::Absent, Value::Date));
        let facts = self.prices_on().map(|_| prices_on).into_iter().collect();
        let in_force = Scenario { utility: request.utility, facts };
        self.ask(request, &before, |proposed| Change::between(&in_force, proposed, proposed.price(Purpose::Bill)?))
    }
}

pub fn is_borrowed(sheet: &Tariff, adjustment: &Adjustment) -> bool {
    let name = flag_name(&adjustment.name);
    sheet.yearly.iter().any(|rule| rule.is_borrowed && name.split('.').next() == Some(&flag_name(&rule.id)))
}

pub fn lender_of<'u>(sheet: &Tariff, utility: &'u Utility) -> Option<&'u Tariff> {
    utility.sheets().rfind(|other| other.provenance.is_whole && other.valid.first < sheet.valid.first)
}

/// The sheet that a borrowed line is written in, with the adjustments to such lines; `None` where there are none.
pub fn adjusted_lender<'u>(
    sheet: &Tariff,
    in_force: &'u Utility,
    adjustments: &[Adjustment],
) -> Result<Option<(&'u Tariff, Tariff)>> {
    let mut lent = adjustments.iter().filter(|adjustment| is_borrowed(sheet, adjustment)).peekable();
    let lender = lender_of(sheet, in_force);
    lender.filter(|_| lent.peek().is_some()).map(|lender| Ok((lender, adjusted(lender, lent, &[])?))).transpose()
}

fn with_its_lender(sheet: &Tariff, in_force: &Utility, adjustments: &[Adjustment]) -> Result<Tariff> {
    let lender = adjusted_lender(sheet, in_force, adjustments)?;
    let lenders = lender.as_ref().map_or_else(|| in_force.sheets().collect(), |(_, lender)| vec![lender]);
    adjusted(sheet, adjustments.iter().filter(|adjustment| !is_borrowed(sheet, adjustment)), &lenders)
}

fn adjusted<'a>(
    sheet: &Tariff,
    adjustments: impl Iterator<Item = &'a Adjustment>,
    lenders: &[&Tariff],
) -> Result<Tariff> {
    let changes = Changes::of(&sheet.source.text, adjustments)?;
    let text = with_prices(&sheet.source.text, &changes.prices, &changes.formulas)?;
    // The examples are of the old prices.
    Source { text: keeping_examples(&text, &[])?.into(), ..sheet.source.clone() }.tariff_after(lenders).map_err(invalid)
}

/// The fault is in what was typed, and there is no file to mend.
fn invalid(fault: Error) -> Error {
    let error = Error::input("Med de priser ville takstbladet få fejl.").about("pris");
    match fault.excerpts() {
        Some(excerpts) => error.with_excerpts(excerpts.to_owned()).hint("Kontrollér tallene, og prøv igen."),
        None => error.hint(fault.cause()),
    }
}
