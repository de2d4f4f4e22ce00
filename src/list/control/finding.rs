//! What the control can find.

use crate::errand::reconcile::Suspect;
use crate::value::money::Money;

/// The worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Check {
    NoUse,
    Unlikely,
    Overlap,
    Gap,
    Fallen,
    Risen,
    LargeBalance,
    Billed,
}

impl Check {
    pub const ALL: [Self; 8] = [
        Self::NoUse,
        Self::Unlikely,
        Self::Overlap,
        Self::Gap,
        Self::Fallen,
        Self::Risen,
        Self::LargeBalance,
        Self::Billed,
    ];

    pub fn code(self) -> &'static str {
        self.names().0
    }

    pub fn label(self) -> &'static str {
        self.names().1
    }

    /// Whether it doubts the figures that next year's instalments are worked out from.
    pub fn is_about_use(self) -> bool {
        matches!(self, Self::NoUse | Self::Unlikely | Self::Fallen | Self::Risen)
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::NoUse => ("intet-forbrug", "Intet forbrug"),
            Self::Unlikely => ("usandsynligt", "Usandsynligt tal"),
            Self::Overlap => ("overlap", "Perioder overlapper"),
            Self::Gap => ("hul", "Hul mellem perioder"),
            Self::Fallen => ("forbrug-faldet", "Forbruget er faldet"),
            Self::Risen => ("forbrug-steget", "Forbruget er steget"),
            Self::LargeBalance => ("stor-saldo", "Stor saldo"),
            Self::Billed => ("regning-afviger", "Regningen afviger"),
        }
    }
}

pub struct Finding {
    pub check: Check,
    /// What was seen, and what to do. It may point at an input.
    pub text: String,
    /// About how much is at stake, to rank findings of one kind.
    pub stake: Money,
    /// What would explain the billing system's total.
    pub suspects: Vec<Suspect>,
}

impl Finding {
    pub fn new(check: Check, text: String, stake: Money) -> Self {
        Self { check, text, stake: stake.abs(), suspects: Vec::new() }
    }
}
