//! The table of lines and totals, and the bar of what the total is made of.

use super::subject::CalculationReport;
use crate::engine::Line;
use crate::message::text::distinct;
use crate::report::chart;
use crate::report::document::{Block, RowKind, Table};
use crate::request::calculation::Account;
use crate::result::wording::Worded;
use crate::tariff::Purpose;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::unit::measure;

/// What fits beside the figures in 80 columns; longer details go under the text.
const LONGEST_POST: usize = 40;

impl CalculationReport<'_, '_> {
    /// The heading of the part that a line belongs to, where the period is split.
    pub(super) fn group_of(&self, line: &Line<'_>) -> Option<String> {
        let parts = &self.calculation.case.parts;
        let part = parts.get(line.part).filter(|_| parts.len() > 1)?.part;
        Some(if line.is_for_all_parts() {
            "Hele perioden".to_owned()
        } else {
            format!("{}, {}", part.period, part.tariff.title)
        })
    }

    /// Stands in for a table with nothing in it.
    pub(super) fn free_connection(&self) -> Option<Block> {
        let (case, bill) = (&self.calculation.case, &self.calculation.bill);
        let text = "Tilslutningen koster 0,00 kr., for ingen af takstbladets bidrag gælder med disse oplysninger.";
        (case.purpose == Purpose::Connection && bill.lines.is_empty() && bill.open.is_empty())
            .then(|| Block::Paragraph(text.to_owned()))
    }

    pub(in crate::report) fn lines(&self) -> Table {
        self.lines_with(|line| line.details())
    }

    pub(in crate::report) fn lines_with(&self, details_of: fn(&Line<'_>) -> Vec<String>) -> Table {
        let bill = &self.calculation.bill;
        let mut table = Table::new(&["Post", "Mængde", "Pris", "Beløb, kr."], 1);
        let has_both_kinds =
            bill.lines.iter().any(|line| line.is_taxed) && bill.lines.iter().any(|line| !line.is_taxed);
        for group in distinct(bill.lines.iter().map(|line| self.group_of(line))) {
            group.iter().for_each(|heading| table.row(RowKind::Group, [heading.clone()], Vec::new()));
            for line in bill.lines.iter().filter(|line| self.group_of(line) == group) {
                let price = if line.figures.is_percentage {
                    format!("{} %", line.figures.price * Number::HUNDRED)
                } else {
                    line.figures.price.danish(2)
                };
                let untaxed = (has_both_kinds && !line.is_taxed).then(|| "momsfrit".to_owned());
                let details: Vec<String> = details_of(line).into_iter().chain(untaxed).collect();
                let in_one = [&[line.text()], &details[..]].concat().join(", ");
                let (text, notes) = match in_one.chars().count() <= LONGEST_POST || details.is_empty() {
                    true => (in_one, Vec::new()),
                    false => (line.text(), vec![details.join(", ")]),
                };
                table.row(
                    RowKind::Plain,
                    [text, measure(line.figures.quantity, line.figures.unit), price, line.amount.to_string()],
                    notes,
                );
            }
        }
        for item in &bill.open {
            table.row(
                RowKind::Plain,
                [item.rule.text.clone(), String::new(), String::new(), "åben".to_owned()],
                Vec::new(),
            );
        }
        self.add_totals(&mut table);
        table
    }

    fn add_totals(&self, table: &mut Table) {
        let bill = &self.calculation.bill;
        let is_taxed = bill.lines.iter().any(|line| line.is_taxed);
        if is_taxed {
            table.amount(
                RowKind::Sum,
                if bill.untaxed.is_zero() { "I alt uden moms" } else { "Momsgrundlag" },
                bill.taxed,
            );
            table.amount(RowKind::Plain, self.vat_label(), bill.vat);
        }
        if is_taxed && !bill.untaxed.is_zero() {
            table.amount(RowKind::Plain, "Momsfrit", bill.untaxed);
        }
        let label = match (bill.open.is_empty(), is_taxed) {
            (false, true) => "I alt med moms, uden åbne poster",
            (false, false) => "I alt uden åbne poster",
            (true, true) => "I alt med moms",
            (true, false) if bill.lines.is_empty() => "I alt",
            (true, false) => "I alt, momsfrit",
        };
        table.amount(RowKind::Total, label, bill.total);
        if let Account::Statement(statement) = &self.calculation.account {
            table.amount(RowKind::Plain, "Betalt aconto", -statement.paid);
            if statement.balance != statement.difference {
                table.amount(RowKind::Plain, "Afregnes ikke", -statement.difference);
            }
            let label = match statement.balance {
                balance if balance > Money::ZERO => "Til indbetaling",
                balance if balance < Money::ZERO => "Til udbetaling",
                _ => "Intet at afregne",
            };
            let reservation = if bill.open.is_empty() { "" } else { ", før åbne poster" };
            table.amount(RowKind::Total, format!("{label}{reservation}"), statement.balance.abs());
        }
    }

    pub(super) fn vat_label(&self) -> String {
        format!("Moms {} %", self.calculation.bill.vat_rate * Number::HUNDRED)
    }

    pub(in crate::report) fn composition(&self) -> Option<Block> {
        let bill = &self.calculation.bill;
        let texts = distinct(bill.lines.iter().map(Line::text));
        let amount = |text: &str| bill.lines.iter().filter(|line| line.text() == text).map(|line| line.amount).sum();
        let mut parts: Vec<(String, Money)> =
            texts.into_iter().take(80).map(|text| (text.clone(), amount(&text))).collect();
        parts.push((self.vat_label(), bill.vat));
        parts.retain(|(_, amount)| !amount.is_zero());
        (parts.len() > 1 && bill.total > Money::ZERO).then(|| Block::Figure(chart::composition(&parts)))
    }
}
