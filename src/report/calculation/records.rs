//! A calculation as CSV records. Scripts depend on these names.

use super::benchmark;
use super::subject::CalculationReport;
use crate::errand::Benchmark;
use crate::report::content::header;
use crate::report::record::Datum;
use crate::request::calculation::Account;
use crate::result::account::iso_month;
use crate::result::wording::{self, Worded, caveat_text, explanation_of, open_reason};
use crate::value::money::Money;

const COLUMNS: [&str; 12] =
    ["type", "id", "tekst", "maengde", "enhed", "pris", "andel", "beloeb", "momspligtig", "fra", "til", "forklaring"];

/// A record that is no line of the bill.
pub fn record_of(kind: &str, id: &str, text: &str, amount: Option<Money>) -> Vec<Datum> {
    let mut record = header(&[kind, id, text]);
    record.resize(COLUMNS.len(), Datum::Empty);
    record[7] = amount.into();
    record
}

impl CalculationReport<'_, '_> {
    pub(super) fn to_records(&self) -> Vec<Vec<Datum>> {
        let (case, bill) = (&self.calculation.case, &self.calculation.bill);
        let mut records = vec![header(&COLUMNS)];
        for line in &bill.lines {
            let period = case
                .parts
                .get(line.part)
                .filter(|_| case.purpose.is_yearly())
                .map_or(case.period, |part| part.part.period);
            // A spreadsheet would read 1/12 as a date.
            let share = wording::share_text(line.figures.share).map_or(Datum::Empty, Datum::Text);
            let is_taxed = if line.is_taxed { "ja" } else { "nej" };
            let mut record = header(&["linje", line.id, &line.full_text()]);
            record.extend([
                Datum::Number(line.figures.quantity),
                line.figures.unit.into(),
                Datum::Number(line.figures.price),
                share,
                Datum::Amount(line.amount),
            ]);
            record.extend(header(&[
                is_taxed,
                &period.first.iso(),
                &period.last.iso(),
                &explanation_of(self.calculation, line).join(" "),
            ]));
            records.push(record);
        }
        let mut add = |kind: &str, id: &str, text: &str, amount| records.push(record_of(kind, id, text, amount));
        for (id, text, amount) in self.sums() {
            add("sum", id, text, Some(amount));
        }
        if let Account::Instalments(plan) = &self.calculation.account {
            plan.payments
                .iter()
                .for_each(|(day, amount)| add("rate", &iso_month(*day), &day.month_and_year(), Some(*amount)));
        }
        if let Account::Repayments(plan) = &self.calculation.account {
            for payment in plan {
                let (id, day) = (payment.due.iso(), payment.due.to_string());
                let amounts = [payment.principal, payment.interest, payment.amount(), payment.remaining];
                for (kind, amount) in ["afdrag", "rente", "rate", "restgaeld"].into_iter().zip(amounts) {
                    add(kind, &id, &day, Some(amount));
                }
            }
        }
        bill.open
            .iter()
            .for_each(|item| add("aaben", item.id, &format!("{}: {}", item.rule.text, open_reason(item.reason)), None));
        bill.caveats.iter().for_each(|caveat| add("forbehold", caveat.code, &caveat_text(caveat), None));
        self.verdicts().iter().for_each(|verdict| add("regning", "", verdict, None));
        self.advice_sentences().iter().for_each(|sentence| add("besparelse", "", sentence, None));
        if let Some(usage) = Benchmark::shown_with(self.calculation) {
            add("forbrugstjek", "", &benchmark::sentence(&usage), None);
        }
        records
    }

    fn sums(&self) -> Vec<(&'static str, &'static str, Money)> {
        let bill = &self.calculation.bill;
        let mut sums = vec![
            ("momsgrundlag", "Momsgrundlag", bill.taxed),
            ("moms", "Moms", bill.vat),
            ("momsfrit", "Momsfrit", bill.untaxed),
            ("total", if bill.open.is_empty() { "I alt" } else { "I alt uden åbne poster" }, bill.total),
        ];
        match &self.calculation.account {
            Account::Statement(statement) => {
                sums.extend([("betalt", "Betalt aconto", statement.paid), ("saldo", "Saldo", statement.balance)])
            }
            Account::Instalments(plan) => {
                sums.push(("udbetales", "Til udbetaling", plan.paid_out));
                sums.extend(plan.deposit.map(|deposit| ("depositum", "Største depositum", deposit)));
                sums.extend(
                    plan.prepayment.as_ref().map(|prepayment| ("godtgoerelse", "Godtgørelse", prepayment.discount)),
                );
            }
            Account::None | Account::Interest(_) | Account::Repayments(_) => {}
        }
        sums.extend(
            self.reconciliation
                .as_ref()
                .map(|check| ("forskel", "Kundens regning minus det beregnede", check.difference)),
        );
        sums
    }
}
