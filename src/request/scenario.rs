//! Other sheets and other facts than a request's own: "before", "at another utility", "under this proposal".

use super::fact::{Key, Value};
use super::facts::Facts;
use super::names::{Names, no_pair};
use super::parameters::{BEFORE, DIFFERENT, UTILITY};
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, fold, quoted};
use crate::tariff::{Catalog, InputKind, Utility};

/// What is different. All else is as in the request that it is laid over.
#[derive(Clone, Default)]
pub struct Scenario<'t> {
    pub utility: Option<&'t Utility>,
    pub facts: Facts,
}

impl<'t> Scenario<'t> {
    /// What the facts say was different before. Without a utility, as for a list, a name may be any utility's.
    pub fn before(facts: &Facts, catalog: &'t Catalog, own: Option<&'t Utility>) -> Result<Self> {
        let facts: Facts = match facts.get(&BEFORE) {
            Some(Value::Facts(facts)) if !facts.is_empty() => facts.iter().cloned().collect(),
            _ => return Err(BEFORE.missing("det, der var anderledes før, fx ⟦foer⟧ aar=2023 eller ⟦foer⟧ mwh=16,4")),
        };
        // A sheet from a file is a proposal, so its utility's name means the sheets in force, where there are any.
        let named = |name| catalog.utility(name).or_else(|error| own.filter(|own| fold(name) == own.id()).ok_or(error));
        let utility = facts.text(&UTILITY).map(named).transpose().map_err(|error| error.blaming(BEFORE.name))?;
        let any = own.is_none().then(|| catalog.working()).into_iter().flatten();
        let names =
            Names::of(DIFFERENT.iter().copied().flatten()).and_inputs(utility.into_iter().chain(own).chain(any));
        check_own_inputs(&facts, &names).map_err(|error| error.blaming(BEFORE.name))?;
        Ok(Self { utility, facts: facts.without(&UTILITY) })
    }
}

fn check_own_inputs(facts: &Facts, names: &Names<'_>) -> Result<()> {
    for fact in facts.iter().filter(|fact| matches!(fact.key, Key::Own(_))) {
        let inputs: Vec<_> = names.sheets().filter_map(|sheet| Some(&sheet.inputs[fact.key.slot(sheet)?])).collect();
        if matches!(fact.value, Value::Switch(_)) && !inputs.iter().any(|it| matches!(it.kind, InputKind::Switch)) {
            return Err(no_pair(fact.name()));
        }
        if inputs.is_empty() {
            return Err(Error::input(format!("ingen oplysning hedder {}.", quoted(fact.name())))
                .hints(did_you_mean(fact.name(), names.all()))
                .hint("Navnene er fx aar, mwh, retur og areal."));
        }
    }
    Ok(())
}
