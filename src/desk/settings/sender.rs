//! `[brev]` in the settings: the sender of the desk's letters.

use std::path::PathBuf;

use toml_edit::{DocumentMut, value};
use unicode_normalization::UnicodeNormalization;

use crate::message::text::fold;
use crate::report::Sender;
use crate::tariff::Section;
use crate::tariff::keys::{Keys, Shape, optional, required};

pub const SECTION: &str = "brev";
const KEYS: Keys = &[
    required("forsyning", Shape::Text, "Den forsyning, hvis breve afsenderen står på"),
    optional("navn", Shape::Text),
    optional("adresse", Shape::Text),
    optional("cvr", Shape::Text),
    optional("telefon", Shape::Text),
    optional("email", Shape::Text),
    optional("hjemmeside", Shape::Text),
    optional("logo", Shape::Text),
    optional("betaling", Shape::Text),
    optional("udbetaling", Shape::Text),
    optional("betaling_ved_flytning", Shape::Text),
    optional("udbetaling_ved_flytning", Shape::Text),
    optional("braendsler", Shape::Text),
    optional("udledning", Shape::Text),
    optional("afgifter", Shape::Text),
    optional("placering", Shape::Text),
    optional("gennemsnit_mwh", Shape::Number),
    optional("graddage", Shape::Text),
    optional("kontakter", Shape::Text),
    optional("klage", Shape::Text),
];
/// Ends the file when the section is first written.
const TEMPLATE: &str = r#"
# Det skal en varmeregning også oplyse (BEK 1168/2025 § 8). Fjern # foran en nøgle, og udfyld den.
# Årets brændsler og deres andele:
# braendsler = ""
# Årets udledning af drivhusgasser:
# udledning = ""
# En beskrivelse af afgifter og takster:
# afgifter = ""
# Forsyningens placering, "rød", "gul" eller "grøn":
# placering = ""
# Årsforbruget i MWh hos en gennemsnitskunde; ellers vises standardhuset eller -lejligheden:
# gennemsnit_mwh =
# Det område i graddage.toml, som sidste års forbrug korrigeres efter, fx "fyn":
# graddage = ""
# Forbruger- og energiorganisationer, hvor kunden kan få råd, med hjemmeside:
# kontakter = ""
# Jeres egen klagevejledning; ellers henvises der til Ankenævnet på Energiområdet:
# klage = ""
# Sådan betaler en fraflytter, og sådan får en fraflytter penge tilbage; der er ingen næste rate:
# betaling_ved_flytning = ""
# udbetaling_ved_flytning = ""
"#;

/// The logo's path is as the file has it.
pub fn read(file: &Section<'_>) -> Option<(Sender, Option<PathBuf>)> {
    let section = file.get(SECTION)?.section(KEYS)?;
    let ranking = section.get("placering").and_then(|item| item.word(&["roed", "gul", "groen"]));
    let text = |key| section.text(key).map(|text| text.nfc().collect::<String>());
    let sender = Sender {
        utility: fold(&section.text("forsyning")?).into_owned(),
        name: text("navn"),
        address: text("adresse"),
        cvr: text("cvr"),
        phone: text("telefon"),
        email: text("email"),
        website: text("hjemmeside"),
        how_to_pay: text("betaling"),
        how_refunded: text("udbetaling"),
        how_movers_pay: text("betaling_ved_flytning"),
        how_movers_are_refunded: text("udbetaling_ved_flytning"),
        fuels: text("braendsler"),
        emissions: text("udledning"),
        taxes: text("afgifter"),
        ranking: ranking.map(|index| ["rød", "gul", "grøn"][index]),
        average_mwh: section.get("gennemsnit_mwh").and_then(|item| item.non_negative("MWh")),
        weather_area: section.text("graddage").map(|area| fold(&area).into_owned()),
        contacts: text("kontakter"),
        complaints: text("klage"),
    };
    Some((sender, section.text("logo").map(PathBuf::from)))
}

/// Sets or removes keys. A new section is bound to `utility`, and followed by the template for the rest.
pub fn write(file: &mut DocumentMut, utility: &str, changes: &[(&str, Option<String>)]) {
    if !file.contains_key(SECTION) {
        file[SECTION] = toml_edit::table();
        file[SECTION]["forsyning"] = value(utility);
        let trailing = file.trailing().as_str().unwrap_or_default().to_owned();
        file.set_trailing(trailing + TEMPLATE);
    }
    let Some(section) = file[SECTION].as_table_like_mut() else { return };
    for (key, text) in changes {
        match text {
            Some(text) => *section.entry(key).or_insert(toml_edit::Item::None) = value(text),
            None => drop(section.remove(key)),
        }
    }
}
