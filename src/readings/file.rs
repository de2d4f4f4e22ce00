//! A readings file, sorted out by customer and meter.

use std::collections::HashMap;
use std::ops::ControlFlow;

use super::columns::Columns;
use super::headings::{Headings, OWNERS};
use super::packed::Packed;
use super::row::RowReader;
use crate::input::number::DecimalMark;
use crate::input::readings::Readings;
use crate::input::readings::{Origin, Reading};
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::table::heading::words;
use crate::table::{Source, Table};

/// For one customer: hourly readings for a century.
const MOST_ROWS: usize = 1_000_000;
/// For a customer base: a year of daily readings for 130,000 meters.
const MOST_ROWS_OF_MANY: usize = 50_000_000;
const MOST_METERS: usize = 1_000_000;

/// Is told the rows read, and how far that is in thousandths.
type Progress<'p> = &'p mut dyn FnMut(u64, u64) -> Result<()>;

/// What the user may say about a file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FileOptions {
    pub sheet: Option<String>,
    /// Headings and what each holds; an empty name leaves the column unused.
    pub columns: Vec<(String, String)>,
    pub decimal_mark: Option<DecimalMark>,
}

pub struct ReadingsFile {
    origin: Origin,
    /// What each of a meter's labels is, and its heading. The meter's own number is last.
    label_columns: Vec<(String, String)>,
    /// In the order of their first rows.
    meters: Vec<Meter>,
}

/// One customer's readings of one meter.
struct Meter {
    /// The cells that say whose readings they are, and then the meter's number, which may be empty.
    labels: Vec<String>,
    first_row: u64,
    rows: Packed,
    /// The first row that could not be read.
    fault: Option<Error>,
}

impl Meter {
    fn owner(&self) -> &[String] {
        &self.labels[..self.labels.len() - 1]
    }

    fn number(&self) -> &str {
        &self.labels[self.labels.len() - 1]
    }
}

impl ReadingsFile {
    /// Stops at the first row that cannot be read.
    pub fn open(source: Source, options: &FileOptions) -> Result<Self> {
        Self::read(source, options, false, &mut |_, _| Ok(()))
    }

    /// A row that cannot be read is held against its own meter only.
    pub fn open_for_many(source: Source, options: &FileOptions, progress: Progress<'_>) -> Result<Self> {
        Self::read(source, options, true, progress)
    }

    fn read(source: Source, options: &FileOptions, is_for_many: bool, progress: Progress<'_>) -> Result<Self> {
        let headings = Headings::new();
        let is_chosen = |heading: &str| options.columns.iter().any(|(chosen, _)| words(chosen) == words(heading));
        // The lines above the header often name the customer, and must not be taken for it.
        let is_heading =
            |cell: &str| headings.name_of(cell).is_some_and(|name| !OWNERS.contains(&name)) || is_chosen(cell);
        let table = Table::open(source, options.sheet.as_deref(), &is_heading)?;
        let columns = Columns::find(&table, &headings, &options.columns)?;
        let notation = table.survey(&columns.contents(), options.decimal_mark)?.0;
        let mut reader = RowReader::new(&table, &columns, notation);
        let meters = meters(&table, &columns, &mut reader, is_for_many, progress)?;
        let no_readings = || {
            let empty = || Error::input(format!("{} har ingen aflæsninger.", table.name())).about("aflaesninger");
            meters.iter().find_map(|meter| meter.fault.clone()).unwrap_or_else(empty)
        };
        let owners = columns.owners().map(|(name, column)| (name.to_owned(), table.header.cells[column].clone()));
        let label_columns = owners.chain([("maaler".to_owned(), columns.heading("maaler").to_owned())]).collect();
        Ok(Self { origin: columns.origin(reader.unit.ok_or_else(no_readings)?), label_columns, meters })
    }

    /// Two customers' readings would pass for one register, so a file with more than one is refused.
    pub fn only_customer(self) -> Result<Readings> {
        let all: Vec<usize> = (0..self.meters.len()).collect();
        if let Some(error) = self.two_owners(&all) {
            return Err(error.hint("Brug én fil for hver kunde, eller brug batch."));
        }
        self.readings(&all)
    }

    /// The error for meters that are not all one customer's.
    pub fn two_owners(&self, meters: &[usize]) -> Option<Error> {
        let first = &self.meters[*meters.first()?];
        let second = meters.iter().map(|&meter| &self.meters[meter]).find(|other| other.owner() != first.owner())?;
        let [one, other] = [first, second].map(|meter| quoted(&meter.owner().join(", ")));
        Some(self.origin.fault_in(second.first_row, &format!("filen har aflæsninger for både {one} og {other}.")))
    }

    pub fn name(&self) -> &str {
        &self.origin.name
    }

    /// What each label is (`kunde`, `installation`, `adresse` or `maaler`), and its heading.
    pub fn label_columns(&self) -> &[(String, String)] {
        &self.label_columns
    }

    /// Each meter's labels, in the order that [`Self::readings`] numbers them.
    pub fn labels(&self) -> impl Iterator<Item = &[String]> {
        self.meters.iter().map(|meter| meter.labels.as_slice())
    }

    /// These meters as one customer's.
    pub fn readings(&self, meters: &[usize]) -> Result<Readings> {
        let meters = || meters.iter().map(|&meter| &self.meters[meter]);
        if let Some(fault) = meters().find_map(|meter| meter.fault.clone()) {
            return Err(fault);
        }
        if meters().map(|meter| meter.rows.len()).sum::<usize>() > MOST_ROWS {
            return Err(too_many(self.name(), MOST_ROWS, "aflæsninger for én kunde"));
        }
        let mut rows: Vec<Reading> = meters().flat_map(|meter| meter.rows.unpack(meter.number())).collect();
        rows.sort_unstable_by_key(|row| row.row_number);
        Readings::new(self.origin.clone(), rows)
    }
}

fn too_many(file: &str, most: usize, what: &str) -> Error {
    Error::file(format!("{file} har over {most} {what}.")).hint("Gem kun periodens.")
}

fn meters(
    table: &Table,
    columns: &Columns<'_>,
    reader: &mut RowReader<'_>,
    is_for_many: bool,
    progress: Progress<'_>,
) -> Result<Vec<Meter>> {
    let owners: Vec<usize> = columns.owners().map(|(_, column)| column).collect();
    let (mut meters, mut count) = (Vec::<Meter>::new(), 0);
    // By all the labels, and for each owner the meter that was read last.
    let (mut positions, mut latest) = (HashMap::new(), HashMap::<Vec<String>, usize>::new());
    let mut labels = vec![String::new(); owners.len() + 1];
    table.scan(|chunk| {
        for row in chunk.iter() {
            if reader.is_sum(row) {
                continue;
            }
            // A report names the customer and the meter on the first row only.
            for (label, &column) in labels.iter_mut().zip(&owners) {
                match row.cell(column).text.trim() {
                    "" => {}
                    text => text.clone_into(label),
                }
            }
            let previous = latest.get(&labels[..owners.len()]).copied();
            let previous_number = previous.map(|previous| meters[previous].number());
            let number = Some(reader.text(row, "maaler")).filter(|text| !text.is_empty()).or(previous_number);
            number.unwrap_or_default().clone_into(&mut labels[owners.len()]);
            let unchanged = previous.filter(|_| number == previous_number);
            let known = unchanged.or_else(|| positions.get(&labels).copied());
            let reading = match reader.reading(row, known.is_none()).transpose() {
                None => continue,
                Some(Err(error)) if !is_for_many => return Err(error),
                Some(reading) => reading,
            };
            let position = known.unwrap_or_else(|| {
                positions.insert(labels.clone(), meters.len());
                meters.push(Meter {
                    labels: labels.clone(),
                    first_row: row.number,
                    rows: Packed::default(),
                    fault: None,
                });
                meters.len() - 1
            });
            if unchanged.is_none() {
                latest.insert(labels[..owners.len()].to_vec(), position);
            }
            match reading {
                Ok(reading) => meters[position].rows.push(&reading),
                Err(error) => _ = meters[position].fault.get_or_insert(error),
            }
        }
        count += chunk.len();
        progress(count as u64, chunk.progress)?;
        match if is_for_many { MOST_ROWS_OF_MANY } else { MOST_ROWS } {
            most if count > most => Err(too_many(&table.name(), most, "aflæsninger")),
            _ if meters.len() > MOST_METERS => Err(too_many(&table.name(), MOST_METERS, "målere")),
            _ => Ok(ControlFlow::Continue(())),
        }
    })?;
    Ok(meters)
}
