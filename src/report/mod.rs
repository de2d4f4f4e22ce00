//! Results and their explanations in Danish. A report says *what* is shown; a format says *how*.

mod calculation;
mod chart;
mod comparison;
mod content;
mod document;
mod fees;
#[cfg(feature = "cli")]
mod format;
mod record;
#[cfg(feature = "cli")]
mod render;
mod sheet;
mod utilities;
mod wording;

pub use calculation::{CalculationReport, Recipient};
pub use content::Report;
#[cfg(feature = "cli")]
pub use format::{csv::CsvWriter, terminal::wrap};
#[cfg(feature = "cli")]
pub use render::{Format, Style, render};
pub use sheet::SheetReport;
pub use utilities::UtilityList;

use crate::errand::Answer;

/// The report for an errand's answer.
pub fn of<'r>(answer: &'r Answer<'_>, recipient: Recipient<'r>) -> Box<dyn Report + 'r> {
    match answer {
        Answer::Calculation(calculation) => Box::new(CalculationReport::new(calculation, recipient)),
        Answer::FeeList(calculation) => Box::new(fees::FeeList(calculation)),
        Answer::Comparison(comparison) => Box::new(comparison::ComparisonReport(comparison)),
    }
}
