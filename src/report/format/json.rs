//! JSON, written straight from a result's type.

use serde::Serialize;

use crate::message::text::is_control;

const ALWAYS_JSON: &str = "a result holds only texts, whole numbers, truths, lists and records";

pub fn indented(data: &impl Serialize) -> Vec<u8> {
    (serde_json::to_string_pretty(data).expect(ALWAYS_JSON) + "\n").into_bytes()
}

/// One line that is safe in a terminal.
pub fn add_line(out: &mut Vec<u8>, data: &impl Serialize) {
    let line = serde_json::to_string(data).expect(ALWAYS_JSON);
    // serde_json leaves the control characters above the space as they are. They occur only inside strings.
    let mut rest = line.as_str();
    while let Some((position, control)) = rest.char_indices().find(|&(_, character)| is_control(character)) {
        out.extend(format!("{}\\u{:04x}", &rest[..position], u32::from(control)).bytes());
        rest = &rest[position + control.len_utf8()..];
    }
    out.extend_from_slice(rest.as_bytes());
    out.push(b'\n');
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(data: &impl Serialize) -> String {
        let mut line = Vec::new();
        add_line(&mut line, data);
        String::from_utf8(line).unwrap()
    }

    #[test]
    fn every_control_character_is_escaped() {
        for control in (char::MIN..=char::MAX).filter(|&character| is_control(character)) {
            let text = format!("æ{control}\"{control}ø");
            assert_eq!(serde_json::from_str::<String>(&line(&text)).unwrap(), text);
            assert!(!line(&text).trim_end_matches('\n').contains(is_control));
        }
    }
}
