//! JSON, written straight from a result's type.

use serde::Serialize;

use crate::message::text::{distinct, is_control};

const ALWAYS_JSON: &str = "serde_json refuses only keys that are not texts";

pub fn indented(data: &impl Serialize) -> Vec<u8> {
    (serde_json::to_string_pretty(data).expect(ALWAYS_JSON) + "\n").into_bytes()
}

/// One line that is safe in a terminal; serde_json escapes only the control characters below the space.
pub fn line(data: &impl Serialize) -> String {
    let mut line = serde_json::to_string(data).expect(ALWAYS_JSON);
    for control in distinct(line.chars().filter(|&character| is_control(character))) {
        line = line.replace(control, &format!("\\u{:04x}", u32::from(control)));
    }
    line + "\n"
}
