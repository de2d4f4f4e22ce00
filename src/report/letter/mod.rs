//! One statement on paper: the result first, and with a sender, a letter that can be posted.

mod address;
mod consumption;
mod hold;
mod kind;
mod notices;
mod payment;
mod sender;

pub use address::postcode_at;
pub use hold::{check_letter_date, impossible_figures};
pub use kind::LetterKind;
pub use sender::{Sender, Stationery};

use super::calculation::CalculationReport;
use super::document::{Block, Document, Letterhead};
use crate::errand::enclosures::{NextYear, next_year};
use crate::message::error::Result;
use crate::message::text::{distinct, list};
use crate::request::Request;
use crate::request::calculation::{Account, Calculation};
use crate::request::parameters::{CUSTOMER_NUMBER, LETTER_DATE, METER_NUMBER, NEXT_INSTALMENTS};
use crate::result::recipient::Recipient;
use crate::value::money::Money;
use consumption::Consumption;

pub struct Letter {
    pub document: Document,
    /// For the clerk: what it lacks.
    pub notes: Vec<String>,
}

impl Letter {
    /// `request` gives the letter's own parameters. A sender is only used on its own utility's statements.
    pub fn of(
        statement: &Calculation<'_>,
        recipient: Recipient<'_>,
        request: &Request<'_, '_>,
        stationery: Option<&Stationery>,
    ) -> Result<Self> {
        let report = CalculationReport::new(statement, Recipient::default());
        let (id, name) = report.tariff().map_or(("", ""), |sheet| (&sheet.utility, &sheet.name));
        let own = stationery.filter(|stationery| stationery.sender.utility == id);
        let sender = own.map(|stationery| &stationery.sender);
        let mut letter = Self { document: Document::new(report.title(), name), notes: Vec::new() };
        let numbers = numbers(statement, request);
        match own {
            Some(stationery) => letter.add_head(statement, recipient, request, stationery, numbers)?,
            None => {
                letter.notes.push(match stationery {
                    Some(other) => {
                        format!("Afsenderen hører til {} og står ikke på breve fra {id}.", other.sender.utility)
                    }
                    None => "Opgørelsen bliver et brev, når du gemmer en afsender. Se »⟦varmeregning⟧ opsaet ⟦help⟧«."
                        .into(),
                });
                let address = recipient.address.map(|address| address.replace('\n', ", "));
                let labelled = [("Kunde", recipient.name), ("Adresse", address.as_deref())].into_iter();
                let named = labelled.filter_map(|(label, text)| Some((label.to_owned(), text?.to_owned())));
                let facts: Vec<_> = named.chain(numbers).collect();
                letter.document.blocks.extend((!facts.is_empty()).then_some(Block::Facts(facts)));
            }
        }
        letter.add_result(statement, sender);
        let period = statement.case.period;
        let narrow = |(label, text): (_, String)| (label, text.replace(&period.to_string(), &period.short()));
        let facts = report.facts(true).into_iter().map(narrow).collect();
        letter.document.push(Block::Columns(vec![Block::Facts(facts)]));
        letter.document.push(Block::Table(report.lines()));
        report.add_reservations(&mut letter.document);
        if request.facts.is_set(&NEXT_INSTALMENTS) {
            match next_year(request, statement) {
                Ok(plan) => letter.add_instalments(&plan),
                Err(error) => letter.notes.push(format!("Næste års rater er ikke med. {}", error.cause())),
            }
        }
        let consumption = Consumption::of(statement, request, own)?;
        letter.document.section("Dit forbrug", consumption.iter().flat_map(Consumption::blocks));
        // It repeats the table, and a letter needs the room to stay on one sheet.
        letter.document.section("Det består beløbet af", sender.is_none().then(|| report.composition()).flatten());
        report.add_details(&mut letter.document, true);
        if let Some(sender) = sender {
            letter.document.within(Block::SmallPrint, |it| it.section("Om din fjernvarme", notices::blocks(sender)));
            let lacks = list(consumption.iter().flat_map(Consumption::lacks).chain(notices::lacks(sender)), "og");
            letter
                .notes
                .extend((!lacks.is_empty()).then(|| format!("Efter BEK 1168/2025 § 8 mangler brevet {lacks}.")));
        }
        Ok(letter)
    }

    /// For a letter that is sent to another address than the house's.
    pub fn name_house(&mut self, house: &str) {
        let blocks = &mut self.document.blocks;
        let result = blocks.iter().position(|block| matches!(block, Block::Result(..))).unwrap_or(blocks.len());
        blocks.insert(result, Block::Paragraph(format!("Opgørelsen gælder {house}.")));
    }

    /// The meter's opening and closing figures, for a statement that was not priced from them.
    pub fn show_readings(&mut self, readings: [String; 2]) {
        let facts = self.document.blocks.iter_mut().find_map(|block| match block {
            Block::Columns(blocks) => blocks.first_mut(),
            _ => None,
        });
        let Some(Block::Facts(facts)) = facts else { return };
        let after_period = facts.iter().position(|(label, _)| label == "Periode").map_or(0, |index| index + 1);
        let labels = ["Startaflæsning", "Slutaflæsning"].map(str::to_owned);
        facts.splice(after_period..after_period, labels.into_iter().zip(readings));
    }

    fn add_head(
        &mut self,
        statement: &Calculation<'_>,
        recipient: Recipient<'_>,
        request: &Request<'_, '_>,
        Stationery { sender, logo, today, .. }: &Stationery,
        numbers: Vec<(String, String)>,
    ) -> Result<()> {
        let address = address::lines(recipient.address.unwrap_or_default());
        let lacks = [
            (recipient.name.is_none(), "kundens navn"),
            (address.is_empty(), "kundens adresse"),
            (
                !address.is_empty() && address.iter().all(|line| address::postcode_at(line).is_none()),
                "postnummer og by",
            ),
            (sender.address.is_none(), "afsenderens adresse"),
            (sender.cvr.is_none(), "afsenderens CVR-nummer"),
            (payment::is_lacking(statement, sender), "en betalingsmåde"),
        ];
        let lacks = list(lacks.into_iter().filter_map(|(is_lacking, what)| is_lacking.then_some(what)), "og");
        self.notes.extend((!lacks.is_empty()).then(|| format!("Brevet mangler {lacks}.")));
        let labelled = |label: &str, text: &Option<String>| text.as_ref().map(|text| format!("{label} {text}"));
        let numbered = [labelled("Tlf.", &sender.phone), labelled("CVR", &sender.cvr)];
        let joined = |texts: [Option<String>; 2]| texts.into_iter().flatten().collect::<Vec<_>>().join(" · ");
        let mut sender_lines = address::lines(sender.address.as_deref().unwrap_or_default());
        sender_lines
            .extend([Some(joined(numbered)), sender.email.clone(), sender.website.clone()].into_iter().flatten());
        let date = ("Dato".to_owned(), request.facts.date(&LETTER_DATE).unwrap_or(*today).to_string());
        let (title, period) = (&self.document.title, statement.case.period);
        let is_year = statement.last_part().is_some_and(|last| last.part.heating_year == period);
        self.document.push(Block::Letterhead(Box::new(Letterhead {
            sender: sender.name.clone().unwrap_or_else(|| self.document.subtitle.clone()),
            sender_lines,
            logo: logo.clone(),
            recipient: recipient.name.map(str::to_owned).into_iter().chain(address).collect(),
            references: [date].into_iter().chain(numbers).collect(),
            title: format!("{title} {}", if is_year { period.year_name() } else { period.short() }),
        })));
        self.notes.extend(self.document.window_warning());
        Ok(())
    }

    fn add_result(&mut self, statement: &Calculation<'_>, sender: Option<&Sender>) {
        let Account::Statement(account) = &statement.account else { return };
        let total = statement.bill.total;
        let mut lines = vec![format!("Varmen har kostet {total} kr., og du har betalt {} kr. aconto.", account.paid)];
        let (label, verb) = match account.balance {
            _ if !statement.is_complete() => {
                let side = if account.balance < Money::ZERO { "til gode" } else { "at betale" };
                let text = "Opgørelsen har åbne poster, som ikke er regnet med, så beløbet er ikke endeligt.";
                let figure = format!("{} kr.", account.balance.abs());
                return self.document.push(Block::Result(format!("Foreløbigt {side}"), figure, vec![text.to_owned()]));
            }
            owed if owed > Money::ZERO => ("Du skal betale", "forfalder"),
            owed if owed < Money::ZERO => ("Du har til gode", "afregnes"),
            _ => ("Intet at afregne", ""),
        };
        if let Some(due) = account.due.filter(|_| !account.balance.is_zero()) {
            lines.insert(0, format!("Beløbet {verb} {due}."));
        }
        lines.extend((account.balance != account.difference).then(|| "Forskellen afregnes ikke.".to_owned()));
        let how = sender.map(|sender| payment::Terms::of(statement, sender)).unwrap_or_default();
        self.notes.extend(how.note);
        let lines = [lines.join(" ")].into_iter().chain(how.lines);
        self.document.push(Block::Result(label.to_owned(), format!("{} kr.", account.balance.abs()), lines.collect()));
    }

    fn add_instalments(&mut self, plan: &NextYear) {
        let payments = plan.payments.iter().map(|(day, amount)| {
            (if plan.has_days { day.to_string() } else { day.month_and_year() }, format!("{amount} kr."))
        });
        let basis = format!(
            "I alt {} kr. ved samme forbrug som nu og priserne i »{}«. Beløbet øverst er ikke regnet med.",
            plan.budget, plan.sheet
        );
        self.document.section(
            &format!("Dine acontorater i {}", plan.period.year_name()),
            [Block::Paragraph(basis), Block::Columns(vec![Block::Facts(payments.collect())])],
        );
    }
}

/// The customer's number and the meter's, which a readings file may also give.
fn numbers(statement: &Calculation<'_>, request: &Request<'_, '_>) -> Vec<(String, String)> {
    let typed = |parameter| request.facts.text(parameter).map(str::to_owned);
    let meters = statement.metered.iter().flat_map(|metered| &metered.meters).map(|(opening, _)| &opening.meter);
    let read = list(distinct(meters.filter(|meter| !meter.is_empty())), "og");
    let numbers = [("Kundenr.", typed(&CUSTOMER_NUMBER)), ("Målernr.", typed(&METER_NUMBER).or(Some(read)))];
    numbers
        .into_iter()
        .filter_map(|(label, text)| Some((label.to_owned(), text.filter(|it| !it.is_empty())?)))
        .collect()
}
