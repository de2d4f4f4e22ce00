//! The engine's faults as errors, each with its cause and its ways out.

use crate::engine::{Fault, Subject};
use crate::formula::{LookupTable, Slot, Stop};
use crate::message::error::{Error, Kind};
use crate::message::text::{did_you_mean, distinct, list, quoted};
use crate::tariff::{InputKind, Tariff, slot};

impl From<Box<Fault<'_>>> for Error {
    #[cold]
    fn from(fault: Box<Fault<'_>>) -> Self {
        match *fault {
            Fault::Missing(inputs) => missing(&inputs),
            Fault::Stopped { tariff, stop, subject } => stopped(tariff, stop, subject),
            Fault::Refused { refusal, culprit } => {
                let error = Self::input(&refusal.text).hints(refusal.hint.clone());
                culprit.into_iter().fold(error, |error, input| error.about(&input.name))
            }
            Fault::Rivals { tariff, rules } => {
                let [first, second] = rules.map(|rule| tariff.source.line_at(rule.span.start));
                Self::file(format!(
                    "To regler gælder på én gang for linjen {}: {first} og {second}.",
                    quoted(&rules[0].id)
                ))
                .hint("Ret deres hvis, så kun én gælder, eller giv dem hvert sit id.")
            }
            Fault::UnknownFee { tariff, id } => unknown_fee(tariff, &id),
            Fault::FractionOfFee(id) => {
                Self::input(format!("⟦gebyr⟧ {id}: antallet skal være et helt tal.")).about("gebyr")
            }
            Fault::FeeDoesNotApply(id) => Self::input(format!("Gebyret {id} gælder ikke for denne kunde eller dato."))
                .hint("Se betingelserne med »⟦varmeregning⟧ tarif vis«.")
                .about("gebyr"),
            Fault::NotOpen { id, open } => not_open(&id, &open),
            Fault::VatChanges => {
                Self::input("Momssatsen skifter i perioden.").hint("Beregn tiden før og efter hver for sig.")
            }
            Fault::TooLarge => Self::too_large(),
        }
    }
}

/// One error for all the inputs that are missing.
fn missing(inputs: &[(&Tariff, Slot)]) -> Error {
    let named = || inputs.iter().map(|&(tariff, slot)| (slot, &tariff.inputs[slot]));
    let causes = distinct(named().map(|(_, input)| format!("{} mangler.", input.label)));
    let hints = named().map(|(slot, input)| {
        let how = match &input.kind {
            InputKind::Choice { options, .. } => format!(" ({})", list(options.iter(), "eller")),
            InputKind::Number { .. } if !input.unit.is_empty() && ![slot::MWH, slot::COOLING].contains(&slot) => {
                format!(" i {}", input.unit)
            }
            _ => String::new(),
        };
        format!("Oplys {}{how}", slot::pointers_for(slot, &input.name)).trim_end_matches('.').to_owned() + "."
    });
    let first = named().next().map_or("", |(_, input)| &input.name);
    Error::new(Kind::Missing, causes.join(" ")).hints(distinct(hints)).about(first)
}

fn stopped(tariff: &Tariff, stop: Stop, subject: Subject<'_>) -> Error {
    const CHECK_BOTH: &str = "Kontrollér de oplyste tal og formlen.";
    let (why, hint) = match stop {
        Stop::Missing(slot) => return missing(&[(tariff, slot)]),
        Stop::Unasked(slot) => return Error::new(Kind::Unasked, "").about(&tariff.inputs[slot].name),
        Stop::OpenLine(line) => (format!("{} har ingen pris", tariff.line_text(line)), "Oplys den med ⟦aftalt⟧."),
        Stop::DivisionByZero => ("takstbladets formel deler med nul".to_owned(), CHECK_BOTH),
        Stop::Overflow => ("tallene bliver for store".to_owned(), CHECK_BOTH),
        Stop::NegativeQuantity => {
            ("mængden bliver negativ".to_owned(), "Kontrollér de oplyste tal, eller skriv max(…, 0) i formlen.")
        }
        Stop::OutsideTable(position) => {
            let LookupTable { label, rows, .. } = &*tariff.tables[position];
            let range = format!("{} til {}", rows[0].0, rows[rows.len() - 1].0);
            (format!("tabellen {} dækker kun {range}", quoted(label)), "Kontrollér de oplyste tal.")
        }
    };
    let (name, place) = match subject {
        Subject::Rule(rule) => {
            (&*rule.text, Some(format!("Reglen står i {}.", tariff.source.line_at(rule.span.start))))
        }
        Subject::Named(name) => (name, None),
        Subject::Statement => ("Opgørelsen", None),
    };
    Error::input(format!("{} kan ikke beregnes: {why}.", quoted(name))).hint(hint).hints(place)
}

fn unknown_fee(tariff: &Tariff, id: &str) -> Error {
    let ids = distinct(tariff.fees.iter().map(|rule| &rule.id));
    let known = match ids.is_empty() {
        true => "Takstbladet nævner ingen gebyrer.".to_owned(),
        false => format!("Takstbladets gebyrer er {}.", list(&ids, "og")),
    };
    let cause = format!("{} har intet gebyr, der hedder {}.", tariff.name, quoted(id));
    Error::input(cause).hints(did_you_mean(id, &ids)).hint(known).about("gebyr")
}

fn not_open(id: &str, open: &[&str]) -> Error {
    let hint = match open.is_empty() {
        true => "⟦aftalt⟧ prissætter kun poster, som takstbladet lader stå åbne. Udelad den.".to_owned(),
        false => format!("Åbne poster: {}.", list(open, "og")),
    };
    let cause = format!("⟦aftalt⟧: {} er ikke en åben post i denne beregning.", quoted(id));
    Error::input(cause).hints(did_you_mean(id, open)).hint(hint).about("aftalt")
}
