//! What follows the total: when and how it is paid, and how it compares with the paper bill.

use super::subject::CalculationReport;
use crate::message::text::count;
use crate::report::document::{Block, Document, RowKind, Table};
use crate::request::calculation::{Account, Instalments};
use crate::result::wording::shares_text;
use crate::tariff::{Deposit, InstalmentTerms};
use crate::value::money::Money;
use crate::value::period::Day;

impl CalculationReport<'_, '_> {
    pub(super) fn add_account(&self, document: &mut Document) {
        let bill = &self.calculation.bill;
        match &self.calculation.account {
            Account::Statement(statement) if !statement.balance.is_zero() && bill.open.is_empty() => {
                let verb = if statement.balance > Money::ZERO { "forfalder" } else { "afregnes" };
                document.blocks.extend(statement.due.map(|due| Block::Paragraph(format!("Beløbet {verb} {due}."))));
            }
            Account::Instalments(plan) => {
                let heading = if bill.open.is_empty() { "Rater" } else { "Rater, uden åbne poster" };
                let payments = match plan.payments.is_empty() {
                    true => Block::Paragraph(none_left(bill.total, plan.carried)),
                    false => Block::Table(instalment_table(plan)),
                };
                document.section(heading, [payments, Block::Bullets(instalment_terms(plan))]);
            }
            _ => {}
        }
        let ways = bill.payment_plan.iter().flat_map(|plan| {
            let monthly =
                format!("{} kr. straks og {} kr. om måneden i {} måneder.", plan.at_once, plan.monthly, plan.months);
            [monthly, format!("Hele beløbet, {} kr., straks.", bill.total)]
        });
        document.section("To måder at betale på, med moms", [Block::Bullets(ways.collect())]);
    }

    pub(super) fn add_reconciliation(&self, document: &mut Document) {
        let Some(check) = &self.reconciliation else { return };
        let facts = [
            ("Kundens regning", check.billed),
            ("Beregnet", self.calculation.bill.total),
            ("Forskel", check.difference),
        ];
        let facts = Block::Facts(facts.map(|(label, amount)| (label.to_owned(), format!("{amount} kr."))).to_vec());
        document.section("Passer regningen?", [facts, Block::Bullets(self.verdicts())]);
    }

    pub fn verdicts(&self) -> Vec<String> {
        let Some(check) = &self.reconciliation else { return Vec::new() };
        match (check.agrees, check.explanations.as_slice()) {
            (true, _) if check.difference.is_zero() => vec!["Regningen passer på øren.".to_owned()],
            (true, _) => vec!["Regningen passer på nær en afrunding.".to_owned()],
            (false, []) => vec![
                "Ingen enkelt ændring forklarer forskellen. Kontrollér perioden, arealet, forbruget og temperaturerne, \
                 og se efter gebyrer og acontobeløb på regningen."
                    .to_owned(),
            ],
            (false, explanations) => {
                explanations.iter().map(|explanation| format!("Regningen passer {explanation}.")).collect()
            }
        }
    }

    /// How the statement or the instalments came about.
    pub(super) fn account_explanation(&self) -> Option<(&'static str, Vec<String>)> {
        let total = self.calculation.bill.total;
        let (title, mut sentences, reference) = match &self.calculation.account {
            Account::Statement(statement) => {
                let mut sentences =
                    vec![format!("{total} kr. - {} kr. betalt = {} kr.", statement.paid, statement.difference)];
                sentences.extend(
                    (statement.balance != statement.difference)
                        .then(|| "Efter takstbladet afregnes det ikke.".to_owned()),
                );
                ("Saldo", sentences, &self.tariff()?.statement.reference)
            }
            Account::Instalments(plan) if !plan.payments.is_empty() => {
                let count = plan.payments.len();
                let mut sentences = vec![match plan.terms.shares.is_empty() {
                    true => {
                        format!("{total} kr. / {count} = {} kr. pr. rate; den sidste tager ørerne.", plan.equal_share)
                    }
                    false if count < plan.terms.months.len() => format!(
                        "{total} kr. er delt som de sidste {count} af årets andele, {}; den sidste rate tager ørerne.",
                        shares_text(&plan.terms)
                    ),
                    false => {
                        format!("{total} kr. er delt med {}; den sidste rate tager ørerne.", shares_text(&plan.terms))
                    }
                }];
                sentences.extend(
                    (!plan.carried.is_zero())
                        .then(|| format!("Sidste års saldo, {} kr., er lagt i første rate.", plan.carried)),
                );
                ("Rater", sentences, &plan.terms.reference)
            }
            _ => return None,
        };
        sentences
            .extend(reference.iter().map(|reference| format!("På takstbladet: {}.", reference.trim_end_matches('.'))));
        Some((title, sentences))
    }
}

pub fn schedule_table(payments: &[(Day, Money)], terms: &InstalmentTerms) -> Table {
    let mut table = Table::new(&["Forfald", "Beløb, kr."], 1);
    for (day, amount) in payments {
        let due = if terms.day.is_some() { day.to_string() } else { day.month_and_year() };
        table.row(RowKind::Plain, [due, amount.to_string()], Vec::new());
    }
    table
}

fn instalment_table(plan: &Instalments<'_>) -> Table {
    let mut table = schedule_table(&plan.payments, &plan.terms);
    if let Some(first) = table.rows.first_mut().filter(|_| !plan.carried.is_zero()) {
        first.notes.push(format!("med sidste års saldo på {} kr.", plan.carried));
    }
    table
}

fn none_left(total: Money, carried: Money) -> String {
    let balance = if carried.is_zero() { String::new() } else { format!(" og sidste års saldo på {carried} kr.") };
    format!("Der er ikke flere rater i varmeåret, så de {total} kr.{balance} kommer med årsopgørelsen.")
}

fn instalment_terms(plan: &Instalments<'_>) -> Vec<String> {
    let paid_out = (!plan.paid_out.is_zero())
        .then(|| format!("Til udbetaling: {} kr., som er ud over første rate.", plan.paid_out));
    let prepayment = plan.prepayment.as_ref().map(|prepayment| {
        let due = prepayment.due.map(|due| format!(" med forfald {due}")).unwrap_or_default();
        let (percent, discount, to_pay) = (prepayment.percent, prepayment.discount, prepayment.to_pay);
        format!("Ved forudbetaling godtgøres {percent} % af budgettet, {discount} kr. Så betales {to_pay} kr. på én gang{due}.")
    });
    let deposit = match plan.deposit.zip(plan.terms.deposit) {
        Some((amount, Deposit::Months(months))) => {
            format!("Der kan højst kræves {amount} kr. i depositum ({months}/12 af et års budget).")
        }
        Some((amount, Deposit::Instalments(rates))) => {
            format!("Der kan højst kræves {amount} kr. i depositum ({}).", count(rates, "rate", "rater"))
        }
        None => "Takstbladet nævner intet depositum.".to_owned(),
    };
    paid_out.into_iter().chain(prepayment).chain([deposit]).collect()
}
