//! A row of a list, priced a step at a time and with buffers that are used again.

use super::statement;
use crate::engine;
use crate::message::error::Result;
use crate::request::calculation::{Account, Calculation};
use crate::request::parameters::PAID;
use crate::request::{Remarks, Request};
use crate::tariff::{Catalog, Purpose};

/// A statement where the request says what was paid, and otherwise a bill. The steps are taken in this order.
pub struct Stepwise<'t> {
    pub calculation: Calculation<'t>,
    remarks: Remarks,
}

impl<'t> Stepwise<'t> {
    pub fn new(catalog: &'t Catalog) -> Self {
        Self { calculation: Calculation::blank(catalog), remarks: Remarks::new() }
    }

    pub fn prepare(&mut self, request: &Request<'_, 't>) -> Result<()> {
        self.remarks.clear();
        let purpose = if request.all(&PAID).next().is_some() { Purpose::Statement } else { Purpose::Bill };
        request.prepare(purpose, &mut self.calculation, &mut self.remarks)
    }

    pub fn price(&mut self) -> Result<()> {
        Ok(engine::price(&self.calculation.case, &mut self.calculation.bill)?)
    }

    pub fn settle(&mut self, request: &Request<'_, 't>) -> Result<()> {
        let Calculation { case, bill, account, .. } = &mut self.calculation;
        *account = match case.purpose {
            Purpose::Statement => Account::Statement(statement::settle(request, case, bill, &mut self.remarks)?),
            _ => Request::add_caveats(case, bill, &mut self.remarks)?,
        };
        request.finish(&mut self.calculation, std::mem::take(&mut self.remarks));
        Ok(())
    }
}
