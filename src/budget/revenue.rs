//! Prices every customer, on all cores.

use std::thread;

use super::customers::{Customer, Customers};
use super::proposal::Proposal;
use crate::engine::Bill;
use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::message::voice::with_headings;
use crate::request::Request;
use crate::request::facts::Facts;
use crate::tariff::{Catalog, Tariff, Utility};
use crate::value::money::Money;
use crate::value::period::Day;

/// Fewer are not worth a thread.
const LEAST_SHARE: usize = 500;

/// The customers, and the sheets in force.
#[derive(Clone, Copy)]
pub struct Pricer<'t> {
    pub customers: &'t Customers,
    pub catalog: &'t Catalog,
    pub utility: &'t Utility,
    pub today: Day,
}

impl<'t> Pricer<'t> {
    pub fn request<'a>(&self, facts: &'a Facts) -> Request<'a, 't> {
        let request = Request::new(self.catalog, self.utility, facts).for_amounts();
        Request { today: Some(self.today), is_shared: true, ..request }
    }

    /// Those that the customers are billed by, the earliest first.
    pub fn sheets(&self) -> Vec<&'t Tariff> {
        self.utility.sheets().filter(|sheet| self.customers.sheets.contains(&sheet.valid.first)).collect()
    }

    /// The sheet whose prices a proposal is set beside.
    pub fn latest_sheet(&self) -> Result<&'t Tariff> {
        self.sheets().pop().ok_or_else(|| none_priced(&self.customers.rejected))
    }

    /// The results for each share of the customers, in the list's order.
    pub fn in_shares<T: Send>(&self, work: impl Fn(&'t [Customer]) -> T + Sync) -> Vec<T> {
        let (all, cores) = (&self.customers.all, thread::available_parallelism().map_or(1, |cores| cores.get()));
        let (shares, work) = (all.chunks(all.len().div_ceil(cores).max(LEAST_SHARE)), &work);
        thread::scope(|scope| {
            let workers: Vec<_> = shares.map(|share| scope.spawn(move || work(share))).collect();
            workers.into_iter().map(|it| it.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))).collect()
        })
    }

    /// The sum of the bills that can be made, without VAT, and how many they are.
    pub fn revenue(&self, proposal: &Proposal) -> (Money, usize) {
        let add = |(sum, bills): (Money, usize), (more, others)| (sum + more, bills + others);
        let of = |customer: &Customer| Some((net(&proposal.bill(&self.request(&customer.facts)).ok()?.bill), 1));
        let shares = self.in_shares(|share| share.iter().filter_map(of).fold(Default::default(), add));
        shares.into_iter().fold(Default::default(), add)
    }

    /// Every row that has no bill under the proposal.
    pub fn rejections(&self, proposal: &Proposal) -> Vec<(u64, String)> {
        let of = |it: &Customer| Some(self.rejection(it, &proposal.bill(&self.request(&it.facts)).err()?));
        self.customers.all.iter().filter_map(of).chain(self.customers.rejected.iter().cloned()).collect()
    }

    /// An input that the list has a column for is called by its heading.
    pub fn rejection(&self, customer: &Customer, error: &Error) -> (u64, String) {
        let heading = |name: &str| self.customers.headings.iter().find(|it| it.0 == name).map(|it| quoted(&it.1));
        (customer.row, format!("Række {}: {}", customer.row, with_headings(&error.one_line(), heading)))
    }
}

/// The sum of its rounded lines.
pub fn net(bill: &Bill<'_>) -> Money {
    bill.taxed + bill.untaxed
}

pub fn none_priced(rejected: &[(u64, String)]) -> Error {
    const MOST_SHOWN: usize = 3;
    match rejected {
        [] => {
            Error::input("Listen har ingen kunder.").hint("Den skal have en række for hver kunde under overskrifterne.")
        }
        _ => Error::input("Ingen af listens rækker kan beregnes.")
            .hints(rejected.iter().take(MOST_SHOWN).map(|(_, message)| message.clone())),
    }
}
