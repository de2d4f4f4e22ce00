//! Two bills, and the difference between them.

use super::weather::Weather;
use super::{before, causes, years};
use crate::message::error::Result;
use crate::request::Request;
use crate::request::calculation::Calculation;
use crate::request::scenario::Scenario;
use crate::value::money::Money;
use crate::value::period::Period;

/// Forældelsesloven § 3.
const YEARS_TO_CLAIM: i32 = 3;

pub struct Change<'t> {
    pub before: Calculation<'t>,
    pub now: Calculation<'t>,
    /// In the order that they are switched. They add up to the difference.
    pub causes: [(Cause, Money); 4],
    /// Each heating year's part of the difference, where there are several.
    pub years: Vec<(Period, Money)>,
    pub weather: Option<Weather>,
    pub caveats: Vec<(&'static str, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Prices,
    Consumption,
    Temperature,
    Property,
}

impl Cause {
    pub const ALL: [Self; 4] = [Self::Prices, Self::Consumption, Self::Temperature, Self::Property];

    pub fn id(self) -> &'static str {
        ["priser", "forbrug", "temperatur", "ejendom"][self as usize]
    }
}

impl<'t> Change<'t> {
    /// `now` is the request's own bill.
    pub fn between(different: &Scenario<'t>, request: &Request<'_, 't>, now: Calculation<'t>) -> Result<Self> {
        let before = before::bill(different, request, &now)?;
        let steps = causes::steps(different, request, &before, &now)?;
        let [first, second, third] = steps.totals;
        let totals = [before.bill.total, first, second, third, now.bill.total];
        let causes = Cause::ALL.map(|cause| (cause, totals[cause as usize + 1] - totals[cause as usize]));

        let mut caveats = Vec::new();
        if !(before.is_complete() && now.is_complete()) {
            caveats.push(("forskel-uden-aabne", "Forskellen er regnet uden de åbne poster.".to_owned()));
        } else if steps.has_open_items {
            let text =
                "Forskellen er rigtig, men fordelingen på årsager er usikker: en mellemregning har en åben post.";
            caveats.push(("aarsager-usikre", text.to_owned()));
        }
        let periods = [before.case.period, now.case.period];
        if (periods[0].days() - periods[1].days()).abs() > 1 {
            let [before, now] = periods.map(Period::days);
            let text = format!(
                "Perioderne er ikke lige lange ({before} og {now} dage). Det, længden betyder for de faste bidrag, \
                 står under priser."
            );
            caveats.push(("perioder-ikke-lige-lange", text));
        }
        if periods.iter().any(|period| period.first.plus_years(YEARS_TO_CLAIM) <= period.last) {
            let text = "Perioden er på over tre år. Et krav forældes som hovedregel efter tre år (forældelsesloven \
                        § 3), så de ældste år kan være forældet. Intet er trukket fra af den grund.";
            caveats.push(("foraeldelse", text.to_owned()));
        }
        Ok(Self { years: years::differences(&before, &now)?, before, now, causes, weather: None, caveats })
    }

    pub fn is_complete(&self) -> bool {
        self.before.is_complete() && self.now.is_complete()
    }

    /// As the `status` column says it.
    pub fn status(&self) -> &'static str {
        if self.now.is_complete() { self.before.status() } else { self.now.status() }
    }

    /// Now less before.
    pub fn difference(&self) -> Money {
        self.now.bill.total - self.before.bill.total
    }
}
