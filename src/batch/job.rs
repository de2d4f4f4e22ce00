//! What is to be done with a list.

use super::approvals::Approvals;
use crate::budget::Proposal;
use crate::engine::Detail;
use crate::list::List;
use crate::request::scenario::Scenario;
use crate::tariff::Notice;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListFormat {
    Csv,
    Xlsx,
    Jsonl,
}

impl ListFormat {
    pub const NAMED: [(&str, Self); 3] = [("csv", Self::Csv), ("xlsx", Self::Xlsx), ("jsonl", Self::Jsonl)];
}

/// Which columns the result has.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Selection {
    #[default]
    All,
    /// The list as it came, with its approvals.
    Own,
    /// The customers' numbers and next year's instalments, for the billing system.
    Instalments,
}

/// How each row is priced, and what else is worked out for it.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub list: &'a List<'a>,
    /// What each row's bill is set beside.
    pub before: Option<&'a Scenario<'a>>,
    /// The rows are priced under this, and set beside the prices in force.
    pub proposal: Option<&'a Proposal>,
    pub detail: Detail,
    pub is_controlled: bool,
    /// Rows that count as approved, whatever their column says.
    pub approvals: &'a Approvals,
    /// Next year's instalments are wanted as data.
    pub with_instalments: bool,
    pub notice: Notice,
}

impl Job<'_> {
    pub fn is_compared(&self) -> bool {
        self.before.is_some() || self.proposal.is_some()
    }
}
