//! What an unknown flag may have meant. A near spelling is never enough to suggest a unit.

use crate::message::text::closest;

pub const AREA: &str = "Arealet i m² oplyses med ⟦areal⟧.";
pub const ENERGY: &str = "Varmeforbruget oplyses med ⟦mwh⟧, ⟦kwh⟧ eller ⟦gj⟧, alt efter enheden.";
const WATER: &str = "Fjernvarmevandet i m³ oplyses med ⟦m3⟧.";

/// A flag, the words that people use for it, and what to tell them.
const MEANINGS: [(&str, &[&str], &str); 3] = [
    ("areal", &["m2", "kvm", "kvadratmeter", "boligareal", "bbr", "bbr-areal", "stoerrelse"], AREA),
    (
        "mwh",
        &["forbrug", "varmeforbrug", "aarsforbrug", "energi", "energiforbrug", "varme", "gwh", "wh", "mj", "gcal"],
        ENERGY,
    ),
    ("m3", &["kbm", "kubikmeter", "volumen", "vand", "vandforbrug"], WATER),
];

/// The hint for a flag that is none of `known`.
pub fn for_unknown(name: &str, known: &[&str]) -> Option<String> {
    if let Some((flag, _, hint)) = MEANINGS.iter().find(|(_, words, _)| words.contains(&name)) {
        return known.contains(flag).then(|| (*hint).to_owned());
    }
    Some(match *closest(name, known)? {
        "mwh" | "kwh" | "gj" => ENERGY.to_owned(),
        "m3" => format!("{AREA} {WATER}"),
        flag => format!("Mente du ⟦{flag}⟧?"),
    })
}
