//! Who a row is about, and where.

use super::words::{Query, keywords};
use crate::list::columns::Columns;
use crate::list::identity::Fingerprint;
use crate::message::text::distinct;
use crate::readings::label_kind;
use crate::table::Row;

#[derive(Clone)]
pub struct Label {
    /// The customer's first, then the installation's and the meter's.
    pub numbers: Vec<String>,
    pub name: Option<String>,
    pub address: Option<String>,
}

impl Label {
    /// `03577, Kunde 3577, Søvej 4`
    pub fn line(&self) -> String {
        let parts = self.numbers.first().into_iter().chain(&self.name).chain(&self.address);
        distinct(parts.map(String::as_str)).join(", ")
    }

    /// What finds the customer again.
    pub fn search_text(&self) -> String {
        self.numbers.first().cloned().unwrap_or_else(|| self.line())
    }

    pub fn other_numbers(&self) -> &[String] {
        self.numbers.get(1..).unwrap_or_default()
    }

    pub fn title(&self) -> &str {
        self.name.as_ref().or(self.numbers.first()).or(self.address.as_ref()).map_or("", String::as_str)
    }
}

pub struct LabelColumns<'c> {
    columns: &'c Columns,
    numbers: Vec<usize>,
    /// Those that may hold a name although their heading does not say so, as `Kunde` may.
    names: Vec<usize>,
    texts: Vec<usize>,
    /// Equal in the rows of one customer at one place, whatever the year and the meter.
    identifying: Vec<usize>,
}

impl<'c> LabelColumns<'c> {
    pub fn new(columns: &'c Columns) -> Self {
        let kinds: Vec<_> = columns.headings.iter().map(|heading| label_kind(heading)).collect();
        let kinds = &kinds;
        let of_kind = |kind| (0..kinds.len()).filter(move |&column| kinds[column] == Some(kind));
        let labels = ["kunde", "installation", "maaler"].into_iter().flat_map(of_kind);
        let has_name = columns.addressee.of_name().next().is_some();
        let is_address = |column: &usize| columns.addressee.all().any(|other| other == *column);
        let numbers = distinct(columns.identity.numbers().iter().copied().chain(labels).filter(|it| !is_address(it)));
        let names = distinct(of_kind("kunde").chain(columns.customer).filter(|_| !has_name));
        let person: Vec<usize> = match numbers.first().filter(|&&it| matches!(kinds[it], None | Some("kunde"))) {
            Some(number) => vec![*number],
            None => columns.addressee.of_name().collect(),
        };
        let mut place: Vec<usize> = of_kind("installation").take(1).collect();
        if place.is_empty() {
            place.extend(columns.addressee.of_house());
        }
        let mut identifying = [person, place].concat();
        if identifying.is_empty() {
            identifying.clone_from(&numbers);
        }
        let texts = columns.addressee.all().chain(names.iter().copied()).collect();
        Self { columns, numbers, names, texts, identifying }
    }

    pub fn can_be_searched(&self) -> bool {
        !self.identifying.is_empty()
    }

    pub fn fingerprint(&self, row: Row<'_>) -> Fingerprint {
        let mut cells = cells(row, &self.identifying).peekable();
        // A row that names nobody is not the same as another such.
        let start =
            if cells.peek().is_none() { Fingerprint::EMPTY.and(&row.number.to_string()) } else { Fingerprint::EMPTY };
        cells.fold(start, Fingerprint::and)
    }

    /// `buffer` saves an allocation for each row.
    pub fn may_fit(&self, row: Row<'_>, query: &Query, buffer: &mut String) -> bool {
        cells(row, &self.numbers).any(|number| query.is_number(number))
            || query.may_fit(cells(row, &self.texts), buffer)
    }

    /// With the keywords that the row is found by.
    pub fn read(&self, row: Row<'_>) -> (Label, String) {
        let addressee = self.columns.addressee.read(row);
        let has_digit = |text: &&str| text.contains(|character: char| character.is_ascii_digit());
        let is_name = |text: &&str| !has_digit(text) || text.contains(' ') && text.starts_with(char::is_alphabetic);
        let name = addressee.name.or_else(|| cells(row, &self.names).find(is_name).map(str::to_owned));
        let numbers = distinct(cells(row, &self.numbers).filter(has_digit));
        let address = addressee.house.or(addressee.postal);
        let all_names: Vec<&str> = name.iter().chain(&addressee.care_of).map(String::as_str).collect();
        let found_by = keywords(numbers.iter().copied(), &all_names.join(", "), address.as_deref().unwrap_or_default());
        (Label { numbers: numbers.into_iter().map(str::to_owned).collect(), name, address }, found_by)
    }
}

fn cells<'r>(row: Row<'r>, columns: &[usize]) -> impl Iterator<Item = &'r str> {
    columns.iter().map(move |&column| row.cell(column).text.trim()).filter(|text| !text.is_empty())
}
