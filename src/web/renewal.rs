//! Next year's sheet, as `tarif ny` makes it. Anyone on the PC may ask for it, so it edits no file.

use serde_json::json;

use super::call::Call;
use super::reply::Reply;
use crate::desk::clock;
use crate::desk::context::Context;
use crate::desk::new_sheet::{Draft, check_period, model_for, model_named, price_change};
use crate::edit::difference::Difference;
use crate::edit::{Renewal, price_list};
use crate::message::error::{Error, Result};
use crate::message::voice::with_flags;
use crate::report::{DifferenceReport, Report};
use crate::request::parameters::FROM;
use crate::tariff::Tariff;
use crate::value::period::Day;

pub fn save(mut call: Call) -> Result<Reply> {
    let context = call.context(true)?;
    let (model, draft) = draft(call, &context)?;
    let difference = Difference::between(model, &draft.review.tariff, &context.catalog)?;
    let difference = DifferenceReport { difference: &difference, lists_unchanged: false }.data()?;
    let warnings: Vec<String> = draft.review.warnings.iter().map(|warning| with_flags(&warning.message)).collect();
    let notes: Vec<String> = draft.notes.iter().map(|note| with_flags(note)).collect();
    let path = draft.save()?.display().to_string();
    Ok(Reply::json(&json!({ "fil": path, "noter": notes, "advarsler": warnings, "forskel": difference })))
}

fn draft(mut call: Call, context: &Context) -> Result<(&Tariff, Draft)> {
    let first = day(&mut call, "fra")?.ok_or_else(|| FROM.missing("den første dag med de nye priser"))?;
    let last = day(&mut call, "til")?;
    check_period(first, last)?;
    let (utility, named) = (context.required()?, call.take("ud-fra")?);
    let model = named.as_ref().map_or_else(|| Ok(model_for(utility, first)), |year| model_named(utility, year))?;
    let (entries, mut changes) = (price_list(&model.source.text)?, Vec::new());
    for (name, is_with_vat) in [("pris", false), ("pris-inkl-moms", true)] {
        for text in call.take_all(name) {
            changes.push(price_change(&entries, &text, is_with_vat)?);
        }
    }
    let renewal = Renewal { first, last, changes, confirms_all: call.switch("bekraeft")? };
    call.finish()?;
    let mut draft = Draft::renewing(model, &renewal, &context.catalog, &context.own_folder()?)?;
    if named.is_none() {
        draft.offer_fuller(utility, model);
    }
    if let Some(path) = draft.file_to_shorten() {
        return Err(Error::input(format!("{} skulle afkortes, og denne adresse ændrer ingen filer.", path.display()))
            .hint("Ret dets gaelder_til til dagen før, eller brug »⟦varmeregning⟧ tarif ny«, der gør det selv.")
            .about("fra"));
    }
    Ok((model, draft))
}

fn day(call: &mut Call, name: &str) -> Result<Option<Day>> {
    call.take(name)?.map(|text| clock::date(name, &text)).transpose()
}
