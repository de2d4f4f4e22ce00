//! What a sheet can ask about a customer, and the inputs that every sheet has.

use std::sync::{Arc, LazyLock};

use crate::formula::Type;
use crate::message::text::fold;
use crate::value::number::Number;
use crate::value::period::Day;
use crate::value::unit::{self, CELSIUS, KRONER, PIECES};

/// The slots of the common inputs, in the order of [`Input::common`].
pub mod slot {
    use crate::formula::{Slot, SlotSet};
    use crate::value::unit::EnergyUnit;

    pub const AREA: Slot = 0;
    pub const MWH: Slot = 1;
    pub const KWH: Slot = 2;
    pub const GJ: Slot = 3;
    pub const VOLUME: Slot = 4;
    pub const FLOW: Slot = 5;
    pub const RETURN: Slot = 6;
    pub const COOLING: Slot = 7;
    pub const METERS: Slot = 8;
    pub const MOVING: Slot = 9;
    pub const WHOLE_YEAR: Slot = 10;
    pub const YEAR: Slot = 11;
    pub const DAYS: Slot = 12;
    pub const FIRST_DAY: Slot = 13;
    pub const LAST_DAY: Slot = 14;
    pub const COUNT: Slot = 15;
    pub const BALANCE: Slot = 16;
    pub const PAID_OUT: Slot = 17;
    /// The first slot of a sheet's own inputs.
    pub const OWN: Slot = 18;

    /// The names of the slots that a user can give.
    pub const COMMON_NAMES: [&str; MOVING] =
        ["areal", "mwh", "kwh", "gj", "m3", "fremloeb", "retur", "afkoeling", "maalere"];

    pub const ENERGY: SlotSet = SlotSet::of(&[MWH, KWH, GJ]);
    pub const TEMPERATURES: SlotSet = SlotSet::of(&[FLOW, RETURN, COOLING]);
    /// Set by the calculation, never typed as a sheet's input.
    pub const CONTEXT: SlotSet =
        SlotSet::of(&[MOVING, WHOLE_YEAR, YEAR, DAYS, FIRST_DAY, LAST_DAY, COUNT, BALANCE, PAID_OUT]);

    /// Points at the inputs that would supply the input of this slot and name.
    pub fn pointers_for(slot: Slot, name: &str) -> String {
        match slot {
            MWH => "⟦mwh⟧, ⟦kwh⟧ eller ⟦gj⟧".to_owned(),
            COOLING => "⟦afkoeling⟧, både ⟦fremloeb⟧ og ⟦retur⟧, eller ⟦m3⟧".to_owned(),
            _ => format!("⟦{name}⟧"),
        }
    }

    pub fn of_energy(unit: EnergyUnit) -> Slot {
        MWH + unit as Slot
    }

    pub fn energy_unit(slot: Slot) -> Option<EnergyUnit> {
        EnergyUnit::ALL.get(slot.checked_sub(MWH)?).copied()
    }
}

/// Flags and result columns, which a sheet's own input may not be named after.
pub const RESERVED_NAMES: &[&str] = &[
    "forsyning",
    "tarif",
    "tarifmappe",
    "fra",
    "til",
    "dato",
    "aflaesninger",
    "aftalt",
    "gebyr",
    "betalt",
    "forudbetaling",
    "beloeb",
    "forfald",
    "betalt-dato",
    "sats",
    "standard",
    "format",
    "output",
    "kun-total",
    "forklar",
    "regning",
    "kunde",
    "adresse",
    "decimaltegn",
    "linjer",
    "kolonne",
    "ark",
    "dokumenter",
    "dokumentformat",
    "data",
    "help",
    "hjaelp",
    "version",
    "momsgrundlag",
    "moms",
    "momsfrit",
    "total",
    "status",
    "forbehold",
    "besked",
];

#[derive(Clone, Debug)]
pub struct Input {
    /// As its flag spells it.
    pub name: String,
    pub label: String,
    pub help: Option<String>,
    pub kind: InputKind,
    pub unit: String,
    pub default: Option<Number>,
    /// It is used up over the period, and so is divided between the parts of one.
    pub is_consumption: bool,
}

#[derive(Clone, Debug)]
pub enum InputKind {
    Number { is_whole: bool, least: Number, most: Number },
    Switch,
    Choice { options: Arc<[String]>, labels: Vec<String> },
    Date,
}

impl Input {
    /// The value of an optional choice that was not made: equal to none of the options.
    pub const NO_CHOICE: Number = Number::whole(-1);
    /// The upper bound of a number whose sheet sets none.
    pub const LARGEST: Number = Number::whole(1_000_000_000);

    pub fn common() -> &'static [Self] {
        static COMMON: LazyLock<Vec<Input>> = LazyLock::new(Input::declare_common);
        &COMMON
    }

    fn declare_common() -> Vec<Self> {
        let consumption =
            |name, label, unit, most| Self { is_consumption: true, ..Self::number(name, label, unit, most) };
        let temperature = |name, label| Self::number(name, label, CELSIUS, 150);
        let explained = |input, help: &str| Self { help: Some(help.to_owned()), ..input };
        vec![
            explained(Self::number("areal", "Areal", "m²", 10_000_000), "Bolig- og erhvervsareal ifølge BBR"),
            consumption("mwh", "Varmeforbrug", "MWh", 10_000_000),
            consumption("kwh", "Varmeforbrug", "kWh", 10_000_000_000),
            consumption("gj", "Varmeforbrug", "GJ", 36_000_000),
            consumption("m3", "Vandforbrug", "m³", 1_000_000_000),
            explained(temperature("fremloeb", "Fremløbstemperatur"), "Periodens gennemsnit"),
            explained(temperature("retur", "Returtemperatur"), "Periodens gennemsnit"),
            explained(
                temperature("afkoeling", "Afkøling"),
                "Regnes ellers ud af fremløb og retur eller af vandforbruget",
            ),
            Self {
                kind: InputKind::Number { is_whole: true, least: Number::ZERO, most: Number::whole(10_000) },
                default: Some(Number::ONE),
                ..Self::number("maalere", "Antal målere", PIECES, 0)
            },
            Self::plain("flytning", "Flytteopgørelse", InputKind::Switch),
            Self::plain("helt-aar", "Perioden er et helt varmeår", InputKind::Switch),
            Self::integer("aar", "Varmeåret"),
            Self::integer("dage", "Antal dage"),
            Self::plain("startdato", "Periodens første dag", InputKind::Date),
            Self::plain("slutdato", "Periodens sidste dag", InputKind::Date),
            Self::number("antal", "Antal", "", 1_000_000),
            Self::number("saldo", "Saldoen", KRONER, 0),
            Self::number("udbetales", "Udbetalingen", KRONER, 0),
        ]
    }

    fn plain(name: &str, label: &str, kind: InputKind) -> Self {
        let (name, label) = (name.to_owned(), label.to_owned());
        Self { name, label, help: None, kind, unit: String::new(), default: None, is_consumption: false }
    }

    fn number(name: &str, label: &str, unit: &str, most: i64) -> Self {
        let kind = InputKind::Number { is_whole: false, least: Number::ZERO, most: Number::whole(most) };
        Self { unit: unit.to_owned(), ..Self::plain(name, label, kind) }
    }

    fn integer(name: &str, label: &str) -> Self {
        Self::plain(name, label, InputKind::Number { is_whole: true, least: Number::ZERO, most: Self::LARGEST })
    }

    /// Whether it takes a number, and this one.
    #[inline]
    pub fn allows(&self, value: &Number) -> bool {
        let InputKind::Number { is_whole, least, most } = &self.kind else { return false };
        least <= value && value <= most && (!is_whole || value.to_integer().is_some())
    }

    pub fn value_type(&self) -> Type {
        match &self.kind {
            InputKind::Number { .. } => Type::Number,
            InputKind::Switch => Type::Truth,
            InputKind::Choice { options, .. } => Type::Choice(options.clone()),
            InputKind::Date => Type::Date,
        }
    }

    /// The value of the option that `text` names, by its id or its label.
    pub fn option(&self, text: &str) -> Option<Number> {
        let InputKind::Choice { options, labels } = &self.kind else { return None };
        let by_folded = |names: &[String]| names.iter().position(|name| fold(name) == fold(text));
        let index = options.iter().position(|option| option == text).or_else(|| by_folded(options));
        index.or_else(|| by_folded(labels)).map(|index| Number::whole(index as i64))
    }

    /// A value as people read it.
    pub fn shown(&self, value: Number) -> String {
        match &self.kind {
            // A whole number without a unit is a code or a year, and gets no thousands point.
            InputKind::Number { is_whole: true, .. } if self.unit.is_empty() => value.plain(0),
            InputKind::Number { .. } => unit::measure(value, &self.unit),
            InputKind::Choice { options, labels } => match nth(options, value).zip(nth(labels, value)) {
                // An id such as III is printed on the sheet, and says something that the label does not.
                Some((option, label)) if option != label && !option.contains(char::is_lowercase) => {
                    format!("{option} ({label})")
                }
                Some((_, label)) => label.to_owned(),
                None => "ikke valgt".to_owned(),
            },
            InputKind::Date => Day::from_serial(value).map_or_else(String::new, |day| day.to_string()),
            InputKind::Switch => self.typed(value),
        }
    }

    /// A value as a script would type it.
    pub fn typed(&self, value: Number) -> String {
        match &self.kind {
            InputKind::Number { .. } => value.plain(0),
            InputKind::Switch => (if value.is_zero() { "nej" } else { "ja" }).to_owned(),
            InputKind::Choice { options, .. } => nth(options, value).unwrap_or_default().to_owned(),
            InputKind::Date => Day::from_serial(value).map_or_else(String::new, Day::iso),
        }
    }

    /// The label with what may be answered: for help texts and `tarif vis`.
    pub fn description(&self) -> String {
        let mut text = self.label.clone();
        match &self.kind {
            InputKind::Number { .. } if !self.unit.is_empty() && self.unit != PIECES => {
                text += &format!(" i {}", self.unit)
            }
            InputKind::Choice { options, labels } => {
                let described = options.iter().zip(labels).map(|(option, label)| match fold(option) == fold(label) {
                    true => option.clone(),
                    false => format!("{option} ({label})"),
                });
                text += &format!(": {}", crate::message::text::list(described, "eller"));
            }
            _ => {}
        }
        if let Some(help) = &self.help {
            text += &format!(". {}", help.trim_end_matches('.'));
        }
        match self.default {
            Some(default) if !self.is_nothing(default) => format!("{text}. Standard: {}", self.typed(default)),
            _ => text,
        }
    }

    /// Whether the value says "none of this": zero, no, or no choice.
    pub fn is_nothing(&self, value: Number) -> bool {
        match self.kind {
            InputKind::Choice { .. } => value == Self::NO_CHOICE,
            _ => value.is_zero(),
        }
    }

    /// What stands after the flag in a help text; nothing for a switch that is off by default.
    pub fn placeholder(&self) -> Option<&'static str> {
        match self.kind {
            InputKind::Number { .. } => Some("TAL"),
            InputKind::Choice { .. } => Some("VALG"),
            InputKind::Date => Some("DATO"),
            InputKind::Switch if self.default == Some(Number::ONE) => Some("JA|NEJ"),
            InputKind::Switch => None,
        }
    }
}

fn nth(names: &[String], value: Number) -> Option<&str> {
    names.get(usize::try_from(value.to_integer()?).ok()?).map(String::as_str)
}
