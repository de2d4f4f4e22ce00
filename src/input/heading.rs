//! Matches a table's headings, as people write them, to the names of inputs.

use super::Role;
use super::table::Content;
use crate::text::fold;
use crate::unit::{self, CELSIUS};

/// Something that a column can hold.
#[derive(Clone, Debug)]
pub struct Known {
    pub name: String,
    pub role: Role,
    /// Empty for what has no unit.
    pub unit: String,
    pub synonyms: Vec<String>,
    /// Words that name it only together with its unit: `Forbrug (MWh)`.
    pub with_unit: &'static [&'static str],
    /// Headings that may or may not mean it, and so are only suggested.
    pub lookalikes: &'static [&'static str],
    pub is_number: bool,
    pub is_date: bool,
}

impl Known {
    pub fn new(name: &str, unit: &str, synonyms: &[&str]) -> Self {
        let synonyms = synonyms.iter().map(|synonym| words(synonym).concat()).collect();
        Self {
            name: name.to_owned(),
            role: Role::of(name),
            unit: unit.to_owned(),
            synonyms,
            with_unit: &[],
            lookalikes: &[],
            is_number: false,
            is_date: false,
        }
    }

    pub fn content(&self) -> Option<Content<'_>> {
        self.is_number.then_some(Content::Number(&self.unit)).or(self.is_date.then_some(Content::Date))
    }

    fn is_called(&self, squashed: &str) -> bool {
        self.name.replace('-', "") == squashed || self.synonyms.iter().any(|synonym| synonym == squashed)
    }

    fn accepts(&self, heading: &[String]) -> bool {
        if self.is_called(&heading.concat()) {
            return true;
        }
        let is_own_unit = |word: &str| !self.unit.is_empty() && unit::symbol(word).eq_ignore_ascii_case(&self.unit);
        let is_filler = |word: &str| word == "i" || (self.unit == CELSIUS && TEMPERATURE_WORDS.contains(&word));
        let rest: String =
            heading.iter().map(String::as_str).filter(|word| !is_own_unit(word) && !is_filler(word)).collect();
        let stem = ["stemperatur", "temperatur", "stemp", "temp"].iter().find_map(|ending| rest.strip_suffix(ending));
        self.is_called(&rest)
            || (self.unit == CELSIUS && stem.is_some_and(|stem| self.is_called(stem)))
            || (heading.iter().any(|word| is_own_unit(word)) && self.with_unit.contains(&rest.as_str()))
    }

    fn resembles(&self, heading: &[String]) -> bool {
        let (name, squashed) = (self.name.replace('-', ""), heading.concat());
        let allowed = match name.len() {
            0..=3 => 0,
            4..=7 => 1,
            _ => 2,
        };
        let is_slip = |word: &String| word.len() < 100 && strsim::damerau_levenshtein(word, &name) <= allowed;
        let is_contained = name.len() >= 5 && squashed.contains(&name);
        is_slip(&squashed)
            || heading.iter().any(is_slip)
            || is_contained
            || (!squashed.is_empty() && self.with_unit.contains(&squashed.as_str()))
    }
}

const TEMPERATURE_WORDS: [&str; 6] = ["temp", "temperatur", "gns", "gnsn", "gennemsnitlig", "middel"];

/// `Fremløb (°C)` is `fremloeb` and `c`.
pub fn words(heading: &str) -> Vec<String> {
    let folded = fold(heading).replace('℃', " c");
    let is_separator = |character: char| !character.is_alphanumeric() || character == 'º';
    folded.split(is_separator).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// What the heading names; an exact name goes before any other reading.
pub fn recognise<'k>(heading: &str, known: &'k [Known]) -> Option<&'k Known> {
    let heading = Some(heading).filter(|heading| heading.len() <= 200).map(words).filter(|words| !words.is_empty())?;
    let squashed = heading.concat();
    known
        .iter()
        .find(|known| known.name.replace('-', "") == squashed)
        .or_else(|| known.iter().find(|known| known.accepts(&heading)))
}

/// What a heading that was not recognised may have been meant to name.
pub fn near_miss<'k>(heading: &str, known: impl IntoIterator<Item = &'k Known>) -> Option<&'k Known> {
    let heading = words(heading);
    let known: Vec<&Known> = known.into_iter().collect();
    let lookalike = known.iter().find(|known| known.lookalikes.contains(&heading.concat().as_str()));
    // A meter's number is not a count of meters.
    let is_meter_number = heading == ["maaler"];
    lookalike.or_else(|| known.iter().find(|known| known.resembles(&heading) && !is_meter_number)).copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn known() -> Vec<Known> {
        vec![
            Known::new("areal", "m²", &[]),
            Known { with_unit: &["forbrug"], ..Known::new("mwh", "MWh", &[]) },
            Known { with_unit: &["forbrug"], ..Known::new("kwh", "kWh", &[]) },
            Known::new("fremloeb", CELSIUS, &[]),
            Known::new("retur", CELSIUS, &[]),
            Known::new("kaelder-maaler", "", &[]),
        ]
    }

    #[test]
    fn headings_are_read_as_people_write_them() {
        for (heading, name) in [
            ("Areal (m²)", "areal"),
            ("AREAL I M2", "areal"),
            ("Forbrug (MWh)", "mwh"),
            ("forbrug_kwh", "kwh"),
            ("Fremløb °C", "fremloeb"),
            ("Fremløbstemperatur", "fremloeb"),
            ("retur temp", "retur"),
            ("Kældermåler", "kaelder-maaler"),
        ] {
            assert_eq!(recognise(heading, &known()).map(|known| known.name.as_str()), Some(name), "{heading}");
        }
    }

    #[test]
    fn a_doubtful_heading_is_a_near_miss_and_no_match() {
        for (heading, name) in
            [("Forbrug", "mwh"), ("retru", "retur"), ("Areal (ft²)", "areal"), ("Retur sidste år", "retur")]
        {
            assert!(recognise(heading, &known()).is_none(), "{heading}");
            assert_eq!(near_miss(heading, &known()).map(|known| known.name.as_str()), Some(name), "{heading}");
        }
        assert!(near_miss("Navn", &known()).is_none());
    }
}
