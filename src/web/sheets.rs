//! The utilities, and one sheet's prices.

use super::call::Call;
use super::reply::Reply;
use crate::desk::clock;
use crate::message::error::Result;
use crate::report::{Report, SheetReport, UtilityList};
use crate::request::names::Names;
use crate::request::parameters::DAY;

pub fn utilities(mut call: Call) -> Result<Reply> {
    let (context, words) = (call.context(false)?, call.take("soegeord")?);
    call.finish()?;
    let catalog = &context.catalog;
    let utilities = words.map_or_else(|| catalog.with_sheets(), |words| catalog.search(&words));
    Ok(Reply::json(&UtilityList { utilities, today: clock::today()? }.data()?))
}

pub fn prices(call: Call) -> Result<Reply> {
    with_sheet(call, |report| Ok(Reply::json(&report.data()?)))
}

pub fn with_sheet(mut call: Call, show: impl FnOnce(SheetReport<'_>) -> Result<Reply>) -> Result<Reply> {
    let context = call.context(true)?;
    show(SheetReport(context.sheet_for(&call.facts(&Names::of(DAY).on(clock::today()?))?)?.0))
}
