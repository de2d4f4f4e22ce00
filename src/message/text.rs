//! Small tools for Danish names and sentences.

use std::borrow::Cow;
use std::fmt::Display;

/// Lower case with æ, ø and å spelt out: the form in which names are compared.
pub fn fold(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase()) {
        return Cow::Borrowed(text);
    }
    let mut folded = String::with_capacity(text.len());
    for character in text.chars().flat_map(char::to_lowercase) {
        match character {
            'æ' => folded.push_str("ae"),
            'ø' => folded.push_str("oe"),
            'å' => folded.push_str("aa"),
            // macOS writes å as an a with a combining ring.
            '\u{30a}' => folded.push('a'),
            'é' => folded.push('e'),
            '²' => folded.push('2'),
            '³' => folded.push('3'),
            other => folded.push(other),
        }
    }
    Cow::Owned(folded)
}

/// A name as a flag spells it: folded, with hyphens between the words.
pub fn flag_name(text: &str) -> String {
    fold(text.trim()).replace(['_', ' '], "-")
}

/// The candidate that `word` is most likely a slip for.
pub fn closest<T: AsRef<str>>(word: &str, candidates: impl IntoIterator<Item = T>) -> Option<T> {
    if word.len() > 100 {
        return None;
    }
    let word = fold(word);
    let distance_to = |candidate: &str| {
        let allowed = (word.len().max(candidate.len()) / 3).max(1);
        let distance = strsim::damerau_levenshtein(&word, candidate);
        let shorter = word.len().min(candidate.len());
        let shares_start = shorter >= 4 && (candidate.starts_with(&*word) || word.starts_with(candidate));
        (distance <= allowed || shares_start).then_some(distance)
    };
    candidates
        .into_iter()
        .filter_map(|candidate| Some((distance_to(&fold(candidate.as_ref()))?, candidate)))
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

pub fn did_you_mean<T: AsRef<str>>(word: &str, candidates: impl IntoIterator<Item = T>) -> Option<String> {
    closest(word, candidates).map(|candidate| format!("Mente du {}?", candidate.as_ref()))
}

/// `a, b og c`, with `conjunction` before the last.
pub fn list(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// `1 dag`, `2 dage`
pub fn count(amount: impl Display, singular: &str, plural: &str) -> String {
    let amount = amount.to_string();
    format!("{amount} {}", if amount == "1" { singular } else { plural })
}

pub fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// A label as it reads inside a sentence. Abbreviations such as `BBR` and `S-unit` keep their case.
pub fn mid_sentence(label: &str) -> String {
    let mut characters = label.chars();
    match (characters.next(), characters.clone().next()) {
        (Some(first), Some(second)) if second.is_lowercase() => first.to_lowercase().chain(characters).collect(),
        _ => label.to_owned(),
    }
}

/// Whether a terminal would obey the character, or it changes the reading direction or breaks the line.
pub fn is_control(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Text that cannot move the cursor, change colours or reverse the reading direction.
pub fn printable(text: &str) -> String {
    if !text.contains(is_control) {
        return text.to_owned();
    }
    let replace = |character: char| match character {
        '\n' | '\r' | '\t' => ' ',
        control if is_control(control) => '?',
        other => other,
    };
    text.chars().map(replace).collect()
}

/// The user's text in quotation marks, cut to a length that suits a message.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text.chars().take(LONGEST).collect();
    let ellipsis = if shown.len() < text.len() { "…" } else { "" };
    format!("»{}{ellipsis}«", printable(&shown))
}

/// The items in order, each once.
pub fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn danish_letters_fold_to_ascii() {
        assert_eq!(fold("SØNDERBORG Nærum Må m²"), "soenderborg naerum maa m2");
        assert_eq!(fold("ma\u{30a}ler"), "maaler");
    }

    #[test]
    fn only_near_names_are_suggested() {
        assert_eq!(closest("norfos", ["noff", "norfors"]), Some("norfors"));
        assert_eq!(closest("odense", ["noff", "norfors"]), None);
    }

    #[test]
    fn escape_sequences_are_disarmed() {
        assert_eq!(printable("a\u{1b}[2J\nb"), "a?[2J b");
    }
}
