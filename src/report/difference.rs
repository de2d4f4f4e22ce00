//! `tarif forskel`, and what `tarif ny` shows of the sheet it made.

use super::content::{Report, header, sheet_name};
use super::data::difference::{Change, PriceDifference, SheetDifference, TermDifference};
use super::document::{Block, Document, RowKind, Table};
use super::record::Datum;
use crate::edit::difference::{Difference, PricePair, rise};
use crate::edit::{PriceEntry, TermChange};
use crate::message::error::Result;
use crate::message::text::{count, distinct};
use crate::report::data::printed::Data;
use crate::result::common::SheetName;
use crate::result::decimals::optional_figure;
use crate::value::money::Money;
use crate::value::number::Number;

/// A price that was given with VAT may have no end of decimals without it.
const MOST_DECIMALS: u32 = 6;
const SECTIONS: [(&str, &str); 4] =
    [("bidrag", "Årlige bidrag"), ("tilslutning", "Tilslutning"), ("gebyr", "Gebyrer"), ("stoerrelse", "Størrelser")];

pub struct DifferenceReport<'d> {
    pub difference: &'d Difference<'d>,
    /// The document lists the unchanged prices, rather than count them.
    pub lists_unchanged: bool,
}

/// Before, after, the rise and the rise in percent.
fn figures(values: [Option<Number>; 2]) -> [Option<Number>; 4] {
    let [rise, percent] = rise(values);
    [values[0], values[1], rise, percent].map(|figure| figure.map(|figure| figure.rounded(MOST_DECIMALS)))
}

fn change([before, after, rise, percent]: [Option<Number>; 4], decimals: u32) -> Result<Change> {
    let figure = |figure| optional_figure(figure, decimals);
    Ok(Change {
        before: figure(before)?,
        after: figure(after)?,
        rise: figure(rise)?,
        percent: optional_figure(percent, 1)?,
    })
}

fn signed(figure: Option<Number>, decimals: u32, unit: &str) -> String {
    let shown =
        |figure: Number| format!("{}{}{unit}", if figure.is_positive() { "+" } else { "" }, figure.danish(decimals));
    figure.map(shown).unwrap_or_default()
}

fn price_text(entry: Option<&PriceEntry>) -> String {
    match entry.map(|entry| (entry.net, entry.least_decimals())) {
        Some((Some(net), decimals)) => net.rounded(MOST_DECIMALS).danish(decimals),
        Some((None, _)) => "formel".to_owned(),
        None => "–".to_owned(),
    }
}

fn label(entry: &PriceEntry) -> String {
    match entry.unit().as_str() {
        "" | "kr." => entry.label.clone(),
        unit => format!("{} ({unit})", entry.label),
    }
}

/// The changes to one rule, table or input.
fn term_item(changes: &[TermChange]) -> Block {
    let sentence = |TermChange { section, key, meaning, values, .. }: &TermChange| {
        let what = if meaning.is_empty() { format!("{section} {key}") } else { format!("{meaning} ({key})") };
        match values {
            [None, Some(new)] => format!("Nyt: {what}: {new}"),
            [Some(old), None] => format!("Udgået: {what}: {old}"),
            _ => format!("{what}: {}", values.iter().flatten().cloned().collect::<Vec<_>>().join(" ændret til ")),
        }
    };
    Block::Item(changes[0].subject.clone(), changes.iter().map(sentence).collect())
}

impl DifferenceReport<'_> {
    fn table(
        &self,
        is_changed: bool,
        headings: &[&str],
        row: impl Fn(&PricePair) -> (Vec<String>, Vec<String>),
    ) -> Block {
        let mut table = Table::new(headings, if is_changed { 1 } else { 2 });
        for (section, heading) in SECTIONS {
            let is_listed = |pair: &&PricePair| pair.entry.section == section && pair.is_changed() == is_changed;
            for (position, (cells, notes)) in self.difference.prices.iter().filter(is_listed).map(&row).enumerate() {
                if position == 0 {
                    table.row(RowKind::Group, [heading.to_owned()], Vec::new());
                }
                table.row(RowKind::Plain, cells, notes);
            }
        }
        Block::Table(table)
    }

    fn changed(&self) -> Block {
        self.table(true, &["Pris", "Før", "Efter", "Forskel", "Procent"], |pair| {
            let ([before, after], [.., rise, percent]) = (pair.sides(), figures(pair.values()));
            let rise = signed(rise, pair.entry.least_decimals(), "");
            let old_label = before.filter(|old| old.label != pair.entry.label).map(|old| format!("Før: {}", old.label));
            let formulas = [("Før", before), ("Efter", after)]
                .map(|(side, entry)| entry?.formula.as_ref().map(|formula| format!("{side}: {formula}")));
            let cells = vec![label(&pair.entry), price_text(before), price_text(after), rise, signed(percent, 1, " %")];
            (cells, old_label.into_iter().chain(formulas.into_iter().flatten()).collect())
        })
    }

    fn house_figures(&self) -> [Option<Number>; 4] {
        figures(self.difference.totals().map(|total| total.map(Money::kroner)))
    }

    fn house_caveats(&self) -> Vec<String> {
        let sheets = [self.difference.before, self.difference.after];
        distinct(sheets.iter().zip(&self.difference.house).filter_map(|(sheet, house)| match house {
            Ok(house) if house.is_complete => None,
            Ok(_) => Some(format!("{} har åbne poster, som ikke er med i beløbet.", sheet.title)),
            Err(error) => Some(format!("Standardhuset kan ikke beregnes efter {}: {}", sheet.title, error.cause())),
        }))
    }

    fn house(&self) -> [Block; 2] {
        let mut table = Table::new(&["Et helt år", "Før", "Efter", "Forskel", "Procent"], 1);
        if let Some(house) = self.difference.house.iter().flatten().next() {
            let [before, after, rise, percent] = self.house_figures();
            let [before, after] = [before, after].map(|total| total.map_or("–".to_owned(), |total| total.danish(2)));
            let label = format!("{} m² og {} MWh", house.area.danish(0), house.mwh.danish(0));
            table.row(
                RowKind::Plain,
                [label, before, after, signed(rise, 2, ""), signed(percent, 1, " %")],
                Vec::new(),
            );
        }
        [Block::Table(table), Block::Bullets(self.house_caveats())]
    }
}

impl Report for DifferenceReport<'_> {
    fn document(&self, is_paper: bool) -> Document {
        let Difference { before, after, prices, terms, .. } = self.difference;
        let mut document =
            Document::new("Forskel mellem takstblade", distinct([&*before.name, &after.name]).join(" og "));
        let sheets = [("Før", before), ("Efter", after)];
        document.push(Block::Facts(sheets.map(|(side, sheet)| (side.to_owned(), sheet_name(sheet, is_paper))).into()));
        document.section("Ændrede priser, i kr. uden moms", [self.changed()]);
        let by_subject = terms.chunk_by(|first, second| first.subject == second.subject);
        document.section("Andre ændringer", by_subject.map(term_item));
        let unchanged = prices.iter().filter(|pair| !pair.is_changed()).count();
        if self.lists_unchanged {
            let row = |PricePair { entry, .. }: &PricePair| {
                (vec![entry.key.clone(), label(entry), price_text(Some(entry))], Vec::new())
            };
            document.section("Uændrede priser, i kr. uden moms", [self.table(false, &["Navn", "Tekst", "Pris"], row)]);
        } else if unchanged > 0 {
            document.push(Block::Paragraph(format!("{}.", count(unchanged, "pris er uændret", "priser er uændrede"))));
        }
        document.section("Standardhuset, i kr. med moms", self.house());
        document
    }

    fn data(&self) -> Result<Data> {
        let price = |pair: &PricePair| {
            Ok(PriceDifference {
                key: pair.entry.key.clone(),
                section: pair.entry.section,
                text: pair.entry.label.clone(),
                unit: pair.entry.unit(),
                is_changed: pair.is_changed(),
                change: change(figures(pair.values()), pair.entry.least_decimals())?,
            })
        };
        let term = |change: &TermChange| {
            let TermChange { section, key, subject: text, values: [before, after], .. } = change.clone();
            TermDifference { key, section, text, before, after }
        };
        Ok(Data::Difference(Box::new(SheetDifference {
            before: SheetName::of(self.difference.before),
            after: SheetName::of(self.difference.after),
            prices: self.difference.prices.iter().map(price).collect::<Result<_>>()?,
            terms: self.difference.terms.iter().map(term).collect(),
            house: change(self.house_figures(), 2)?,
            remarks: self.house_caveats(),
        })))
    }

    fn records(&self) -> Vec<Vec<Datum>> {
        let record = |texts: [&str; 4], figures: [Option<Number>; 4]| {
            header(&texts).into_iter().chain(figures.map(|figure| figure.map_or(Datum::Empty, Datum::Number))).collect()
        };
        let price = |pair: &PricePair| {
            record([pair.entry.section, &pair.entry.key, &pair.entry.label, &pair.entry.unit()], figures(pair.values()))
        };
        let term = |TermChange { section, key, subject, values, .. }: &TermChange| {
            let [before, after] = values.each_ref().map(|value| value.as_deref().unwrap_or_default());
            header(&[section, key, subject, "", before, after, "", ""])
        };
        let text = ["Standardhus med moms".to_owned()].into_iter().chain(self.house_caveats()).collect::<Vec<_>>();
        [header(&["afsnit", "navn", "tekst", "enhed", "foer", "efter", "forskel", "procent"])]
            .into_iter()
            .chain(self.difference.prices.iter().map(price))
            .chain(self.difference.terms.iter().map(term))
            .chain([record(["standardhus", "hus", &text.join(". "), "kr."], self.house_figures())])
            .collect()
    }
}
