//! The top of a bill: whose it is, the sheet, the period and the inputs used.

use super::subject::CalculationReport;
use super::{benchmark, repayment};
use crate::errand::Benchmark;
use crate::input::readings::{Metered, Reading};
use crate::message::text::{count, distinct, list};
use crate::message::voice::pointer;
use crate::report::content::sheet_name;
use crate::request::calculation::Account;
use crate::request::parameters::READINGS;
use crate::result::wording::used_inputs;

impl CalculationReport<'_, '_> {
    pub(in crate::report) fn facts(&self, is_paper: bool) -> Vec<(String, String)> {
        let case = &self.calculation.case;
        let mut facts: Vec<(&str, String)> = Vec::new();
        facts.extend(self.recipient.name.map(|name| ("Kunde", name.to_owned())));
        facts.extend(self.recipient.address.map(|address| ("Adresse", address.to_owned())));
        facts.extend(distinct(case.parts.iter().map(|part| ("Takstblad", sheet_name(part.part.tariff, is_paper)))));
        match self.calculation.account {
            Account::Interest(principal) => facts.extend([
                ("Beløb", format!("{principal} kr.")),
                ("Forfald", case.period.first.to_string()),
                ("Betalt", format!("{} ({} efter)", case.period.last, count(case.period.days() - 1, "dag", "dage"))),
            ]),
            Account::Repayments(ref plan) => facts.extend([
                ("Beløb", format!("{} kr.", repayment::sum(plan, |payment| payment.principal))),
                ("Forfald", case.period.first.to_string()),
            ]),
            _ if case.purpose.is_yearly() => {
                facts.push(("Periode", format!("{} ({})", case.period, count(case.period.days(), "dag", "dage"))))
            }
            _ => facts.push(("Priser pr.", case.period.first.to_string())),
        }
        facts.extend(self.calculation.metered.iter().flat_map(|metered| readings(metered)));
        let (absent, present): (Vec<_>, Vec<_>) = used_inputs(self.calculation)
            .into_iter()
            .partition(|used| used.is_default && used.input.is_nothing(used.value));
        for used in present {
            let remark = match (used.is_default, used.is_read) {
                (true, _) => " (standard)",
                (_, false) => " (bruges ikke her)",
                _ => "",
            };
            facts.push((&used.input.label, used.input.shown(used.value) + remark));
        }
        let usage = Benchmark::shown_with(self.calculation).filter(|_| !self.calculation.is_about_use);
        facts.extend(usage.as_ref().map(benchmark::fact));
        if !absent.is_empty() && !is_paper {
            facts.push(("Regnet uden", list(absent.iter().map(|used| pointer(&used.input.name)), "og")));
        }
        facts.into_iter().map(|(label, value)| (label.to_owned(), value)).collect()
    }
}

fn readings(metered: &Metered) -> Vec<(&'static str, String)> {
    let shown = |reading: &Reading| {
        let meter = match reading.meter.as_str() {
            "" => String::new(),
            number if metered.given_as == READINGS.name => format!(", måler {number}"),
            old_or_new => format!(", {old_or_new} måler"),
        };
        format!("{}: {}{meter}", reading.time.short(), reading.registers(metered.unit))
    };
    metered
        .meters
        .iter()
        .flat_map(|(opening, closing)| [("Startaflæsning", shown(opening)), ("Slutaflæsning", shown(closing))])
        .collect()
}
