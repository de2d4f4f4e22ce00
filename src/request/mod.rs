//! From named answers to a priced case. Flags, rows of a customer list, the guide's answers and a
//! sheet's examples all take this one way.

mod binding;
pub mod calculation;
mod doubts;
mod faults;
mod meter_ends;
pub mod normal_year;
mod options;
pub mod parameter;
pub mod parameters;
mod remarks;

use crate::engine::{self, Bill, Case, Detail, Settlement};
use crate::input::readings::{Metered, Readings};
use crate::input::{Field, Role};
use crate::message::error::{Error, Result};
use crate::message::text::distinct;
use crate::tariff::{Catalog, Purpose, Tariff, Utility};
use crate::value::money::Money;
use crate::value::period::{Day, Period};
use calculation::{Account, Calculation};
use normal_year::NormalYear;
use options::Options;
use parameter::{Kind, Parameter};
pub use remarks::{Remarks, regrouped};

#[derive(Clone, Copy)]
pub struct Request<'a, 't> {
    pub catalog: &'t Catalog,
    /// A comparison needs none, nor does interest at a given rate.
    pub utility: Option<&'t Utility>,
    pub fields: &'a [Field<'a>],
    pub readings: Option<&'a Readings>,
    pub detail: Detail,
    /// The fields serve several utilities, so one that this utility lacks is a caveat and no error.
    pub is_shared: bool,
    /// The inputs that the guide has asked for. Reading any other stops with `Kind::Unasked`,
    /// unless only the amounts are wanted.
    pub asked: Option<&'a [&'a str]>,
}

impl<'a, 't> Request<'a, 't> {
    pub fn new(catalog: &'t Catalog, utility: impl Into<Option<&'t Utility>>, fields: &'a [Field<'a>]) -> Self {
        let utility = utility.into();
        Self { catalog, utility, fields, readings: None, detail: Detail::Lines, is_shared: false, asked: None }
    }

    pub fn utility(&self) -> Result<&'t Utility> {
        self.utility.ok_or_else(|| self.catalog.no_utility())
    }

    pub fn normal_year(&self) -> Result<NormalYear<'t>> {
        Ok(NormalYear { utility: self.utility()?, norms: &self.catalog.norms })
    }

    /// Every value that a parameter was given.
    pub fn all(&self, parameter: &Parameter) -> impl Iterator<Item = &'a Field<'a>> + use<'a> {
        let name = parameter.name;
        self.fields.iter().filter(move |field| field.role == Role::Option && field.name == name)
    }

    pub fn field(&self, parameter: &Parameter) -> Option<&'a Field<'a>> {
        self.all(parameter).last()
    }

    pub fn amount(&self, parameter: &Parameter, remarks: &mut Remarks) -> Result<Option<Money>> {
        self.field(parameter).map(|field| remarks::money(field, parameter.kind == Kind::Balance, remarks)).transpose()
    }

    pub fn date(&self, parameter: &Parameter) -> Result<Option<Day>> {
        self.field(parameter).map(Field::date).transpose()
    }

    pub fn is_set(&self, parameter: &Parameter) -> Result<bool> {
        self.field(parameter).map_or(Ok(false), Field::switch)
    }

    /// A bill with nothing to settle.
    pub fn price(&self, purpose: Purpose) -> Result<Calculation<'t>> {
        self.price_with(purpose, Self::add_caveats)
    }

    /// The way to settle a bill that has no balance.
    pub fn add_caveats(case: &Case<'t>, bill: &mut Bill<'t>, _: &mut Remarks) -> Result<Account<'t>> {
        engine::add_caveats(case, bill, Settlement::default())?;
        Ok(Account::None)
    }

    /// `settle` works out what follows from the total, and adds the sheet's caveats.
    pub fn price_with(
        &self,
        purpose: Purpose,
        settle: impl FnOnce(&Case<'t>, &mut Bill<'t>, &mut Remarks) -> Result<Account<'t>>,
    ) -> Result<Calculation<'t>> {
        let (mut calculation, mut remarks) = (Calculation::blank(self.catalog), Remarks::new());
        self.prepare(purpose, &mut calculation, &mut remarks)?;
        engine::price(&calculation.case, &mut calculation.bill)?;
        calculation.account = settle(&calculation.case, &mut calculation.bill, &mut remarks)?;
        self.finish(&mut calculation, remarks);
        Ok(calculation)
    }

    /// Sets up the case, without pricing it. An earlier calculation's buffers are used again.
    pub fn prepare(&self, purpose: Purpose, calculation: &mut Calculation<'t>, remarks: &mut Remarks) -> Result<()> {
        let has_own_terms = self.readings.is_some() || self.fields.iter().any(|field| field.role == Role::Option);
        let usual_terms = self.utility.filter(|_| !has_own_terms).map(|utility| (utility, purpose));
        // Most rows of a list name no period, fee or reading, and so have the terms of the row before.
        let has_normal_year = match calculation.usual_terms.take().zip(usual_terms) {
            Some((old, new)) if std::ptr::eq(old.0, new.0) && old.1 == new.1 => {
                calculation.case.forget_values();
                false
            }
            _ => self.set_terms(purpose, calculation, remarks)?,
        };
        (calculation.usual_terms, calculation.case.detail) = (usual_terms, self.detail);
        self.bind(&mut calculation.case, calculation.metered.as_deref(), remarks)?;
        calculation.is_by_normal_year = has_normal_year;
        match has_normal_year {
            true => normal_year::supply(self.fields, self.is_shared, self.utility()?, &mut calculation.case, remarks),
            false => Ok(()),
        }
    }

    /// All of the case but its sheets' inputs: the period and its parts, fees, agreed amounts and readings.
    /// Says whether a normal year's use is given.
    fn set_terms(&self, purpose: Purpose, calculation: &mut Calculation<'t>, remarks: &mut Remarks) -> Result<bool> {
        let Calculation { case, metered, is_undated, .. } = calculation;
        let mut options = Options::default();
        options.read(self.fields, remarks)?;
        let utility = self.utility()?;
        (case.purpose, case.is_moving) = (purpose, options.is_moving);
        std::mem::swap(&mut case.fees, &mut options.fees);
        std::mem::swap(&mut case.agreed, &mut options.agreed);
        (case.period, case.prices_on) = (options.period(utility, purpose)?, options.prices_on(utility, purpose));
        *is_undated = options.is_undated();
        case.divide(utility, case.period)?;
        (*metered, case.metering) = (None, None);
        let ends = match options.has_meter_ends {
            true => meter_ends::readings(self.fields, utility, case.period, remarks)?,
            false => None,
        };
        if ends.is_some() && self.readings.is_some() {
            let error = Error::input("Målerens stand er oplyst både med flag og med ⟦aflaesninger⟧.");
            return Err(error.hint("Udelad den ene."));
        }
        if let Some(readings) = self.readings.or(ends.as_ref()) {
            let metered = metered.insert(Box::new(readings.in_period(case.period)?));
            case.metering = Some(Box::new(metered.metering.clone()));
            remarks.extend(metered.caveats.iter().cloned());
        }
        Ok(options.has_normal_year)
    }

    /// Gives the case's sheets the values of their inputs.
    pub fn bind(&self, case: &mut Case<'t>, metered: Option<&Metered>, remarks: &mut Remarks) -> Result<()> {
        let Self { fields, detail, is_shared, asked, .. } = *self;
        let answers = binding::Answers { purpose: case.purpose, fields, detail, is_shared, asked };
        binding::bind(&answers, self.utility()?, &mut case.parts, metered, remarks)
    }

    /// Adds the caveats that are about the request rather than the bill.
    pub fn finish(&self, calculation: &mut Calculation<'t>, remarks: Remarks) {
        doubts::add(self.catalog, self.utility, self.fields, calculation);
        for (code, text) in remarks {
            calculation.bill.caveat(code, text);
        }
    }
}

/// The sheet that the fields' year or date picks; the newest where they name none.
pub fn sheet_for<'t>(utility: &'t Utility, fields: &[Field<'_>]) -> Result<&'t Tariff> {
    utility.sheet_on(Options::parse(fields, &mut Remarks::new())?.period(utility, Purpose::Fees)?.first)
}

/// The days that a bill with these fields is for.
pub fn period_for(utility: &Utility, fields: &[Field<'_>]) -> Result<Period> {
    Options::parse(fields, &mut Remarks::new())?.period(utility, Purpose::Bill)
}

/// Refuses a flag that is given for several utilities at once and is wrong for all of them.
pub fn check_shared(sheets: &[&Tariff], fields: &[Field<'_>]) -> Result<()> {
    Options::parse(fields, &mut Remarks::new())?;
    for field in fields {
        let inputs = sheets.iter().filter_map(|sheet| Some(&sheet.inputs[sheet.slot(field.name)?]));
        let errors: Option<Vec<Error>> = inputs.map(|input| field.value(input).err()).collect();
        if let Some((first, others)) = errors.as_deref().and_then(<[Error]>::split_first) {
            let more = distinct(others.iter().flat_map(Error::ways_out))
                .into_iter()
                .filter(|hint| !first.ways_out().contains(hint));
            return Err(first.clone().hints(more.cloned()));
        }
    }
    Ok(())
}
