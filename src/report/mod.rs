//! Results and their explanations in Danish. A report says *what* is shown; a format says *how*.

#[cfg(feature = "cli")]
mod calculation;
#[cfg(feature = "cli")]
mod change;
#[cfg(feature = "cli")]
mod chart;
#[cfg(feature = "cli")]
mod comparison;
#[cfg(feature = "cli")]
mod content;
pub mod data;
#[cfg(feature = "cli")]
mod difference;
#[cfg(feature = "cli")]
mod document;
#[cfg(feature = "cli")]
mod fees;
#[cfg(feature = "cli")]
mod forecast;
#[cfg(feature = "cli")]
mod format;
#[cfg(feature = "cli")]
mod handover;
#[cfg(feature = "cli")]
mod letter;
#[cfg(feature = "cli")]
mod logo;
mod recipient;
#[cfg(feature = "cli")]
mod record;
#[cfg(feature = "cli")]
mod render;
#[cfg(feature = "cli")]
mod samples;
#[cfg(feature = "cli")]
mod sheet;
#[cfg(feature = "cli")]
mod utilities;
mod wording;

#[cfg(feature = "web")]
pub use format::html::blocks as html_blocks;
pub use recipient::Recipient;
#[cfg(feature = "cli")]
pub use {
    calculation::CalculationReport,
    content::Report,
    difference::DifferenceReport,
    document::Document,
    format::csv::CsvWriter,
    format::json,
    format::pdf::{Painted, PdfFile},
    format::terminal::wrap,
    letter::{Letter, Sender, Stationery},
    logo::Logo,
    render::{Format, Style, render, render_document},
    samples::sample_bills,
    sheet::SheetReport,
    utilities::UtilityList,
};

use crate::errand::Answer;

/// The report for an errand's answer.
#[cfg(feature = "cli")]
pub fn of<'r>(answer: &'r Answer<'_>, recipient: Recipient<'r>) -> Box<dyn Report + 'r> {
    match answer {
        Answer::Calculation(calculation) => Box::new(CalculationReport::new(calculation, recipient)),
        Answer::FeeList(calculation) => Box::new(fees::FeeList(calculation)),
        Answer::Change(change) => Box::new(change::ChangeReport(change, recipient)),
        Answer::Comparison(comparison) => Box::new(comparison::ComparisonReport(comparison)),
        Answer::Handover(handover) => Box::new(handover::HandoverReport { handover, seller: recipient }),
        Answer::Forecast(forecast) => Box::new(forecast::ForecastReport { forecast, recipient }),
    }
}
