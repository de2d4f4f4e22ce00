//! What a line's text says, however the sheet abbreviates it.

use crate::message::text::fold;
use crate::value::number::Number;

/// Folded, without punctuation. `/` and `per` read as `pr`, and a number is written as in TOML.
pub struct Words(Vec<String>);

impl Words {
    pub fn of(text: &str) -> Self {
        let spaced = fold(text).replace('/', " pr ").replace('%', " procent ");
        let pieces = spaced.split(|character: char| !character.is_alphanumeric() && !".,".contains(character));
        let mut words = Vec::new();
        for piece in pieces.map(|piece| piece.trim_matches(['.', ','])) {
            if piece.chars().all(|character| character.is_ascii_digit() || ".,".contains(character)) {
                words.push(piece.replace('.', "").replace(',', "."));
            } else {
                words.extend(piece.split(['.', ',']).map(|word| Self::usual(word).to_owned()));
            }
        }
        words.retain(|word| !word.is_empty());
        Self(words)
    }

    fn usual(word: &str) -> &str {
        match word {
            "per" => "pr",
            "pct" => "procent",
            "kroner" | "dkk" => "kr",
            "md" | "mdr" | "mnd" => "maaned",
            "doegn" => "dag",
            "incl" | "inklusive" | "inklusiv" => "inkl",
            "excl" | "eksl" | "ex" | "eks" | "eksklusive" | "eksklusiv" => "ekskl",
            other => other,
        }
    }

    pub fn first(&self) -> &str {
        self.0.first().map_or("", String::as_str)
    }

    pub fn all(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    /// Whether one of the phrases stands there, in whole words.
    pub fn says(&self, phrases: &[&str]) -> bool {
        let text = format!(" {} ", self.0.join(" "));
        phrases.iter().any(|phrase| text.contains(&format!(" {phrase} ")))
    }

    /// Whether one of the stems is in a word, as in a compound.
    pub fn mentions(&self, stems: &[&str]) -> bool {
        self.all().any(|word| stems.iter().any(|stem| word.contains(stem)))
    }

    /// The words that come right after one of these.
    pub fn after<'w>(&'w self, leads: &'w [&str]) -> impl Iterator<Item = &'w str> {
        self.0.windows(2).filter(|pair| leads.contains(&pair[0].as_str())).map(|pair| pair[1].as_str())
    }

    /// Each number, and the word after it.
    pub fn measures(&self) -> impl Iterator<Item = (Number, &str)> {
        self.0.windows(2).filter_map(|pair| Some((Number::from_literal(&pair[0])?, pair[1].as_str())))
    }
}
