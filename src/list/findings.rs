//! What only the whole list shows about a row. It is found before any row is priced, so that each of two rows is told.

pub const REPEATED: &str = "kunde-gentaget";

#[derive(Default)]
pub struct Findings {
    /// Each repeated row's number and another of its customer's, in order.
    pub repeats: Vec<(u32, u32)>,
}

impl Findings {
    pub fn caveat(&self, row: u64) -> Option<(&'static str, String)> {
        let (_, other) = self.repeats[self.repeats.binary_search_by_key(&row, |(row, _)| u64::from(*row)).ok()?];
        Some((REPEATED, format!("Kunden står også i række {other}, for samme installation og dage.")))
    }
}
