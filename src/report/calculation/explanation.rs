//! How each line came about, what was left out, and what a better temperature would save.

use super::subject::CalculationReport;
use crate::engine::Line;
use crate::errand::advice::curves;
use crate::message::text::{distinct, list};
use crate::report::chart;
use crate::report::document::{Block, Document};
use crate::report::wording::{Worded, omission_reason, open_explanation, open_reason};

impl CalculationReport<'_, '_> {
    pub(super) fn explanation_of(&self, line: &Line<'_>) -> Vec<String> {
        line.explanation(self.calculation.case.parts.get(line.part).map(|part| part.part.tariff))
    }

    pub(super) fn add_explanation(&self, document: &mut Document) {
        let (case, bill) = (&self.calculation.case, &self.calculation.bill);
        let lines = bill.lines.iter().map(|line| {
            let part = case.parts.get(line.part).filter(|_| case.parts.len() > 1 && !line.is_for_all_parts());
            let dates = part.map(|part| format!(" ({})", part.part.period.short())).unwrap_or_default();
            Block::Item(format!("{}{dates}: {} kr.", line.text(), line.amount), self.explanation_of(line))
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
        let left_out = self
            .left_out()
            .into_iter()
            .map(|(texts, reason)| format!("{} er ikke med, {}.", list(texts, "og"), reason.trim_end_matches('.')));
        document.section("Ikke med på regningen", [Block::Bullets(left_out.collect())]);
    }

    /// The rules that gave no line, grouped by their reason. The alternatives to a line that is
    /// on the bill are covered by its own explanation.
    pub(super) fn left_out(&self) -> Vec<(Vec<String>, String)> {
        let bill = &self.calculation.bill;
        let is_shown =
            |id: &str| bill.lines.iter().any(|line| line.id == id) || bill.open.iter().any(|item| item.id == id);
        let skipped = bill.skipped.iter().filter(|skipped| !is_shown(&skipped.rule.id));
        let worded: Vec<_> =
            skipped.map(|skipped| (format!("»{}«", skipped.rule.text), omission_reason(skipped))).collect();
        let texts =
            |reason: &String| distinct(worded.iter().filter(|(_, own)| own == reason).map(|(text, _)| text.clone()));
        distinct(worded.iter().map(|(_, reason)| reason))
            .into_iter()
            .map(|reason| (texts(reason), reason.clone()))
            .collect()
    }

    pub(super) fn add_advice(&self, document: &mut Document, is_paper: bool) {
        let charts = if is_paper { curves(self.calculation) } else { Vec::new() };
        let charts = charts.iter().map(|curve| Block::Figure(chart::motivation(curve)));
        document.section("Hvad kan der spares?", charts.chain([Block::Bullets(self.advice_sentences())]));
    }

    pub(super) fn advice_sentences(&self) -> Vec<String> {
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
