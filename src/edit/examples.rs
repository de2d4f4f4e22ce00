//! Takes examples out of a sheet's text.

use toml_edit::{DocumentMut, Item, Value};

use super::document::parse;
use crate::message::error::Result;

const EXAMPLES: &str = "eksempel";

/// The sheet with only the examples at these positions.
pub fn keeping_examples(sheet: &str, kept: &[usize]) -> Result<String> {
    let mut document = parse(sheet)?;
    retain(&mut document, |position| kept.contains(&position));
    Ok(document.to_string())
}

/// As [`keeping_examples`], but the others stay at the end as a comment, under `reason`.
pub fn shelving_examples(sheet: &str, kept: &[usize], reason: &str) -> Result<String> {
    let mut others = parse(sheet)?;
    others.retain(|key, _| key == EXAMPLES);
    others.set_trailing("");
    retain(&mut others, |position| !kept.contains(&position));
    let mut text = keeping_examples(sheet, kept)?;
    if !others.is_empty() {
        text += &format!("\n# {reason}\n");
        for line in others.to_string().trim().lines() {
            text += &if line.is_empty() || line.starts_with('#') { format!("{line}\n") } else { format!("# {line}\n") };
        }
    }
    Ok(text)
}

fn retain(document: &mut DocumentMut, is_kept: impl Fn(usize) -> bool) {
    let mut positions = 0..;
    let mut keeps_next = || positions.next().is_some_and(&is_kept);
    let is_empty = match document.get_mut(EXAMPLES) {
        Some(Item::ArrayOfTables(tables)) => {
            tables.retain(|_| keeps_next());
            tables.is_empty()
        }
        Some(Item::Value(Value::Array(values))) => {
            values.retain(|_| keeps_next());
            values.is_empty()
        }
        _ => !keeps_next(),
    };
    if is_empty {
        document.remove(EXAMPLES);
    }
}
