//! What is valid, but surely not meant. A lint speaks only where the file, or the sheet before it, gives the slip away.

mod calendar;
mod finding;
mod jump;
mod percent;
mod period;
mod quantity;
mod sheet;
mod steps;
mod subject;
mod vat;
mod words;
mod written;

use super::samples::Samples;
use crate::message::text::{did_you_mean, distinct, list, quoted};
use crate::tariff::{Catalog, Diagnostic, Item, Purpose, Tariff, look_into};
use finding::Finding;
pub use finding::Warning;
use subject::Subject;
use words::Words;
use written::Written;

type RuleLint = fn(&Subject<'_>) -> Option<Finding>;
type SheetLint = fn(&Tariff) -> Option<Finding>;

const OF_A_RULE: &[(&str, RuleLint)] = &[
    ("mangler-maengde", quantity::missing),
    ("forkert-enhed", quantity::wrong_unit),
    ("oere-som-kroner", quantity::oere_as_kroner),
    ("usandsynlig-pris", quantity::unlikely_price),
    ("prisspring", jump::from_last_price),
    ("graense-i-kroner", quantity::limit_as_quantity),
    ("forkert-periode", period::wrong_period),
    ("gaettet-pr", period::guessed_basis),
    ("fordelt-to-gange", period::shared_twice),
    ("forbrug-efter-dage", period::consumption_by_days),
    ("engangsbeloeb", period::one_off),
    ("gebyr-uden-virkning", period::fee_on_moving),
    ("trinbredde", steps::widths),
    ("trin-eller-intervaller", steps::wrong_kind),
    ("antal-flytter-interval", steps::count_moves_bracket),
    ("procent-som-faktor", percent::as_factor),
    ("forkert-fortegn", percent::wrong_sign),
    ("temperaturgraense", percent::temperature_limit),
    ("moms-i-prisen", vat::on_the_wrong_side),
    ("momsfri", vat::exemption),
    ("moms-af-procent", vat::unlike_its_base),
    ("prispar", vat::printed_pair),
    ("uden-for-takstbladet", calendar::never_in_force),
    ("dage-uden-pris", calendar::gap),
    ("betalt-to-gange", calendar::charged_twice),
];

const OF_THE_SHEET: &[(&str, SheetLint)] =
    &[("aarstal", sheet::title_year), ("momssats", sheet::vat_rate), ("intet-forbrug", sheet::no_consumption)];

fn names() -> Vec<&'static str> {
    OF_A_RULE.iter().map(|(name, _)| *name).chain(OF_THE_SHEET.iter().map(|(name, _)| *name)).collect()
}

/// In the order of the file, without those that it silences.
pub fn warnings(tariff: &Tariff, samples: Option<&Samples>, catalog: &Catalog) -> Vec<Warning> {
    let baselines = jump::baselines(tariff, catalog);
    look_into(&tariff.source.text, |file| warnings_in(file, tariff, samples, &baselines)).unwrap_or_default()
}

fn warnings_in(file: Item<'_>, tariff: &Tariff, samples: Option<&Samples>, baselines: &[&Tariff]) -> Vec<Warning> {
    let mut warnings = Vec::new();
    let header = Written::header(file);
    for (name, lint) in OF_THE_SHEET.iter().filter(|(name, _)| !header.silences(name)) {
        warnings.extend(lint(tariff).map(|found| found.into_warning(name, tariff, None, header)));
    }
    let kinds =
        [(Purpose::Bill, &tariff.yearly), (Purpose::Connection, &tariff.connection), (Purpose::Fees, &tariff.fees)];
    for (purpose, rules) in kinds {
        for rule in rules {
            let written = Written::rule_at(file, rule.span.start);
            let subject = Subject { tariff, rule, purpose, written, baselines, words: Words::of(&rule.text) };
            for (name, lint) in OF_A_RULE.iter().filter(|(name, _)| !written.silences(name)) {
                let Some(mut found) = lint(&subject) else { continue };
                if let Some(amount) = samples.and_then(|samples| samples.year_amount(&rule.id)) {
                    found.consequence += &format!(" På standardhusets årsregning er linjen {amount} kr. uden moms.");
                }
                warnings.push(found.into_warning(name, tariff, Some(rule), written));
            }
        }
    }
    // One rule in the file may be several here, one for each of its prices.
    warnings.sort_by_key(|warning| (warning.span.start, warning.name));
    warnings.dedup_by_key(|warning| (warning.span.start, warning.name));
    warnings
}

/// What `tavs` holds that is not the name of a warning that can stand there.
pub fn unknown_names(tariff: &Tariff) -> Vec<Diagnostic> {
    look_into(&tariff.source.text, |file| unknown_names_in(file, tariff)).unwrap_or_default()
}

fn unknown_names_in(file: Item<'_>, tariff: &Tariff) -> Vec<Diagnostic> {
    let all = names();
    let (of_a_rule, of_the_sheet) = all.split_at(OF_A_RULE.len());
    let unknown_in = |written: Written<'_>, known: &[&str]| -> Vec<Diagnostic> {
        let unknown = written.silenced().into_iter().filter(|(name, _)| !known.contains(&name.as_str()));
        let fault = |(name, span): (String, _)| {
            let hint = did_you_mean(&name, known).unwrap_or_else(|| format!("Her kan stå {}.", list(known, "og")));
            Diagnostic::new(span, format!("her er ingen advarsel, der hedder {}", quoted(&name))).hint(hint)
        };
        unknown.map(fault).collect()
    };
    let rules = distinct(tariff.rules().map(|rule| rule.span.start));
    let in_rules = rules.into_iter().flat_map(|start| unknown_in(Written::rule_at(file, start), of_a_rule));
    in_rules.chain(unknown_in(Written::header(file), of_the_sheet)).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_manual_lists_every_warning_and_no_other() {
        let page = include_str!("../../../docs/da/advarsler.md");
        let listed: Vec<&str> = page.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
        assert_eq!(listed, super::names());
    }
}
