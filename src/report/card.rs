//! A customer's card: what to have in view during a call.

use super::calculation::{CalculationReport, record_of};
use super::content::Report;
use super::data::card as data;
use super::data::printed::Data;
use super::document::{Block, Document, RowKind, Table};
use super::record::Datum;
use crate::errand::enclosures::NextYear;
use crate::message::error::{Error, Result};
use crate::message::text::{count, list};
use crate::message::voice::with_flags;
use crate::request::calculation::{Account, Calculation};
use crate::result::calculation;
use crate::result::common::{self, Caveat};
use crate::result::decimals::{amount, figure, optional_figure};
use crate::result::recipient::Recipient;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Day;
use crate::value::unit::EnergyUnit;

pub struct Card<'t> {
    pub whose: Whose,
    /// What the clerk should know about the list and the row.
    pub notes: Vec<String>,
    /// A statement where the row says what was paid.
    pub bill: Calculation<'t>,
    pub usage: Option<Usage>,
    /// Or why there are none.
    pub next_year: std::result::Result<NextYear, String>,
    /// Codes and sentences.
    pub findings: Vec<(&'static str, String)>,
}

pub struct Whose {
    pub numbers: Vec<String>,
    pub name: Option<String>,
    pub address: Option<String>,
    pub row: u64,
    pub file: String,
    pub saved: Option<Day>,
    /// The last three in words.
    pub origin: String,
}

pub struct Usage {
    pub unit: EnergyUnit,
    pub now: Number,
    /// In the same days a year earlier.
    pub before: Option<Number>,
    /// That use in this period's weather, and where the degree days are from.
    pub corrected: Option<(Number, String)>,
}

impl Whose {
    pub fn title(&self) -> String {
        let parts: Vec<&str> = self.name.iter().chain(&self.address).map(String::as_str).collect();
        if parts.is_empty() { self.numbers.join(", ") } else { parts.join(", ") }
    }

    pub fn subtitle(&self) -> String {
        match self.numbers.is_empty() {
            true => format!("Fra {}", self.origin),
            false => format!("Nr. {}; {}", list(&self.numbers, "og"), self.origin),
        }
    }
}

impl Card<'_> {
    /// To read aloud.
    pub fn sentence(&self) -> String {
        let Calculation { case, bill, account, .. } = &self.bill;
        let open = if self.bill.is_complete() { "" } else { " før de åbne poster" };
        let is_year = self.bill.last_part().is_some_and(|last| last.part.heating_year == case.period);
        let when = if is_year { case.period.year_name() } else { case.period.to_string() };
        let cost = format!("Varmen for {when} koster {} kr.{open}", bill.total);
        let Account::Statement(statement) = account else { return format!("{}.", cost.trim_end_matches('.')) };
        let balance = match statement.balance {
            Money::ZERO => "er der intet at betale".to_owned(),
            balance if balance < Money::ZERO => format!("har du {} kr. til gode", -balance),
            balance => format!("mangler du at betale {balance} kr"),
        };
        format!("{cost}, og efter {} kr. i aconto {balance}.", statement.paid)
    }

    /// With VAT; `None` where no rule has measured the temperatures.
    fn cooling(&self) -> Option<Money> {
        let bill = &self.bill.bill;
        let is_for_cooling = |id: &str| bill.motivations.iter().any(|outcome| outcome.rule.id == id);
        let lines = bill.lines.iter().filter(|line| line.rule.is_some_and(|rule| is_for_cooling(&rule.id)));
        let sum = lines.map(|line| line.amount.kroner() * bill.vat_factor(line)).sum();
        Money::round(sum).ok().filter(|_| !bill.motivations.is_empty())
    }

    fn report(&self) -> CalculationReport<'_, '_> {
        CalculationReport::new(&self.bill, Recipient::default())
    }

    fn overview(&self, report: &CalculationReport<'_, '_>) -> Vec<(String, String)> {
        let sheet = report.tariff().map(|sheet| format!("{}, {}", sheet.name, sheet.title));
        let balance = self.bill.balance().map(|balance| match balance {
            _ if balance < Money::ZERO => format!("{} kr. til gode", -balance),
            _ => format!("{balance} kr. at betale"),
        });
        let cooling = self.cooling().map(|amount| {
            let effect = match amount {
                Money::ZERO => "Giver hverken tillæg eller fradrag.".to_owned(),
                _ if amount < Money::ZERO => format!("Giver et fradrag på {} kr. med moms.", -amount),
                _ => format!("Koster {amount} kr. med moms."),
            };
            [vec![effect], report.advice_sentences()].concat().join(" ")
        });
        let next_year = self.next_year.as_ref().map_or_else(String::clone, |next| {
            format!("Budget på {} kr. i {}", next.budget, count(next.payments.len(), "rate", "rater"))
        });
        let rows = [
            ("Priser", sheet),
            ("Regning", Some(format!("{} kr. med moms", self.bill.bill.total))),
            ("Saldo", balance.or(Some("Listen siger ikke, hvad der er betalt".to_owned()))),
            ("Forbrug", self.usage.as_ref().map(Usage::sentences)),
            ("Afkøling", cooling),
            ("Næste år", Some(next_year)),
        ];
        rows.into_iter().filter_map(|(label, text)| Some((label.to_owned(), text?))).collect()
    }
}

impl Usage {
    fn sentences(&self) -> String {
        let (now, unit) = (self.now, self.unit.symbol());
        let Some(before) = self.before else { return format!("{now} {unit}. Listen har intet tal for året før.") };
        let change = |then: Number| match ((now / then - Number::ONE) * Number::HUNDRED).rounded(0) {
            percent if percent.is_zero() => "omtrent det samme".to_owned(),
            percent => format!("{} % {}", percent.abs(), if percent.is_positive() { "mere" } else { "mindre" }),
        };
        let both = format!("{now} {unit} mod {before} {unit} året før");
        match &self.corrected {
            _ if !before.is_positive() => format!("{both}."),
            Some((used, area)) => {
                format!("{both}: {}. Korrigeret for vejret ({area}): {}.", change(before), change(*used))
            }
            None => format!("{both}: {}. Der mangler graddage til at korrigere for vejret.", change(before)),
        }
    }
}

impl Report for Card<'_> {
    fn document(&self, _: bool) -> Document {
        let (mut document, report) = (Document::new(self.whose.title(), self.whose.subtitle()), self.report());
        document.push(Block::Paragraph(self.sentence()));
        let findings = self.findings.iter().map(|(_, text)| text.clone());
        document.section("Se efter", [Block::Bullets(findings.chain(self.notes.iter().cloned()).collect())]);
        document.push(Block::Facts(self.overview(&report)));
        if let Ok(next) = &self.next_year {
            let mut table = Table::new(&["Forfald", "Beløb, kr."], 1);
            for (day, amount) in &next.payments {
                let due = if next.has_days { day.to_string() } else { day.month_and_year() };
                table.amount(RowKind::Plain, due, *amount);
            }
            document.section(&format!("Acontorater i {}", next.period.year_name()), [Block::Table(table)]);
        }
        report.add_reservations(&mut document);
        document
    }

    fn data(&self) -> Result<Data> {
        let Whose { numbers, name, address, row, file, saved, .. } = &self.whose;
        let usage = self.usage.as_ref().map(|usage| {
            Ok::<_, Error>(data::Usage {
                unit: usage.unit.symbol(),
                now: figure(usage.now, 0)?,
                before: optional_figure(usage.before, 0)?,
                corrected: optional_figure(usage.corrected.as_ref().map(|(used, _)| *used), 0)?,
            })
        });
        let next_year = self.next_year.as_ref().ok().map(|next| data::NextYear {
            period: common::Period::of(next.period),
            budget: amount(next.budget),
            payments: next.payments.iter().map(|(day, sum)| data::Payment::of(*day, *sum, next.has_days)).collect(),
        });
        let recipient = Recipient { name: name.as_deref(), address: address.as_deref() };
        Ok(Data::Card(Box::new(data::Card {
            numbers: numbers.clone(),
            name: name.clone(),
            address: address.clone(),
            list: data::Origin { file: file.clone(), row: *row, saved: saved.map(Day::civil) },
            sentence: self.sentence(),
            bill: calculation::Calculation::of(&self.bill, recipient)?,
            usage: usage.transpose()?,
            cooling: self.cooling().map(amount),
            next_year,
            findings: self.findings.iter().map(|(code, text)| Caveat::of(code, text)).collect(),
            notes: self.notes.iter().map(|note| with_flags(note)).collect(),
        })))
    }

    fn records(&self) -> Vec<Vec<Datum>> {
        let mut records = self.report().records();
        records.insert(
            1,
            record_of("kunde", self.whose.numbers.first().map_or("", String::as_str), &self.whose.title(), None),
        );
        records.extend(self.findings.iter().map(|(code, text)| record_of("kontrol", code, text, None)));
        let payments = self.next_year.iter().flat_map(|next| &next.payments);
        records.extend(payments.map(|(day, amount)| record_of("ny-rate", "", &day.month_and_year(), Some(*amount))));
        records
    }
}
