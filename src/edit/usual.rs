//! Which of a sheet's alternative rules are the usual ones.

use crate::errand::bill;
use crate::message::text::distinct;
use crate::request::Request;
use crate::request::facts::Facts;
use crate::tariff::{Catalog, Source, Tariff, Utility, slot};
use crate::value::number::Number;

/// Any temperatures will do: they are there so that a motivation rule is tried.
const TEMPERATURES: [(usize, i64); 2] = [(slot::FLOW, 70), (slot::RETURN, 40)];

/// The positions of the `[[bidrag]]` that the standard house is billed by. None where it cannot be billed.
pub fn usual_rules(sheet: &str) -> Vec<usize> {
    billed_rules(sheet).unwrap_or_default()
}

fn billed_rules(sheet: &str) -> Option<Vec<usize>> {
    let tariff = Source { name: String::new(), path: None, text: sheet.to_owned().into() }.tariff().ok()?;
    let starts = distinct(tariff.yearly.iter().map(|rule| rule.span.start));
    let utility = Utility::new(vec![Tariff { valid: tariff.heating_year(tariff.valid.first), ..tariff }]).ok()?;
    let catalog = Catalog::open(Vec::new()).ok()?;
    let house = catalog.norms.dwellings.first()?;
    let facts = TEMPERATURES.into_iter().fold(Facts::of_house(house.area, house.mwh), |facts, (slot, degrees)| {
        facts.with_number(slot, Number::whole(degrees))
    });
    let bill = bill::calculate(&Request { is_shared: true, ..Request::new(&catalog, &utility, &facts) }).ok()?.bill;
    let rules = bill.lines.iter().filter_map(|line| line.rule).chain(bill.motivations.iter().map(|it| it.rule));
    Some(rules.filter_map(|rule| starts.iter().position(|start| *start == rule.span.start)).collect())
}
