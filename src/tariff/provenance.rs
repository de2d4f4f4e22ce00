//! Where a sheet's figures come from, and how sure they are.

use super::purpose::Purpose;
use crate::value::period::Day;

#[derive(Clone, Debug)]
pub struct Provenance {
    /// The figures were not read from the utility's own sheet.
    pub is_second_hand: bool,
    /// It has all that the printed sheet has, rather than only the main prices.
    pub is_whole: bool,
    pub text: Option<String>,
    /// The utility's own page.
    pub page: Option<String>,
    pub checked: Option<Day>,
    pub doubt: Option<String>,
    /// What the source is known to lack.
    pub gaps: Vec<String>,
    /// The ids of the yearly lines that are to come from the last whole sheet.
    pub borrowed_lines: Vec<String>,
    pub loan: Option<Loan>,
}

/// What a sheet has taken from the last whole one.
#[derive(Clone, Debug)]
pub struct Loan {
    pub title: String,
    pub purposes: Vec<Purpose>,
    /// How many of the sheet's tables, from the first, are the lender's.
    pub tables: usize,
}

impl Default for Provenance {
    fn default() -> Self {
        let (text, page, checked, doubt, gaps, borrowed_lines, loan) = Default::default();
        Self { is_second_hand: false, is_whole: true, text, page, checked, doubt, gaps, borrowed_lines, loan }
    }
}

impl Provenance {
    /// The title of the sheet that this purpose is answered from, if it is an older one.
    pub fn lender_for(&self, purpose: Purpose) -> Option<&str> {
        self.loan.as_ref().filter(|loan| loan.purposes.contains(&purpose)).map(|loan| loan.title.as_str())
    }
}
