//! A message points at an input, as `⟦areal⟧`, and the front says what that input is called there.

use std::borrow::Cow;

use super::text::flag_name;

const OPEN: char = '⟦';
const CLOSE: char = '⟧';
/// Begins a text that is no concern of the customer's.
const FOR_CLERK: &str = "⟦⟧";
/// Pointed at like an input, it begins a command, which only the terminal has.
pub const COMMAND: &str = "varmeregning";

/// How a front speaks of inputs.
#[derive(Clone, Copy)]
pub enum Voice<'v> {
    /// The terminal's and the scripts'.
    Flags,
    /// A form's labels or a list's headings; `None` for an input that the front does not have.
    Labels(&'v (dyn Fn(&str) -> Option<String> + Sync)),
    /// A customer has no inputs, and so is not told what to do with them.
    Customer,
}

pub fn pointer(name: &str) -> String {
    format!("{OPEN}{name}{CLOSE}")
}

pub fn for_clerk(text: &str) -> String {
    format!("{FOR_CLERK}{text}")
}

impl Voice<'_> {
    /// All of the text, as a cause must be told.
    pub fn word(self, text: &str) -> Cow<'_, str> {
        if !text.contains(OPEN) {
            return Cow::Borrowed(text);
        }
        let worded = |(plain, name): (&str, Option<&str>)| match name {
            None | Some("") => plain.to_owned(),
            Some(name) => format!("{plain}{}", self.call(name).unwrap_or_else(|| format!("»{name}«"))),
        };
        Cow::Owned(pieces(text).map(worded).collect())
    }

    /// The text without the sentences that this reader cannot act on, if any are left.
    pub fn tell(self, text: &str) -> Option<String> {
        if !text.contains(OPEN) {
            return Some(text.to_owned());
        }
        if text.contains(FOR_CLERK) && matches!(self, Self::Customer) {
            return None;
        }
        let is_within_reach = |sentence: &&str| {
            pieces(sentence).filter_map(|(_, name)| name).all(|name| name.is_empty() || self.call(name).is_some())
        };
        let kept: String = sentences(text).filter(is_within_reach).collect();
        (!kept.is_empty()).then(|| self.word(kept.trim_end()).into_owned())
    }

    /// A cause, and the ways out after it that this reader has.
    pub fn explain(self, text: &str) -> String {
        let cause = sentences(text).next().unwrap_or_default();
        (self.word(cause).into_owned() + &self.tell(&text[cause.len()..]).unwrap_or_default()).trim_end().to_owned()
    }

    fn call(self, name: &str) -> Option<String> {
        match self {
            Self::Flags if name == COMMAND => Some(name.to_owned()),
            Self::Flags => Some(format!("--{name}")),
            Self::Labels(label) => label(name).map(|label| format!("»{label}«")),
            Self::Customer => None,
        }
    }
}

/// The text with those inputs named that `heading` knows, and the others still pointed at. A command keeps its flags.
pub fn with_headings(text: &str, heading: impl Fn(&str) -> Option<String>) -> String {
    let worded = |(plain, name): (&str, Option<&str>)| {
        plain.to_owned() + &name.map(|name| heading(name).unwrap_or_else(|| pointer(name))).unwrap_or_default()
    };
    let command = pointer(COMMAND);
    sentences(text)
        .map(|it| if it.contains(&command) { it.to_owned() } else { pieces(it).map(worded).collect() })
        .collect()
}

/// The text as a script gets it.
pub fn with_flags(text: &str) -> String {
    Voice::Flags.word(text).into_owned()
}

/// A sheet points at an input as `{areal}`, or by its flag. Braces around anything else are its own text.
pub fn from_sheet(text: &str, is_input: impl Fn(&str) -> bool) -> String {
    let is_in_name = |character: char| character.is_alphanumeric() || character == '-';
    let (mut marked, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let braced = rest.strip_prefix('{').and_then(|rest| rest.split_once('}')).filter(|(name, _)| is_input(name));
        let flagged = rest
            .strip_prefix("--")
            .filter(|rest| rest.starts_with(char::is_lowercase) && !marked.ends_with(is_in_name))
            .map(|rest| rest.split_at(rest.find(|character| !is_in_name(character)).unwrap_or(rest.len())));
        match braced.or(flagged) {
            Some((name, after)) => (marked, rest) = (marked + &pointer(&flag_name(name)), after),
            None => {
                marked.push(first);
                rest = &rest[first.len_utf8()..];
            }
        }
    }
    marked
}

/// Each run of plain text, with the input that follows it.
fn pieces(text: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    text.split_inclusive(CLOSE).map(|piece| match piece.strip_suffix(CLOSE).and_then(|rest| rest.rsplit_once(OPEN)) {
        Some((plain, name)) => (plain, Some(name)),
        None => (piece, None),
    })
}

/// Each with the space after it. The point in »kr. pr. m²« ends none, since no capital follows.
fn sentences(text: &str) -> impl Iterator<Item = &str> {
    let begins_one = |start: &usize| text[*start..].starts_with(|first: char| first.is_uppercase() || first == OPEN);
    let starts = text.match_indices(['.', '?']).filter(|(at, _)| text[at + 1..].starts_with(' ')).map(|(at, _)| at + 2);
    let mut start = 0;
    starts.filter(begins_one).chain([text.len()]).map(move |end| &text[std::mem::replace(&mut start, end)..end])
}

#[cfg(test)]
mod tests {
    use super::*;

    const CAVEAT: &str =
        "Tinglev betaler 5 kr. mere. Oplys ⟦zone⟧, hvis huset ligger dér. Se »⟦varmeregning⟧ tarif vis«.";

    fn label(name: &str) -> Option<String> {
        (name == "zone").then(|| "Område".to_owned())
    }

    #[test]
    fn each_reader_gets_the_sentences_that_they_can_act_on() {
        let told = [Voice::Flags, Voice::Labels(&label), Voice::Customer].map(|voice| voice.tell(CAVEAT).unwrap());
        assert_eq!(
            told,
            [
                "Tinglev betaler 5 kr. mere. Oplys --zone, hvis huset ligger dér. Se »varmeregning tarif vis«.",
                "Tinglev betaler 5 kr. mere. Oplys »Område«, hvis huset ligger dér.",
                "Tinglev betaler 5 kr. mere.",
            ]
        );
    }

    #[test]
    fn a_cause_is_told_whole_also_where_the_front_lacks_the_input() {
        assert_eq!(Voice::Labels(&label).word("⟦zone⟧ og ⟦ark⟧ mangler."), "»Område« og »ark« mangler.");
    }

    #[test]
    fn what_is_for_the_clerk_is_kept_from_the_customer() {
        let note = for_clerk("Kolonnen er ikke brugt.");
        assert_eq!(Voice::Flags.tell(&note).as_deref(), Some("Kolonnen er ikke brugt."));
        assert_eq!(Voice::Customer.tell(&note), None);
    }

    #[test]
    fn a_sheet_points_by_braces_or_by_flag() {
        let marked = from_sheet("{zone} og --kaelder-maaler, {andet}, xn--kibk og 2--3.", |name| name == "zone");
        assert_eq!(marked, "⟦zone⟧ og ⟦kaelder-maaler⟧, {andet}, xn--kibk og 2--3.");
    }
}
