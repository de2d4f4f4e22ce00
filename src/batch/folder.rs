//! A folder with a file for each customer. It holds one run's documents, beside whatever else the user keeps there.

use std::fs;
use std::path::Path;

use crate::files::output::Output;
use crate::files::set::FileSet;
use crate::message::error::{Error, Result};
use crate::message::text::fold;
use crate::report::Format;

/// What every version has put in a PDF and in a page.
const MARKS: [&str; 2] = ["/Creator (varmeregning)", "<footer>Dette er en beregning efter takstbladet"];

/// A document's place in the folder, which it takes when the set is committed.
pub struct OwnFile {
    pub output: Output,
    pub format: Format,
}

impl OwnFile {
    /// Not for the threads that print: the set keeps each path, and between their large buffers a path pins 60 kB.
    pub fn create(set: &FileSet, folder: &Path, row: u64, customer: Option<&str>, format: Format) -> Result<Self> {
        let extension = if format == Format::Pdf { "pdf" } else { "html" };
        let path = folder.join(file_stem(row, customer)).with_extension(extension);
        if path.symlink_metadata().is_ok() && !is_document(&path) {
            let cause = format!("{} er ikke et af programmets dokumenter og bliver ikke overskrevet.", path.display());
            return Err(Error::file(cause).hint("Flyt filen, eller giv ⟦dokumenter⟧ en anden mappe."));
        }
        Ok(Self { output: Output::within(set, Some(&path), &[])?, format })
    }
}

/// Whether a run wrote it, by both its name and its content. A document that the user has renamed is the user's.
pub fn is_document(path: &Path) -> bool {
    path.file_name().and_then(|name| name.to_str()).is_some_and(is_named_by_a_run)
        && path.symlink_metadata().is_ok_and(|file| file.is_file())
        && fs::read(path).is_ok_and(|bytes| MARKS.iter().any(|mark| String::from_utf8_lossy(&bytes).contains(mark)))
}

fn is_named_by_a_run(name: &str) -> bool {
    let Some((stem, "pdf" | "html")) = name.rsplit_once('.') else { return false };
    let (row, customer) = stem.split_once('-').unwrap_or((stem, ""));
    // A name may be cut short just after a hyphen.
    row.parse().is_ok_and(|row| file_stem(row, Some(customer)) == stem.trim_end_matches('-'))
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
    fn only_a_name_that_a_run_could_give_is_taken_for_one() {
        let cut_short = file_stem(1_234_567, Some(&format!("{} b", "a".repeat(58)))) + ".html";
        assert!(["000007.pdf", "000002-kunde-101.pdf", &cut_short].into_iter().all(is_named_by_a_run));
        assert!(!["2026-breve.pdf", "000002-kunde - Kopi.pdf", "000002-kunde.txt"].into_iter().any(is_named_by_a_run));
    }

    #[test]
    fn a_file_name_holds_nothing_but_letters_digits_and_hyphens() {
        assert_eq!(file_stem(2, Some("../Søvej 4\\CON:")), "000002-soevej-4-con");
        assert_eq!(file_stem(7, None), "000007");
    }
}
