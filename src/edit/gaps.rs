//! What a sheet is missing, each with the part of the form that fills it.

use super::form::Part;
use super::topic::Topic;
use super::unconfirmed;
use crate::message::text::{capitalized, count, distinct, list, quoted};
use crate::tariff::Tariff;

pub fn gaps(sheet: &Tariff) -> Vec<(Part, String)> {
    let provenance = &sheet.provenance;
    let mut gaps = Vec::new();
    if provenance.is_second_hand {
        gaps.push((Part::Charges, "Priserne er fra anden hånd og ikke kontrolleret".to_owned()));
    }
    for (part, rules) in
        [(Part::Charges, &sheet.yearly), (Part::Fees, &sheet.fees), (Part::Connection, &sheet.connection)]
    {
        let is_marked = |line| sheet.caveats.iter().any(|it| it.code == unconfirmed::CODE && it.line == Some(line));
        let marked = distinct(
            rules.iter().filter(|rule| !rule.is_borrowed).map(|rule| rule.line).filter(|line| is_marked(*line)),
        );
        if !marked.is_empty() {
            gaps.push((
                part,
                format!("{}: {} med ubekræftede priser", part.label(), count(marked.len(), "linje", "linjer")),
            ));
        }
    }
    // In a whole sheet, a line without a price is what the paper says.
    let open = sheet.yearly.iter().filter(|rule| !provenance.is_whole && rule.pricing.has_open_price());
    let open = distinct(open.map(|rule| quoted(&rule.text)));
    if !open.is_empty() {
        gaps.push((Part::Charges, format!("Der mangler en pris i {}", list(open, "og"))));
    }
    gaps.extend(provenance.gaps.iter().map(|gap| (Part::Charges, gap.trim_end_matches('.').to_owned())));
    for topic in Topic::ALL.into_iter().filter(|topic| !topic.is_in(sheet)) {
        let text = match topic.lender(sheet) {
            Some(lender) => format!("{} tages fra {lender}", capitalized(topic.name())),
            None => format!("Ingen {}", topic.name()),
        };
        gaps.push((Part::of_topic(topic), text));
    }
    gaps
}
