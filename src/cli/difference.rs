//! `tarif forskel`.

use std::path::Path;

use clap::{Arg, ArgMatches, Command, ValueHint};

use super::done::Done;
use super::flags;
use super::output::{self, Destination};
use crate::desk::context::Context;
use crate::edit::difference::Difference;
use crate::input::{Field, HeatingYear};
use crate::message::error::{Error, Result};
use crate::report::DifferenceReport;
use crate::tariff::{Source, Tariff};

pub fn command(sheets: &[&Tariff]) -> Command {
    let help = "To filer, årstal eller datoer. Ét sammenlignes med det forrige; uden nogen bruges de to nyeste";
    let named = Arg::new("TAKSTBLAD").num_args(0..=2).value_hint(ValueHint::FilePath).help(help);
    let about = "Vis forskellen på to takstblade, pris for pris og for standardhuset";
    flags::command("tarif forskel", "[FØR] [EFTER] [FLAG]", about)
        .arg(named.help_heading(flags::SHEET))
        .args(flags::sheet(sheets))
        .args(output::format_flags())
}

pub fn run(matches: &ArgMatches, context: &Context) -> Result<Done> {
    let names: Vec<&String> = matches.get_many("TAKSTBLAD").into_iter().flatten().collect();
    let destination = Destination::new(matches)?.sparing(names.iter().map(|name| Path::new(*name)));
    let mut sheets = names.iter().map(|name| sheet_named(name, context)).collect::<Result<Vec<_>>>()?;
    let after = sheets.pop().map_or_else(|| context.required().map(|utility| utility.newest().clone()), Ok)?;
    let before = sheets.pop().map_or_else(|| sheet_before(&after, context).cloned(), Ok)?;
    let difference = Difference::between(&before, &after, &context.catalog)?;
    destination.show(&DifferenceReport { difference: &difference, lists_unchanged: false })?;
    Ok(Done::Complete)
}

fn sheet_named(name: &str, context: &Context) -> Result<Tariff> {
    let (path, field) = (Path::new(name), Field::typed("dato", name));
    let day = match (field.year(), field.date()) {
        _ if path.is_file() => return Source::read(path)?.tariff(),
        (Ok(HeatingYear::Starting { year, .. }), _) => {
            context.required().and_then(|utility| utility.first_covered(utility.heating_year(year)))?
        }
        (_, Ok(day)) => day,
        _ => return Source::read(path)?.tariff(),
    };
    context.required()?.sheet_on(day).cloned()
}

fn sheet_before<'c>(after: &Tariff, context: &'c Context) -> Result<&'c Tariff> {
    let mut sheets = context.catalog.utility(&after.utility).into_iter().flat_map(|utility| utility.sheets());
    let is_earlier = |sheet: &&Tariff| sheet.valid.first <= after.valid.first && sheet.source.text != after.source.text;
    sheets.rfind(is_earlier).ok_or_else(|| {
        Error::input(format!("{} har intet takstblad før {}.", after.name, after.title))
            .hint("Nævn to filer, eller lav det næste takstblad med tarif ny.")
    })
}
