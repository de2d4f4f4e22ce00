//! The yearly or moving statement, which is the only letter that asks for or promises money.

use super::addressing::Addressing;
use super::consumption::Consumption;
use super::cooling::Cooling;
use super::draft::{Letter, scope, year_of};
use super::sender::Sender;
use super::{grounds, notices, payment};
use crate::errand::enclosures::next_year;
use crate::message::error::Result;
use crate::message::text::{capitalized, list};
use crate::report::calculation::CalculationReport;
use crate::report::document::Block;
use crate::request::calculation::{Account, Calculation};
use crate::request::parameters::NEXT_INSTALMENTS;
use crate::result::recipient::Recipient;
use crate::value::money::Money;

impl Letter {
    /// Without a sender it is the desk's own paper, with all the workings.
    pub fn statement(statement: &Calculation<'_>, to: &Addressing<'_, '_>) -> Result<Self> {
        let report = CalculationReport::new(statement, Recipient::default());
        let stationery = to.stationery_for(statement);
        let sender = stationery.map(|stationery| &stationery.sender);
        let mut letter = Self::begin(report.title(), &year_of(statement), statement, to);
        letter.add_balance(statement, to, sender);
        if to.request.facts.is_set(&NEXT_INSTALMENTS) {
            letter.add_instalments(statement, to);
        }
        let consumption = Consumption::of(statement, &to.request, stationery)?;
        match sender {
            Some(sender) => letter.add_for_customer(&report, statement, to, consumption, sender),
            None => letter.add_workings(&report, statement, to, consumption),
        }
        Ok(letter)
    }

    fn add_for_customer(
        &mut self,
        report: &CalculationReport<'_, '_>,
        statement: &Calculation<'_>,
        to: &Addressing<'_, '_>,
        consumption: Option<Consumption>,
        sender: &Sender,
    ) {
        self.document.section("Det har varmen kostet", [Block::Table(report.lines_with(grounds::details))]);
        self.add_reservations(statement);
        self.notes.extend(report.verdicts());
        let readings = grounds::readings(statement, to.readings);
        let of_use = consumption.iter().flat_map(Consumption::blocks);
        self.document.section("Dit forbrug", of_use.chain(grounds::in_columns(readings)));
        let cooling = Cooling::of(statement);
        self.document.section("Din afkøling", cooling.iter().flat_map(Cooling::in_statement));
        self.document.section("Det har vi regnet med", grounds::in_columns(grounds::facts(statement)));
        self.document.within(Block::SmallPrint, |it| it.section("Om din fjernvarme", notices::blocks(sender)));
        let lacks = list(consumption.iter().flat_map(Consumption::lacks).chain(notices::lacks(sender)), "og");
        self.notes.extend((!lacks.is_empty()).then(|| format!("Efter BEK 1168/2025 § 8 mangler brevet {lacks}.")));
    }

    fn add_workings(
        &mut self,
        report: &CalculationReport<'_, '_>,
        statement: &Calculation<'_>,
        to: &Addressing<'_, '_>,
        consumption: Option<Consumption>,
    ) {
        let mut facts = report.facts(true);
        facts.retain(|(label, _)| label != "Periode");
        if statement.metered.is_none() {
            facts.extend(grounds::readings(statement, to.readings));
        }
        self.document.blocks.extend(grounds::in_columns(facts));
        self.document.push(Block::Table(report.lines()));
        report.add_reservations(&mut self.document);
        self.document.section("Dit forbrug", consumption.iter().flat_map(Consumption::blocks));
        self.document.section("Det består beløbet af", report.composition());
        report.add_details(&mut self.document, true);
    }

    fn add_balance(&mut self, statement: &Calculation<'_>, to: &Addressing<'_, '_>, sender: Option<&Sender>) {
        let Account::Statement(account) = &statement.account else { return };
        self.document.push(Block::Paragraph(format!("Opgørelsen gælder {}.", scope(statement, to))));
        let figure = format!("{} kr.", account.balance.abs());
        let (label, verb) = match account.balance {
            _ if !statement.is_complete() => {
                let side = if account.balance < Money::ZERO { "til gode" } else { "at betale" };
                let text = "Opgørelsen har åbne poster, som ikke er regnet med, så beløbet er ikke endeligt.";
                return self.document.push(Block::Result(format!("Foreløbigt {side}"), figure, vec![text.to_owned()]));
            }
            owed if owed > Money::ZERO => ("Du skal betale", "forfalder"),
            owed if owed < Money::ZERO => ("Du har til gode", "afregnes"),
            _ => ("Intet at afregne", ""),
        };
        let due = account.due.filter(|_| !account.balance.is_zero()).map(|due| format!("Beløbet {verb} {due}."));
        let waived = (account.balance != account.difference)
            .then(|| "Forskellen mellem prisen og det, du har betalt, afregnes ikke.".to_owned());
        let how = sender.map(|sender| payment::Terms::of(statement, sender)).unwrap_or_default();
        let is_lacking = sender.is_some_and(|sender| payment::is_lacking(statement, sender));
        self.notes
            .extend(is_lacking.then(|| "Brevet mangler en betalingsmåde.".to_owned()).into_iter().chain(how.note));
        let lines = due.into_iter().chain(waived).chain(how.lines);
        self.document.push(Block::Result(label.to_owned(), figure, lines.collect()));
    }

    fn add_instalments(&mut self, statement: &Calculation<'_>, to: &Addressing<'_, '_>) {
        let plan = match next_year(&to.request, statement) {
            Ok(plan) => plan,
            Err(error) => return self.notes.push(format!("Næste års rater er ikke med. {}", error.cause())),
        };
        let payments = plan.payments.iter().map(|(day, amount)| {
            (if plan.has_days { day.to_string() } else { capitalized(&day.month_and_year()) }, format!("{amount} kr."))
        });
        let basis = format!(
            "I alt {} kr., regnet ud fra dit forbrug og priserne i »{}«. Beløbet øverst er ikke med.",
            plan.budget, plan.sheet
        );
        self.document.section(
            &format!("Dine acontorater i {}", plan.period.year_name()),
            grounds::in_columns(payments.collect()).into_iter().chain([Block::Paragraph(basis)]),
        );
    }
}
