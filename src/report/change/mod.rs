//! `forskel`.

mod sentences;
mod tables;
mod waterfall;

use crate::engine::Detail;
use crate::errand::Change;
use crate::message::error::Result;
use crate::message::text::{distinct, list};
use crate::report::calculation::CalculationReport;
use crate::report::content::{Report, header};
use crate::report::data::printed::Data;
use crate::report::document::{Block, Document};
use crate::report::record::Datum;
use crate::request::calculation::Calculation;
use crate::result::answer::Answer;
use crate::result::change;
use crate::result::recipient::Recipient;
use crate::result::wording::{Worded, caveat_text, explanation_of, open_reason};
use crate::value::money::Money;

pub struct ChangeReport<'r, 't>(pub &'r Change<'t>, pub Recipient<'r>);

impl<'t> ChangeReport<'_, 't> {
    fn sides(&self) -> [(&'static str, &Calculation<'t>); 2] {
        [("Før", &self.0.before), ("Nu", &self.0.now)]
    }

    /// What both bills say stands once, and the rest with its side.
    fn merged(&self, texts_of: fn(&CalculationReport<'_, '_>) -> Vec<String>) -> Vec<String> {
        let report = |side| CalculationReport::new(side, self.1);
        let [before, now] = self.sides().map(|(_, side)| texts_of(&report(side)));
        let apart = texts_of(&report(&self.0.before).agreeing_by("⟦foer⟧ aftalt="));
        let of_before = before.iter().zip(apart).map(|(text, apart)| match now.contains(text) {
            true => text.clone(),
            false => format!("Før: {apart}"),
        });
        distinct(of_before.chain(now.iter().filter(|text| !before.contains(text)).map(|text| format!("Nu: {text}"))))
    }

    fn add_explanations(&self, document: &mut Document) {
        for (name, side) in self.sides() {
            let items = side.bill.lines.iter().map(|line| {
                let part = side.case.parts.get(line.part).filter(|_| side.case.parts.len() > 1);
                let dates = part.map(|part| format!(" ({})", part.part.period.short())).unwrap_or_default();
                Block::Item(format!("{}{dates}: {} kr.", line.text(), line.amount), explanation_of(side, line))
            });
            document.section(&format!("Sådan er regningen {} regnet", name.to_lowercase()), items);
        }
    }
}

impl Report for ChangeReport<'_, '_> {
    fn document(&self, is_paper: bool) -> Document {
        let change = self.0;
        let names = distinct(self.sides().map(|(_, side)| &side.case.parts[0].part.tariff.name));
        let mut document = Document::new("Forskel mellem to regninger", list(names, "og"));
        document.push(Block::Paragraph(sentences::verdict(change)));
        let recipient = [("Kunde", self.1.name), ("Adresse", self.1.address)].into_iter();
        let facts: Vec<_> = recipient.filter_map(|(label, text)| Some((label.to_owned(), text?.to_owned()))).collect();
        document.blocks.extend((!facts.is_empty()).then_some(Block::Facts(facts)));
        document.push(Block::Table(tables::answers(change)));
        let causes = if is_paper { Block::Figure(waterfall::of(change)) } else { Block::Table(tables::causes(change)) };
        document.section("Det skyldes forskellen", [causes]);
        document.section("Vejret", change.weather.iter().flat_map(sentences::weather).map(Block::Paragraph));
        document.section("År for år", [Block::Table(tables::years(change))]);
        document.section("Linje for linje", [Block::Table(tables::lines(change))]);
        let open_items = self.merged(|report| report.open_items());
        document.section("Åbne poster, som ikke er med i totalen", [Block::Bullets(open_items)]);
        let own = change.caveats.iter().map(|(_, text)| text.clone());
        let caveats = own.chain(self.merged(|report| report.caveats()));
        document.section("Forbehold", [Block::Bullets(caveats.collect())]);
        if change.now.case.detail == Detail::Explanation {
            document.section("Sådan er forskellen fordelt", [Block::Paragraph(sentences::METHOD.to_owned())]);
            if !is_paper {
                self.add_explanations(&mut document);
            }
        }
        document
    }

    fn data(&self) -> Result<Data> {
        Ok(Data::Answer(Answer::Change(change::Change::of(self.0, self.1)?.into())))
    }

    fn records(&self) -> Vec<Vec<Datum>> {
        let change = self.0;
        let mut records = vec![header(&["type", "id", "tekst", "foer", "nu", "forskel"])];
        let mut add = |texts: [&str; 3], amounts: [Option<Money>; 3]| {
            records.push(texts.map(Datum::from).into_iter().chain(amounts.map(Datum::from)).collect());
        };
        for (kind, rows) in [("linje", tables::line_rows(change)), ("sum", tables::sum_rows(change))] {
            for (id, text, [before, now]) in rows {
                add([kind, id, text], [before, now, now - before].map(Some));
            }
        }
        for (cause, amount) in change.causes {
            add(["aarsag", cause.id(), sentences::label(cause)], [None, None, Some(amount)]);
        }
        for (year, amount) in &change.years {
            add(["aar", &year.first.year().to_string(), &year.year_name()], [None, None, Some(*amount)]);
        }
        for text in change.weather.iter().flat_map(sentences::weather) {
            add(["vejr", "", &text], [None; 3]);
        }
        change.caveats.iter().for_each(|(code, text)| add(["forbehold", code, text], [None; 3]));
        for (name, side) in self.sides() {
            for item in &side.bill.open {
                add(
                    ["aaben", item.id, &format!("{name}: {}: {}", item.rule.text, open_reason(item.reason))],
                    [None; 3],
                );
            }
            for caveat in &side.bill.caveats {
                add(["forbehold", caveat.code, &format!("{name}: {}", caveat_text(caveat))], [None; 3]);
            }
        }
        records
    }
}
