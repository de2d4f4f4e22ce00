//! From facts to a priced case. Flags, rows of a list, forms, programs and a sheet's examples all take this one way.

mod binding;
pub mod calculation;
mod dates;
mod doubts;
pub mod fact;
pub mod facts;
mod faults;
mod meter_ends;
pub mod names;
pub mod normal_year;
pub mod parameter;
pub mod parameters;
pub mod scenario;

use crate::engine::{self, Bill, Case, Detail, Settlement};
use crate::input::readings::Metered;
use crate::message::error::{Error, Result};
use crate::message::text::distinct;
use crate::tariff::{Catalog, Purpose, Tariff, Utility};
use crate::value::money::Money;
use crate::value::period::{Day, Period};
pub use calculation::Remarks;
use calculation::{Account, Calculation};
use dates::Dates;
use facts::Facts;
use normal_year::NormalYear;
use parameters::{AGREED, FEES, MOVING};

/// Sheets and facts, and how they are to be priced.
#[derive(Clone, Copy)]
pub struct Request<'a, 't> {
    pub catalog: &'t Catalog,
    /// A comparison needs none, nor does interest at a given rate.
    pub utility: Option<&'t Utility>,
    pub facts: &'a Facts,
    pub detail: Detail,
    /// The facts serve several utilities, so one that this sheet has for another purpose is not checked.
    pub is_shared: bool,
    /// The inputs that the guide has asked for. Reading any other stops with `Kind::Unasked`,
    /// unless only the amounts are wanted.
    pub asked: Option<&'a [&'a str]>,
    /// Known where the front has a clock.
    pub today: Option<Day>,
}

impl<'a, 't> Request<'a, 't> {
    pub fn new(catalog: &'t Catalog, utility: impl Into<Option<&'t Utility>>, facts: &'a Facts) -> Self {
        let utility = utility.into();
        Self { catalog, utility, facts, detail: Detail::Lines, is_shared: false, asked: None, today: None }
    }

    /// The same question about other facts.
    pub fn with<'b>(&self, facts: &'b Facts) -> Request<'b, 't>
    where
        'a: 'b,
    {
        Request { facts, ..*self }
    }

    /// For a calculation on the side, of which only the amounts are wanted.
    pub fn for_amounts(self) -> Self {
        Self { detail: Detail::Amounts, asked: None, ..self }
    }

    pub fn utility(&self) -> Result<&'t Utility> {
        self.utility.ok_or_else(|| self.catalog.no_utility())
    }

    pub fn normal_year(&self) -> Result<NormalYear<'t>> {
        Ok(NormalYear { utility: self.utility()?, norms: &self.catalog.norms })
    }

    /// How the facts were read, where that could have been otherwise.
    pub fn remarks(&self) -> Remarks {
        let remarks = self.facts.iter().filter_map(|fact| fact.remark.as_deref());
        remarks.map(|remark| (binding::REGROUPED, remark.to_owned())).collect()
    }

    /// A bill with nothing to settle.
    pub fn price(&self, purpose: Purpose) -> Result<Calculation<'t>> {
        self.price_with(purpose, |case, bill| {
            engine::add_caveats(case, bill, Settlement::default())?;
            Ok(Account::None)
        })
    }

    /// `settle` works out what follows from the total, and adds the sheet's caveats.
    pub fn price_with(
        &self,
        purpose: Purpose,
        settle: impl FnOnce(&Case<'t>, &mut Bill<'t>) -> Result<Account<'t>>,
    ) -> Result<Calculation<'t>> {
        let (mut calculation, mut remarks) = (Calculation::blank(self.catalog), self.remarks());
        self.prepare(purpose, &mut calculation, &mut remarks)?;
        engine::price(&calculation.case, &mut calculation.bill)?;
        calculation.account = settle(&calculation.case, &mut calculation.bill)?;
        self.finish(&mut calculation, remarks);
        Ok(calculation)
    }

    /// Sets up the case, without pricing it.
    pub fn prepare(&self, purpose: Purpose, calculation: &mut Calculation<'t>, remarks: &mut Remarks) -> Result<()> {
        let Calculation { case, metered, is_undated, .. } = calculation;
        let (facts, utility, dates) = (self.facts, self.utility()?, Dates::of(self.facts));
        (case.purpose, case.detail, case.is_moving) = (purpose, self.detail, facts.is_set(&MOVING));
        case.fees = facts.items(&FEES).to_vec();
        for (id, kroner) in facts.items(&AGREED) {
            case.agreed.push((id.clone(), Money::round(*kroner)?));
        }
        (case.period, case.prices_on) = (dates.period(utility, purpose)?, dates.prices_on(utility, purpose));
        *is_undated = dates.is_undated();
        case.divide(utility, case.period)?;
        *metered = self.metered(case.period)?;
        if let Some(metered) = metered {
            case.metering = Some(Box::new(metered.metering.clone()));
            remarks.extend(metered.caveats.iter().cloned());
        }
        self.bind(case, metered.as_deref(), remarks)?;
        case.is_by_normal_year = normal_year::supply(facts, self.is_shared, utility, case, remarks)?;
        Ok(())
    }

    fn metered(&self, period: Period) -> Result<Option<Box<Metered>>> {
        match (self.facts.readings(), &meter_ends::readings(self.facts, period)?) {
            (Some(_), Some(_)) => {
                Err(Error::input("Målerens stand er oplyst både som tal og med ⟦aflaesninger⟧.")
                    .hint("Udelad den ene."))
            }
            (Some(readings), None) | (None, Some(readings)) => Ok(Some(Box::new(readings.in_period(period)?))),
            (None, None) => Ok(None),
        }
    }

    /// Gives the case's sheets the values of their inputs.
    pub fn bind(&self, case: &mut Case<'t>, metered: Option<&Metered>, remarks: &mut Remarks) -> Result<()> {
        let Self { facts, is_shared, asked, .. } = *self;
        let answers = binding::Answers { purpose: case.purpose, facts, is_shared, asked };
        binding::bind(&answers, &mut case.parts, metered, remarks)
    }

    /// Adds the caveats that are about the request rather than the bill.
    pub fn finish(&self, calculation: &mut Calculation<'t>, remarks: Remarks) {
        doubts::add(self.catalog, self.utility, self.facts, calculation);
        for (code, text) in remarks {
            calculation.bill.caveat(code, text);
        }
    }
}

/// The sheet that the facts' year or date picks; the usual one where they name none.
pub fn sheet_for<'t>(utility: &'t Utility, facts: &Facts) -> Result<&'t Tariff> {
    utility.sheet_on(Dates::of(facts).period(utility, Purpose::Fees)?.first)
}

/// The days that a bill with these facts is for.
pub fn period_for(utility: &Utility, facts: &Facts) -> Result<Period> {
    Dates::of(facts).period(utility, Purpose::Bill)
}

/// Refuses a fact that is given for several utilities at once and is wrong for all of them.
pub fn check_shared(sheets: &[&Tariff], facts: &Facts) -> Result<()> {
    for fact in facts.iter() {
        let inputs = sheets.iter().filter_map(|sheet| Some(&sheet.inputs[fact.key.slot(sheet)?]));
        let errors: Option<Vec<Error>> = inputs.map(|input| fact.for_input(input).err()).collect();
        if let Some((first, others)) = errors.as_deref().and_then(<[Error]>::split_first) {
            let more = distinct(others.iter().flat_map(Error::ways_out))
                .into_iter()
                .filter(|hint| !first.ways_out().contains(hint));
            return Err(first.clone().hints(more.cloned()));
        }
    }
    Ok(())
}
