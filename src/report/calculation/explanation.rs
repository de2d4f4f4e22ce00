//! How each line came about, what was left out, and what a better temperature would save.

use super::subject::CalculationReport;
use crate::errand::advice::curves;
use crate::message::text::list;
use crate::report::chart;
use crate::report::document::{Block, Document};
use crate::result::wording::{Worded, explanation_of, left_out, open_explanation, open_reason};

impl CalculationReport<'_, '_> {
    pub(super) fn add_explanation(&self, document: &mut Document) {
        let (case, bill) = (&self.calculation.case, &self.calculation.bill);
        let lines = bill.lines.iter().map(|line| {
            let part = case.parts.get(line.part).filter(|_| case.parts.len() > 1 && !line.is_for_all_parts());
            let dates = part.map(|part| format!(" ({})", part.part.period.short())).unwrap_or_default();
            Block::Item(format!("{}{dates}: {} kr.", line.text(), line.amount), explanation_of(self.calculation, line))
        });
        let open = bill.open.iter().map(|item| {
            Block::Item(format!("{}: {}", item.rule.text, open_reason(item.reason)), open_explanation(item))
        });
        let vat = (!bill.vat.is_zero()).then(|| {
            let sentence = format!("Momsen tages én gang, af de afrundede linjers sum på {} kr.", bill.taxed);
            Block::Item(format!("{}: {} kr.", self.vat_label(), bill.vat), vec![sentence])
        });
        let account = self.account_explanation().map(|(title, sentences)| Block::Item(title.to_owned(), sentences));
        document.section("Sådan er det regnet", lines.chain(open).chain(vat).chain(account));
        let left_out = left_out(bill)
            .into_iter()
            .map(|(texts, reason)| format!("{} er ikke med, {}.", list(texts, "og"), reason.trim_end_matches('.')));
        document.section("Ikke med på regningen", [Block::Bullets(left_out.collect())]);
    }

    pub(super) fn add_advice(&self, document: &mut Document, is_paper: bool) {
        let charts = if is_paper { curves(self.calculation) } else { Vec::new() };
        let charts = charts.iter().map(|curve| Block::Figure(chart::motivation(curve)));
        document.section("Hvad kan der spares?", charts.chain([Block::Bullets(self.advice_sentences())]));
    }

    pub(in crate::report) fn advice_sentences(&self) -> Vec<String> {
        let Some(advice) = &self.advice else { return Vec::new() };
        let (subject, better, beyond) = match advice.is_cooling {
            true => ("afkøling", "bedre", "over"),
            false => ("returtemperatur", "lavere", "under"),
        };
        let mut sentences = vec![match advice.one_degree_saves {
            saving if saving.is_zero() => {
                format!("Én grad {better} {subject} ændrer ikke regningen.")
            }
            saving => format!("Én grad {better} {subject} sparer {saving} kr. med moms."),
        }];
        if let Some((temperature, saving)) = advice.surcharge_ends {
            sentences.push(format!(
                "Tillægget forsvinder ved en {subject} på {temperature} °C. Det sparer {saving} kr. med moms."
            ));
        }
        sentences.extend(
            advice.deduction_begins.map(|(temperature, _)| format!("Fradraget begynder {beyond} {temperature} °C.")),
        );
        sentences
    }
}
