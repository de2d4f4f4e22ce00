//! What the headings of a readings file name, in a clerk's words or a meter maker's.

use crate::table::heading::{Known, recognise, repairs, words};
use crate::value::unit::{CELSIUS, EnergyUnit};

/// The columns that tell one customer's rows from another's.
pub const OWNERS: [&str; 3] = ["kunde", "installation", "adresse"];

const REGISTER_WORDS: &[&str] = &["energi", "maalerstand", "stand", "aflaesning", "volumen", "vand", "e1"];

/// A heading that has one of `keys`, and otherwise only `companions`, however they are ordered.
struct Wording {
    name: &'static str,
    keys: &'static str,
    companions: &'static [&'static str],
}

const COUNTER: &str = "i akk akkumuleret accumulated total register stand maalerstand taellerstand aflaesning reading";
const ENERGY: &str = "e1 energi energy varmeenergi varme heat energiaflaesning";
const WEIGHTED: &str =
    "energi energy m3 x c m3xc m3c t1 t2 m3xt1 m3xt2 fremloeb retur returloeb inlet outlet forward return";
const MEAN: &str = "avg average mean gns gnsn gennemsnit gennemsnitlig middel";
const SENSOR: &str = "i c t1 t2 temp temperatur temperature";
const ZONE: &str = "og and utc gmt z lokal local dansk dk";

/// A word such as `forbrug`, `E3` or `V2` is nobody's companion, so a heading with one names nothing.
const WORDINGS: [Wording; 11] = [
    Wording { name: "e8", keys: "e8 m3xt1", companions: &[WEIGHTED, COUNTER] },
    Wording { name: "e9", keys: "e9 m3xt2", companions: &[WEIGHTED, COUNTER] },
    Wording { name: "mwh", keys: "mwh", companions: &[ENERGY, COUNTER] },
    Wording { name: "kwh", keys: "kwh", companions: &[ENERGY, COUNTER] },
    Wording { name: "gj", keys: "gj", companions: &[ENERGY, COUNTER] },
    Wording { name: "m3", keys: "m3 v1 volumen volume", companions: &["vand", COUNTER] },
    Wording {
        name: "fremloeb",
        keys: "t1 fremloeb fremloebstemperatur",
        companions: &["inlet forward flow supply", SENSOR, MEAN],
    },
    Wording { name: "retur", keys: "t2 retur returloeb returtemperatur", companions: &["outlet return", SENSOR, MEAN] },
    Wording { name: "afkoeling", keys: "afkoeling", companions: &[SENSOR, MEAN] },
    Wording {
        name: "dato",
        keys: "dato date aflaesningsdato datetime",
        companions: &["tid time klokkeslaet reading", ZONE],
    },
    Wording {
        name: "tid",
        keys: "tid time tidspunkt tidsstempel timestamp aflaesningstidspunkt klokkeslaet kl",
        companions: &["reading", ZONE],
    },
];

pub struct Headings {
    pub known: Vec<Known>,
}

impl Headings {
    pub fn new() -> Self {
        let register = |name, unit| Known { with_unit: REGISTER_WORDS, ..Known::new(name, unit, &[]) };
        let mut known: Vec<Known> = EnergyUnit::ALL.iter().map(|unit| register(unit.name(), unit.symbol())).collect();
        let meter = [
            "målernummer",
            "målernr",
            "måler-id",
            "serienummer",
            "serienr",
            "serial number",
            "serial no",
            "meter id",
            "meter number",
            "meter no",
        ];
        let installation = [
            "installationsnr",
            "installationsnummer",
            "anlæg",
            "anlægsnr",
            "anlægsnummer",
            "forbrugssted",
            "målepunkt",
        ];
        let customer = [
            "kundenr",
            "kundenummer",
            "kunde-id",
            "kundenavn",
            "navn",
            "forbruger",
            "forbrugernr",
            "forbrugernummer",
            "customer",
        ];
        known.extend([
            register("m3", "m³"),
            Known::new("dato", "", &["aflæsningsdato", "aflæst"]),
            Known::new("tid", "", &[]),
            Known::new("maaler", "", &meter),
            Known::new("energiaflaesning", "", &[]),
            Known::new("energienhed", "", &[]),
            Known::new("e8", "", &["akk. fremløb"]),
            Known::new("e9", "", &["akk. retur", "akk. returløb"]),
            Known::new("fremloeb", CELSIUS, &["Tf"]),
            Known::new("retur", CELSIUS, &["returløb", "Tr"]),
            Known::new("afkoeling", CELSIUS, &[]),
            Known::new("kunde", "", &customer),
            Known::new("installation", "", &installation),
            Known::new("adresse", "", &[]),
        ]);
        Self { known }
    }

    pub fn name_of(&self, heading: &str) -> Option<&str> {
        let known = recognise(heading, &self.known).map(|known| known.name.as_str());
        known.or_else(|| by_wording(heading)).or_else(|| repairs(heading).iter().find_map(|repair| by_wording(repair)))
    }
}

/// Whether the heading is of a `kunde`, an `installation`, an `adresse` or a `maaler`.
pub fn label_kind(heading: &str) -> Option<&'static str> {
    let headings = Headings::new();
    let name = headings.name_of(heading)?;
    OWNERS.into_iter().chain(["maaler"]).find(|kind| *kind == name)
}

fn is_among(word: &str, all: &str) -> bool {
    all.split(' ').any(|other| other == word)
}

fn by_wording(heading: &str) -> Option<&'static str> {
    let words = Some(heading).filter(|heading| heading.len() <= 200).map(words)?;
    // `T1-T2` is the cooling, and neither sensor.
    if ["t1", "t2"].iter().all(|sensor| words.iter().any(|word| word == sensor)) {
        return None;
    }
    let fits = |wording: &&Wording| {
        let is_key = |word: &String| is_among(word, wording.keys);
        words.iter().any(is_key)
            && words.iter().all(|word| is_key(word) || wording.companions.iter().any(|all| is_among(word, all)))
    };
    WORDINGS.iter().find(fits).map(|wording| wording.name)
}

/// Whether the heading names a sensor and does not say that the column holds its means.
pub fn is_bare_sensor(heading: &str) -> bool {
    let words = words(heading);
    words.iter().any(|word| is_among(word, "t1 t2")) && !words.iter().any(|word| is_among(word, MEAN))
}

pub fn says_utc(heading: &str) -> bool {
    words(heading).last().is_some_and(|word| is_among(word, "utc gmt z"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_meters_own_names_are_known() {
        for (heading, name) in [
            ("Varmeenergi E1 [MWh]", "mwh"),
            ("Heat energy E1 (kWh)", "kwh"),
            ("Energiaflæsning GJ", "gj"),
            ("Volume V1 [m3]", "m3"),
            ("Energi E8 [m³ x °C]", "e8"),
            ("E9 (m³×T2)", "e9"),
            ("T1 avg [°C]", "fremloeb"),
            ("Temperatur T2", "retur"),
            ("Volumen V1 [m?]", "m3"),
            ("Dato/tid", "dato"),
            ("Timestamp (UTC)", "tid"),
        ] {
            assert_eq!(Headings::new().name_of(heading), Some(name), "{heading}");
        }
    }

    #[test]
    fn other_registers_and_consumptions_are_not() {
        for heading in
            ["Køleenergi E3 [MWh]", "Volumen V2 [m³]", "Flow V1 [m³/h]", "Forbrug (MWh)", "T1-T2", "E1", "E8 x 10"]
        {
            assert_eq!(Headings::new().name_of(heading), None, "{heading}");
        }
    }
}
