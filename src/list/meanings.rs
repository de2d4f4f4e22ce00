//! All that a user can say that a column holds, and how such a choice takes the heading's place.

use super::address::{AddressColumns, is_part};
use super::known::{ACCOUNT, BUSINESS_AREA, DWELLING_AREA, PERIOD, UNIT, is_helping};
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, flag_name, quoted};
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
pub const AREA: Group = (
    "Areal",
    &[("areal", "Areal (m²)"), (DWELLING_AREA, "Boligareal (m²)"), (BUSINESS_AREA, "Erhvervsareal (m²)")],
);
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

pub const LAST_YEAR_WORDS: &[&str] = &["sidsteaar", "sidsteaarsforbrug", "forbrugsidsteaar", "forbrugaaretfoer"];

pub fn names_in(groups: &[Group]) -> impl Iterator<Item = &'static str> {
    groups.iter().flat_map(|(_, meanings)| meanings.iter().map(|(name, _)| *name))
}

/// Each chosen column with the name that it is read by, which is empty for one that is left unused.
pub fn chosen_columns(
    headings: &[String],
    choices: &[(String, String)],
    known: &[Known],
) -> Result<Vec<(usize, String)>> {
    let names = || known.iter().map(|known| known.name.as_str()).chain(names_in(&GROUPS).map(|name| name as &str));
    let chosen = |(heading, name): &(String, String)| {
        let column = headings.iter().position(|other| words(other) == words(heading)).ok_or_else(|| {
            Error::input(format!("⟦kolonne⟧: filen har ingen kolonne {}.", quoted(heading)))
                .hints(did_you_mean(heading, headings))
        })?;
        match flag_name(name.trim()) {
            name if name.is_empty() || names().any(|it| it == name) || is_part(&name) => Ok((column, name)),
            _ => Err(Error::input(format!("⟦kolonne⟧: ingen oplysning hedder {}.", quoted(name)))
                .hints(did_you_mean(name, names()))),
        }
    };
    choices.iter().map(chosen).collect()
}

/// The headings with the choices in their place. A chosen label also takes over from a heading that says the same.
pub fn read_as(headings: &[String], chosen: &[(usize, String)], known: &[Known]) -> Vec<String> {
    let mut read = headings.to_vec();
    if chosen.is_empty() {
        return read;
    }
    let labels = [WHO, HOUSE, POST, YEAR_END];
    let is_taken = |name: &str| names_in(&labels).any(|it| it == name) && chosen.iter().any(|(_, it)| it == name);
    for (heading, name) in read.iter_mut().zip(recognised(headings, known)) {
        if name.is_some_and(|name| is_taken(&name)) {
            heading.clear();
        }
    }
    chosen.iter().for_each(|(column, name)| read[*column].clone_from(name));
    read
}

/// What each heading says by itself, by a name that could be chosen for it.
pub fn recognised(headings: &[String], known: &[Known]) -> Vec<Option<String>> {
    let is_address = |heading: &String| recognise(heading, known).is_some_and(|known| known.name == "adresse");
    let address = AddressColumns::new(headings, headings.iter().position(is_address));
    let year_end: Vec<Known> = names_in(&[YEAR_END]).map(year_end_column).collect();
    let name = |(column, heading): (usize, &String)| match recognise(heading, known) {
        Some(known) if known.name == "kunde" && words(heading) != ["kunde"] => Some("kundenr".to_owned()),
        Some(known) if is_helping(known, ACCOUNT) && label_kind(heading) == Some("maaler") => Some("maalernr".into()),
        Some(known) => Some(known.name.clone()),
        None => address.name_of(column).or_else(|| Some(recognise(heading, &year_end)?.name.clone())),
    };
    headings.iter().enumerate().map(name).collect()
}

fn year_end_column(name: &str) -> Known {
    match name.strip_prefix("sidste-aars-") {
        Some(unit) => Known { with_unit: LAST_YEAR_WORDS, ..Known::new(name, unit, &[]) },
        None => Known::new(name, "", &[]),
    }
}
