//! Matches a table's headings, as people write them, to the names of inputs.

use crate::message::error::{Error, Result};
use crate::message::text::{fold, quoted};
use crate::request::fact::Key;
use crate::value::unit::{self, CELSIUS};

/// Something that a column can hold.
#[derive(Clone, Debug)]
pub struct Known {
    pub name: String,
    /// `None` for a column that only labels a row, or gives an input together with another.
    pub key: Option<Key>,
    /// Empty for what has no unit.
    pub unit: String,
    pub synonyms: Vec<String>,
    /// Words that name it only together with its unit: `Forbrug (MWh)`.
    pub with_unit: &'static [&'static str],
    /// Headings that may or may not mean it, and so are only suggested.
    pub lookalikes: &'static [&'static str],
    /// The answers that a choice accepts, folded.
    pub options: Vec<String>,
    pub is_number: bool,
    pub is_date: bool,
}

/// What is in a column, as far as the survey needs to know.
#[derive(Clone, Copy)]
pub enum Content<'u> {
    Number(&'u str),
    Date,
}

impl Known {
    pub fn new(name: &str, unit: &str, synonyms: &[&str]) -> Self {
        let synonyms = synonyms.iter().map(|synonym| words(synonym).concat()).collect();
        Self {
            name: name.to_owned(),
            key: None,
            unit: unit.to_owned(),
            synonyms,
            with_unit: &[],
            lookalikes: &[],
            options: Vec::new(),
            is_number: false,
            is_date: false,
        }
    }

    pub fn content(&self) -> Option<Content<'_>> {
        self.is_number.then_some(Content::Number(&self.unit)).or(self.is_date.then_some(Content::Date))
    }

    fn is_named(&self, squashed: &str) -> bool {
        self.name.bytes().filter(|&byte| byte != b'-').eq(squashed.bytes())
    }

    fn is_called(&self, squashed: &str) -> bool {
        self.is_named(squashed) || self.synonyms.iter().any(|synonym| synonym == squashed)
    }

    /// `heading` is its words, each with the unit that it may spell.
    fn accepts(&self, squashed: &str, heading: &[(&str, &str)]) -> bool {
        if self.is_called(squashed) {
            return true;
        }
        let is_own_unit = |symbol: &str| !self.unit.is_empty() && symbol.eq_ignore_ascii_case(&self.unit);
        let is_filler = |word: &str| word == "i" || (self.unit == CELSIUS && TEMPERATURE_WORDS.contains(&word));
        let telling = heading.iter().filter(|(word, symbol)| !is_own_unit(symbol) && !is_filler(word));
        let rest: String = telling.map(|(word, _)| *word).collect();
        let stem = ["stemperatur", "temperatur", "stemp", "temp"].iter().find_map(|ending| rest.strip_suffix(ending));
        let of_building = BUILDING_WORDS.iter().find_map(|word| squashed.strip_prefix(word));
        self.is_called(&rest)
            || (self.unit == "m²" && of_building.is_some_and(|rest| self.is_called(rest)))
            || (self.unit == CELSIUS && stem.is_some_and(|stem| self.is_called(stem)))
            || (heading.iter().any(|(_, symbol)| is_own_unit(symbol)) && self.with_unit.contains(&rest.as_str()))
    }

    fn is_slip(&self, word: &str) -> bool {
        let name = self.name.replace('-', "");
        let allowed = match name.len() {
            0..=3 => 0,
            4..=7 => 1,
            _ => 2,
        };
        let without_danish_letters = name.replace("ae", "").replace("oe", "").replace("aa", "");
        word.len() < 100
            && (strsim::damerau_levenshtein(word, &name) <= allowed
                || (name.len() > 3 && word == without_danish_letters))
    }

    /// Whether the whole heading is its name with a slip of the pen, and says nothing more.
    pub fn is_misspelt_as(&self, heading: &str) -> bool {
        let is_own_unit = |word: &String| unit::symbol(word).eq_ignore_ascii_case(&self.unit);
        self.is_slip(&words(heading).into_iter().filter(|word| !is_own_unit(word)).collect::<String>())
    }

    fn resembles(&self, heading: &[String]) -> bool {
        let (name, squashed) = (self.name.replace('-', ""), heading.concat());
        let is_contained = name.len() >= 5 && squashed.contains(&name);
        self.is_slip(&squashed)
            || heading.iter().any(|word| self.is_slip(word))
            || is_contained
            || (!squashed.is_empty() && self.with_unit.contains(&squashed.as_str()))
    }
}

/// More garbled letters than this are not tried.
const MOST_GARBLED: usize = 3;
/// They say no more than the area itself: `Bygning (kvm)`.
const BUILDING_WORDS: [&str; 3] = ["bygningens", "bygning", "hus"];
const TEMPERATURE_WORDS: [&str; 6] = ["temp", "temperatur", "gns", "gnsn", "gennemsnitlig", "middel"];

/// `Fremløb (°C)` is `fremloeb` and `c`.
pub fn words(heading: &str) -> Vec<String> {
    let folded = fold(heading).replace('℃', " c");
    let is_separator = |character: char| !character.is_alphanumeric() || character == 'º';
    folded.split(is_separator).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// What the heading names. One with garbled letters counts if only one name fits it.
pub fn recognise<'k>(heading: &str, known: &'k [Known]) -> Option<&'k Known> {
    recognise_as_written(heading, known).or_else(|| {
        let mut fitting = repairs(heading).into_iter().filter_map(|repair| recognise_as_written(&repair, known));
        fitting.next().filter(|first| fitting.all(|other| other.name == first.name))
    })
}

/// What the heading may have said before a wrong charset made `Ã¦`, `‘` or `?` of a letter.
pub fn repairs(heading: &str) -> Vec<String> {
    let is_odd = |character: char| character == '?' || !character.is_ascii();
    let (mut repairs, mut rest, mut garbled) = (vec![String::new()], heading, 0);
    while let Some(start) = rest.find(is_odd).filter(|_| heading.len() <= 200) {
        let (before, from_run) = rest.split_at(start);
        let (run, after) = from_run.split_at(from_run.find(|next| !is_odd(next)).unwrap_or(from_run.len()));
        let ends_word = |text: &str| !text.starts_with(|next: char| next.is_ascii_alphabetic() || is_odd(next));
        let choices: &[&str] = match run {
            _ if run.chars().all(|character| "æøåÆØÅ²³".contains(character)) => &[run],
            _ if before.ends_with('m') && ends_word(after) => &["²", "³"],
            _ if after.strip_prefix('C').is_some_and(ends_word) => &["°"],
            // A garbled byte-order mark stands for nothing.
            _ => &["æ", "ø", "å", ""],
        };
        garbled += usize::from(choices != [run]);
        if garbled > MOST_GARBLED {
            return Vec::new();
        }
        let extend = |start: &String| choices.iter().map(|choice| [start, before, choice].concat()).collect::<Vec<_>>();
        (repairs, rest) = (repairs.iter().flat_map(extend).collect(), after);
    }
    repairs.into_iter().filter(|_| garbled > 0).map(|start| start + rest).collect()
}

/// An exact name goes before any other reading.
fn recognise_as_written<'k>(heading: &str, known: &'k [Known]) -> Option<&'k Known> {
    let heading = Some(heading).filter(|heading| heading.len() <= 200).map(words).filter(|words| !words.is_empty())?;
    let squashed = heading.concat();
    known.iter().find(|known| known.is_named(&squashed)).or_else(|| {
        let heading: Vec<_> = heading.iter().map(|word| (word.as_str(), unit::symbol(word))).collect();
        known.iter().find(|known| known.accepts(&squashed, &heading))
    })
}

/// What a heading that was not recognised may have been meant to name.
pub fn near_miss<'k>(heading: &str, known: impl IntoIterator<Item = &'k Known>) -> Option<&'k Known> {
    let known: Vec<&Known> = known.into_iter().collect();
    near_miss_as_written(heading, &known)
        .or_else(|| repairs(heading).iter().find_map(|repair| near_miss_as_written(repair, &known)))
}

fn near_miss_as_written<'k>(heading: &str, known: &[&'k Known]) -> Option<&'k Known> {
    let heading = words(heading);
    let lookalike = known.iter().find(|known| known.lookalikes.contains(&heading.concat().as_str()));
    // A meter's number is not a count of meters.
    let is_meter_number = heading == ["maaler"];
    lookalike.or_else(|| known.iter().find(|known| known.resembles(&heading) && !is_meter_number)).copied()
}

/// A `--kolonne`, as a heading and what it holds.
pub fn chosen_column(flag: &str, text: &str) -> Result<(String, String)> {
    let (heading, name) = text.rsplit_once('=').ok_or_else(|| {
        Error::input(format!("⟦{flag}⟧: {} skal skrives som OVERSKRIFT=NAVN.", quoted(text)))
            .hint(format!("Skriv fx ⟦{flag}⟧ \"Energi=mwh\"."))
    })?;
    Ok((heading.to_owned(), name.to_owned()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn known() -> Vec<Known> {
        vec![
            Known::new("areal", "m²", &["kvm", "m2"]),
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
            ("Bygning (kvm)", "areal"),
            ("Hus, m²", "areal"),
            ("Forbrug (MWh)", "mwh"),
            ("forbrug_kwh", "kwh"),
            ("Fremløb °C", "fremloeb"),
            ("Fremløbstemperatur", "fremloeb"),
            ("retur temp", "retur"),
            ("Kældermåler", "kaelder-maaler"),
            ("KÃ¦ldermÃ¥ler", "kaelder-maaler"),
            ("K??lderm\u{fffd}ler", "kaelder-maaler"),
            ("Freml°b (Â°C)", "fremloeb"),
            ("ï»¿Areal (m?)", "areal"),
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
