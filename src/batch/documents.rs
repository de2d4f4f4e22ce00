//! One document for each customer.

use std::path::Path;

use crate::errand::Calculation;
use crate::files::output::Output;
use crate::message::error::Result;
use crate::message::text::fold;
use crate::report::{CalculationReport, Format, Recipient, Style, render};

pub fn write(
    folder: &Path,
    format: Format,
    row: u64,
    calculation: &Calculation<'_>,
    recipient: Recipient<'_>,
) -> Result<()> {
    let bytes = render(&CalculationReport::new(calculation, recipient), Style::of(format))?;
    let path =
        folder.join(file_stem(row, recipient.name)).with_extension(if format == Format::Pdf { "pdf" } else { "html" });
    Output::create(Some(&path), &[])?.write_whole(&bytes)
}

/// Safe on every system. The row's number keeps two customers of one name apart, and keeps the
/// name from being one that Windows reserves.
fn file_stem(row: u64, customer: Option<&str>) -> String {
    let folded = fold(customer.unwrap_or_default());
    let words = folded.split(|character: char| !character.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name: String = words.flat_map(|word| std::iter::once('-').chain(word.chars())).take(60).collect();
    format!("{row:06}{name}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_name_holds_nothing_but_letters_digits_and_hyphens() {
        assert_eq!(file_stem(2, Some("../Søvej 4\\CON:")), "000002-soevej-4-con");
        assert_eq!(file_stem(7, None), "000007");
    }
}
