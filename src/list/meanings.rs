//! All that a user can say that a column holds.

use super::address::AddressColumns;
use super::details::known_details;
use super::known::{ACCOUNT, BUSINESS_AREA, DWELLING_AREA, PERIOD, UNIT, is_helping};
use crate::readings::label_kind;
use crate::table::heading::{Known, recognise, words};

/// Each name with its label, under a title.
pub type Group = (&'static str, &'static [(&'static str, &'static str)]);

const WHO: Group = (
    "Kunden",
    &[
        ("kundenr", "Kundenummer"),
        (ACCOUNT, "Installationsnummer"),
        ("maalernr", "Målernummer"),
        ("navn", "Navn"),
        ("kunde", "Kundens navn eller nummer"),
        ("fornavn", "Fornavn"),
        ("mellemnavn", "Mellemnavn"),
        ("efternavn", "Efternavn"),
        ("firma", "Firma"),
        ("co", "C/o"),
        ("att", "Att."),
    ],
);
const HOUSE: Group = (
    "Husets adresse",
    &[
        ("adresse", "Adresse"),
        ("vejnavn", "Vejnavn"),
        ("husnr", "Husnummer"),
        ("bogstav", "Husbogstav"),
        ("etage", "Etage"),
        ("side", "Side eller dør"),
        ("stednavn", "Stednavn"),
        ("postnr", "Postnummer"),
        ("by", "By"),
        ("land", "Land"),
    ],
);
const POST: Group = (
    "Hvis posten skal et andet sted hen",
    &[
        ("faktura-navn", "Betalers navn"),
        ("faktura-adresse", "Betalers adresse"),
        ("faktura-postnr", "Betalers postnummer"),
        ("faktura-by", "Betalers by"),
        ("ny-adresse", "Ny adresse efter flytning"),
        ("ny-postnr", "Nyt postnummer efter flytning"),
        ("ny-by", "Ny by efter flytning"),
    ],
);
pub const AREA: Group =
    ("Areal", &[("areal", "Areal (m²)"), (DWELLING_AREA, "Boligareal (m²)"), (BUSINESS_AREA, "Erhvervsareal (m²)")]);
pub const CONSUMPTION: Group = (
    "Forbrug",
    &[
        ("mwh", "Forbrug (MWh)"),
        ("kwh", "Forbrug (kWh)"),
        ("gj", "Forbrug (GJ)"),
        ("m3", "Fjernvarmevand (m³)"),
        ("forbrug", "Forbrug, med enheden i listen"),
        ("mwh-primo", "Startaflæsning (MWh)"),
        ("mwh-ultimo", "Slutaflæsning (MWh)"),
        ("kwh-primo", "Startaflæsning (kWh)"),
        ("kwh-ultimo", "Slutaflæsning (kWh)"),
        ("gj-primo", "Startaflæsning (GJ)"),
        ("gj-ultimo", "Slutaflæsning (GJ)"),
        ("m3-primo", "Startaflæsning (m³)"),
        ("m3-ultimo", "Slutaflæsning (m³)"),
        ("primo", "Startaflæsning, med enheden i listen"),
        ("ultimo", "Slutaflæsning, med enheden i listen"),
        (UNIT, "Forbrugets enhed"),
        ("normalt-mwh", "Et normalt års forbrug (MWh)"),
        ("normalt-kwh", "Et normalt års forbrug (kWh)"),
        ("normalt-gj", "Et normalt års forbrug (GJ)"),
    ],
);
const COOLING: Group = (
    "Temperaturer",
    &[
        ("fremloeb", "Fremløb (°C)"),
        ("retur", "Retur (°C)"),
        ("afkoeling", "Afkøling (°C)"),
        ("e8-primo", "Startaflæsning (E8)"),
        ("e8-ultimo", "Slutaflæsning (E8)"),
        ("e9-primo", "Startaflæsning (E9)"),
        ("e9-ultimo", "Slutaflæsning (E9)"),
    ],
);
const STATEMENT: Group = (
    "Periode og betaling",
    &[
        ("aar", "Varmeår"),
        ("fra", "Periodens første dag"),
        ("til", "Periodens sidste dag"),
        (PERIOD, "Periode, fra og til"),
        ("betalt", "Betalt aconto"),
        ("flytning", "Kunden flytter (ja/nej)"),
        ("gebyr", "Gebyrer"),
        ("aftalt", "Aftalt beløb for en åben post"),
        ("forsyning", "Forsyning"),
    ],
);
const YEAR_END: Group = (
    "Kontrol og breve",
    &[
        ("sidste-aars-mwh", "Sidste års forbrug (MWh)"),
        ("sidste-aars-kwh", "Sidste års forbrug (kWh)"),
        ("sidste-aars-gj", "Sidste års forbrug (GJ)"),
        ("regning", "Afregningssystemets total med moms"),
        ("godkendt", "Godkendt (ja/nej)"),
        ("nye-rater", "Næste års rater i brevet (ja/nej)"),
        ("brevdato", "Brevets dato"),
    ],
);
/// Besides these, a column can hold any of a sheet's inputs.
pub const GROUPS: [Group; 8] = [WHO, HOUSE, AREA, CONSUMPTION, COOLING, STATEMENT, YEAR_END, POST];

pub fn names_in(groups: &[Group]) -> impl Iterator<Item = &'static str> {
    groups.iter().flat_map(|(_, meanings)| meanings.iter().map(|(name, _)| *name))
}

/// What each heading says by itself, by a name that could be chosen for it.
pub fn recognised(headings: &[String], known: &[Known]) -> Vec<Option<String>> {
    let is_address = |heading: &String| recognise(heading, known).is_some_and(|known| known.name == "adresse");
    let address = AddressColumns::new(headings, headings.iter().position(is_address));
    let details = known_details();
    let name = |(column, heading): (usize, &String)| match recognise(heading, known) {
        Some(known) if known.name == "kunde" && words(heading) != ["kunde"] => Some("kundenr".to_owned()),
        Some(known) if is_helping(known, ACCOUNT) && label_kind(heading) == Some("maaler") => Some("maalernr".into()),
        Some(known) => Some(known.name.clone()),
        None => address.name_of(column).or_else(|| Some(recognise(heading, &details)?.name.clone())),
    };
    headings.iter().enumerate().map(name).collect()
}
