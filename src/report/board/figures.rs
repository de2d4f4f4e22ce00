//! All that the board is told. Each pair of figures is now and under the proposal.

use crate::edit::difference::PricePair;
use crate::edit::{PriceEntry, TermChange};
use crate::tariff::{Notice, Tariff};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::{Day, Period};
use crate::value::unit::EnergyUnit;

pub struct Budget {
    /// Those in force, the earliest first. At least one.
    pub sheets: Vec<Tariff>,
    pub proposed_sheet: Option<Tariff>,
    pub has_proposal: bool,
    /// What the proposal is called among several.
    pub title: Option<String>,
    pub file_name: String,
    pub made_on: Day,
    /// From the first row's first day to the last row's last.
    pub period: Period,
    /// The rows that have both bills.
    pub customers: u64,
    /// What the proposal changes.
    pub prices: Vec<PricePair>,
    pub terms: Vec<TermChange>,
    pub cover: Option<Cover>,
    pub posts: Vec<Post>,
    /// In percent.
    pub fixed_share: [Option<Number>; 2],
    pub group_heading: Option<String>,
    pub groups: Vec<Group>,
    pub dwellings: Vec<Dwelling>,
    pub spread: Spread,
    pub hardest_hit: Vec<Hit>,
    /// The proposal's revenue in a colder year and in a milder one.
    pub other_weather: Option<[Money; 2]>,
    pub normal_year: NormalYear,
    pub notification: Notification,
    /// Rows that are in no sum, each with the message that names it.
    pub rejected: Vec<(u64, String)>,
    /// Rows that are in the sums without these items.
    pub open: Vec<(u64, String)>,
    pub remarks: Vec<Remark>,
    /// About the proposal itself.
    pub notes: Vec<String>,
}

impl Budget {
    pub fn latest_sheet(&self) -> &Tariff {
        &self.sheets[self.sheets.len() - 1]
    }

    /// Without VAT.
    pub fn revenue(&self) -> [Money; 2] {
        [0, 1].map(|side| self.posts.iter().map(|post| post.amounts[side]).sum())
    }

    pub fn is_complete(&self) -> bool {
        self.rejected.is_empty() && self.open.is_empty()
    }
}

/// The price that was found.
#[derive(Clone)]
pub struct Cover {
    pub name: String,
    pub entry: PriceEntry,
    pub price: Number,
    pub target: Money,
}

/// One line of the bills, without VAT.
#[derive(Default)]
pub struct Post {
    pub id: String,
    pub text: String,
    pub amounts: [Money; 2],
}

pub struct Group {
    pub name: String,
    pub customers: u64,
    pub revenue: [Money; 2],
}

pub struct Dwelling {
    pub name: String,
    pub area: Number,
    pub mwh: Number,
    /// With VAT; none where a sheet needs to know more, or leaves a line open.
    pub totals: Option<[Money; 2]>,
}

pub struct Spread {
    pub more: u64,
    pub less: u64,
    pub same: u64,
    /// In kroner with VAT.
    pub median: Number,
    /// Of the bills that change.
    pub bands: Vec<Band>,
}

/// The bills that change by at least `from` percent, and by less than `to`.
pub struct Band {
    pub from: Option<Number>,
    pub to: Option<Number>,
    pub customers: u64,
}

pub struct Hit {
    /// It is among the largest rises in percent, rather than in kroner.
    pub is_by_percent: bool,
    pub row: u64,
    /// Only where names were asked for.
    pub name: Option<String>,
    pub area: Option<Number>,
    pub energy: Option<(EnergyUnit, Number)>,
    /// Where the bill is not for one whole year.
    pub days: Option<i32>,
    /// With VAT.
    pub totals: [Money; 2],
}

#[derive(Clone, Default)]
pub enum NormalYear {
    #[default]
    NotAsked,
    Asked {
        area: String,
        corrected: u64,
        uncorrected: u64,
    },
}

pub struct Notification {
    pub rule: Notice,
    pub customers: u64,
    /// Of the new prices.
    pub first_day: Day,
    pub last_day: Day,
    /// Where that day has passed, the first month that a letter today gives time for.
    pub earliest: Option<Day>,
}

/// A caveat, and the rows that have it.
pub struct Remark {
    pub code: String,
    /// As the first row has it.
    pub text: String,
    pub first_row: u64,
    pub rows: u64,
    /// Some row has other words.
    pub varies: bool,
    last_row: u64,
}

impl Remark {
    pub fn first(row: u64, code: &str, text: &str) -> Self {
        Self { code: code.to_owned(), text: text.to_owned(), first_row: row, rows: 1, varies: false, last_row: row }
    }

    pub fn add(&mut self, row: u64, text: &str) {
        self.rows += u64::from(std::mem::replace(&mut self.last_row, row) != row);
        self.varies |= self.text != text;
    }

    /// Adds that of later rows.
    pub fn join(&mut self, later: &Self) {
        self.rows += later.rows;
        self.varies |= later.varies || self.text != later.text;
    }
}
