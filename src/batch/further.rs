//! The result's columns for the year-end: the billing system's total, the control, and next year's instalments.

use super::cells::CellWriter;
use super::job::Job;
use super::row::{NextInstalments, Priced};
use crate::errand::enclosures::{NextYear, most_instalments};
use crate::request::Request;
use crate::request::parameters::BILLED;
use crate::result::account::iso_month;
use crate::tariff::Utility;

pub struct FurtherColumns {
    has_deviation: bool,
    has_control: bool,
    /// The most instalments that a row can have, where they are wanted.
    instalments: Option<usize>,
}

impl FurtherColumns {
    pub fn new(job: &Job<'_>, utilities: &[&Utility]) -> Self {
        let of_utility =
            |utility: &&Utility| most_instalments(&Request::new(job.list.catalog, *utility, &job.list.defaults));
        Self {
            has_deviation: job.list.columns.details.position(&BILLED).is_some(),
            has_control: job.is_controlled,
            instalments: job.with_instalments.then(|| utilities.iter().map(of_utility).max().unwrap_or(0)),
        }
    }

    pub fn only_instalments(self) -> Self {
        Self { has_deviation: false, has_control: false, ..self }
    }

    pub fn names(&self) -> Vec<String> {
        let (control, budget) = (self.has_control, self.instalments.is_some());
        let fixed = [
            ("afvigelse", self.has_deviation),
            ("kontrol", control),
            ("kontrol_besked", control),
            ("nyt_budget", budget),
        ];
        let fixed = fixed.into_iter().filter(|(_, is_there)| *is_there).map(|(name, _)| name.to_owned());
        let numbered = |name| (1..=self.instalments.unwrap_or(0)).map(move |number| format!("{name}_{number}"));
        fixed.chain(numbered("rate")).chain(numbered("forfald")).collect()
    }

    pub fn write(&self, writer: &mut impl CellWriter, priced: &Priced<'_>) {
        match priced.deviation {
            Some(deviation) if self.has_deviation => writer.amount(deviation),
            None if self.has_deviation => writer.code(""),
            _ => {}
        }
        if self.has_control {
            writer.text(&priced.findings.iter().flatten().map(|it| it.check.code()).collect::<Vec<_>>().join(" "));
            writer.text(&priced.advice());
        }
        match (self.instalments, &priced.next) {
            (Some(most), NextInstalments::Planned(plan)) => write_plan(writer, plan, most),
            (Some(most), _) => (0..=2 * most).for_each(|_| writer.code("")),
            (None, _) => {}
        }
    }
}

fn write_plan(writer: &mut impl CellWriter, plan: &NextYear, most: usize) {
    let spare = plan.payments.len()..most;
    writer.amount(plan.budget);
    plan.payments.iter().for_each(|(_, amount)| writer.amount(*amount));
    spare.clone().for_each(|_| writer.code(""));
    for (day, _) in &plan.payments {
        if plan.has_days { writer.date(*day) } else { writer.code(&iso_month(*day)) }
    }
    spare.for_each(|_| writer.code(""));
}
