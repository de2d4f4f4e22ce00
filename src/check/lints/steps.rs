//! Tiers and brackets that divide the quantity otherwise than the sheet does.

use super::finding::{Finding, found};
use super::subject::{Subject, steps};
use crate::message::text::list;
use crate::tariff::{Charge, Pricing, Purpose, Step, slot};
use crate::value::number::Number;
use crate::value::unit::measure;

const NEXT: [&str; 3] = ["naeste", "foelgende", "efterfoelgende"];

fn is_lump_sum(step: &Step) -> bool {
    matches!(step.charge, Charge::LumpSum(_))
}

pub fn widths(subject: &Subject<'_>) -> Option<Finding> {
    let limits: Vec<Number> = steps(subject.rule).iter().filter_map(|step| step.limit).collect();
    let widths: Vec<Number> = subject.words.after(&NEXT).filter_map(Number::from_literal).collect();
    let mut meant = vec![*limits.first()?];
    for width in &widths {
        meant.push(meant[meant.len() - 1] + *width);
    }
    let index = (1..limits.len().min(meant.len())).find(|&index| limits[index] == widths[index - 1])?;
    let [written, right] = [limits[index], meant[index]].map(|limit| measure(limit, &subject.rule.unit));
    Some(found(
        "trin",
        format!("til er trinnets øvre grænse, men {} er dets bredde", limits[index]),
        format!("Kunden får det næste trins pris allerede fra {written} i stedet for fra {right}."),
        format!("Skriv {}.", list(meant.iter().map(|limit| format!("til = {}", limit.plain(0))), "og")),
    ))
}

pub fn wrong_kind(subject: &Subject<'_>) -> Option<Finding> {
    let words = &subject.words;
    let says_slices =
        words.says(&["foerste"]) && (words.says(&NEXT) || words.says(&["resten", "derefter", "herefter"]));
    let says_whole = words.says(&["hele arealet", "hele forbruget", "hele maengden", "alle m2"]);
    match &subject.rule.pricing {
        Pricing::Tiers(steps) if steps.len() > 1 && !says_slices && (says_whole || steps.iter().all(is_lump_sum)) => {
            Some(found(
                "trin",
                "trin lægger rækkerne sammen, men her ser én række ud til at gælde hele mængden",
                "En kunde i anden række betaler også efter den første.",
                "Skriv intervaller i stedet for trin.",
            ))
        }
        Pricing::Brackets { by: None, steps } if says_slices && !says_whole && !steps.iter().any(is_lump_sum) => {
            Some(found(
                "intervaller",
                "teksten deler mængden op, men intervaller giver det hele én pris",
                "En kunde over den første grænse betaler ikke første rækkes pris for noget af mængden.",
                "Skriv trin i stedet for intervaller.",
            ))
        }
        _ => None,
    }
}

pub fn count_moves_bracket(subject: &Subject<'_>) -> Option<Finding> {
    let Pricing::Brackets { by: None, steps } = &subject.rule.pricing else { return None };
    let quantity = subject.rule.quantity.as_ref().filter(|_| subject.purpose == Purpose::Fees)?;
    let is_a_size = quantity.as_constant().is_none() && !quantity.inputs.contains(slot::COUNT);
    (is_a_size && steps.iter().any(is_lump_sum)).then(|| {
        found(
            "maengde",
            "gebyrets antal ganges på den mængde, der vælger intervallet",
            "To af gebyret koster ét beløb for den dobbelte størrelse i stedet for to beløb.",
            format!("Skriv efter = \"{}\" i stedet for maengde.", quantity.source),
        )
    })
}
