//! JSON, written straight from a result's type.

mod line;

use serde::Serialize;

const ALWAYS_JSON: &str = "a result holds only texts, whole numbers, truths, lists and records";

pub fn indented(data: &impl Serialize) -> Vec<u8> {
    (serde_json::to_string_pretty(data).expect(ALWAYS_JSON) + "\n").into_bytes()
}

/// One line that is safe in a terminal.
pub fn add_line(out: &mut Vec<u8>, data: &impl Serialize) {
    data.serialize(&mut line::Writer(out)).expect(ALWAYS_JSON);
    out.push(b'\n');
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::message::text::is_control;

    fn line(data: &impl Serialize) -> String {
        let mut line = Vec::new();
        add_line(&mut line, data);
        String::from_utf8(line).unwrap()
    }

    #[test]
    fn a_line_is_what_serde_json_would_write() {
        let ascii: String = ('\0'..='~').collect();
        let nested =
            json!({ "a\"": [], "b": {}, "c": [[1, -2], { "d": null }, true, false, ",", u64::MAX], "æ": ascii });
        for data in [json!(null), json!("9,9 °C – m²"), json!([","]), nested] {
            assert_eq!(line(&data), format!("{data}\n"));
        }
    }

    #[test]
    fn every_control_character_is_escaped() {
        for control in (char::MIN..=char::MAX).filter(|&character| is_control(character)) {
            let text = format!("a{control}");
            assert_eq!(serde_json::from_str::<String>(&line(&text)).unwrap(), text);
            assert!(!line(&text).trim_end_matches('\n').contains(is_control));
        }
    }
}
