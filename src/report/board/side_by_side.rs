//! Several proposals in one table, beside the prices in force.

use super::figures::Budget;
use super::sentences::{signed, whole};
use super::tables::price_label;
use crate::edit::PriceEntry;
use crate::message::text::distinct;
use crate::report::document::{Block, Document, RowKind, Table};
use crate::value::money::Money;
use crate::value::number::Number;

struct Columns<'b> {
    table: Table,
    budgets: &'b [&'b Budget],
}

/// `budgets` are of the same customers, and at least one.
pub fn side_by_side(budgets: &[&Budget]) -> Document {
    let titles = budgets.iter().map(|budget| budget.title.as_deref().unwrap_or_default());
    let headings: Vec<&str> = ["Sammenligning", "Nu"].into_iter().chain(titles).collect();
    let mut columns = Columns { table: Table::new(&headings, 1), budgets };
    columns.add_prices();
    columns.add_revenue();
    columns.add_customers();
    let mut document = Document::new("Forslagene side om side", budgets[0].heading().1);
    document.push(Block::Table(columns.table));
    document
}

impl Columns<'_> {
    fn group(&mut self, heading: &str) {
        self.table.row(RowKind::Group, [heading.to_owned()], Vec::new());
    }

    /// `cell` is asked for the first budget's side 0, and then for each one's side 1.
    fn row(&mut self, kind: RowKind, label: &str, cell: impl Fn(&Budget, usize) -> Option<String>) {
        let sides = [(self.budgets[0], 0)].into_iter().chain(self.budgets.iter().map(|budget| (*budget, 1)));
        let cells = sides.map(|(budget, side)| cell(budget, side).unwrap_or_default());
        self.table.row(kind, [label.to_owned()].into_iter().chain(cells), Vec::new());
    }

    fn proposed(&mut self, label: &str, cell: impl Fn(&Budget) -> String) {
        self.row(RowKind::Plain, label, |budget, side| (side == 1).then(|| cell(budget)));
    }

    fn add_prices(&mut self) {
        let budgets = self.budgets;
        let pairs = || budgets.iter().flat_map(|budget| &budget.prices);
        let shown = |entry: &PriceEntry| {
            entry.net.map_or("formel".to_owned(), |it| it.rounded(6).danish(entry.least_decimals()))
        };
        for (position, key) in distinct(pairs().map(|pair| &pair.entry.key)).into_iter().enumerate() {
            let Some(first) = pairs().find(|pair| pair.entry.key == *key) else { continue };
            if position == 0 {
                self.group("Priser, uden moms");
            }
            self.row(RowKind::Plain, &price_label(&first.entry), |budget, side| {
                let own = budget.prices.iter().find(|pair| side == 1 && pair.entry.key == *key);
                own.map_or(first.sides()[0], |pair| pair.sides()[1]).map(shown)
            });
        }
    }

    fn add_revenue(&mut self) {
        let rise = |[before, after]: [Money; 2]| signed((after - before).kroner(), 2);
        let percent = |share: Number| format!("{} %", share.rounded(1).danish(1));
        self.group("Indtægt, i kr. uden moms");
        self.row(RowKind::Total, "I alt", |budget, side| Some(budget.revenue()[side].to_string()));
        self.proposed("Forskel", |budget| rise(budget.revenue()));
        self.row(RowKind::Plain, "Fast del", |budget, side| budget.fixed_share[side].map(percent));
    }

    fn add_customers(&mut self) {
        self.group("Kunderne, i kr. med moms");
        for (position, dwelling) in self.budgets[0].dwellings.iter().enumerate() {
            let total = |budget: &Budget, side: usize| Some(budget.dwellings.get(position)?.totals?[side].to_string());
            self.row(RowKind::Plain, &dwelling.label(), total);
        }
        let largest =
            |budget: &Budget| budget.hardest_hit.first().map_or(Money::ZERO, |hit| hit.totals[1] - hit.totals[0]);
        self.proposed("Ændring for kunden i midten", |budget| signed(budget.spread.median, 2));
        self.proposed("Største stigning", |budget| signed(largest(budget).kroner(), 2));
        self.proposed("Antal, der betaler mere", |budget| whole(budget.spread.more).to_string());
        self.proposed("Antal, der skal varsles", |budget| whole(budget.notification.customers).to_string());
    }
}
