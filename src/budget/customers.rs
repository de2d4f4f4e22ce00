//! A list's rows as facts, read once so that they can be priced many times.

use std::collections::{BTreeSet, HashMap};

use super::normal_year::Correction;
use crate::list::entry::{Entry, Groundwork};
use crate::list::sums::Sums;
use crate::list::{List, pipeline, repeats};
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, flag_name, quoted};
use crate::report::board::NormalYear;
use crate::request::Remarks;
use crate::request::calculation::Calculation;
use crate::request::facts::Facts;
use crate::request::parameters::{FROM, PRICES_ON, YEAR};
use crate::table::heading::words;
use crate::table::{Row, Rows, quoted_list};
use crate::tariff::{Purpose, Utility};
use crate::value::period::{Day, Period};

/// How the rows are to be read.
#[derive(Clone, Default, PartialEq)]
pub struct Reading {
    /// The heading of the column to add up by.
    pub group_by: Option<String>,
    pub is_normal_year: bool,
    /// Whose degree days to correct by.
    pub degree_days: Option<String>,
    pub keeps_names: bool,
}

pub struct Customer {
    pub row: u64,
    pub name: Option<Box<str>>,
    /// Its position among the groups.
    pub group: usize,
    pub facts: Facts,
    /// What reading the row gave rise to.
    pub remarks: Remarks,
}

#[derive(Default)]
pub struct Customers {
    pub file_name: String,
    pub all: Vec<Customer>,
    /// Each row's number, and the message that names it.
    pub rejected: Vec<(u64, String)>,
    /// In the order in which they first appear.
    pub groups: Vec<String>,
    pub group_heading: Option<String>,
    /// The first days of the sheets that the rows need.
    pub sheets: BTreeSet<Day>,
    pub normal_year: NormalYear,
    /// The inputs that the list has columns for, and their headings.
    pub headings: Vec<(String, String)>,
}

/// What one chunk of rows came to.
#[derive(Default)]
struct Part {
    customers: Vec<(Customer, String)>,
    rejected: Vec<(u64, String)>,
    sheets: BTreeSet<Day>,
    corrected: u64,
    /// What decides a row's sheets, once they are noted: its days, whose prices it has, and whether it names its days.
    seen: Vec<(Period, Option<Day>, bool)>,
}

impl Customers {
    /// The one that is chosen, or else the first that a row names.
    pub fn utility_of<'t>(list: &List<'t>) -> Result<&'t Utility> {
        let named = || list.table.sample().map(|rows| rows.iter().find_map(|row| list.utility_of(row).ok()));
        list.utility.map_or_else(named, |utility| Ok(Some(utility)))?.ok_or_else(|| list.catalog.no_utility())
    }

    pub fn read(list: &List<'_>, utility: &Utility, reading: &Reading) -> Result<Self> {
        let group_column = reading.group_by.as_deref().map(|heading| column_named(list, heading)).transpose()?;
        let correction = || Correction::by(reading.degree_days.as_deref(), list.catalog, utility);
        let correction = reading.is_normal_year.then(correction).transpose()?;
        let sums = Sums::new(&list.table, &list.columns, list.notation);
        let findings = repeats::findings(list, &sums, false)?;
        let work = |rows: Rows| {
            let groundwork = Groundwork { sums: &sums, findings: &findings, suspect: sums.suspect(&rows) };
            let (mut entry, mut part) = (Entry::new(list, &groundwork), Part::default());
            entry.reads_details = false;
            for row in rows.iter() {
                match part.facts(&mut entry, row, utility, correction.as_ref()) {
                    Ok(facts) => {
                        let name = reading.keeps_names.then(|| name_in(list, row)).flatten();
                        let remarks = std::mem::take(&mut entry.caveats);
                        let group = group_column.map(|column| row.cell(column).text.trim()).unwrap_or_default();
                        let customer = Customer { row: row.number, name, group: 0, facts, remarks };
                        part.customers.push((customer, group.to_owned()));
                    }
                    Err(error) => part.rejected.push((row.number, list.rejection(row, error))),
                }
            }
            Ok(part)
        };
        let (mut customers, mut positions, mut corrected) = (Self::of(list, group_column), HashMap::new(), 0);
        pipeline::run(&list.table, work, |part| {
            corrected += part.corrected;
            customers.add(part, &mut positions);
            Ok(())
        })?;
        if let Some(correction) = correction {
            customers.normal_year = correction.outcome(corrected, customers.all.len() as u64);
        }
        Ok(customers)
    }

    fn of(list: &List<'_>, group_column: Option<usize>) -> Self {
        let headings = &list.table.header.cells;
        let used = list.columns.used.iter().map(|(column, known)| (known.name.clone(), headings[*column].clone()));
        Self {
            file_name: list.table.name().rsplit(['/', '\\']).next().unwrap_or_default().to_owned(),
            group_heading: group_column.map(|column| headings[column].trim().to_owned()),
            headings: used.collect(),
            ..Self::default()
        }
    }

    fn add(&mut self, part: Part, positions: &mut HashMap<String, usize>) {
        for (customer, group) in part.customers {
            let group = *positions.entry(group).or_insert_with_key(|name| {
                self.groups.push(name.clone());
                self.groups.len() - 1
            });
            self.all.push(Customer { group, ..customer });
        }
        self.rejected.extend(part.rejected);
        self.sheets.extend(part.sheets);
    }
}

impl Part {
    fn facts<'r>(
        &mut self,
        entry: &mut Entry<'r>,
        row: Row<'r>,
        utility: &Utility,
        correction: Option<&Correction>,
    ) -> Result<Facts> {
        entry.read(row)?;
        let ((own, period), request) = (entry.period()?, entry.request());
        if own.id() != utility.id() {
            let cause = format!("Kunden hører til {}, og budgettet er for {}.", own.usual().name, utility.usual().name);
            return Err(Error::input(cause).hint("Læg et budget for hver forsyning."));
        }
        let days = (period, request.facts.date(&PRICES_ON), request.facts.has(&FROM) || request.facts.has(&YEAR));
        if !self.seen.contains(&days) {
            let mut calculation = Calculation::blank(request.catalog);
            request.prepare(Purpose::Bill, &mut calculation, &mut Vec::new())?;
            self.sheets.extend(calculation.case.parts.iter().map(|it| it.part.tariff.valid.first));
            self.seen.push(days);
        }
        let corrected = correction.map(|correction| correction.facts(&request, period)).transpose()?.flatten();
        self.corrected += u64::from(corrected.is_some());
        Ok(corrected.unwrap_or_else(|| request.facts.clone()))
    }
}

/// The name, or else whatever the list calls the row by.
fn name_in(list: &List<'_>, row: Row<'_>) -> Option<Box<str>> {
    let parts: Vec<&str> = list.columns.addressee.of_name().map(|column| row.cell(column).text.trim()).collect();
    let name = Some(parts.join(" ").trim().into()).filter(|_| parts.iter().any(|part| !part.is_empty()));
    name.or_else(|| list.columns.recipient(row).name.map(Box::from))
}

/// By its heading, or by the input that it holds.
fn column_named(list: &List<'_>, name: &str) -> Result<usize> {
    let headings = &list.table.header.cells;
    let by_heading = headings.iter().position(|heading| heading.trim() == name.trim());
    let by_words = || headings.iter().position(|heading| words(heading) == words(name));
    by_heading.or_else(by_words).or_else(|| list.columns.position(&flag_name(name))).ok_or_else(|| {
        Error::input(format!("Listen har ingen kolonne, der hedder {}.", quoted(name)))
            .hints(did_you_mean(name, headings))
            .hint(format!("Kolonnerne hedder {}.", quoted_list(headings)))
            .about("grupper")
    })
}
