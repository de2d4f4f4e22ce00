//! `[brev]` in the settings: the sender of the desk's letters.

use std::collections::BTreeMap;

use toml_edit::{DocumentMut, value};
use unicode_normalization::UnicodeNormalization;

use super::document::{number, put};
use crate::input::Field;
use crate::message::choice::named_option;
use crate::message::error::{Error, Result};
use crate::message::text::{fold, quoted};
use crate::report::Sender;
use crate::tariff::Section;
use crate::tariff::keys::{Keys, Shape, optional, required};
use crate::value::number::Number;

pub const SECTION: &str = "brev";
pub const RANKINGS: [(&str, &str); 3] = [("roed", "rød"), ("gul", "gul"), ("groen", "grøn")];
const AVERAGE: &str = "gennemsnit_mwh";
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
    optional(AVERAGE, Shape::Number),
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

pub fn read(file: &Section<'_>) -> Option<(Sender, SenderTexts)> {
    let section = file.get(SECTION)?.section(KEYS)?;
    let ranking = section.get("placering").and_then(|item| item.word(&RANKINGS.map(|(word, _)| word)));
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
        ranking: ranking.map(|index| RANKINGS[index].1),
        average_mwh: section.get(AVERAGE).and_then(|item| item.non_negative("MWh")),
        weather_area: section.text("graddage").map(|area| fold(&area).into_owned()),
        contacts: text("kontakter"),
        complaints: text("klage"),
    };
    let words =
        KEYS.iter().filter_map(|key| Some((key.name, section.get(key.name)?.raw().as_str()?.trim().to_owned())));
    let texts = SenderTexts { words: words.collect(), average_mwh: sender.average_mwh };
    Some((sender, texts))
}

/// The section's keys as the file has them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SenderTexts {
    words: BTreeMap<&'static str, String>,
    average_mwh: Option<Number>,
}

impl SenderTexts {
    pub fn get(&self, key: &str) -> Option<String> {
        if key == AVERAGE { self.average_mwh.map(|mwh| mwh.to_string()) } else { self.words.get(key).cloned() }
    }

    pub(super) fn set_words(&mut self, key: &'static str, words: Option<String>) {
        self.words.remove(key);
        self.words.extend(words.map(|words| (key, words)));
    }

    /// An empty text takes the key away.
    pub(super) fn take(&mut self, key: &str, field: Field<'_>) -> Result<()> {
        let known = KEYS.iter().find(|known| known.name == key);
        let key = known.ok_or_else(|| Error::input(format!("Ingen indstilling hedder {}.", quoted(field.name))))?.name;
        let given = Some(field.text.trim()).filter(|text| !text.is_empty());
        match key {
            AVERAGE => self.average_mwh = given.map(|_| field.quantity("MWh")).transpose()?.map(|it| it.value),
            "placering" => {
                let colour = given.map(|text| named_option(text, &RANKINGS).map_err(|error| field.blame(error)));
                self.set_words(key, colour.transpose()?.map(str::to_owned));
            }
            _ => self.set_words(key, given.map(str::to_owned)),
        }
        Ok(())
    }

    /// A new section is bound to the desk's utility, and followed by the template for the rest.
    pub(super) fn write(&self, before: &Self, utility: Option<&str>, file: &mut DocumentMut) -> Result<()> {
        let owner = self.owner(utility)?;
        if !file.contains_key(SECTION) {
            file[SECTION] = toml_edit::table();
            let trailing = file.trailing().as_str().unwrap_or_default().to_owned();
            file.set_trailing(trailing + TEMPLATE);
        }
        let Some(section) = file[SECTION].as_table_like_mut() else { return Ok(()) };
        put(section, "forsyning", Some(value(owner)));
        for key in KEYS[1..].iter().map(|key| key.name).filter(|key| self.get(key) != before.get(key)) {
            let item = if key == AVERAGE { self.average_mwh.and_then(number) } else { self.words.get(key).map(value) };
            put(section, key, item);
        }
        Ok(())
    }

    /// One utility's details are never mixed with another's.
    fn owner<'a>(&'a self, utility: Option<&'a str>) -> Result<&'a str> {
        match (self.words.get("forsyning").map(String::as_str), utility) {
            (Some(owner), Some(utility)) if fold(owner) != fold(utility) => Err(Error::input(format!(
                "Den gemte afsender hører til {owner}, ikke til {utility}."
            ))
            .hint("Ret eller slet afsnittet [brev] i indstillingerne, eller flyt den under Opsætning på siden.")),
            (Some(owner), _) | (None, Some(owner)) => Ok(owner),
            (None, None) => Err(Error::input("En afsender hører til én forsyning.").hint("Tilføj ⟦forsyning⟧ NAVN.")),
        }
    }
}
