//! What is to be done with a list.

use super::columns::Columns;
use super::documents::Documents;
use super::meters::Meters;
use crate::engine::Detail;
use crate::input::{DecimalMark, Notation};
use crate::request::facts::Facts;
use crate::request::names::Names;
use crate::request::scenario::Scenario;
use crate::table::Table;
use crate::tariff::{Catalog, Utility};
use crate::value::period::Day;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListFormat {
    Csv,
    Xlsx,
    Jsonl,
}

impl ListFormat {
    pub const NAMED: [(&str, Self); 3] = [("csv", Self::Csv), ("xlsx", Self::Xlsx), ("jsonl", Self::Jsonl)];
}

pub struct Batch<'a> {
    pub catalog: &'a Catalog,
    /// For rows that name no utility, or this one.
    pub utility: Option<&'a Utility>,
    pub table: &'a Table,
    pub columns: &'a Columns,
    /// From the command line, for rows that leave the column empty.
    pub defaults: &'a Facts,
    pub names: &'a Names<'a>,
    pub today: Day,
    /// Readings for the rows' consumption and temperatures.
    pub meters: Option<&'a Meters>,
    /// What each row's bill is set beside.
    pub before: Option<&'a Scenario<'a>>,
    pub notation: Notation,
    pub decimal_mark: DecimalMark,
    pub format: ListFormat,
    pub with_lines: bool,
    pub is_explained: bool,
    /// Where to write a document for each customer.
    pub documents: Option<&'a Documents>,
}

impl Batch<'_> {
    pub(super) fn detail(&self) -> Detail {
        match self.format {
            _ if self.is_explained || self.documents.is_some() => Detail::Explanation,
            ListFormat::Jsonl => Detail::Lines,
            ListFormat::Csv | ListFormat::Xlsx => Detail::Amounts,
        }
    }
}
