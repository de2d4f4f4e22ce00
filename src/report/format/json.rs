//! JSON, written straight from a result's type.

use serde::Serialize;

use crate::message::text::{distinct, is_control};

const ALWAYS_JSON: &str = "serde_json refuses only keys that are not texts";

pub fn indented(data: &impl Serialize) -> Vec<u8> {
    (serde_json::to_string_pretty(data).expect(ALWAYS_JSON) + "\n").into_bytes()
}

/// One line that is safe in a terminal; serde_json escapes only the control characters below the space.
pub fn add_line(out: &mut Vec<u8>, data: &impl Serialize) {
    let start = out.len();
    serde_json::to_writer(&mut *out, data).expect(ALWAYS_JSON);
    if may_have_controls(&out[start..]) {
        let mut line = String::from_utf8_lossy(&out.split_off(start)).into_owned();
        for control in distinct(line.chars().filter(|&character| is_control(character))) {
            line = line.replace(control, &format!("\\u{:04x}", u32::from(control)));
        }
        out.extend_from_slice(line.as_bytes());
    }
    out.push(b'\n');
}

/// By how they begin in UTF-8. With no early way out, it is compiled to test many bytes at a time.
fn may_have_controls(json: &[u8]) -> bool {
    json.iter().zip(&json[1..]).fold(false, |found, (&byte, &next)| {
        found | (byte == 0x7f) | (byte == 0xd8) | (byte == 0xe2) | ((byte == 0xc2) & (next < 0xa0))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_control_character_is_escaped() {
        for control in (char::MIN..=char::MAX).filter(|&character| is_control(character)) {
            let mut line = Vec::new();
            add_line(&mut line, &format!("m²{control}"));
            assert_eq!(serde_json::from_slice::<String>(&line).unwrap(), format!("m²{control}"));
            assert!(!String::from_utf8(line).unwrap().trim_end_matches('\n').contains(is_control));
        }
    }
}
