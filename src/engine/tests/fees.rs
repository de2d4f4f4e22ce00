//! Fees that are asked for.

use super::{HEAT, Trial, number};

fn fee(asked: &[(&str, &str)]) -> String {
    let trial = Trial::of(format!("{HEAT}[[gebyr]]\nid = 'rykker'\ntekst = 'Rykker'\npris = 100"));
    trial.over("2025-01-01", "2025-01-31").amount_with("rykker", "mwh=1", |case| {
        case.fees = asked.iter().map(|(id, count)| ((*id).to_owned(), number(count))).collect();
    })
}

#[test]
fn a_fee_is_paid_whole_as_often_as_it_is_asked_for() {
    assert_eq!(fee(&[]), "0.00");
    assert_eq!(fee(&[("rykker", "3")]), "300.00");
}

#[test]
fn an_unknown_fee_is_refused() {
    assert_eq!(fee(&[("lukning", "1")]), "refused");
}
