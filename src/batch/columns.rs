//! What each column of a customer list holds.

use crate::error::{Error, Result};
use crate::input::heading::{Known, near_miss, recognise, words};
use crate::input::table::{Content, Row, Table, quoted_list};
use crate::render::report::Recipient;
use crate::tariff::{Errand, InputKind, Tariff, slot};
use crate::text::{did_you_mean, flag_name, quoted};
use crate::unit::{EnergyUnit, KRONER};

const ENERGY_WORDS: &[&str] = &["forbrug", "energi", "varme", "varmeforbrug", "energiforbrug", "aarsforbrug"];
const VOLUME_WORDS: &[&str] = &["vand", "volumen", "vandmaengde", "forbrug"];
/// These only label a row, so the first of several is as good as any.
const LABELS: [&str; 2] = ["kunde", "adresse"];

/// Every column that a list can have for these sheets.
pub fn known_columns(sheets: &[&Tariff]) -> Vec<Known> {
    let like = |lookalikes, known| Known { lookalikes, ..known };
    let date = |name, synonyms| Known { is_date: true, ..Known::new(name, "", synonyms) };
    let paid =
        Known { is_number: true, ..Known::new("betalt", KRONER, &["betalt aconto", "aconto betalt", "indbetalt"]) };
    let mut known = vec![
        Known::new("kunde", "", &["kundenr", "kundenummer", "kunde-id", "forbrugernr", "forbrugernummer"]),
        Known::new("adresse", "", &[]),
        like(&["vaerk", "varmevaerk", "selskab"], Known::new("forsyning", "", &["forsyningsselskab"])),
        like(&["aarstal", "regnskabsaar"], Known::new("aar", "", &["varmeår"])),
        like(
            &["periode", "start", "indflytning", "indflyttet"],
            date("fra", &["fra dato", "periode fra", "startdato"]),
        ),
        like(&["slut", "fraflytning", "fraflyttet"], date("til", &["til dato", "periode til", "slutdato"])),
        like(&["aconto"], paid),
        Known::new("flytning", "", &[]),
        Known::new("gebyr", "", &["gebyrer"]),
        Known::new("aftalt", "", &[]),
    ];
    for sheet in sheets {
        let is_column = |&(slot, _): &(usize, _)| slot <= slot::METERS || sheet.inputs_for(Errand::Bill).contains(slot);
        for (slot, input) in sheet.inputs.iter().enumerate().filter(is_column) {
            if known.iter().any(|known| known.name == input.name) {
                continue;
            }
            let (synonyms, with_unit): (&[&str], _) = match slot {
                slot::AREA => (&["BBR-areal", "m2", "kvm"], &[][..]),
                slot::MWH..=slot::GJ => (&[], ENERGY_WORDS),
                slot::VOLUME => (&[&input.label], VOLUME_WORDS),
                slot::RETURN => (&["returløb"], &[]),
                _ => (&[&input.label], &[]),
            };
            let (is_number, is_date) =
                (matches!(input.kind, InputKind::Number { .. }), matches!(input.kind, InputKind::Date));
            known.push(Known { with_unit, is_number, is_date, ..Known::new(&input.name, &input.unit, synonyms) });
        }
    }
    known
}

pub struct Columns {
    /// The columns that go into the calculation.
    pub inputs: Vec<(usize, Known)>,
    pub utility: Option<usize>,
    customer: Option<usize>,
    address: Option<usize>,
    pub has_paid: bool,
    /// A column that was not used looks like one that should have been.
    pub has_near_miss: bool,
    /// What the user should know about how the header was read.
    pub notes: Vec<String>,
}

impl Columns {
    /// `chosen` pairs a heading with what it holds; an empty name leaves the column unused.
    pub fn new(table: &Table, known: &[Known], chosen: &[(String, String)]) -> Result<Self> {
        let headings = &table.header.cells;
        let mut matches: Vec<Option<&Known>> = headings.iter().map(|heading| recognise(heading, known)).collect();
        let mut is_chosen = vec![false; headings.len()];
        for (heading, name) in chosen {
            let column = headings.iter().position(|other| words(other) == words(heading)).ok_or_else(|| {
                Error::input(format!("--kolonne: filen har ingen kolonne {}.", quoted(heading)))
                    .hints(did_you_mean(heading, headings))
            })?;
            (matches[column], is_chosen[column]) = (named(name, known)?, true);
        }
        drop_duplicates(headings, &mut matches)?;
        let position = |name: &str| matches.iter().position(|known| known.is_some_and(|known| known.name == name));
        let is_input =
            |(_, known): &(usize, Known)| known.name != "forsyning" && !LABELS.contains(&known.name.as_str());
        let mut columns = Self {
            inputs: matches
                .iter()
                .enumerate()
                .filter_map(|(column, known)| Some((column, (*known)?.clone())))
                .filter(is_input)
                .collect(),
            utility: position("forsyning"),
            customer: position("kunde"),
            address: position("adresse"),
            has_paid: position("betalt").is_some(),
            has_near_miss: false,
            notes: Vec::new(),
        };
        if columns.inputs.is_empty() && columns.utility.is_none() && columns.customer.is_none() {
            return Err(Error::input(format!("{} har ingen overskrifter, der kan genkendes.", table.name()))
                .hint(format!("Første række er {}.", quoted_list(headings)))
                .hint(
                    "Kald kolonnerne det samme som flagene, fx kunde, forsyning, areal og mwh, eller brug --kolonne.",
                ));
        }
        let has_energy = ["mwh", "kwh", "gj"].iter().any(|name| position(name).is_some());
        let is_wanted = |known: &&Known| {
            position(&known.name).is_none()
                && !LABELS.contains(&known.name.as_str())
                && !(has_energy && known.with_unit == ENERGY_WORDS)
        };
        let mut unused = Vec::new();
        for (column, heading) in headings
            .iter()
            .enumerate()
            .filter(|(column, heading)| matches[*column].is_none() && !heading.trim().is_empty())
        {
            match near_miss(heading, known.iter().filter(is_wanted)).filter(|_| !is_chosen[column]) {
                Some(Known { name, .. }) => columns.note_near_miss(heading, name),
                None => unused.push(heading),
            }
        }
        columns.notes.extend(
            (!unused.is_empty()).then(|| format!("Kolonner, der ikke indgår i beregningen: {}.", quoted_list(unused))),
        );
        let renamed = headings.iter().zip(&matches).filter_map(|(heading, known)| {
            known
                .filter(|known| known.name != flag_name(heading))
                .map(|known| format!("{} som {}", quoted(heading), known.name))
        });
        let renamed: Vec<String> = renamed.collect();
        columns.notes.extend((!renamed.is_empty()).then(|| format!("Læser {}.", crate::text::list(renamed, "og"))));
        Ok(columns)
    }

    fn note_near_miss(&mut self, heading: &str, name: &str) {
        self.has_near_miss = true;
        let (meant, name) =
            if EnergyUnit::parse(name).is_some() { ("mwh, kwh eller gj", "ENHED") } else { (name, name) };
        self.notes.push(format!(
            "Advarsel: kolonnen {} er ikke brugt. Mente du {meant}? Omdøb den, eller skriv --kolonne \"{heading}={name}\"; \
             med --kolonne \"{heading}=\" springes den over.",
            quoted(heading)
        ));
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        let input = self.inputs.iter().find(|(_, known)| known.name == name).map(|(column, _)| *column);
        input.or(self.utility.filter(|_| name == "forsyning"))
    }

    pub fn contents(&self) -> Vec<(usize, Content<'_>)> {
        self.inputs.iter().filter_map(|(column, known)| Some((*column, known.content()?))).collect()
    }

    pub fn recipient<'r>(&self, row: Row<'r>) -> Recipient<'r> {
        let text =
            |column: Option<usize>| column.map(|column| row.cell(column).text).filter(|text| !text.trim().is_empty());
        Recipient { name: text(self.customer), address: text(self.address) }
    }
}

fn named<'k>(name: &str, known: &'k [Known]) -> Result<Option<&'k Known>> {
    let found = known.iter().find(|known| known.name == flag_name(name));
    if found.is_some() || name.trim().is_empty() {
        return Ok(found);
    }
    Err(Error::input(format!("--kolonne: ingen oplysning hedder {}.", quoted(name)))
        .hints(did_you_mean(name, known.iter().map(|known| &known.name))))
}

fn drop_duplicates(headings: &[String], matches: &mut [Option<&Known>]) -> Result<()> {
    let mut seen: Vec<(usize, &Known)> = Vec::new();
    for (column, slot) in matches.iter_mut().enumerate() {
        let Some(known) = *slot else { continue };
        match seen.iter().find(|(_, earlier)| earlier.name == known.name) {
            None => seen.push((column, known)),
            Some(_) if LABELS.contains(&known.name.as_str()) => *slot = None,
            Some((earlier, _)) => {
                let both = quoted_list([&headings[*earlier], &headings[column]]);
                return Err(Error::input(format!("Kolonnerne {both} er begge {}.", known.name))
                    .hint(format!("Slet den ene, eller spring den over med --kolonne \"{}=\".", headings[column])));
            }
        }
    }
    Ok(())
}
