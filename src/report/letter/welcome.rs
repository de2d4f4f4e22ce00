//! To a buyer whose first statement is yet to come.

use super::addressing::Addressing;
use super::draft::Letter;
use crate::errand::Handover;
use crate::report::document::Block;

impl Letter {
    /// It tells nothing of the seller's account.
    pub fn welcome(handover: &Handover<'_>, to: &Addressing<'_, '_>) -> Self {
        let Handover { seller, day, .. } = handover;
        let mut letter = Self::begin("Velkommen som varmekunde", "", seller, to);
        let house = to.recipient.address.map(|address| format!(" på {address}")).unwrap_or_default();
        let document = &mut letter.document;
        document.push(Block::Paragraph(format!("Vi har registreret dig som ny ejer{house}.")));
        let lines = vec!["Varmen indtil da afregner vi med sælger. Dette brev er ikke en regning.".to_owned()];
        document.push(Block::Result("Din første dag".to_owned(), day.to_string(), lines));
        let reading = seller.metered.as_ref().and_then(|it| Some(it.meters.last()?.1.registers(it.unit)));
        let start = match reading {
            Some(reading) => format!(
                "Måleren stod på {reading} ved overtagelsen, og dit forbrug regnes derfra. Kontakt os, hvis du selv har \
                 aflæst et andet tal."
            ),
            None => "Måleren er ikke aflæst ved overtagelsen, så forbruget deles efter et skøn. Kontakt os, hvis du \
                     selv har aflæst den."
                .to_owned(),
        };
        document.section("Din startaflæsning", [Block::Paragraph(start)]);
        let next = format!("Du får den, når måleren er aflæst efter {}.", handover.buyers_last_day);
        document.section("Din første opgørelse", [Block::Paragraph(next)]);
        letter
    }
}
