//! What is to be done with a list.

use super::documents::Documents;
use crate::engine::Detail;
use crate::list::List;
use crate::request::scenario::Scenario;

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
    pub list: &'a List<'a>,
    /// What each row's bill is set beside.
    pub before: Option<&'a Scenario<'a>>,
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
