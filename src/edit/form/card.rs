//! What the form consists of: parts, their cards and the cards' fields. How they look is up to the front.

use std::collections::BTreeMap;

use crate::edit::topic::Topic;

/// All that the clerk has typed or chosen, by the fields' names. A field that is not here is untouched.
pub type Answers = BTreeMap<String, String>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Period,
    Zones,
    Charges,
    Motivation,
    Fees,
    Connection,
    Payment,
    Bills,
    Saving,
}

impl Part {
    /// Each with its id and its label, in the order that they are gone through.
    pub const ALL: [(Self, &str, &str); 9] = [
        (Self::Period, "periode", "Periode"),
        (Self::Zones, "zoner", "Zoner"),
        (Self::Charges, "bidrag", "Årlige bidrag"),
        (Self::Motivation, "motivation", "Motivationstarif"),
        (Self::Fees, "gebyr", "Gebyrer"),
        (Self::Connection, "tilslutning", "Tilslutning"),
        (Self::Payment, "betaling", "Aconto og rente"),
        (Self::Bills, "kontrol", "Kontrolregning"),
        (Self::Saving, "gem", "Gennemsyn"),
    ];

    pub fn id(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn label(self) -> &'static str {
        Self::ALL[self as usize].2
    }

    pub fn of_topic(topic: Topic) -> Self {
        match topic {
            Topic::Motivation => Self::Motivation,
            Topic::Fees => Self::Fees,
            Topic::Connection => Self::Connection,
            Topic::Instalments | Topic::Interest => Self::Payment,
        }
    }
}

/// One rule, or another few fields that belong together.
pub struct Card {
    pub part: Part,
    pub name: String,
    /// Empty for fields that stand by themselves.
    pub title: String,
    pub notes: Vec<String>,
    pub fields: Vec<Field>,
    /// What the file says here that has no field, and its comments.
    pub kept: Vec<String>,
    /// Where it stands in the file, as a fault names it: `bidrag.2`.
    pub(super) way: String,
}

pub struct Field {
    pub name: String,
    pub label: String,
    pub help: String,
    pub control: Control,
    /// It is seldom needed.
    pub is_folded: bool,
    pub(super) way: String,
}

impl Field {
    /// One that stands for nothing in the file.
    pub fn plain(name: &str, label: &str, control: Control) -> Self {
        let (help, is_folded, way) = Default::default();
        Self { name: name.to_owned(), label: label.to_owned(), help, control, is_folded, way }
    }
}

/// Those that are typed in hold the sheet's own value; the others hold the one that counts.
pub enum Control {
    Text(String),
    Date(String),
    Number {
        initial: String,
        unit: String,
    },
    Lines(String),
    Choice {
        options: Options,
        chosen: String,
    },
    Switch(bool),
    /// Each month answers under the field's name and its number.
    Months(Vec<i32>),
    /// Gives the field this answer.
    Button(String),
}

/// Values and their labels.
pub type Options = Vec<(String, String)>;

pub fn options(all: &[(&str, &str)]) -> Options {
    all.iter().map(|&(value, label)| (value.to_owned(), label.to_owned())).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gravity {
    /// Still to be typed.
    Missing,
    Fault,
    /// The sheet can be saved all the same.
    Warning,
}

pub struct Finding {
    pub gravity: Gravity,
    /// The name of a field or a card; empty where the form has no place for it.
    pub at: String,
    pub text: String,
}
