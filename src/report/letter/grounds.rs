//! What a statement rests on, in a customer's words.

use crate::engine::{Line, Share};
use crate::input::readings::Reading;
use crate::message::text::{distinct, list, quoted};
use crate::report::document::Block;
use crate::request::calculation::Calculation;
use crate::result::wording::{Worded, share_text, used_inputs};
use crate::tariff::slot;
use crate::value::number::Number;

/// A few words after a line's text.
pub fn details(line: &Line<'_>) -> Vec<String> {
    let share = line.figures.share;
    let in_words = match share {
        Share::Whole => None,
        Share::Days { days, of } => Some(format!("{days} af {of} dage")),
        Share::Months(months) => Some(format!("{} mdr.", months.rounded(2))),
        Share::Fraction(fraction) => Some(format!("andel på {} %", (fraction * Number::HUNDRED).rounded(2))),
    };
    let as_figures = share_text(share);
    line.details().into_iter().filter(|detail| Some(detail) != as_figures.as_ref()).chain(in_words).collect()
}

/// The sheets, and the inputs that made a difference. The consumption has its own section.
pub fn facts(statement: &Calculation<'_>) -> Vec<(String, String)> {
    let inputs = used_inputs(statement).into_iter().filter(|used| {
        let is_energy = slot::COMMON_NAMES[slot::MWH..=slot::GJ].contains(&used.input.name.as_str());
        used.is_read && !is_energy && !(used.is_default && used.input.is_nothing(used.value))
    });
    let inputs = inputs.map(|used| (used.input.label.clone(), used.input.shown(used.value)));
    let sheets = list(distinct(statement.case.parts.iter().map(|part| quoted(&part.part.tariff.title))), "og");
    inputs.chain([("Takstblad".to_owned(), sheets)]).collect()
}

/// `stated` stands in where the statement was not priced from readings.
pub fn readings(statement: &Calculation<'_>, stated: Option<&[String; 2]>) -> Vec<(String, String)> {
    const LABELS: [&str; 2] = ["Startaflæsning", "Slutaflæsning"];
    let Some(metered) = &statement.metered else {
        return LABELS.map(str::to_owned).into_iter().zip(stated.into_iter().flatten().cloned()).collect();
    };
    let of_meter = |(index, (opening, closing)): (usize, &(Reading, Reading))| {
        let first = if index == 0 { LABELS[0] } else { "Ny måler opsat" };
        let last = if index + 1 == metered.meters.len() { LABELS[1] } else { "Måler nedtaget" };
        [(first, opening), (last, closing)].map(|(label, reading)| {
            (label.to_owned(), format!("{} den {}", reading.registers(metered.unit), reading.time.day.short()))
        })
    };
    metered.meters.iter().enumerate().flat_map(of_meter).collect()
}

pub fn in_columns(facts: Vec<(String, String)>) -> Option<Block> {
    (!facts.is_empty()).then(|| Block::Columns(vec![Block::Facts(facts)]))
}
