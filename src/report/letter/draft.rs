//! What every kind of letter begins with.

use super::address;
use super::addressing::Addressing;
use super::sender::Stationery;
use crate::message::text::list;
use crate::report::document::{Block, Document, Letterhead};
use crate::request::calculation::Calculation;
use crate::request::parameters::LETTER_DATE;

pub struct Letter {
    pub document: Document,
    /// For the clerk: what it lacks.
    pub notes: Vec<String>,
}

impl Letter {
    /// `subject` follows the title in a letterhead.
    pub(super) fn begin(title: &str, subject: &str, about: &Calculation<'_>, to: &Addressing<'_, '_>) -> Self {
        let sheet = about.last_part().map(|last| last.part.tariff);
        let (id, name) = sheet.map_or(("", ""), |sheet| (&sheet.utility, &sheet.name));
        let mut letter = Self { document: Document::new(title, name), notes: Vec::new() };
        let numbers = to.numbers(about);
        if let Some(stationery) = to.stationery_for(about) {
            letter.add_head(format!("{title} {subject}").trim_end(), to, stationery, numbers);
            return letter;
        }
        letter.notes.push(match to.stationery {
            Some(other) => format!("Afsenderen hører til {} og står ikke på breve fra {id}.", other.sender.utility),
            None => "Dokumentet bliver et brev, når du gemmer en afsender. Se »⟦varmeregning⟧ opsaet ⟦help⟧«.".into(),
        });
        let address = to.recipient.address.map(|address| address.replace('\n', ", "));
        let labelled = [("Kunde", to.recipient.name), ("Adresse", address.as_deref())].into_iter();
        let named = labelled.filter_map(|(label, text)| Some((label.to_owned(), text?.to_owned())));
        let facts: Vec<_> = named.chain(numbers).collect();
        letter.document.blocks.extend((!facts.is_empty()).then_some(Block::Facts(facts)));
        letter
    }

    /// Both in one document, each on its own sheet. `readers` tell the clerk which a note is about.
    pub fn joined([first, second]: [Self; 2], readers: [&str; 2]) -> Self {
        let is_shared = |note: &&String| first.notes.contains(note) && second.notes.contains(note);
        let own = [&first, &second].into_iter().zip(readers).flat_map(|(letter, reader)| {
            letter.notes.iter().filter(|note| !is_shared(note)).map(move |note| format!("{reader}: {note}"))
        });
        let notes = own.chain(first.notes.iter().filter(is_shared).cloned()).collect();
        let mut document = first.document;
        document.blocks.extend(second.document.blocks);
        Self { document, notes }
    }

    fn add_head(&mut self, title: &str, to: &Addressing<'_, '_>, from: &Stationery, numbers: Vec<(String, String)>) {
        let Stationery { sender, logo, today, .. } = from;
        let address = address::lines(to.recipient.address.unwrap_or_default());
        let has_postcode = address.iter().any(|line| address::postcode_at(line).is_some());
        let lacks = [
            (to.recipient.name.is_none(), "kundens navn"),
            (address.is_empty(), "kundens adresse"),
            (!address.is_empty() && !has_postcode, "postnummer og by"),
            (sender.address.is_none(), "afsenderens adresse"),
            (sender.cvr.is_none(), "afsenderens CVR-nummer"),
        ];
        let lacks = list(lacks.into_iter().filter_map(|(is_lacking, what)| is_lacking.then_some(what)), "og");
        self.notes.extend((!lacks.is_empty()).then(|| format!("Brevet mangler {lacks}.")));
        let labelled = |label: &str, text: &Option<String>| text.as_ref().map(|text| format!("{label} {text}"));
        let numbered: Vec<_> =
            labelled("Tlf.", &sender.phone).into_iter().chain(labelled("CVR", &sender.cvr)).collect();
        let mut sender_lines = address::lines(sender.address.as_deref().unwrap_or_default());
        let contacts = [Some(numbered.join(" · ")), sender.email.clone(), sender.website.clone()];
        sender_lines.extend(contacts.into_iter().flatten());
        let date = ("Dato".to_owned(), to.request.facts.date(&LETTER_DATE).unwrap_or(*today).to_string());
        self.document.push(Block::Letterhead(Box::new(Letterhead {
            sender: sender.name.clone().unwrap_or_else(|| self.document.subtitle.clone()),
            sender_lines,
            logo: logo.clone(),
            recipient: to.recipient.name.map(str::to_owned).into_iter().chain(address).collect(),
            references: [date].into_iter().chain(numbers).collect(),
            title: title.to_owned(),
        })));
        self.notes.extend(self.document.window_warning());
    }
}

/// `2025/26`, or nothing for days that are not a whole heating year.
pub fn year_of(calculation: &Calculation<'_>) -> String {
    let period = calculation.case.period;
    let is_year = calculation.last_part().is_some_and(|last| last.part.heating_year == period);
    if is_year { period.year_name() } else { String::new() }
}

/// `Søvej 4 fra 1. januar 2025 til og med 30. juni 2025`; it completes »… gælder«.
pub fn scope(calculation: &Calculation<'_>, to: &Addressing<'_, '_>) -> String {
    let period = calculation.case.period;
    format!("{} fra {} til og med {}", to.house.unwrap_or("tiden"), period.first, period.last)
}
