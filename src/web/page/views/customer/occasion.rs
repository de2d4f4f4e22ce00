//! The days that a question is about, from the year and the dates that are typed so far.

use crate::desk::form::{Dates, Task};
use crate::desk::years::sheets_in;
use crate::request::parameter::Kind;
use crate::request::parameters::{DATE, FROM, PRICES_ON, TO, YEAR};
use crate::tariff::Tariff;
use crate::value::period::Period;
use crate::web::page::period::{Years, day_so_far};

pub struct Occasion<'u> {
    pub days: Period,
    /// The days whose sheets do the pricing.
    pub priced: Period,
    /// At least one: where no sheet covers the days, the form is still that of the nearest.
    pub sheets: Vec<&'u Tariff>,
    /// No date that the question needs for its days is still to be typed.
    pub is_known: bool,
    /// It is, or will turn out to be, a whole heating year.
    pub is_whole_year: bool,
}

impl<'u> Occasion<'u> {
    /// `typed` has the period's fields, each by its name. Without a year among them it is `usual_year`.
    pub fn of(task: Task, years: &Years<'u>, typed: &[(&str, &str)], usual_year: Period) -> Self {
        let Years { utility, today } = *years;
        let text = |name| typed.iter().find(|(own, _)| *own == name).map(|&(_, text)| text);
        let day = |name| text(name).and_then(day_so_far);
        let dates =
            Dates { from: day(FROM.name), to: day(TO.name), on: day(DATE.name), prices_on: day(PRICES_ON.name) };
        let year = years.named(text(YEAR.name)).filter(|_| !task.has_own_dates()).unwrap_or(usual_year);
        let days = task.days(utility, year, dates, today);
        let priced = task.priced_days(utility, days, dates);

        let required = task.errand.parameters().filter(|it| it.kind == Kind::Date && task.requires(it));
        let awaited: Vec<&str> = required.map(|it| it.name).filter(|name| day(name).is_none()).collect();
        let awaits_an_end = awaited.iter().any(|name| [FROM.name, TO.name].contains(name));

        let mut sheets = sheets_in(utility, priced);
        if sheets.is_empty() {
            let earlier = utility.sheets().rfind(|sheet| sheet.valid.first <= priced.last);
            sheets.push(earlier.unwrap_or(utility.usual()));
        }
        let is_whole_year = !awaits_an_end && years.is_whole_year(days);
        Self { days, priced, sheets, is_known: awaited.is_empty(), is_whole_year }
    }
}
