//! Runs a sheet's examples.

use crate::errand::{Answer, bill, named, names_in_examples};
use crate::message::error::Result;
use crate::message::text::{did_you_mean, distinct, list, quoted};
use crate::request::Request;
use crate::tariff::{Catalog, Diagnostic, Example, Figure, Utility};

pub fn answer<'t>(example: &Example, catalog: &'t Catalog, utility: &'t Utility) -> Result<Answer<'t>> {
    let errand = named(example.purpose.command()).unwrap_or(&bill::ERRAND);
    let facts = names_in_examples(errand, utility).take_all(&example.inputs)?;
    errand.answer(&Request::new(catalog, utility, &facts))
}

pub fn run_example(example: &Example, catalog: &Catalog, utility: &Utility) -> Vec<Diagnostic> {
    let at_input = |message: String| Diagnostic::new(example.span.clone(), message);
    let answer = match answer(example, catalog, utility) {
        Ok(answer) => answer,
        Err(error) => return vec![at_input("eksemplet kan ikke beregnes".to_owned()).hint(error.one_line())],
    };
    let Some(calculation) = answer.calculation() else { return Vec::new() };
    let bill = &calculation.bill;
    let mut diagnostics = Vec::new();
    let mut open: Vec<&str> = bill.open.iter().map(|item| item.id).collect();
    if open.len() != example.open.len() || !example.open.iter().all(|id| open.contains(&id.as_str())) {
        open.sort_unstable();
        diagnostics.push(
            at_input("eksemplet har andre åbne poster end ventet".to_owned())
                .hint(format!("Beregningen giver aabne = {open:?}.")),
        );
    }
    for expectation in &example.expectations {
        let fault = |message: String| Diagnostic::new(expectation.span.clone(), message);
        let ids = &utility.newest().line_ids;
        let found = match &expectation.figure {
            Figure::Total => Ok(bill.total),
            Figure::Balance => {
                calculation.balance().ok_or_else(|| fault("saldo kræver kommando = \"opgoer\"".to_owned()))
            }
            Figure::Line(id) if ids.contains(id) || id == "rente" => Ok(bill.amount_of(id)),
            Figure::Line(id) => Err(fault(format!("ingen linje har id {}", quoted(id))).hint(did_you_mean(id, ids))),
        };
        match found {
            Ok(amount) if amount == expectation.amount => {}
            Ok(amount) => {
                let lines = distinct(bill.lines.iter().map(|line| line.id))
                    .into_iter()
                    .map(|id| format!("{id} {}", bill.amount_of(id).plain()));
                let hint = format!(
                    "Linjerne uden moms er {}. Har du ændret priser, så regn eksemplet efter igen.",
                    list(lines, "og")
                );
                diagnostics.push(
                    fault(format!("eksemplet giver {}, ikke {}", amount.plain(), expectation.amount.plain()))
                        .hint(hint),
                );
            }
            Err(diagnostic) => diagnostics.push(diagnostic),
        }
    }
    diagnostics
}
