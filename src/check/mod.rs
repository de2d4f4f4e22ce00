//! `tarif tjek`: the loader's faults, those that only show when rules are tried, warnings and sample bills.

mod alternatives;
pub mod examples;
mod lints;
mod probe;
mod samples;

use crate::message::error::Result;
use crate::message::text::{did_you_mean, list, quoted};
use crate::tariff::{Catalog, Diagnostic, Norms, Pricing, Rule, Source, Tariff, Utility, load, report};
use crate::value::unit::{EnergyUnit, rate};
use alternatives::{MOST_PROBES, holes, rival_rules};
use examples::run_example;
pub use lints::Warning;
pub use samples::{Sample, Samples};

/// A sheet without faults, and what its author should look at all the same.
#[derive(Debug)]
pub struct Review {
    pub tariff: Tariff,
    pub warnings: Vec<Warning>,
    /// `None` for a sheet with no yearly charges; an error where the standard house cannot be priced.
    pub samples: Option<Result<Samples>>,
}

pub fn review(source: &Source, catalog: &Catalog) -> Result<Review> {
    let tariff = check(source, catalog)?;
    let samples = (!tariff.yearly.is_empty()).then(|| Samples::of(&tariff, catalog));
    let warnings = lints::warnings(&tariff, samples.iter().flatten().next(), catalog);
    Ok(Review { tariff, warnings, samples })
}

/// The sheet, if it has no fault at all.
pub fn check(source: &Source, catalog: &Catalog) -> Result<Tariff> {
    match examine(source, catalog)? {
        (Some(tariff), faults) if faults.is_empty() => Ok(tariff),
        (_, faults) => Err(report(&source.name, &source.text, faults)),
    }
}

/// The faults that [`check`] lays out as text, in the order of the file.
pub fn faults(source: &Source, catalog: &Catalog) -> Vec<Diagnostic> {
    let mut faults = examine(source, catalog).map(|(_, faults)| faults).unwrap_or_default();
    faults.sort_by_key(|fault| fault.span.start);
    faults
}

fn examine(source: &Source, catalog: &Catalog) -> Result<(Option<Tariff>, Vec<Diagnostic>)> {
    let loaded = load(source);
    let mut faults = loaded.diagnostics;
    let mut add = |code, found: Vec<Diagnostic>| faults.extend(found.into_iter().map(|fault| fault.coded(code)));
    if let Some(tariff) = &loaded.tariff {
        let mut budget = MOST_PROBES;
        for rules in [&tariff.yearly, &tariff.connection, &tariff.fees] {
            add("to-regler", rival_rules(tariff, rules, &mut budget));
            add("ingen-regel", if loaded.is_whole { holes(tariff, rules) } else { Vec::new() });
        }
        add("umulig-pris", tariff.yearly.iter().filter_map(|rule| unlikely_price(rule, &catalog.norms)).collect());
        add("ukendt-serie", Vec::from_iter(unknown_series(tariff, catalog)?));
        add("ukendt-advarsel", lints::unknown_names(tariff));
        if loaded.is_whole {
            let utility = Utility::new(vec![tariff.clone()])?;
            add("eksempel", tariff.examples.iter().flat_map(|it| run_example(it, catalog, &utility)).collect());
        }
    }
    Ok((loaded.tariff, faults))
}

fn unknown_series(tariff: &Tariff, catalog: &Catalog) -> Result<Option<Diagnostic>> {
    let Some(terms) = &tariff.interest else { return Ok(None) };
    let names: Vec<String> = catalog.rates()?.into_iter().map(|series| series.name).collect();
    let hint = did_you_mean(&terms.series, &names).unwrap_or_else(|| format!("Serierne er {}.", list(&names, "og")));
    let unknown = Diagnostic::new(terms.span.clone(), format!("renter.toml har ingen serie {}", quoted(&terms.series)));
    Ok((!names.contains(&terms.series)).then(|| unknown.hint(hint)))
}

fn unlikely_price(rule: &Rule, norms: &Norms) -> Option<Diagnostic> {
    let Pricing::Flat(price, _) = &rule.pricing else { return None };
    let per_kwh = price.formula.as_constant()? * EnergyUnit::Kwh.size_in(rule.energy_unit?);
    let unlikely = Diagnostic::new(
        rule.span.clone(),
        format!("prisen svarer til {}, og det er usandsynligt", rate(per_kwh, "kWh")),
    );
    let hint = "Er den pr. MWh, så skriv maengde = \"mwh\"; er den i øre, så skriv i_oere = true.".to_owned();
    (per_kwh > norms.most_likely_price_per_kwh).then(|| unlikely.hint(hint))
}
