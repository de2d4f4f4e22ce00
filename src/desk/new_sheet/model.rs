//! Which sheet a new one is copied from.

use crate::edit::topic::lacking;
use crate::input::{Field, HeatingYear};
use crate::message::error::{Error, Result};
use crate::message::text::list;
use crate::tariff::{Catalog, Tariff, Utility};
use crate::value::period::{Day, Period};

/// The sheet to copy: the newest, unless the new one goes before it.
pub fn model_for(utility: &Utility, first: Day) -> &Tariff {
    let has_begun = |sheet: &&Tariff| sheet.valid.first <= first;
    let newest = utility.newest();
    Some(newest).filter(has_begun).or_else(|| utility.sheets().rfind(has_begun)).unwrap_or(newest)
}

/// The sheet that a typed year or date means. Of a year's several, the last.
pub fn model_named<'u>(utility: &'u Utility, text: &str) -> Result<&'u Tariff> {
    let field = Field::typed("ud-fra", text);
    let days = match (field.year(), field.date()) {
        (Ok(HeatingYear::Starting { year, .. }), _) => utility.heating_year(year),
        (_, Ok(day)) => Period::single(day),
        (year, Err(error)) => return Err(year.err().unwrap_or(error)),
    };
    let in_force = utility.coverage().filter(|(_, covered)| covered.overlap(days).is_some()).last();
    in_force.map(|(sheet, _)| sheet).ok_or_else(|| {
        Error::input(format!("{} har intet takstblad for {} at gå ud fra.", utility.usual().name, text.trim()))
            .hint(format!("Takstbladene dækker: {}.", list(utility.coverage().map(|(_, days)| days), "og")))
            .about("ud-fra")
    })
}

/// The last whole sheet before a model that is not, if it has rules that the model lacks; and a sentence on those.
pub fn fuller_model<'u>(utility: &'u Utility, model: &Tariff) -> Option<(&'u Tariff, String)> {
    let older = utility.sheets().rfind(|sheet| sheet.provenance.is_whole && sheet.valid.first < model.valid.first)?;
    let rules = Some(lacking(model, older)).filter(|rules| !model.provenance.is_whole && !rules.is_empty())?;
    Some((older, format!("{} har {}, som ikke står i {}.", older.title, list(rules, "og"), model.title)))
}

/// The model's title, if newer prices than its own were in force before that day.
pub fn outdated_title<'t>(model: &'t Tariff, first: Day, catalog: &Catalog) -> Option<&'t str> {
    let usual = model_for(catalog.utility(&model.utility).ok()?, first);
    let is_followed = model.valid.first < usual.valid.first && usual.valid.first <= first;
    is_followed.then_some(&model.title)
}
