//! Joins a list with one file of readings for many meters, by customer, installation or meter number.

use std::collections::HashMap;
use std::ops::ControlFlow;

use super::columns::Columns;
use super::identity::key;
use crate::input::readings::Readings;
use crate::message::error::{Error, Result};
use crate::message::text::{count, list, quoted};
use crate::readings::{ReadingsFile, label_kind};
use crate::request::facts::Facts;
use crate::table::{Row, Table, quoted_list};

/// Of two joins that match equally many, the earlier is taken: it also holds across a change of meter.
const KINDS: [&str; 3] = ["installation", "kunde", "maaler"];
/// How many of those without a match a note names.
const MOST_NAMED: usize = 200;

pub struct Meters {
    file: ReadingsFile,
    join: Join,
    /// The rows have periods of their own, so several may share a meter.
    has_periods: bool,
}

/// One column of the list against one label of the readings.
struct Join {
    column: usize,
    label: usize,
    matches: HashMap<String, Match>,
    /// The list's cells that match nothing: the first of them, and how many there are.
    unmatched: (Vec<String>, usize),
}

#[derive(Default)]
struct Match {
    meters: Vec<usize>,
    /// As the readings spell it, and a second spelling if they have one.
    spellings: Vec<String>,
    /// How many of the list's rows have it.
    rows: usize,
}

impl Join {
    fn new(file: &ReadingsFile, column: usize, label: usize) -> Self {
        let mut matches = HashMap::<String, Match>::new();
        for (meter, labels) in file.labels().enumerate().filter(|(_, labels)| !labels[label].is_empty()) {
            let found = matches.entry(key(&labels[label]).into_owned()).or_default();
            found.meters.push(meter);
            if found.spellings.len() < 2 && !found.spellings.contains(&labels[label]) {
                found.spellings.push(labels[label].clone());
            }
        }
        Self { column, label, matches, unmatched: Default::default() }
    }

    fn count(&mut self, row: Row<'_>) {
        let text = row.cell(self.column).text.trim();
        match self.matches.get_mut(&*key(text)) {
            Some(found) => found.rows += 1,
            None => {
                let name = || if text.is_empty() { format!("række {}", row.number) } else { quoted(text) };
                self.unmatched.0.extend((self.unmatched.1 < MOST_NAMED).then(name));
                self.unmatched.1 += 1;
            }
        }
    }

    fn matched(&self) -> usize {
        self.matches.values().filter(|found| found.rows > 0).count()
    }
}

impl Meters {
    /// Of the columns that both files have, the one that tells most customers apart is used.
    pub fn join(file: ReadingsFile, table: &Table, columns: &Columns) -> Result<Self> {
        let kinds: Vec<Option<&str>> = (columns.headings.iter().enumerate())
            .map(|(column, heading)| label_kind(heading).or((columns.customer == Some(column)).then_some("kunde")))
            .collect();
        let mut joins = Vec::new();
        for kind in KINDS {
            for (label, _) in file.label_columns().iter().enumerate().filter(|(_, (name, _))| name == kind) {
                let alike = (0..kinds.len()).filter(|&column| kinds[column] == Some(kind));
                joins.extend(alike.map(|column| Join::new(&file, column, label)));
            }
        }
        table.scan(|rows| {
            rows.iter().for_each(|row| joins.iter_mut().for_each(|join| join.count(row)));
            Ok(ControlFlow::Continue(()))
        })?;
        let best = joins.into_iter().rev().max_by_key(Join::matched).filter(|join| join.matched() > 0);
        let join = best.ok_or_else(|| {
            Error::input(format!("Ingen af kunderne i {} findes i {}.", table.name(), file.name()))
                .hint("Giv begge filer en kolonne med de samme numre, og kald den Kundenr, Installationsnr eller Målernr.")
                .about("aflaesninger")
        })?;
        let has_periods = ["fra", "til", "aar"].iter().any(|name| columns.position(name).is_some());
        Ok(Self { file, join, has_periods })
    }

    /// How the files were joined, and who was left over on either side.
    pub fn notes(&self, table: &Table) -> Vec<String> {
        let Join { column, label, matches, unmatched } = &self.join;
        let [ours, theirs] = [&table.header.cells[*column], &self.file.label_columns()[*label].1].map(|it| quoted(it));
        let is_spare = |(meter, labels): &(usize, &[String])| {
            matches.get(&*key(&labels[*label])).is_none_or(|found| found.rows == 0 && found.meters[0] == *meter)
        };
        let spare: Vec<&[String]> = self.file.labels().enumerate().filter(is_spare).map(|(_, labels)| labels).collect();
        let name = |labels: &&[String]| match labels[*label].as_str() {
            "" => format!("en måler uden {theirs}"),
            text => quoted(text),
        };
        let named = |lead: String, names: Vec<String>, all: usize| {
            let rest = (all > names.len()).then(|| format!("{} til", all - names.len()));
            (all > 0).then(|| format!("Advarsel: {lead}: {}.", list(names.into_iter().chain(rest), "og")))
        };
        let lacking = format!("{} har ingen aflæsninger", count(unmatched.1, "kunde", "kunder"));
        let unbilled = format!("{} aflæsninger hører ikke til nogen i listen", count(spare.len(), "sæt", "sæt"));
        let notes = [
            Some(format!("Aflæsningerne er fundet med listens {ours} som {theirs} i {}.", self.file.name())),
            named(lacking, unmatched.0.clone(), unmatched.1),
            named(unbilled, spare.iter().take(MOST_NAMED).map(name).collect(), spare.len()),
        ];
        notes.into_iter().flatten().collect()
    }

    /// A row without readings is priced only if its facts hold a consumption.
    pub fn of(
        &self,
        row: Row<'_>,
        facts: &Facts,
        caveats: &mut Vec<(&'static str, String)>,
    ) -> Result<Option<Readings>> {
        let text = row.cell(self.join.column).text.trim();
        let Some(found) = self.join.matches.get(&*key(text)) else {
            let cause = format!("{} har ingen aflæsninger for {}.", self.file.name(), quoted(text));
            if !facts.has_energy() {
                return Err(Error::input(cause).hint("Tilføj dem, eller skriv forbruget i listen."));
            }
            caveats.push(("aflaesninger-mangler", format!("{cause} Det oplyste forbrug er brugt.")));
            return Ok(None);
        };
        if found.spellings.len() > 1 {
            let cause = format!("{} har aflæsninger for både {}.", self.file.name(), quoted_list(&found.spellings));
            return Err(Error::input(cause).hint("Er det den samme kunde, så skriv nummeret ens."));
        }
        let is_by_customer = self.file.label_columns()[self.join.label].0 == "kunde";
        if let Some(error) = self.file.two_owners(&found.meters).filter(|_| is_by_customer) {
            return Err(error.hint("Giv listen en række for hver, med Installationsnr eller Målernr."));
        }
        if found.rows > 1 {
            let cause = format!("{} står i {} af listens rækker", quoted(text), found.rows);
            if !self.has_periods {
                let error = Error::input(format!("{cause}, så forbruget ville tælle flere gange."));
                return Err(error.hint("Slet de overflødige, eller giv hver række sin periode med fra og til."));
            }
            caveats.push(("aflaesninger-delt", format!("{cause}. Se efter, at deres perioder ikke overlapper.")));
        }
        self.file.readings(&found.meters).map(Some)
    }
}
