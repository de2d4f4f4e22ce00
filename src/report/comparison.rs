//! `sammenlign`.

use crate::errand::{Comparison, Entry};
use crate::message::error::Result;
use crate::message::text::{distinct, list};
use crate::report::calculation::CalculationReport;
use crate::report::content::{Report, header};
use crate::report::data::printed::Data;
use crate::report::document::{Block, Document, RowKind, Table};
use crate::report::record::Datum;
use crate::result::answer::Answer;
use crate::result::comparison;
use crate::result::recipient::Recipient;
use crate::tariff::{Tariff, slot};
use crate::value::money::Money;

/// As many as fit beside the lines' texts in 80 columns.
const SHEETS_A_TABLE: usize = 3;

/// A longer ranking has one line for each utility, and sums its caveats up.
const MOST_IN_DETAIL: usize = 12;

type Mark = (&'static str, &'static str, fn(&Entry<'_>) -> bool);
const MARKS: [Mark; 3] = [
    ("(?)", "Der er en kendt tvivl om prisen.", |entry| tariff(entry).provenance.doubt.is_some()),
    ("(ældre)", "Takstbladet er fra et tidligere år og kan være afløst.", |entry| {
        entry.calculation.last_part().is_some_and(|last| last.part.may_be_outdated)
    }),
    ("(åben)", "En post uden pris er ikke med i totalen.", |entry| !entry.calculation.is_complete()),
];

fn tariff<'t>(entry: &Entry<'t>) -> &'t Tariff {
    entry.calculation.case.parts[entry.calculation.case.parts.len() - 1].part.tariff
}

pub struct ComparisonReport<'r, 't>(pub &'r Comparison<'t>);

impl ComparisonReport<'_, '_> {
    fn label(&self, entry: &Entry<'_>) -> String {
        match self.0.is_over_time {
            true => entry.sheet.clone(),
            false if self.is_own(entry) => format!("» {}", tariff(entry).name),
            false => tariff(entry).name.clone(),
        }
    }

    fn is_own(&self, entry: &Entry<'_>) -> bool {
        self.0.own == Some(&tariff(entry).utility)
    }

    fn is_long(&self) -> bool {
        !self.0.is_over_time && self.0.entries.len() > MOST_IN_DETAIL
    }

    /// Where the desk's own utility stands.
    fn own_place(&self) -> Option<Block> {
        let place = self.0.entries.iter().position(|entry| self.is_own(entry)).filter(|_| !self.0.is_over_time)?;
        let (entry, count) = (&self.0.entries[place], self.0.entries.len());
        let (name, total) = (&tariff(entry).name, entry.calculation.bill.total);
        let sentence = format!("{name} er nr. {} af {count} fra den billigste, med {total} kr.", place + 1);
        entry.calculation.is_complete().then_some(Block::Paragraph(sentence))
    }

    /// One line for each utility, with marks in place of its caveats.
    fn long_ranking(&self) -> Table {
        let mut table = Table::new(&["Nr.", "Forsyning", "Fast", "Variabelt", "I alt"], 2);
        for (place, entry) in (1..).zip(&self.0.entries) {
            let marks: String =
                MARKS.iter().filter(|(.., has)| has(entry)).map(|(mark, ..)| format!(" {mark}")).collect();
            let amounts = [entry.fixed, entry.variable, entry.calculation.bill.total].map(|amount| amount.to_string());
            let cells = [format!("{place}"), self.label(entry) + &marks].into_iter().chain(amounts);
            table.row(RowKind::Plain, cells, Vec::new());
        }
        table
    }

    fn summarised_caveats(&self) -> Vec<String> {
        let entries = &self.0.entries;
        let second_hand = entries.iter().filter(|entry| tariff(entry).provenance.is_second_hand).count();
        let source =
            (second_hand > 0).then(|| format!("{second_hand} af de {} priser er fra anden hånd.", entries.len()));
        let marks =
            MARKS.iter().filter(|(.., has)| entries.iter().any(has)).map(|(mark, text, _)| format!("{mark} {text}"));
        let rest = "Hver forsynings egne forbehold står på dens regning.".to_owned();
        self.0.caveats.iter().map(|(_, text)| text.clone()).chain(source).chain(marks).chain([rest]).collect()
    }

    /// The common inputs, which all entries share.
    fn facts(&self) -> Vec<(String, String)> {
        let part = &self.0.entries[0].calculation.case.parts[0];
        let fact = |slot: usize| {
            let input = &part.part.tariff.inputs[slot];
            Some((input.label.clone(), input.shown(part.values.get(slot)?)))
        };
        let day = self.0.entries[0].calculation.case.prices_on.filter(|_| !self.0.entries[0].calculation.is_undated);
        (0..slot::OWN).filter_map(fact).chain(day.map(|day| ("Priser pr.".to_owned(), day.to_string()))).collect()
    }

    fn ranking(&self) -> Table {
        let mut table = Table::new(&["Forsyning", "Takstblad", "Fast", "Variabelt", "I alt", "Kr./MWh"], 1);
        for entry in &self.0.entries {
            let amounts = [Some(entry.fixed), Some(entry.variable), Some(entry.calculation.bill.total), entry.per_mwh];
            let amounts = amounts.map(|amount| amount.map(|amount| amount.to_string()).unwrap_or_default());
            let notes = (!entry.calculation.is_complete()).then(|| "uden åbne poster".to_owned());
            table.row(
                RowKind::Plain,
                [self.label(entry), entry.sheet.clone()].into_iter().chain(amounts),
                notes.into_iter().collect(),
            );
        }
        table
    }

    /// Each line under each sheet. The last table also has the change from the first sheet to the last.
    fn line_tables(&self) -> Vec<Block> {
        let column = |figure: fn(&Entry<'_>) -> Money| self.0.entries.iter().map(figure).collect::<Vec<Money>>();
        let mut rows: Vec<_> =
            self.0.lines().into_iter().map(|(_, text, amounts)| (RowKind::Plain, text, amounts)).collect();
        rows.push((RowKind::Sum, "Moms", column(|entry| entry.calculation.bill.vat)));
        rows.push((RowKind::Total, "I alt med moms", column(|entry| entry.calculation.bill.total)));
        let count = self.0.entries.len();
        let table = |start: usize| {
            let sheets = start..(start + SHEETS_A_TABLE).min(count);
            let has_change = count > 1 && sheets.end == count;
            let names = self.0.entries[sheets.clone()].iter().map(|entry| entry.sheet.as_str());
            let headings: Vec<&str> =
                ["Post"].into_iter().chain(names).chain(has_change.then_some("Ændring")).collect();
            let mut table = Table::new(&headings, 1);
            for (kind, text, amounts) in &rows {
                let change = has_change.then(|| amounts[count - 1] - amounts[0]);
                let cells = amounts[sheets.clone()].iter().chain(&change).map(Money::to_string);
                table.row(*kind, [(*text).to_owned()].into_iter().chain(cells), Vec::new());
            }
            Block::Table(table)
        };
        (0..count).step_by(SHEETS_A_TABLE).map(table).collect()
    }

    /// The comparison's own caveats, then each entry's, named by those that they concern.
    fn all_caveats(&self) -> Vec<String> {
        let texts_of = |entry: &Entry<'_>| {
            let report = CalculationReport::new(&entry.calculation, Recipient::default());
            [report.open_items(), report.caveats()].concat()
        };
        let concerned = |text: String| {
            let names =
                self.0.entries.iter().filter(|entry| texts_of(entry).contains(&text)).map(|entry| self.label(entry));
            format!("{}: {text}", list(names, "og"))
        };
        let own = self.0.caveats.iter().map(|(_, text)| text.clone());
        own.chain(distinct(self.0.entries.iter().flat_map(texts_of)).into_iter().map(concerned)).collect()
    }
}

impl Report for ComparisonReport<'_, '_> {
    fn document(&self, is_paper: bool) -> Document {
        let subtitle = if self.0.is_over_time { &tariff(&self.0.entries[0]).name } else { "kroner med moms" };
        let mut document = Document::new("Sammenligning", subtitle);
        document.blocks.extend(self.own_place());
        document.push(Block::Facts(self.facts()));
        document.blocks.extend(if self.0.is_over_time {
            self.line_tables()
        } else {
            vec![Block::Table(if self.is_long() { self.long_ranking() } else { self.ranking() })]
        });
        let bars = self.0.entries.iter().map(|entry| (self.label(entry), entry.fixed, entry.variable));
        document.blocks.extend((is_paper || !self.is_long()).then(|| Block::Bars(bars.collect())));
        let failures = self.0.failures.iter().map(|(name, error)| format!("{name}: {}", error.one_line()));
        document.section("Kunne ikke beregnes", [Block::Bullets(failures.collect())]);
        let caveats = if self.is_long() { self.summarised_caveats() } else { self.all_caveats() };
        document.section("Forbehold", [Block::Bullets(caveats)]);
        document
    }

    fn data(&self) -> Result<Data> {
        Ok(Data::Answer(Answer::Comparison(comparison::Comparison::of(self.0)?.into())))
    }

    fn records(&self) -> Vec<Vec<Datum>> {
        let lines = if self.0.is_over_time { self.0.lines() } else { Vec::new() };
        let mut names =
            header(&["forsyning", "takstblad", "fast", "variabelt", "total", "kr_pr_mwh", "status", "forbehold"]);
        names.extend(lines.iter().map(|(id, ..)| Datum::Text(format!("linje_{id}"))));
        let mut records = vec![names];
        for (index, entry) in self.0.entries.iter().enumerate() {
            let bill = &entry.calculation.bill;
            let codes = distinct(
                self.0.caveats.iter().map(|(code, _)| *code).chain(bill.caveats.iter().map(|caveat| caveat.code)),
            );
            let mut record = header(&[&tariff(entry).utility, &entry.sheet]);
            record.extend([Some(entry.fixed), Some(entry.variable), Some(bill.total), entry.per_mwh].map(Datum::from));
            record.extend(header(&[entry.calculation.status(), &codes.join(" ")]));
            record.extend(lines.iter().map(|(.., amounts)| Datum::Amount(amounts[index])));
            records.push(record);
        }
        for (name, error) in &self.0.failures {
            let mut record = header(&[name, "", "", "", "", "", "afvist", &error.one_line()]);
            record.resize(records[0].len(), Datum::Empty);
            records.push(record);
        }
        records
    }
}
