//! One bill, with the case that it was priced from and what follows from it.

use std::borrow::Cow;

use crate::engine::{Bill, Case, CasePart};
use crate::input::readings::Metered;
use crate::tariff::{Catalog, InstalmentTerms};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Day;
use crate::value::unit::EnergyUnit;

/// Caveats with their codes, gathered before there is a bill to put them on.
pub type Remarks = Vec<(&'static str, String)>;

#[derive(Debug)]
pub struct Calculation<'t> {
    pub case: Case<'t>,
    pub bill: Bill<'t>,
    pub account: Account<'t>,
    pub metered: Option<Box<Metered>>,
    /// No period was given, so the usual sheet chose it.
    pub is_undated: bool,
    /// The customer asks whether the use is normal.
    pub is_about_use: bool,
    pub reconciliation: Option<Box<Reconciliation>>,
}

#[derive(Debug)]
pub enum Account<'t> {
    None,
    Statement(Statement),
    Instalments(Box<Instalments<'t>>),
    /// The amount that was paid late.
    Interest(Money),
    /// At least one.
    Repayments(Vec<Repayment>),
}

/// One monthly payment on a debt.
#[derive(Debug)]
pub struct Repayment {
    pub due: Day,
    pub principal: Money,
    pub interest: Money,
    pub remaining: Money,
}

impl Repayment {
    pub fn amount(&self) -> Money {
        self.principal + self.interest
    }
}

#[derive(Debug)]
pub struct Statement {
    pub paid: Money,
    /// The total less what was paid; positive when the customer owes.
    pub difference: Money,
    /// The difference, or zero where the sheet waives it.
    pub balance: Money,
    pub due: Option<Day>,
}

#[derive(Debug)]
pub struct Instalments<'t> {
    pub terms: Cow<'t, InstalmentTerms>,
    /// Each on its due date, or on the first of its month where the sheet names no day. None may be left.
    pub payments: Vec<(Day, Money)>,
    /// The budget divided by the number of instalments.
    pub equal_share: Money,
    pub carried: Money,
    pub paid_out: Money,
    pub deposit: Option<Money>,
    pub prepayment: Option<Prepayment>,
}

#[derive(Debug)]
pub struct Prepayment {
    pub percent: Number,
    pub discount: Money,
    /// All the instalments less the discount.
    pub to_pay: Money,
    pub due: Option<Day>,
}

/// The customer's paper bill beside the calculation.
#[derive(Debug)]
pub struct Reconciliation {
    pub billed: Money,
    /// The paper bill less the calculation.
    pub difference: Money,
    /// The two are equal, or differ by rounding only.
    pub agrees: bool,
    /// Each completes "Regningen passer …".
    pub explanations: Vec<String>,
}

impl<'t> Calculation<'t> {
    pub fn blank(catalog: &'t Catalog) -> Self {
        let case = Case::blank(&catalog.norms);
        Self {
            case,
            bill: Bill::default(),
            account: Account::None,
            metered: None,
            is_undated: false,
            is_about_use: false,
            reconciliation: None,
        }
    }

    pub fn is_complete(&self) -> bool {
        self.bill.open.is_empty()
    }

    /// As the `status` column says it.
    pub fn status(&self) -> &'static str {
        if self.is_complete() { "ok" } else { "ufuldstaendig" }
    }

    pub fn balance(&self) -> Option<Money> {
        if let Account::Statement(statement) = &self.account { Some(statement.balance) } else { None }
    }

    /// A list often shows a move only by a last day before the heating year's.
    pub fn has_moved_out(&self) -> bool {
        self.case.is_moving || self.last_part().is_some_and(|last| self.case.period.last < last.part.heating_year.last)
    }

    /// The energy, where the bill is for twelve months.
    pub fn year_of_energy(&self) -> Option<(EnergyUnit, Number)> {
        let period = self.case.period;
        self.last_part()?.values.energy().filter(|_| period.first.plus_years(1) == period.last + 1)
    }

    /// Only interest at a given rate has none.
    pub fn last_part(&self) -> Option<&CasePart<'t>> {
        self.case.parts.last()
    }
}
