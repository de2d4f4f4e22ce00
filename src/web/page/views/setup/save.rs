//! Saves one setting.

use serde_json::json;

use super::places::pasted;
use super::trouble::{labels, require_settings, usable_context};
use crate::desk::settings::{self, Settings};
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::readings::FileOptions;
use crate::web::call::Call;
use crate::web::page::columns::{Holds, as_remembered};
use crate::web::reply::Reply;

const PLACES: [&str; 5] = ["faellesmappe", "tarifmappe", "kundeliste", "aflaesninger", "logo"];

/// `navn` is set to `vaerdi`, unless it is no longer the `foer` that the clerk saw.
pub fn save(call: Call) -> Result<Reply> {
    saved(call).map_err(|error| labels().error(error.at_its_input()))
}

fn saved(mut call: Call) -> Result<Reply> {
    require_settings(&call)?;
    let (name, seen) = (call.take("navn")?.unwrap_or_default(), call.take("foer")?.unwrap_or_default());
    let mut text = call.take("vaerdi")?.unwrap_or_default().trim().to_owned();
    let place = (PLACES.contains(&name.as_str()) && !text.is_empty()).then(|| pasted(&text)).transpose()?;
    place.iter().for_each(|place| text = place.display().to_string());
    if name == "faellesmappe" {
        let joined =
            place.map_or_else(|| settings::stop_sharing().map(|()| None), |it| settings::share(&it).map(Some))?;
        let sentence = joined.map_or("Computeren bruger igen sine egne indstillinger.".into(), |it| it.sentence());
        return Ok(Reply::json(&json!({ "besked": sentence })));
    }
    let context = usable_context(&mut call)?;
    let set = |settings: &mut Settings| settings.set(&name, &text, &context.catalog);
    // A large file takes a while to read, so it is done before others are locked out.
    let (holds, mut tried) = (Holds::NAMED.iter().find(|(named, _)| *named == name).map(|it| it.1), Settings::load()?);
    set(&mut tried)?;
    let file = holds.and_then(|holds| Some((holds, holds.saved(&tried)?)));
    let preview = file
        .filter(|(_, file)| file.options == FileOptions::default())
        .map(|(holds, file)| as_remembered(&file.source()?, &tried.layouts, &holds.subject(&context)))
        .transpose()?;
    Settings::update(|settings| {
        let before = settings.text(&name);
        set(settings)?;
        if before != seen && before != settings.text(&name) {
            return Err(changed_meanwhile(&before));
        }
        if let Some((file, preview)) = holds.and_then(|holds| holds.saved_mut(settings)).zip(preview.as_ref()) {
            file.options = preview.options.clone();
        }
        match name.as_str() {
            "forsyning" => settings.check_utility(&context.catalog),
            "tarifmappe" => settings.check_utility(&context.catalog).and_then(|()| settings.make_folder()),
            _ => Ok(()),
        }
    })?;
    Ok(Reply::json(&json!({ "skal_vaelges": preview.is_some_and(|preview| preview.needs_choices) })))
}

/// The first visit's questions are not asked again, even if none was answered.
pub fn finish(call: Call) -> Result<Reply> {
    if call.settings().is_ok_and(|settings| settings.is_new()) {
        Settings::update(|_| Ok(()))?;
    }
    Ok(Reply::json(&json!({})))
}

fn changed_meanwhile(now: &str) -> Error {
    let change = if now.is_empty() { "tømt feltet".to_owned() } else { format!("ændret feltet til {}", quoted(now)) };
    Error::input(format!("En anden har imens {change}, så dit er ikke gemt."))
        .hint("Tryk Enter i feltet, hvis dit skal gælde i stedet.")
        .about("foer")
}
