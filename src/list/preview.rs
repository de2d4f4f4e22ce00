//! A file's first rows and what its columns are taken to hold, for a user who is to choose.

use super::columns::{Choices, Columns};
use super::identity::Fingerprint;
use super::known::known_columns;
use super::meanings::{self, AREA, CONSUMPTION, GROUPS, names_in};
use super::opened::parameters;
use crate::message::error::{Error, Result};
use crate::message::text::{distinct, flag_name};
use crate::readings::{self, FileOptions, Headings};
use crate::request::facts::Facts;
use crate::request::names::Names;
use crate::request::parameters::AGREED;
use crate::table::heading::{Known, recognise, words};
use crate::table::{Format, Row, Source, Table};
use crate::tariff::{Catalog, Input, Utility};

const ROWS: usize = 3;
const MOST_COLUMNS: usize = 200;

const READINGS: meanings::Group = (
    "Aflæsninger",
    &[
        ("kunde", "Kundenummer"),
        ("installation", "Installationsnummer"),
        ("maaler", "Målernummer"),
        ("adresse", "Adresse"),
        ("dato", "Dato"),
        ("tid", "Klokkeslæt"),
        ("mwh", "Målerstand (MWh)"),
        ("kwh", "Målerstand (kWh)"),
        ("gj", "Målerstand (GJ)"),
        ("energiaflaesning", "Målerstand, med enheden i filen"),
        ("energienhed", "Målerstandens enhed"),
        ("m3", "Målerstand (m³)"),
        ("e8", "Målerstand (E8)"),
        ("e9", "Målerstand (E9)"),
        ("fremloeb", "Fremløb (°C)"),
        ("retur", "Retur (°C)"),
        ("afkoeling", "Afkøling (°C)"),
    ],
);

/// What a kind of file can hold.
pub enum Subject<'t> {
    Customers { known: Vec<Known>, utility: Option<&'t Utility> },
    Readings(Headings),
}

pub struct Preview {
    /// The visible worksheets of a workbook, and the one that is shown.
    pub sheets: Option<(Vec<String>, String)>,
    pub row_numbers: Vec<u64>,
    pub columns: Vec<Column>,
    /// Titles, and under each the names that can be chosen, with their labels.
    pub meanings: Vec<(String, Vec<(String, String)>)>,
    /// Equal for the exports that have the same headings.
    pub fingerprint: String,
    /// The choices that were asked for, less those that fit no heading or say what the heading says.
    pub options: FileOptions,
    /// Why the file cannot be read with them.
    pub fault: Option<Error>,
    /// Something that most jobs need has no column, and there are columns that might hold it.
    pub needs_choices: bool,
}

pub struct Column {
    pub heading: String,
    pub cells: Vec<String>,
    /// Empty where it is not used.
    pub name: String,
    /// A choice goes by the heading, so it must have one of its own.
    pub can_be_chosen: bool,
}

impl<'t> Subject<'t> {
    pub fn customers(catalog: &Catalog, utility: Option<&'t Utility>) -> Self {
        let names = Names::of(parameters().chain([&AGREED])).and_inputs(utility.into_iter().chain(catalog.working()));
        Self::Customers { known: known_columns(&names), utility }
    }

    pub fn readings() -> Self {
        Self::Readings(Headings::new())
    }

    fn is_heading(&self, text: &str) -> bool {
        match self {
            Self::Customers { known, .. } => recognise(text, known).is_some(),
            Self::Readings(headings) => headings.name_of(text).is_some_and(|name| !readings::OWNERS.contains(&name)),
        }
    }

    fn recognised(&self, headings: &[String]) -> Vec<Option<String>> {
        match self {
            Self::Customers { known, .. } => meanings::recognised(headings, known),
            Self::Readings(known) => headings.iter().map(|heading| Some(known.name_of(heading)?.to_owned())).collect(),
        }
    }

    fn fault(&self, table: &Table, columns: &[(String, String)]) -> Option<Error> {
        match self {
            Self::Customers { known, utility } => {
                Columns::new(table, known, &Choices { columns, defaults: &Facts::default(), utility: *utility }).err()
            }
            Self::Readings(headings) => readings::Columns::find(table, headings, columns).err(),
        }
    }

    fn lacks_something(&self, columns: &[Column]) -> bool {
        let has = |group| names_in(&[group]).any(|name| columns.iter().any(|column| column.name == name));
        matches!(self, Self::Customers { .. }) && !(has(AREA) && has(CONSUMPTION))
    }

    /// Of the sheets' inputs, only the chosen utility's are offered, and any that a column is already read as.
    fn meanings(&self, columns: &[Column]) -> Vec<(String, Vec<(String, String)>)> {
        let owned = |(title, all): &meanings::Group| {
            ((*title).to_owned(), all.iter().map(|&(name, label)| (name.to_owned(), label.to_owned())).collect())
        };
        let Self::Customers { known, utility } = self else { return vec![owned(&READINGS)] };
        let of_sheets = utility.iter().flat_map(|utility| utility.sheets()).rev().flat_map(|sheet| &sheet.inputs);
        let inputs: Vec<&Input> = of_sheets.chain(Input::common()).collect();
        let offered = inputs.iter().map(|input| &input.name).filter(|name| known.iter().any(|it| it.name == **name));
        let further = distinct(offered.chain(columns.iter().map(|column| &column.name)))
            .into_iter()
            .filter(|name| !name.is_empty() && names_in(&GROUPS).all(|other| other != *name))
            .map(|name| (name.clone(), inputs.iter().find(|it| it.name == *name).map_or(name, |it| &it.label).clone()));
        GROUPS.iter().map(owned).chain([("Takstbladets øvrige oplysninger".to_owned(), further.collect())]).collect()
    }
}

impl Preview {
    pub fn of(source: &Source, options: &FileOptions, subject: &Subject<'_>) -> Result<Self> {
        let table = open(source, options, subject)?;
        let (headings, sample) = (&table.header.cells, table.sample()?);
        check_headings(source, headings)?;
        let position = |heading: &str| headings.iter().position(|other| words(other) == words(heading));
        let mut names: Vec<String> = subject.recognised(headings).into_iter().map(Option::unwrap_or_default).collect();
        let mut choices = Vec::new();
        for (column, name) in options.columns.iter().filter_map(|(heading, name)| Some((position(heading)?, name))) {
            if names[column] != flag_name(name) {
                names[column] = flag_name(name);
                choices.push((headings[column].clone(), names[column].clone()));
            }
        }
        let column = |(index, (heading, name)): (usize, (&String, String))| Column {
            cells: sample.iter().take(ROWS).map(|row| row.cell(index).text.trim().to_owned()).collect(),
            can_be_chosen: !words(heading).is_empty() && position(heading) == Some(index),
            heading: heading.clone(),
            name,
        };
        let mut columns: Vec<Column> = headings.iter().zip(names).enumerate().map(column).collect();
        columns.retain(|column| !column.heading.trim().is_empty() || column.cells.iter().any(|cell| !cell.is_empty()));
        let (fault, has_unused) = (subject.fault(&table, &choices), columns.iter().any(|it| it.name.is_empty()));
        let fingerprint = headings.iter().fold(Fingerprint::EMPTY, |all, heading| all.and(&words(heading).concat()));
        Ok(Self {
            sheets: sheets(source, &table),
            row_numbers: sample.iter().take(ROWS).map(|row| row.number).collect(),
            meanings: subject.meanings(&columns),
            fingerprint: fingerprint.to_string(),
            options: FileOptions { columns: choices, ..options.clone() },
            needs_choices: fault.is_some() || (has_unused && subject.lacks_something(&columns)),
            fault,
            columns,
        })
    }

    pub fn has_heading(&self, heading: &str) -> bool {
        self.columns.iter().any(|column| words(&column.heading) == words(heading))
    }
}

/// Where no heading is known, a title would pass for the header. The first row that is filled in is a better guess.
fn open(source: &Source, options: &FileOptions, subject: &Subject<'_>) -> Result<Table> {
    let with = |headings: &[&str]| {
        let headings: Vec<Vec<String>> = headings.iter().map(|it| words(it)).filter(|it| !it.is_empty()).collect();
        let is_heading = |text: &str| subject.is_heading(text) || headings.contains(&words(text));
        Table::open(source.clone(), options.sheet.as_deref(), &is_heading)
    };
    let table = with(&options.columns.iter().map(|(heading, _)| heading.as_str()).collect::<Vec<_>>())?;
    let (sample, filled) =
        (table.sample()?, |row: Row<'_>| row.cells().filter(|it| !it.text.trim().is_empty()).count());
    let half = sample.iter().map(filled).max().unwrap_or_default() / 2;
    let is_title = table.header.cells.iter().filter(|heading| !heading.trim().is_empty()).count() <= half;
    match sample.iter().find(|row| is_title && filled(*row) > half) {
        Some(row) => with(&row.cells().map(|cell| cell.text).collect::<Vec<_>>()),
        // A title does not show the delimiter either, but a row of single words does.
        None if table.header.cells.len() < 2 => {
            let is_word = |text: &str| !text.is_empty() && text.chars().all(char::is_alphabetic);
            let wordiest = Table::open(source.clone(), options.sheet.as_deref(), &is_word)?;
            with(&wordiest.header.cells.iter().map(String::as_str).collect::<Vec<_>>())
        }
        None => Ok(table),
    }
}

/// Headings are saved with the choices, so a customer's row must not be taken for them.
fn check_headings(source: &Source, headings: &[String]) -> Result<()> {
    let is_figure =
        |text: &&String| text.contains(|it: char| it.is_ascii_digit()) && !text.contains(char::is_alphabetic);
    let is_year = |text: &&String| text.trim().parse().is_ok_and(|year: i32| (2000..2100).contains(&year));
    match headings.len() {
        0 | 1 => Err(source.fault("filen er ikke delt op i kolonner.").hint("Vælg en CSV-fil eller et regneark.")),
        count if count > MOST_COLUMNS => {
            Err(source.fault(&format!("der kan højst vælges mellem {MOST_COLUMNS} kolonner, og filen har {count}.")))
        }
        _ if headings.iter().filter(is_figure).filter(|text| !is_year(text)).count() > 1 => Err(source
            .fault("filen ser ikke ud til at have overskrifter.")
            .hint("Eksportér den med en overskrift over hver kolonne.")),
        _ => Ok(()),
    }
}

fn sheets(source: &Source, table: &Table) -> Option<(Vec<String>, String)> {
    let Format::Sheet(shown) = &table.format else { return None };
    let mut all = Table::sheet_names(source.clone()).unwrap_or_default();
    all.extend((!all.contains(&shown.name)).then(|| shown.name.clone()));
    Some((all, shown.name.clone()))
}
