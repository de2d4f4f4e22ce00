//! The customers' two bills, added up.

use super::customers::Customer;
use super::revenue::net;
use super::spread::Effect;
use crate::engine::{Bill, variable_part};
use crate::message::error::Result;
use crate::message::text::{distinct, list};
use crate::report::board::{Post, Remark};
use crate::request::calculation::Calculation;
use crate::result::wording::caveat_text;
use crate::value::money::Money;
use crate::value::period::Period;

/// A whole sheet is used whatever its dates, which is the point of it.
const OTHER_DATES: &str = "priser-fra-en-dag";

/// Each pair is before and after.
#[derive(Default)]
pub struct Tally {
    pub period: Option<Period>,
    pub posts: Vec<Post>,
    /// How many, and what they bring in.
    pub groups: Vec<(u64, [Money; 2])>,
    /// With VAT.
    pub variable: [Money; 2],
    pub effects: Vec<Effect>,
    pub to_notify: u64,
    /// Under the proposal, in a colder year and in a milder one.
    pub other_weather: [Money; 2],
    pub rejected: Vec<(u64, String)>,
    pub open: Vec<(u64, String)>,
    pub remarks: Vec<Remark>,
}

impl Tally {
    pub fn count(&mut self, customer: &Customer, bills: [&Calculation<'_>; 2]) -> Result<()> {
        let [before, after] = bills;
        let variable = [variable_part(&before.case, &before.bill)?, variable_part(&after.case, &after.bill)?];
        add(&mut self.variable, variable);
        self.cover(before.case.period);
        self.add_to_group(customer.group, (1, bills.map(|it| net(&it.bill))));
        self.effects.push(Effect { row: customer.row, totals: bills.map(|it| it.bill.total) });
        for (side, calculation) in bills.into_iter().enumerate() {
            for line in &calculation.bill.lines {
                self.post(line.id).amounts[side] += line.amount;
            }
        }
        if !(before.is_complete() && after.is_complete()) {
            let texts = distinct(bills.iter().flat_map(|it| &it.bill.open).map(|item| &item.rule.text));
            self.open.push((customer.row, list(texts, "og")));
        }
        self.note_caveats(customer, [&before.bill, &after.bill]);
        Ok(())
    }

    fn note_caveats(&mut self, customer: &Customer, [before, after]: [&Bill<'_>; 2]) {
        let is_new = |code: &str| code != OTHER_DATES && before.caveats.iter().all(|old| old.code != code);
        let caveats = before.caveats.iter().chain(after.caveats.iter().filter(|caveat| is_new(caveat.code)));
        caveats.for_each(|caveat| self.remark(customer.row, caveat.code, &caveat_text(caveat)));
        customer.remarks.iter().for_each(|(code, text)| self.remark(customer.row, code, text));
    }

    fn remark(&mut self, row: u64, code: &str, text: &str) {
        match self.remarks.iter_mut().find(|remark| remark.code == code) {
            Some(remark) => remark.add(row, text),
            None => self.remarks.push(Remark::first(row, code, text)),
        }
    }

    fn post(&mut self, id: &str) -> &mut Post {
        let position = self.posts.iter().position(|post| post.id == id).unwrap_or_else(|| {
            self.posts.push(Post { id: id.to_owned(), ..Post::default() });
            self.posts.len() - 1
        });
        &mut self.posts[position]
    }

    fn cover(&mut self, days: Period) {
        self.period = Some(self.period.map_or(days, |period| period.joined(days)));
    }

    fn add_to_group(&mut self, group: usize, (customers, revenue): (u64, [Money; 2])) {
        self.groups.resize(self.groups.len().max(group + 1), Default::default());
        self.groups[group].0 += customers;
        add(&mut self.groups[group].1, revenue);
    }

    /// Adds that of later rows.
    pub fn joined(mut self, later: Self) -> Self {
        later.period.into_iter().for_each(|days| self.cover(days));
        later.posts.iter().for_each(|post| add(&mut self.post(&post.id).amounts, post.amounts));
        later.groups.into_iter().enumerate().for_each(|(group, sums)| self.add_to_group(group, sums));
        add(&mut self.variable, later.variable);
        add(&mut self.other_weather, later.other_weather);
        self.effects.extend(later.effects);
        self.to_notify += later.to_notify;
        self.rejected.extend(later.rejected);
        self.open.extend(later.open);
        for remark in later.remarks {
            match self.remarks.iter_mut().find(|own| own.code == remark.code) {
                Some(own) => own.join(&remark),
                None => self.remarks.push(remark),
            }
        }
        self
    }
}

pub fn add(sums: &mut [Money; 2], more: [Money; 2]) {
    *sums = [sums[0] + more[0], sums[1] + more[1]];
}
