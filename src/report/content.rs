//! What every report gives, and the pieces that several of them share.

use super::document::Document;
use super::record::Datum;
use crate::message::error::Result;
use crate::report::data::printed::Data;
use crate::tariff::Tariff;

pub trait Report {
    fn document(&self, is_paper: bool) -> Document;
    fn data(&self) -> Result<Data>;
    /// The header, then the rows.
    fn records(&self) -> Vec<Vec<Datum>>;
}

pub fn header(names: &[&str]) -> Vec<Datum> {
    names.iter().copied().map(Datum::from).collect()
}

/// `Takstblad 2024 (indbygget)`. A customer has no use for a path on the desk's computer.
pub fn sheet_name(tariff: &Tariff, is_paper: bool) -> String {
    match (&tariff.source.path, is_paper) {
        (None, true) => tariff.title.clone(),
        (Some(path), true) => format!("{} ({})", tariff.title, path.file_name().unwrap_or_default().display()),
        (_, false) => format!("{} ({})", tariff.title, tariff.source.origin()),
    }
}
