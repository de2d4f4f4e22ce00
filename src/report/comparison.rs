//! `sammenlign`.

use crate::errand::{Comparison, Entry};
use crate::message::error::{Kind, Result};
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
    ("(del af året)", "Der er kun priser for en del af året, og de er brugt for det hele.", |entry| {
        entry.is_stretched
    }),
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

    /// Those with a place in the ranking. A doubtful price has none.
    fn ranked(&self) -> Vec<&Entry<'_>> {
        self.0.entries.iter().filter(|entry| entry.doubt().is_none()).collect()
    }

    /// Where the desk's own utility stands.
    fn own_place(&self) -> Option<Block> {
        let own = self.0.entries.iter().find(|entry| self.is_own(entry) && entry.calculation.is_complete());
        let (own, ranked) = (own.filter(|_| !self.0.is_over_time)?, self.ranked());
        let (name, total) = (&tariff(own).name, own.calculation.bill.total);
        Some(Block::Paragraph(match ranked.iter().position(|entry| self.is_own(entry)) {
            Some(place) => {
                format!("{name} er nr. {} af {} fra den billigste, med {total} kr.", place + 1, ranked.len())
            }
            None => {
                let is_cheaper = |it: &&&Entry<'_>| it.calculation.is_complete() && it.calculation.bill.total < total;
                let (place, count) = (ranked.iter().filter(is_cheaper).count() + 1, ranked.len() + 1);
                format!("{name} ville være nr. {place} af {count} med {total} kr., men der er tvivl om prisen.")
            }
        }))
    }

    /// One line for each ranked utility that is wanted, with marks in place of its caveats.
    fn long_ranking(&self, is_wanted: impl Fn(usize) -> bool) -> Table {
        let mut table = Table::new(&["Nr.", "Forsyning", "Fast", "Variabelt", "I alt"], 2);
        for (index, entry) in self.ranked().into_iter().enumerate().filter(|(index, _)| is_wanted(*index)) {
            let cells = [(index + 1).to_string()].into_iter().chain(self.marked_cells(entry));
            table.row(self.row_kind(entry), cells, Vec::new());
        }
        table
    }

    /// The own utility with its neighbours and the two ends, so that nobody must scroll to find it.
    fn own_excerpt(&self) -> Option<Block> {
        let ranked = self.ranked();
        let own = ranked.iter().position(|entry| self.is_own(entry))?;
        let dearest = ranked.iter().rposition(|entry| entry.calculation.is_complete())?;
        Some(Block::Table(self.long_ranking(|index| [0, dearest].contains(&index) || index.abs_diff(own) <= 1)))
    }

    fn doubtful(&self, is_wanted: impl Fn(&Entry<'_>) -> bool) -> Table {
        let mut table = Table::new(&["Forsyning", "Fast", "Variabelt", "I alt"], 1);
        for (entry, doubt) in self.0.entries.iter().filter_map(|it| Some((it, it.doubt().filter(|_| is_wanted(it))?))) {
            table.row(self.row_kind(entry), self.marked_cells(entry), vec![doubt.to_owned()]);
        }
        table
    }

    fn marked_cells(&self, entry: &Entry<'_>) -> impl Iterator<Item = String> {
        let marks: String = MARKS.iter().filter(|(.., has)| has(entry)).map(|(mark, ..)| format!(" {mark}")).collect();
        let amounts = [entry.fixed, entry.variable, entry.calculation.bill.total].map(|amount| amount.to_string());
        [self.label(entry) + &marks].into_iter().chain(amounts)
    }

    fn row_kind(&self, entry: &Entry<'_>) -> RowKind {
        if self.is_own(entry) { RowKind::Total } else { RowKind::Plain }
    }

    fn add_ranking(&self, document: &mut Document) {
        if !self.is_long() {
            return document.blocks.extend((!self.ranked().is_empty()).then(|| Block::Table(self.ranking())));
        }
        let doubted_own = Some(self.doubtful(|entry| self.is_own(entry))).filter(|table| !table.rows.is_empty());
        document.blocks.extend(self.own_excerpt().or(doubted_own.map(Block::Table)));
        document.section("Fra den billigste til den dyreste", [Block::Table(self.long_ranking(|_| true))]);
    }

    /// For a reader who is to compare prices, and not to mend each utility's input.
    fn failures_in_a_line(&self) -> Option<Block> {
        let reasons =
            [(true, "kræver flere oplysninger om boligen"), (false, "har ingen brugbare priser for perioden")];
        let clauses = reasons.into_iter().filter_map(|(lacks_input, reason)| {
            let failures = self.0.failures.iter().filter(|it| (it.error.kind() == Kind::Missing) == lacks_input);
            let names = list(failures.map(|it| &it.name), "og");
            (!names.is_empty()).then(|| format!("{names} {reason}"))
        });
        let clauses: Vec<String> = clauses.collect();
        (!clauses.is_empty()).then(|| Block::Paragraph(format!("{}.", clauses.join("; "))))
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
        for entry in self.ranked() {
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
        let is_over_time = self.0.is_over_time;
        if is_over_time {
            document.blocks.extend(self.line_tables());
        } else {
            self.add_ranking(&mut document);
        }
        let drawn = self.0.entries.iter().filter(|entry| is_over_time || entry.doubt().is_none());
        let bars: Vec<_> = drawn.map(|entry| (self.label(entry), entry.fixed, entry.variable)).collect();
        document.blocks.extend((!bars.is_empty() && (is_paper || !self.is_long())).then_some(Block::Bars(bars)));
        document.section("Midlertidige eller usikre priser", [Block::Table(self.doubtful(|_| !is_over_time))]);
        let in_full = self.0.failures.iter().map(|it| format!("{}: {}", it.id, it.error.one_line()));
        let failures =
            if is_paper && !is_over_time { self.failures_in_a_line() } else { Some(Block::Bullets(in_full.collect())) };
        document.section("Kunne ikke beregnes", failures);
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
        for failure in &self.0.failures {
            let mut record = header(&[&failure.id, "", "", "", "", "", "afvist", &failure.error.one_line()]);
            record.resize(records[0].len(), Datum::Empty);
            records.push(record);
        }
        records
    }
}
