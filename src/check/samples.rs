//! The standard house's bill for a year and for January: a wrong bill is seen sooner than a wrong key.

use crate::message::error::{Error, Result};
use crate::message::text::distinct;
use crate::request::Request;
use crate::request::facts::Facts;
use crate::request::names::Names;
use crate::tariff::{Catalog, Purpose, Tariff, Utility, slot};
use crate::value::given::Given;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Period;

type Inputs = Vec<(String, Given)>;

#[derive(Clone, Debug)]
pub struct Samples {
    pub area: Number,
    /// What the sheet needs besides, taken from one of its examples.
    pub borrowed: Inputs,
    pub year: Sample,
    /// An error where the sheet refuses part of a year.
    pub january: Result<Sample>,
}

#[derive(Clone, Debug)]
pub struct Sample {
    pub period: Period,
    pub mwh: Number,
    pub lines: Vec<SampleLine>,
    pub vat: Money,
    pub total: Money,
}

#[derive(Clone, Debug)]
pub struct SampleLine {
    pub id: String,
    pub text: String,
    /// Without VAT; `None` where the sheet leaves it open.
    pub amount: Option<Money>,
}

impl Samples {
    pub fn of(tariff: &Tariff, catalog: &Catalog) -> Result<Self> {
        let dwellings = &catalog.norms.dwellings;
        let house = dwellings.iter().find(|dwelling| dwelling.name == "hus").or(dwellings.first());
        let house = house.ok_or_else(|| Error::file("normtal.toml har ingen standardbolig."))?;
        let mut utility = Utility::new(vec![tariff.clone()])?;
        let mut year = utility.default_period();
        if year != tariff.heating_year(year.first) {
            year = tariff.heating_year(year.first);
            utility = Utility::new(vec![Tariff { valid: year, ..tariff.clone() }])?;
        }
        let january = year.by_month().find(|month| month.first.month() == 1).unwrap_or(year);
        let with = |borrowed: Inputs| {
            let sample = |period| {
                let share = catalog.norms.share(period, year);
                let mwh = (house.mwh * share).rounded(3);
                let extra: Inputs = borrowed.iter().map(|input| shared_out(tariff, input, share)).collect();
                let extra = Names::of([]).and_inputs([&utility]).take_all(&extra)?;
                price(catalog, &utility, &Facts::of_house(house.area, mwh).during(period).over(&extra), period, mwh)
            };
            let (year, january) = (sample(year)?, sample(january));
            Ok(Self { area: house.area, borrowed, year, january })
        };
        with(Vec::new()).or_else(|error: Error| borrowable(tariff).find_map(|inputs| with(inputs).ok()).ok_or(error))
    }

    pub fn year_amount(&self, id: &str) -> Option<Money> {
        self.year.line(id)?.amount
    }
}

impl Sample {
    pub fn line(&self, id: &str) -> Option<&SampleLine> {
        self.lines.iter().find(|line| line.id == id)
    }
}

/// Each yearly example's inputs, but for the area and the energy.
fn borrowable(tariff: &Tariff) -> impl Iterator<Item = Inputs> {
    let is_extra =
        |name: &str| tariff.slot(name).is_some_and(|slot| slot != slot::AREA && !slot::ENERGY.contains(slot));
    let examples = tariff.examples.iter().filter(|example| example.purpose.is_yearly());
    examples.map(move |example| example.inputs.iter().filter(|(name, _)| is_extra(name)).cloned().collect())
}

fn shared_out(tariff: &Tariff, (name, given): &(String, Given), share: Number) -> (String, Given) {
    let is_consumption = tariff.slot(name).is_some_and(|slot| tariff.inputs[slot].is_consumption);
    match given {
        Given::Number(whole) if is_consumption => (name.clone(), Given::Number((*whole * share).rounded(2))),
        _ => (name.clone(), given.clone()),
    }
}

fn price(catalog: &Catalog, utility: &Utility, facts: &Facts, period: Period, mwh: Number) -> Result<Sample> {
    let bill = Request::new(catalog, utility, facts).price(Purpose::Bill)?.bill;
    let rules = || bill.lines.iter().filter_map(|line| line.rule).chain(bill.open.iter().map(|item| item.rule));
    let line = |id: &str| SampleLine {
        id: id.to_owned(),
        text: distinct(rules().filter(|rule| rule.id == id).map(|rule| rule.text.as_str())).join(" / "),
        amount: bill.open.iter().all(|item| item.id != id).then(|| bill.amount_of(id)),
    };
    let lines = distinct(rules().map(|rule| rule.id.as_str())).into_iter().map(line).collect();
    Ok(Sample { period, mwh, lines, vat: bill.vat, total: bill.total })
}
