//! The utilities, and one sheet's prices.

use super::call::Call;
use super::reply::Reply;
use crate::desk::clock;
use crate::message::error::Result;
use crate::report::{Report, SearchResult, SheetReport};
use crate::request::names::Names;
use crate::request::parameters::DAY;

pub fn utilities(mut call: Call) -> Result<Reply> {
    let (context, words) = (call.context(false)?, call.take("soegeord")?);
    call.finish()?;
    Ok(Reply::json(&SearchResult::new(&context.catalog, words.as_deref(), clock::today()?).data()?))
}

pub fn prices(call: Call) -> Result<Reply> {
    with_sheet(call, |report| Ok(Reply::json(&report.data()?)))
}

pub fn with_sheet(mut call: Call, show: impl FnOnce(SheetReport<'_>) -> Result<Reply>) -> Result<Reply> {
    let context = call.context(true)?;
    show(SheetReport(context.sheet_for(&call.facts(&Names::of(DAY).on(clock::today()?))?)?.0))
}
