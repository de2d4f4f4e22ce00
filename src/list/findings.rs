//! What only the whole list shows about a row. It is found before any row is priced, so that each of two rows is told.

use crate::value::period::Period;

pub const REPEATED: &str = "kunde-gentaget";

#[derive(Default)]
pub struct Findings {
    /// Each repeated row's number and another of its customer's, in order.
    pub repeats: Vec<(u32, u32)>,
    /// By row, and overlaps before gaps. Only the control looks for them.
    pub seams: Vec<Seam>,
}

/// Days that a row shares with another of its installation, or that neither of them has.
#[derive(Clone, Copy)]
pub struct Seam {
    pub row: u32,
    pub other: u32,
    pub days: Period,
    pub is_gap: bool,
}

impl Findings {
    pub fn caveat(&self, row: u64) -> Option<(&'static str, String)> {
        let (_, other) = self.repeats[self.repeats.binary_search_by_key(&row, |(row, _)| u64::from(*row)).ok()?];
        Some((REPEATED, format!("Kunden står også i række {other}, for samme installation og dage.")))
    }

    pub fn seams_of(&self, row: u64) -> &[Seam] {
        let from = &self.seams[self.seams.partition_point(|seam| u64::from(seam.row) < row)..];
        &from[..from.partition_point(|seam| u64::from(seam.row) == row)]
    }
}
