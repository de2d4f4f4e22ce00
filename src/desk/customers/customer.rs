//! One customer's rows, and which of them a question is about.

use std::sync::Arc;

use super::book::{Book, Stay};
use super::files::Files;
use super::words::Query;
use crate::desk::context::Context;
use crate::input::readings::Readings;
use crate::list::identity::Fingerprint;
use crate::message::error::{Error, Result};
use crate::message::text::{list, printable};
use crate::request::facts::Facts;
use crate::request::parameters::YEAR;
use crate::request::period_for;
use crate::tariff::Utility;
use crate::value::period::{Day, Period};

pub struct Customer {
    /// At least one.
    stays: Vec<Stay>,
    pub files: Files,
    list_warning: Option<String>,
}

impl Customer {
    /// The one customer that the text fits.
    pub fn find(book: &mut Book<'_>, text: &str) -> Result<Self> {
        let directory = book.directory(Some(text))?;
        let who = directory.only(text)?.who;
        Ok(Self { list_warning: directory.warning, ..Self::read(book, |other| other == who, text)? })
    }

    /// `text` is what found the customer. A meter's number tells two rows for the same days apart.
    pub fn read(book: &mut Book<'_>, is_wanted: impl Fn(Fingerprint) -> bool + Sync, text: &str) -> Result<Self> {
        let (mut stays, query) = (book.stays(is_wanted)?, Query::new(text));
        if stays.is_empty() {
            return Err(Error::input("Kunden står ikke længere i kundelisten.").hint("Søg igen."));
        }
        for stay in &mut stays {
            stay.is_hit = stay.label.numbers.iter().any(|number| query.is_number(number));
        }
        Ok(Self { stays, files: book.files.clone(), list_warning: None })
    }

    /// With that row and the earlier ones alone, so that the card is about it.
    #[cfg(feature = "web")]
    pub fn of_row(book: &mut Book<'_>, row: u64) -> Result<Self> {
        let who = book.who_is_in(row)?;
        let mut customer = Self::read(book, |other| other == who, "")?;
        let own = customer.stays.iter().find(|stay| stay.row == row).and_then(|stay| stay.period);
        let is_earlier = |stay: &Stay| stay.period.zip(own).is_some_and(|(period, own)| period.last < own.first);
        customer.stays.retain(|stay| stay.row == row || is_earlier(stay));
        Ok(customer)
    }

    pub fn latest(&self) -> &Stay {
        let later = |stay: &&Stay| stay.period.map(|period| period.last);
        self.stays.iter().max_by_key(later).unwrap_or(&self.stays[0])
    }

    /// The row's own, unless one was named outright.
    pub fn utility<'t>(&self, context: &'t Context, is_named: bool) -> Result<Option<&'t Utility>> {
        match (context.chosen()?, &self.latest().utility) {
            (Some(chosen), Some(own)) if is_named || chosen.id() == own => Ok(Some(chosen)),
            (_, Some(own)) => context.catalog.utility(own).map(Some),
            (chosen, None) => Ok(chosen),
        }
    }

    /// The row for these days, or else the nearest; the latest where none are named.
    /// `undated` is the period of a row that names none.
    pub fn stay_for(&self, days: Option<Period>, undated: Period) -> Result<&Stay> {
        let period = |stay: &Stay| stay.period.unwrap_or(undated);
        let rank = |stay: &&Stay| {
            let own = period(stay);
            let fit = days.filter(|_| !stay.is_lost()).map(|days| (own == days, own.overlap(days).is_some()));
            // A row that cannot be read may be the one that is meant, unless another is known to be.
            let is_begun = days.is_none_or(|days| own.first <= days.last);
            (fit.unwrap_or_default(), stay.is_lost(), is_begun, own.last, stay.period.is_some(), stay.is_hit)
        };
        let best = self.stays.iter().max_by_key(rank).unwrap_or(&self.stays[0]);
        let equal: Vec<u64> = self.stays.iter().filter(|stay| rank(stay) == rank(&best)).map(|it| it.row).collect();
        if equal.len() > 1 && !best.is_lost() {
            let cause =
                format!("{} står i række {} for de samme dage.", printable(&best.label.line()), list(equal, "og"));
            return Err(Error::input(cause).hint("Søg på målerens nummer, eller giv hver række sin periode i listen."));
        }
        Ok(best)
    }

    /// The heating year of the latest row.
    #[cfg(feature = "web")]
    pub fn year(&self, context: &Context, utility: &Utility) -> Result<Period> {
        match self.latest().period {
            Some(period) => Ok(utility.heating_year_around(period.last)),
            None => usual_year(context, utility),
        }
    }

    pub fn stay_of(&self, period: Period) -> Option<&Stay> {
        self.stays.iter().find(|stay| stay.period == Some(period))
    }

    /// The file may be large, so it is read only for a question that needs it.
    pub fn readings<'c>(&self, stay: &'c Stay, context: &Context) -> &'c Result<Option<Arc<Readings>>> {
        stay.readings.get_or_init(|| match self.files.readings {
            None => Ok(None),
            Some(_) => Book::open_for_any_utility(context, self.files.clone())?
                .readings_of(stay.row)?
                .map(|it| it.map(Arc::new)),
        })
    }

    /// `række 28 i kunder.csv, gemt i dag`
    pub fn origin(&self, stay: &Stay, today: Day) -> String {
        let age = self.files.age(today).map(|age| format!(", {age}")).unwrap_or_default();
        printable(&format!("række {} i {}{age}", stay.row, self.files.name()))
    }

    pub fn warnings(&self, today: Day) -> impl Iterator<Item = String> + use<> {
        self.files.age_warning(today).into_iter().chain(self.list_warning.clone())
    }
}

/// The year that a row is for when neither it nor the question names one.
pub fn usual_year(context: &Context, utility: &Utility) -> Result<Period> {
    period_for(utility, &context.dated(&Facts::default(), Some(&YEAR))?.0)
}
