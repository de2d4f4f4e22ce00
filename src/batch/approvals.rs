//! Rows that the clerk has approved without writing it in the list.

use std::collections::BTreeSet;
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::message::error::{Error, Result};
use crate::table::Row;

/// A row by what it says and not by where it stands, so that an approval outlasts a new export, but not a new figure.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct RowKey(u64);

impl RowKey {
    pub fn of(row: Row<'_>) -> Self {
        let mut hasher = DefaultHasher::new();
        row.cells().for_each(|cell| cell.text.hash(&mut hasher));
        Self(hasher.finish())
    }
}

impl fmt::Display for RowKey {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:x}", self.0)
    }
}

#[derive(Default)]
pub struct Approvals(BTreeSet<RowKey>);

impl Approvals {
    /// From keys with spaces between them.
    pub fn read(text: &str) -> Result<Self> {
        let keys = text.split_whitespace().map(|key| u64::from_str_radix(key, 16).map(RowKey));
        keys.collect::<Result<_, _>>().map(Self).map_err(|_| Error::input("Godkendelserne kan ikke læses."))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has(&self, row: Row<'_>) -> bool {
        !self.is_empty() && self.0.contains(&RowKey::of(row))
    }
}
