//! Results and their explanations in Danish. A report says *what* is shown; a format says *how*.

pub mod board;
mod calculation;
mod card;
mod change;
mod chart;
mod comparison;
mod content;
pub mod data;
mod difference;
mod document;
mod fees;
mod forecast;
mod format;
mod handover;
mod letter;
mod logo;
mod record;
mod render;
mod samples;
mod sheet;
mod utilities;

#[cfg(feature = "web")]
pub use format::html::blocks as html_blocks;
pub use {
    calculation::CalculationReport,
    card::{Card, Usage, Whose},
    content::Report,
    difference::DifferenceReport,
    document::{Document, RowKind},
    format::csv::CsvWriter,
    format::json,
    format::pdf::{Painted, PdfFile},
    format::terminal::wrap,
    format::xlsx::{self, Worksheet},
    letter::{Addressing, Letter, LetterKind, Sender, Stationery, check_letter_date, impossible_figures, postcode_at},
    logo::Logo,
    render::{Format, Style, render, render_document},
    samples::sample_bills,
    sheet::SheetReport,
    utilities::SearchResult,
};

use crate::errand::Answer;
use crate::result::recipient::Recipient;

/// The report for an errand's answer.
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
