//! A list's bills added up: by line, with VAT, and as balances.

use crate::request::calculation::{Account, Calculation};
use crate::value::money::Money;

/// Where the bands of balances meet, in kroner. The middle band holds those near zero.
pub const BAND_EDGES: [i64; 8] = [-5000, -2000, -1000, -200, 200, 1000, 2000, 5000];

#[derive(Default)]
pub struct Totals {
    /// Without VAT, in the order that they first appear.
    pub lines: Vec<LineSum>,
    pub taxed: Money,
    pub vat: Money,
    pub untaxed: Money,
    pub paid: Money,
    /// The customers who must pay more.
    pub owing: Balances,
    /// Those who have money to come. The sum is positive.
    pub owed: Balances,
    /// How many balances lie in each band.
    pub bands: [u64; BAND_EDGES.len() + 1],
}

pub struct LineSum {
    pub id: String,
    /// As the first bill with the line words it.
    pub text: String,
    pub amount: Money,
}

#[derive(Clone, Copy, Default)]
pub struct Balances {
    pub customers: u64,
    pub sum: Money,
}

impl Balances {
    fn add(&mut self, other: Self) {
        self.customers += other.customers;
        self.sum += other.sum;
    }
}

impl Totals {
    pub(super) fn count(&mut self, Calculation { bill, account, .. }: &Calculation<'_>) {
        for line in &bill.lines {
            self.add_line(line.id, line.rule.map_or(line.id, |rule| &rule.text), line.amount);
        }
        self.taxed += bill.taxed;
        self.vat += bill.vat;
        self.untaxed += bill.untaxed;
        let Account::Statement(statement) = account else { return };
        let balance = statement.balance;
        self.paid += statement.paid;
        self.bands[BAND_EDGES.partition_point(|edge| edge * 100 < balance.oere())] += 1;
        let side = if balance > Money::ZERO { &mut self.owing } else { &mut self.owed };
        side.add(Balances { customers: u64::from(!balance.is_zero()), sum: balance.abs() });
    }

    pub(super) fn add(&mut self, other: Self) {
        other.lines.iter().for_each(|line| self.add_line(&line.id, &line.text, line.amount));
        self.taxed += other.taxed;
        self.vat += other.vat;
        self.untaxed += other.untaxed;
        self.paid += other.paid;
        self.owing.add(other.owing);
        self.owed.add(other.owed);
        self.bands.iter_mut().zip(other.bands).for_each(|(count, more)| *count += more);
    }

    fn add_line(&mut self, id: &str, text: &str, amount: Money) {
        match self.lines.iter_mut().find(|line| line.id == id) {
            Some(line) => line.amount += amount,
            None => self.lines.push(LineSum { id: id.to_owned(), text: text.to_owned(), amount }),
        }
    }

    pub fn total(&self) -> Money {
        self.taxed + self.vat + self.untaxed
    }

    pub fn has_balances(&self) -> bool {
        self.bands.iter().any(|count| *count > 0)
    }
}
