//! `sammenlign`.

use clap::{ArgMatches, Command};

use super::context::Context;
use super::output::{self, Destination};
use super::{Done, flags};
use crate::analysis::comparison::Comparison;
use crate::error::{Error, Result};
use crate::input::{DecimalMark, Field, Notation};
use crate::request::check_shared;
use crate::tariff::{Errand, Tariff, Utility};

pub fn command(sheets: &[&Tariff]) -> Command {
    let standard = flags::value("standard", "BOLIG", "Brug Forsyningstilsynets standardbolig: hus eller lejlighed");
    let standard = flags::suggesting(standard, ["hus", "lejlighed"]).conflicts_with_all(["areal", "mwh", "kwh", "gj"]);
    let command = flags::command(
        "sammenlign",
        "--standard hus [FLAG]",
        "Samme bolig hos alle forsyninger, eller hos én gennem årene",
    )
    .args(flags::sheet(sheets))
    .arg(standard.help_heading(flags::CUSTOMER))
    .args(flags::inputs(Errand::Bill, sheets))
    .arg(flags::year().conflicts_with_all(["forsyning", "tarif"]))
    .args(output::format_flags())
    .after_help("Med --forsyning sammenlignes den forsynings takstblade linje for linje.");
    flags::finish(command)
}

pub fn run(matches: &ArgMatches, context: &Context, sheets: &[&Tariff]) -> Result<Done> {
    let (catalog, destination) = (&context.catalog, Destination::new(matches)?);
    let dwellings: Vec<_> = catalog.norms.dwellings.iter().map(|dwelling| (dwelling.name.as_str(), dwelling)).collect();
    let standard = flags::choice(matches, "standard", &dwellings)?
        .map(|dwelling| [("areal", dwelling.area.plain(0)), ("mwh", dwelling.mwh.plain(0))]);
    let mut fields = flags::fields(matches, sheets);
    if standard.is_none() && !fields.iter().any(|field| ["areal", "mwh", "kwh", "gj"].contains(&field.name)) {
        return Err(Error::input("Boligen mangler.")
            .hint("Oplys --areal og --mwh, eller vælg --standard hus eller --standard lejlighed."));
    }
    let notation = Notation::Marked(DecimalMark::Point);
    fields.extend(standard.iter().flatten().map(|(name, text)| Field { notation, ..Field::typed(name, text) }));
    fields.iter_mut().for_each(|field| field.is_for_all = true);
    check_shared(sheets, &fields)?;

    let chosen = context.chosen()?;
    let whole_years =
        chosen.iter().flat_map(|utility| utility.sheets()).map(Utility::for_whole_year).collect::<Result<Vec<_>>>()?;
    let comparison = match chosen {
        Some(utility) if context.tariff_file.is_none() => {
            Comparison::of_sheets(catalog, utility, &whole_years, &fields)?
        }
        from_file => Comparison::of_utilities(catalog, from_file, &fields)?,
    };
    destination.show(&comparison)?;
    Ok(Done::complete_if(comparison.is_complete()))
}
