//! Columns that are not used, but look as if they bear on the bill.

use crate::input::{Notation, parse_date, parse_year};
use crate::message::text::{fold, quoted};
use crate::request::fact::Key;
use crate::table::heading::{Known, near_miss, words};
use crate::table::{Row, Rows};
use crate::tariff::{Purpose, Utility};
use crate::value::unit::EnergyUnit;

/// Parts of a heading that point to an input.
const STEMS: [(&str, &[&str]); 9] = [
    ("mwh", &["aflaesning", "maalerstand", "primo", "ultimo"]),
    ("afkoeling", &["afkoel", "deltat"]),
    ("retur", &["temp"]),
    ("betalt", &["aconto", "indbetal"]),
    ("gebyr", &["rykker"]),
    ("flytning", &["flyt"]),
    ("zone", &["zone"]),
    ("aar", &["varmeaar", "saeson"]),
    ("fra", &["periode", "antaldage", "antalmaaneder"]),
];
/// The same for a column of dates.
const DATE_STEMS: [(&str, &[&str]); 2] = [
    ("til", &["slut", "fraflyt", "udflyt", "ophoer", "sidste", "ultimo", "til", "end", "to"]),
    ("fra", &["start", "begynd", "flyt", "overtag", "foerste", "primo", "fra", "from"]),
];
/// Areas that may have to be added to the one that the list has.
const FURTHER_AREAS: [&str; 3] = ["erhverv", "tillaegsareal", "tilbygning"];

pub struct Doubt {
    pub column: usize,
    pub heading: String,
    meant: Known,
    /// Only its cells point to the input, by being among the options.
    is_by_content: bool,
}

impl Doubt {
    /// `wanted` are the inputs that have no column.
    pub fn about(column: usize, heading: &str, wanted: &[&Known], area: Option<&Known>, sample: &Rows) -> Option<Self> {
        let cells = || sample.iter().map(|row| row.cell(column).text.trim()).filter(|text| !text.is_empty()).take(200);
        let (words, squashed) = (words(heading), words(heading).concat());
        let has =
            |stem: &&str| if stem.len() > 3 { squashed.contains(stem) } else { words.iter().any(|word| word == stem) };
        let by_stem = |stems: &[(&str, &[&str])]| {
            let mut names = stems.iter().filter(|(_, stems)| stems.iter().any(has));
            names.find_map(|(name, _)| wanted.iter().copied().find(|known| known.name == *name))
        };
        let has_dates = cells().any(|text| text.contains(['-', '.', '/']) && parse_date(text, Notation::Typed).is_ok());
        // År, fra and til are everyday words, as in `Forbrug sidste år` and `Faktura til`.
        let could_hold = |known: &&Known| match known.name.as_str() {
            "aar" => cells().any(|text| parse_year(text).is_ok()) && !["bygge", "opfoer"].iter().any(has),
            "fra" | "til" => words.len() == 1 || cells().any(is_figure),
            _ => true,
        };
        let by_heading = by_stem(&DATE_STEMS)
            .filter(|_| has_dates)
            .or_else(|| near_miss(heading, wanted.iter().copied().filter(could_hold)))
            .or_else(|| by_stem(&STEMS).filter(|_| !has_dates))
            .or(area.filter(|_| FURTHER_AREAS.iter().any(has) && cells().any(is_figure)));
        let by_content = || {
            let is_option =
                |known: &Known, text: &str| !is_figure(text) && known.options.iter().any(|it| *it == fold(text));
            let is_mostly =
                |known: &&Known| cells().filter(|text| is_option(known, text)).count() * 2 > cells().count();
            wanted.iter().copied().filter(|known| !known.options.is_empty()).find(is_mostly)
        };
        let meant = by_heading.or_else(by_content)?.clone();
        Some(Self { column, heading: heading.to_owned(), meant, is_by_content: by_heading.is_none() })
    }

    /// Whether the utility's bills depend on the input at all.
    pub fn concerns(&self, utility: &Utility) -> bool {
        match &self.meant.key {
            Some(key @ Key::Own(_)) => {
                utility.sheets().any(|it| key.slot(it).is_some_and(|slot| it.inputs_for(Purpose::Bill).contains(slot)))
            }
            key => key.is_some(),
        }
    }

    pub fn applies(&self, row: Row<'_>, utility: &Utility) -> bool {
        let text = row.cell(self.column).text.trim();
        let is_option = || {
            let mut inputs = utility.sheets().flat_map(|sheet| sheet.own_inputs());
            inputs.any(|(_, input)| input.name == self.meant.name && input.option(text).is_some())
        };
        let adds_nothing = self.meant.name == "areal" && matches!(text, "0" | "-");
        !text.is_empty() && !adds_nothing && self.concerns(utility) && (!self.is_by_content || is_option())
    }

    /// `--kolonne` is spelt out only for a slip of the pen. Any other heading may hold something else,
    /// such as a reading, a part of the area or last year's figure.
    pub fn warning(&self) -> String {
        let (heading, name) = (&self.heading, self.meant.name.as_str());
        let advice = match name {
            _ if EnergyUnit::parse(name).is_some() => {
                "Et forbrug skal have sin enhed i overskriften, fx Forbrug (MWh), \
                og målerens stand to kolonner, fx Primo (MWh) og Ultimo (MWh)."
                    .to_owned()
            }
            _ if self.meant.is_misspelt_as(heading) => {
                format!("Mente du {name}? Omdøb den, eller skriv ⟦kolonne⟧ \"{heading}={name}\".")
            }
            "areal" => {
                "Arealet er enten kolonnen Areal alene eller summen af Boligareal og Erhvervsareal, i m².".to_owned()
            }
            "fra" | "til" => "Regningens første og sidste dag skal stå i hver sin kolonne, Fra og Til.".to_owned(),
            _ => format!("Den ligner {name}; omdøb den kun, hvis den rummer netop det for regningens periode."),
        };
        format!(
            "Advarsel: kolonnen {} er ikke brugt. {advice} Med ⟦kolonne⟧ \"{heading}=\" springes den over.",
            quoted(heading)
        )
    }
}

fn is_figure(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit())
}
