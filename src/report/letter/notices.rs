//! What BEK nr. 1168 af 2025, § 8, has a heat bill tell about the utility and the customer's rights.

use super::sender::Sender;
use crate::report::document::Block;

/// The conditions are the board's own, from energianke.dk/vil-du-klage.
const HOW_TO_COMPLAIN: &str = "Skriv først til os. Får du afslag, eller har du ikke fået svar inden 30 dage, kan du som \
    privat forbruger klage til Ankenævnet på Energiområdet, www.energianke.dk.";

/// Each one's heading, what the clerk is told when it is missing, and its text.
fn notices(sender: &Sender) -> [(&'static str, &'static str, Option<String>); 6] {
    let ranking = sender.ranking.map(|colour| format!("Forsyningen er placeret i kategorien {colour}."));
    let complaints = sender.complaints.clone().or_else(|| Some(HOW_TO_COMPLAIN.to_owned()));
    [
        ("Brændsler", "brændsler (braendsler)", sender.fuels.clone()),
        ("Udledning af drivhusgasser", "udledning (udledning)", sender.emissions.clone()),
        ("Afgifter og takster", "afgifter og takster (afgifter)", sender.taxes.clone()),
        ("Forsyningens placering", "forsyningens placering (placering)", ranking),
        ("Uvildig rådgivning", "forbruger- og energiorganisationer (kontakter)", sender.contacts.clone()),
        ("Vil du klage?", "klagevejledning (klage)", complaints),
    ]
}

pub fn blocks(sender: &Sender) -> impl Iterator<Item = Block> {
    let item = |(heading, _, text): (&str, _, Option<String>)| {
        Some(Block::Item(heading.to_owned(), text?.lines().map(str::to_owned).collect()))
    };
    notices(sender).into_iter().filter_map(item)
}

pub fn lacks(sender: &Sender) -> impl Iterator<Item = &'static str> {
    notices(sender).into_iter().filter(|(.., text)| text.is_none()).map(|(_, lack, _)| lack)
}
