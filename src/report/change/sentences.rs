//! A difference in words.

use crate::errand::{Cause, Change, Weather};
use crate::value::money::Money;
use crate::value::number::Number;

pub const METHOD: &str = "Fra regningen før skiftes først priserne og perioden, så forbruget, så temperaturerne og \
                          til sidst ejendommens øvrige oplysninger. Hver årsag er det, totalen med moms ændrer sig ved.";

pub fn label(cause: Cause) -> &'static str {
    ["Priser", "Forbrug", "Temperatur", "Ejendom"][cause as usize]
}

pub fn signed(amount: Money) -> String {
    if amount > Money::ZERO { format!("+{amount}") } else { amount.to_string() }
}

/// What the clerk can read aloud.
pub fn verdict(change: &Change<'_>) -> String {
    let difference = change.difference();
    let subject = if change.is_complete() { "Regningen er" } else { "Uden de åbne poster er regningen" };
    if difference.is_zero() {
        return format!("{subject} den samme som før, {} kr.", change.now.bill.total);
    }
    let is_dearer = difference > Money::ZERO;
    let pull = |&(_, amount): &(Cause, Money)| if is_dearer { amount } else { -amount };
    let (cause, amount) = change.causes.into_iter().max_by_key(pull).unwrap_or(change.causes[0]);
    let reason = ["priserne", "forbruget", "temperaturerne", "oplysningerne om ejendommen"][cause as usize];
    let why = match amount == difference {
        true => format!("og det skyldes {reason}"),
        false => format!("især på grund af {reason} ({} kr.)", signed(amount)),
    };
    format!("{subject} {} kr. {} end før, {why}.", difference.abs(), if is_dearer { "højere" } else { "lavere" })
}

/// The finding, and what it rests on.
pub fn weather(weather: &Weather) -> [String; 2] {
    let Weather { degree_days: [before, now], change, explained, .. } = *weather;
    let energy = |amount: Number| format!("{} {}", amount.abs(), weather.unit.symbol());
    let percent = ((now / before - Number::ONE) * Number::HUNDRED).abs().rounded(1);
    let year = match now {
        _ if percent.is_zero() => "lige så koldt som".to_owned(),
        _ if now > before => format!("{percent} % koldere end"),
        _ => format!("{percent} % mildere end"),
    };
    let moved = |amount: Number| if amount.is_negative() { "faldet" } else { "steget" };
    let share = match explained / change {
        _ if change.is_zero() || explained.is_zero() => "det forklarer vejret ikke".to_owned(),
        share if share.is_negative() => {
            format!(
                "det skyldes ikke vejret, for med vejret alene var det {} ca. {}",
                moved(explained),
                energy(explained)
            )
        }
        share if share >= Number::ONE => {
            format!("det kan vejret alene forklare, for det giver ca. {}", energy(explained))
        }
        share => {
            format!("heraf forklarer vejret ca. {} ({} %)", energy(explained), (share * Number::HUNDRED).rounded(0))
        }
    };
    [
        format!("Året var {year} før. Forbruget er {} {}, og {share}.", moved(change), energy(change)),
        format!(
            "Det er et skøn: {} % af forbruget regnes for at følge graddagene, som var {} før og {} nu. De er målt for \
             {}, og vejret kan have været et andet på adressen. Kilde: {}.",
            weather.dependent_share * Number::HUNDRED,
            before.rounded(0),
            now.rounded(0),
            weather.area,
            weather.references.join("; ").trim_end_matches('.')
        ),
    ]
}
