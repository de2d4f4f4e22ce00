//! `tarif rente`.

use std::path::Path;

use clap::{ArgMatches, Command};

use super::flags;
use crate::desk::context::{Context, config_folder};
use crate::files::lock::Lock;
use crate::files::output::Output;
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::message::text::{fold, list, printable, quoted};
use crate::tariff::{DataFile, NewRate, RateSeries, Source};
use crate::value::number::Number;

pub fn command() -> Command {
    let flags = [
        flags::value("fra", "DATO", "Satsens første dag"),
        flags::value("sats", "PROCENT", "Årlig rente; morarenten er udlånsrenten plus 8"),
        flags::value("serie", "NAVN", "Serien, fx udlaansrente; ellers morarente"),
        flags::value("til", "DATO", "Sidste dag, satsen vides at gælde; morarenten gælder et halvår"),
    ];
    flags::command("tarif rente", "--fra DATO --sats PROCENT [FLAG]", "Gem en ny rentesats i din egen renter.toml")
        .args(flags::under("Satsen", flags))
        .args(flags::folder())
}

pub fn run(matches: &ArgMatches, context: &Context) -> Result<()> {
    let all = context.catalog.rates()?;
    let name = flags::text(matches, "serie").unwrap_or(RateSeries::STATUTORY);
    let series = all.iter().find(|series| series.name == fold(name.trim())).ok_or_else(|| {
        Error::input(format!("Serien {} er ukendt.", quoted(name)))
            .hint(format!("Vælg {}.", list(all.iter().map(|series| &series.name), "eller")))
    })?;
    let field = |name| flags::text(matches, name).map(|text| Field::of_errand(name, text));
    let required = |name| {
        let missing = || Error::input(format!("--{name} mangler."));
        field(name).ok_or_else(|| missing().hint(format!("Skriv fx: {}", series.command_to_extend())))
    };
    let first = required("fra")?.date()?;
    // The lending rate has been negative.
    let bounds = (-Number::HUNDRED, Number::HUNDRED);
    let percent = required("sats")?.number_within("%", &bounds.0, &bounds.1, |bound| format!("{bound} %"))?.value;
    let rate = NewRate::new(series, first, field("til").map(|field| field.date()).transpose()?, percent)?;

    let folder = context.catalog.last_folder().map(Path::to_owned).or_else(config_folder);
    let folder = folder.ok_or_else(|| Error::file("Der er ingen tarifmappe.").hint("Vælg en med --tarifmappe."))?;
    let path = folder.join(DataFile::Rates.file_name());
    let lock = Lock::on_file(&path)?;
    let text = rate.added_to(path.exists().then(|| Source::read(&path)).transpose()?.as_ref())?;
    Output::create(Some(&path), &[])?.write_whole(text.as_bytes())?;
    drop(lock);

    let replaced = series.on(first).filter(|&old| old != percent);
    let before = replaced.map(|old| format!(" i stedet for {} %", old.danish(2))).unwrap_or_default();
    let receipt = format!("{}: {} %{before} for {}.", series.label, percent.danish(2), rate.period);
    let place = format!("Gemt i {}", path.display());
    Output::create(None, &[])?.write_whole(format!("{}\n{}\n", printable(&receipt), printable(&place)).as_bytes())
}
