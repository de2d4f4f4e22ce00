//! The paper's tables, with typed cells, so that a document and a workbook have the same.

use super::figures::{Budget, Dwelling, Hit};
use super::sentences::{signed, whole};
use crate::edit::PriceEntry;
use crate::edit::difference::{PricePair, rise};
use crate::message::text::{count, list};
use crate::report::document::{Block, RowKind, Table};
use crate::report::format::xlsx::Cell;
use crate::value::money::Money;
use crate::value::number::Number;

/// A price that was given with VAT may have no end of decimals without it.
const MOST_DECIMALS: u32 = 6;
const CHANGE: [&str; 4] = ["Nu", "Forslag", "Forskel", "Procent"];

pub struct Grid {
    pub title: String,
    pub headings: Vec<String>,
    pub rows: Vec<(RowKind, Vec<Cell>)>,
}

impl Grid {
    fn block(&self) -> Block {
        let mut table = Table::new(&self.headings, 1);
        let is_rise = |column: usize| CHANGE[2..].contains(&self.headings[column].as_str());
        let figure = |column: usize, figure: Number, decimals: u32| match is_rise(column) {
            true => signed(figure, decimals),
            false => figure.danish(decimals),
        };
        let text = |(column, cell): (usize, &Cell)| match cell {
            Cell::Text(text) => text.clone(),
            Cell::Number(number) => figure(column, *number, 0),
            Cell::Kroner(kroner) => figure(column, *kroner, 2),
            Cell::Percent(percent) => format!("{} %", figure(column, *percent, 1)),
            _ => String::new(),
        };
        self.rows.iter().for_each(|(kind, cells)| table.row(*kind, cells.iter().enumerate().map(text), Vec::new()));
        Block::Table(table)
    }

    /// With its heading, or nothing if it has no rows.
    pub fn blocks(&self) -> Vec<Block> {
        if self.rows.is_empty() { Vec::new() } else { vec![Block::Heading(self.title.clone()), self.block()] }
    }
}

pub fn price_label(entry: &PriceEntry) -> String {
    match entry.unit().as_str() {
        "" | "kr." => entry.label.clone(),
        unit => format!("{} ({unit})", entry.label),
    }
}

impl Dwelling {
    pub(super) fn label(&self) -> String {
        format!("Standard{}, {} m² og {} MWh", self.name, self.area, self.mwh)
    }
}

impl Hit {
    fn label(&self) -> String {
        let parts = [
            self.name.as_ref().map(|name| format!("{name} (række {})", self.row)),
            self.area.map(|area| format!("{} m²", area.rounded(0))),
            self.energy.map(|(unit, energy)| format!("{} {}", energy.rounded(1), unit.symbol())),
            self.days.map(|days| count(days, "dag", "dage")),
        ];
        let parts: Vec<String> = parts.into_iter().flatten().collect();
        if parts.is_empty() { "En kunde".to_owned() } else { list(parts, "og") }
    }
}

impl Budget {
    /// Without a proposal, only the column for now.
    fn grid(&self, title: &str, first: &[&str], rows: impl IntoIterator<Item = (RowKind, Vec<Cell>)>) -> Grid {
        let headings = first.iter().chain(if self.has_proposal { &CHANGE[..] } else { &["Beløb"] });
        let headings: Vec<String> = headings.map(|&heading| heading.to_owned()).collect();
        let rows = rows.into_iter().map(|(kind, cells)| (kind, cells.into_iter().take(headings.len()).collect()));
        Grid { title: title.to_owned(), rows: rows.collect(), headings }
    }

    pub(super) fn price_grid(&self) -> Grid {
        let row = |pair: &PricePair| {
            let figure = if pair.entry.least_decimals() > 0 { Cell::Kroner } else { Cell::Number };
            let shown = |value: Option<Number>| value.map(|value| figure(value.rounded(MOST_DECIMALS)));
            let price = |entry: Option<&PriceEntry>| match entry {
                Some(entry) => shown(entry.net).unwrap_or_else(|| "formel".into()),
                None => "–".into(),
            };
            let ([before, after], [rise, percent]) = (pair.sides().map(price), rise(pair.values()));
            let label = price_label(&pair.entry).into();
            (RowKind::Plain, vec![label, before, after, shown(rise).into(), percent.map(Cell::Percent).into()])
        };
        self.grid("Ændrede priser, uden moms", &["Pris"], self.prices.iter().map(row))
    }

    pub(super) fn revenue_grid(&self) -> Grid {
        let posts = self.posts.iter().map(|post| row(RowKind::Plain, [post.text.as_str().into()], post.amounts));
        let total = row(RowKind::Total, ["I alt".into()], self.revenue());
        self.grid("Indtægt, i kr. uden moms", &["Post"], posts.chain([total]))
    }

    pub(super) fn dwelling_grid(&self) -> Grid {
        let rows = self.dwellings.iter().map(|dwelling| match dwelling.totals {
            Some(totals) => row(RowKind::Plain, [dwelling.label().into()], totals),
            None => (RowKind::Plain, vec![dwelling.label().into(), "ukendt".into()]),
        });
        self.grid("Standardboliger, i kr. om året med moms", &["Bolig"], rows)
    }

    pub(super) fn group_grid(&self) -> Grid {
        let heading = self.group_heading.as_deref().unwrap_or_default();
        let rows = self.groups.iter().map(|group| {
            let name = if group.name.is_empty() { "(ikke udfyldt)" } else { &group.name };
            row(RowKind::Plain, [name.into(), group.customers.into()], group.revenue)
        });
        self.grid("Indtægt fra hver gruppe, i kr. uden moms", &[heading, "Kunder"], rows)
    }

    pub(super) fn hit_grid(&self) -> Grid {
        let rows = self.hardest_hit.chunk_by(|one, next| one.is_by_percent == next.is_by_percent).flat_map(|hits| {
            let heading = if hits[0].is_by_percent { "Desuden i procent" } else { "I kroner" };
            let rows = hits.iter().map(|hit| row(RowKind::Plain, [hit.label().into()], hit.totals));
            (hits.len() < self.hardest_hit.len())
                .then(|| (RowKind::Group, vec![heading.into()]))
                .into_iter()
                .chain(rows)
        });
        self.grid("Hårdest ramt, i kr. med moms", &["Kunde"], rows)
    }

    pub(super) fn band_grid(&self) -> Grid {
        let share = |customers| Cell::Percent((whole(customers) / whole(self.customers) * Number::HUNDRED).rounded(1));
        let rows = self.spread.bands.iter().map(|it| vec![it.label().into(), it.customers.into(), share(it.customers)]);
        Grid {
            title: "Regningens ændring".to_owned(),
            headings: ["Ændring", "Kunder", "Andel"].map(str::to_owned).into(),
            rows: rows.map(|cells| (RowKind::Plain, cells)).collect(),
        }
    }
}

fn row<const N: usize>(kind: RowKind, first: [Cell; N], [before, after]: [Money; 2]) -> (RowKind, Vec<Cell>) {
    let [_, percent] = rise([before, after].map(|amount| Some(amount.kroner())));
    let figures = [before.into(), after.into(), (after - before).into(), percent.map(Cell::Percent).into()];
    (kind, first.into_iter().chain(figures).collect())
}
