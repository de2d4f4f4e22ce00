//! Takes examples out of a sheet's text.

use super::document::{parse, retain_rows};
use crate::message::error::Result;

const EXAMPLES: &str = "eksempel";

/// The sheet with only the examples at these positions.
pub fn keeping_examples(sheet: &str, kept: &[usize]) -> Result<String> {
    let mut document = parse(sheet)?;
    retain_rows(document.as_table_mut(), EXAMPLES, |position, _| kept.contains(&position));
    Ok(document.to_string())
}

/// As [`keeping_examples`], but the others stay at the end as a comment, under `reason`.
pub fn shelving_examples(sheet: &str, kept: &[usize], reason: &str) -> Result<String> {
    let mut others = parse(sheet)?;
    others.retain(|key, _| key == EXAMPLES);
    others.set_trailing("");
    retain_rows(others.as_table_mut(), EXAMPLES, |position, _| !kept.contains(&position));
    let mut text = keeping_examples(sheet, kept)?;
    if !others.is_empty() {
        text += &format!("\n# {reason}\n");
        for line in others.to_string().trim().lines() {
            text += &if line.is_empty() || line.starts_with('#') { format!("{line}\n") } else { format!("# {line}\n") };
        }
    }
    Ok(text)
}
