//! `tarif rente`.

use clap::{ArgMatches, Command};

use super::flags;
use super::new_sheet::own_folder;
use crate::desk::context::Context;
use crate::desk::new_rate;
use crate::files::output::Output;
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::message::text::printable;
use crate::tariff::{NewRate, RateSeries, StatedRate};
use crate::value::number::Number;

pub fn command() -> Command {
    let flags = [
        flags::value("fra", "DATO", "Satsens første dag"),
        flags::value("udlaansrente", "PROCENT", "Nationalbankens udlånsrente; morarenten er den plus 8"),
        flags::value("morarente", "PROCENT", "Hele morarenten, i stedet for udlånsrenten"),
        flags::value("sats", "PROCENT", "Hele den årlige rente i den valgte serie"),
        flags::value("serie", "NAVN", "Serien, fx udlaansrente; ellers morarente"),
        flags::value("til", "DATO", "Sidste dag, satsen vides at gælde; morarenten gælder et halvår"),
        flags::switch("bekraeft", "Gem en morarente, selv om den ligger langt fra den seneste"),
    ];
    flags::command(
        "tarif rente",
        "--fra DATO --udlaansrente PROCENT [FLAG]",
        "Gem en ny rentesats i din egen renter.toml",
    )
    .args(flags::under("Satsen", flags))
    .args(flags::folder())
}

pub fn run(matches: &ArgMatches, context: &Context) -> Result<()> {
    let all = context.catalog.rates()?;
    let series = RateSeries::named(&all, flags::text(matches, "serie").unwrap_or(RateSeries::STATUTORY))?;
    let field = |name| flags::text(matches, name).map(|text| Field::typed(name, text));
    let missing =
        |name| Error::input(format!("--{name} mangler.")).hint(format!("Skriv fx: {}", series.command_to_extend()));
    let first = field("fra").ok_or_else(|| missing("fra"))?.date()?;
    let stated = match ["udlaansrente", "morarente", "sats"].map(field) {
        [Some(lending), None, None] => StatedRate::Lending(percent(&lending)?),
        [None, Some(_), None] if series.name != RateSeries::STATUTORY => {
            return Err(
                Error::input(format!("--morarente hører ikke til serien {}.", series.name)).hint("Brug --sats.")
            );
        }
        [None, Some(whole), None] | [None, None, Some(whole)] => StatedRate::Whole(percent(&whole)?),
        [None, None, None] => return Err(missing("sats").hint("Eller oplys Nationalbankens sats med --udlaansrente.")),
        _ => return Err(Error::input("Oplys kun én af --udlaansrente, --morarente og --sats.")),
    };
    let rate = NewRate::new(series, first, field("til").map(|field| field.date()).transpose()?, stated)?;
    if let Some(doubt) = rate.doubt().filter(|_| !flags::is_set(matches, "bekraeft")) {
        return Err(doubt.hint("Brug --udlaansrente eller --morarente. Er satsen rigtig, så tilføj --bekraeft."));
    }
    let path = new_rate::save(&rate, &own_folder(matches, context)?)?;
    let place = format!("Gemt i {}", path.display());
    Output::create(None, &[])?
        .write_whole(format!("{}\n{}\n", printable(&rate.receipt()), printable(&place)).as_bytes())
}

/// The lending rate has been negative.
fn percent(field: &Field<'_>) -> Result<Number> {
    Ok(field.number_within("%", &-Number::HUNDRED, &Number::HUNDRED, |bound| format!("{bound} %"))?.value)
}
