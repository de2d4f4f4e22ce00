//! What a letter's figures must be read with. How the desk's own files were read is told to the clerk instead.

use super::draft::Letter;
use crate::engine::{Borrowed, Caveat, Doubt};
use crate::message::text::distinct;
use crate::report::document::Block;
use crate::request::calculation::Calculation;
use crate::result::wording::{caveat_text, open_reason};

/// Written caveats about the desk's files and typing.
const OF_THE_DESK: [&str; 6] = [
    "takstblad-ikke-brugt",
    "oplysning-ikke-brugt",
    "kolonne-ikke-brugt",
    "aflaesning-sprunget-over",
    "temperaturer-antaget",
    "usandsynligt-betalt",
];

impl Letter {
    pub(super) fn add_reservations(&mut self, calculation: &Calculation<'_>) {
        let bill = &calculation.bill;
        let open = bill.open.iter().map(|item| format!("{}: {}.", item.rule.text, open_reason(item.reason)));
        self.document.section("Åbne poster", [Block::Bullets(distinct(open))]);
        self.document.section("Forbehold", [Block::Bullets(distinct(bill.caveats.iter().filter_map(for_customer)))]);
        let of_prices = |caveat: &&Caveat<'_>| matches!(caveat.doubt, Doubt::SecondHand { .. });
        self.notes.extend(bill.caveats.iter().filter(of_prices).map(|caveat| caveat_text(caveat).into_owned()));
    }
}

fn for_customer(caveat: &Caveat<'_>) -> Option<String> {
    let text = match &caveat.doubt {
        Doubt::UnlikelyConsumption { .. } | Doubt::UnlikelyReturn(_) | Doubt::NewerSheet { .. } => return None,
        Doubt::Borrowed { what: Borrowed::All(_), .. } => return None,
        Doubt::Written(_) if OF_THE_DESK.contains(&caveat.code) => return None,
        // Each line says how many days it is for.
        Doubt::ProratedByDays => return None,
        Doubt::EstimatedConsumption { .. } => {
            "Det er skønnet, hvordan dit forbrug fordeler sig over perioden. Skønnet følger vejret i et normalt år."
        }
        Doubt::SecondHand { .. } => "Priserne er fra anden hånd og ikke kontrolleret mod takstbladet.",
        _ => return Some(caveat_text(caveat).into_owned()),
    };
    Some(text.to_owned())
}
