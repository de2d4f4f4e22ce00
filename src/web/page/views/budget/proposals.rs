//! What the page asks: a list, and a plan under each of the letters.

use std::sync::Arc;

use super::customers::{self, ReadList};
use super::form::{FIRST_DAY, LETTERS};
use crate::budget::adjustment::Adjustment;
use crate::budget::{self, Goal, Plan, Pricer, Target, Wishes};
use crate::desk::clock;
use crate::desk::context::Context;
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::report::board::Budget;
use crate::value::period::Day;
use crate::web::call::Call;

pub struct Question {
    pub context: Context,
    pub list: Arc<ReadList>,
    pub first_day: Option<Day>,
    /// One for each letter. A fault in one does not stop the others.
    plans: [Result<Plan>; LETTERS.len()],
    chosen: usize,
}

impl Question {
    pub fn of(mut call: Call) -> Result<Self> {
        let context = call.context(true)?;
        let positions: Vec<(&str, usize)> = LETTERS.into_iter().zip(0..).collect();
        let chosen = call.choice("forslag", &positions)?.unwrap_or_default();
        let plans = LETTERS.map(|letter| plan(&mut call, letter));
        let first_day = call.take(FIRST_DAY.0)?.map(|text| clock::date(FIRST_DAY.0, &text)).transpose()?;
        Ok(Self { list: customers::read(&mut call, &context)?, context, first_day, plans, chosen })
    }

    pub fn pricer(&self) -> Result<Pricer<'_>> {
        let (catalog, utility) = (&self.context.catalog, self.context.required()?);
        Ok(Pricer { customers: &self.list.customers, catalog, utility, today: clock::today()? })
    }

    pub fn chosen_plan(&self) -> Result<Plan> {
        self.plans[self.chosen].clone()
    }

    pub fn chosen(&self) -> Result<Budget> {
        self.budget(self.chosen)
    }

    /// The chosen one, and those others that propose anything.
    pub fn all(&self) -> Result<(Budget, Vec<Result<Budget>>)> {
        let is_blank = |plan: &Plan| plan.adjustments.is_empty() && plan.goal.is_none();
        let others = (0..LETTERS.len()).filter(|&it| it != self.chosen && !self.plans[it].as_ref().is_ok_and(is_blank));
        let other = |position| self.budget(position).map_err(|error| error.within(&title(position)));
        Ok((self.chosen()?, others.map(other).collect()))
    }

    fn budget(&self, position: usize) -> Result<Budget> {
        let (pricer, notice) = (self.pricer()?, self.context.settings.notice(&self.context.catalog));
        let settled = self.plans[position].as_ref().map_err(Error::clone)?.settle(&pricer)?;
        let wishes = Wishes { notice, first_day: self.first_day, with_weather: position == self.chosen };
        let budget = budget::survey(&pricer, &settled, wishes)?;
        Ok(Budget { title: budget.has_proposal.then(|| title(position)), ..budget })
    }
}

fn title(position: usize) -> String {
    format!("Forslag {}", LETTERS[position].to_uppercase())
}

/// From `pris-a`, `daek-a` and `med-a`, for the letter a.
fn plan(call: &mut Call, letter: &str) -> Result<Plan> {
    let [prices, amount, name] = ["pris", "daek", "med"].map(|flag| call.take_all(&format!("{flag}-{letter}")));
    let goal = |amount: &String| {
        let name = name.last().cloned().unwrap_or_default();
        Target::read(Field::typed("daek", amount)).map(|target| Goal { target, name })
    };
    Ok(Plan {
        sheet: None,
        adjustments: prices.iter().map(|text| Adjustment::read(text)).collect::<Result<_>>()?,
        goal: amount.last().map(goal).transpose()?,
    })
}
