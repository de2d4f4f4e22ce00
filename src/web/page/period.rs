//! The choice of a heating year, and the note that says which sheets price it.

use maud::{Markup, html};

use super::controls::Control;
use crate::desk::clock;
use crate::desk::years::{self, Prices};
use crate::message::text::{list, quoted};
use crate::request::parameters::FROM;
use crate::tariff::Utility;
use crate::value::period::{Day, Period};

/// The current year, as the year of something that is priced on one day or by several utilities.
pub const NOW: &str = "nu";

pub struct Years<'u> {
    pub utility: &'u Utility,
    pub today: Day,
}

impl Years<'_> {
    pub fn current(&self) -> Period {
        self.utility.heating_year_around(self.today)
    }

    /// The year on offer that has this name. One that was chosen at another utility may not be.
    pub fn named(&self, name: Option<&str>) -> Option<Period> {
        match name? {
            NOW => Some(self.current()),
            name => years::offered(self.utility, self.today).into_iter().find(|year| year.year_name() == name),
        }
    }

    /// Values and labels, the newest year first.
    pub fn options(&self) -> impl Iterator<Item = (String, String)> {
        years::offered(self.utility, self.today).into_iter().map(|year| self.option(year, false))
    }

    /// With `uses_now`, the current year is sent as [`NOW`].
    pub fn select(&self, control: Control<'_>, chosen: Period, uses_now: bool) -> Markup {
        let mut offered = years::offered(self.utility, self.today);
        if offered.iter().all(|year| year.year_name() != chosen.year_name()) {
            offered.insert(0, chosen);
        }
        let options = offered.into_iter().map(|year| self.option(year, uses_now));
        control.wide().settled(options, &self.option(chosen, uses_now).0)
    }

    fn option(&self, year: Period, uses_now: bool) -> (String, String) {
        let value = if uses_now && year.contains(self.today) { NOW.to_owned() } else { year.year_name() };
        (value, years::label(self.utility, year, self.today))
    }

    /// Which sheets price the days, or a warning where none of their own does.
    pub fn note(&self, days: Period) -> Markup {
        let sheets = years::sheets_in(self.utility, days).into_iter().map(|sheet| quoted(&sheet.title));
        html! {
            @match self.warning(days) {
                Some(warning) => p.prices.notice.warning.all data-missing[Prices::of(self.utility, days) == Prices::Missing] {
                    (warning)
                },
                None => p.prices.help.all { (self.name_of(days)) " regnes efter " (list(sheets, "og")) "." },
            }
        }
    }

    pub fn warning(&self, days: Period) -> Option<String> {
        let (name, when) = (&self.utility.usual().name, self.name_of(days));
        Some(match Prices::of(self.utility, days) {
            Prices::Known => return None,
            Prices::Old(since) => {
                format!("{name} har intet takstblad for {when}. Der regnes med priserne fra {}.", since.year())
            }
            Prices::Partial => format!("{name} har kun priser for en del af {when}."),
            Prices::Missing => format!("{name} har ingen priser for {when}."),
        })
    }

    pub fn is_whole_year(&self, days: Period) -> bool {
        days == self.utility.heating_year_around(days.first)
    }

    /// `2026`, `1.1.2026–31.5.2026` or `21.12.2026`.
    pub fn name_of(&self, days: Period) -> String {
        match days {
            _ if self.is_whole_year(days) => days.year_name(),
            _ if days.first == days.last => days.first.short(),
            _ => days.short(),
        }
    }
}

/// A form is asked for while a date is being typed, so one that cannot be read is not an error yet.
pub fn day_so_far(text: &str) -> Option<Day> {
    clock::date(FROM.name, text).ok()
}
