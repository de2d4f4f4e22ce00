//! What to ask a customer, and in which order. The guide and the page both ask from this.

use super::years;
use crate::errand::{ERRANDS, Errand, Question, Reach};
use crate::formula::Slot;
use crate::request::parameter::{Group, Kind, Need, Parameter};
use crate::request::parameters::{FROM, MOVING, TO, YEAR};
use crate::tariff::{Input, Purpose, Tariff, Utility, slot};
use crate::value::period::{Day, Period};

/// One entry of the menu.
#[derive(Clone, Copy)]
pub struct Task {
    pub errand: &'static Errand,
    pub question: &'static Question,
}

#[derive(Clone, Copy)]
pub enum Entry<'t> {
    /// The consumption, in whichever unit the customer has it.
    Energy,
    Input(&'t Input),
    Parameter(&'static Parameter),
}

pub struct Form<'t> {
    /// What every customer has, in the order to ask for it.
    pub common: Vec<Entry<'t>>,
    pub rare: Vec<Entry<'t>>,
}

/// The days that have been named, each in place of a heating year's.
#[derive(Clone, Copy, Default)]
pub struct Dates {
    pub from: Option<Day>,
    pub to: Option<Day>,
    /// The day of a change of owner, or of a connection's or a fee's price.
    pub on: Option<Day>,
    pub prices_on: Option<Day>,
}

impl Task {
    pub fn all() -> impl Iterator<Item = Self> {
        ERRANDS.iter().flat_map(|errand| errand.questions.iter().map(|question| Self { errand, question }))
    }

    /// Those that the sheet can answer.
    pub fn offered(sheet: &Tariff) -> impl Iterator<Item = Self> {
        Self::all().filter(|task| (task.errand.is_offered)(sheet))
    }

    /// `None` for a parameter that is not to be asked for.
    pub fn need_of(self, parameter: &Parameter, sheet: &Tariff) -> Option<Need> {
        self.need(parameter).filter(|need| *need != Need::Unlisted && (parameter.applies)(sheet))
    }

    /// Whatever the sheet; `None` for a parameter that has no place in the question.
    pub fn need(self, parameter: &Parameter) -> Option<Need> {
        let is_moving = self.question.implies.contains(&MOVING.name);
        match parameter.name {
            name if self.question.implies.contains(&name) => None,
            name if is_moving && [FROM.name, TO.name].contains(&name) => Some(Need::Required),
            name if is_moving && name == YEAR.name => None,
            _ => self.question.need_of(parameter),
        }
    }

    pub fn requires(self, parameter: &Parameter) -> bool {
        self.need(parameter) == Some(Need::Required)
    }

    /// Whether it is about days that the customer names, rather than a heating year.
    pub fn has_own_dates(self) -> bool {
        self.errand.parameters().any(|parameter| parameter.kind == Kind::Date && self.requires(parameter))
    }

    /// Whether it settles a whole heating year.
    pub fn is_yearly_statement(self) -> bool {
        self.errand.purpose == Purpose::Statement && !self.has_own_dates()
    }

    /// The year to offer first: a year is settled once it has ended.
    pub fn likely_year(self, utility: &Utility, today: Day) -> Period {
        if self.is_yearly_statement() { years::last_ended(utility, today) } else { utility.heating_year_around(today) }
    }

    /// The days that the question is about, as far as they are known; a single one for a connection or a fee.
    pub fn days(self, utility: &Utility, year: Period, dates: Dates, today: Day) -> Period {
        let year = dates.on.or(dates.to).or(dates.from).map_or(year, |day| utility.heating_year_around(day));
        if !self.errand.purpose.is_yearly() {
            let in_year = if year.contains(today) { today } else { utility.first_covered(year).unwrap_or(year.first) };
            return Period::single(dates.on.unwrap_or(in_year));
        }
        let last = dates.to.unwrap_or(year.last);
        Period { first: dates.from.unwrap_or(year.first).min(last), last }
    }

    /// The days whose sheets price `days`.
    pub fn priced_days(self, utility: &Utility, days: Period, dates: Dates) -> Period {
        let requires = |name| self.errand.parameter(name).is_some_and(|parameter| self.requires(parameter));
        match dates.prices_on {
            Some(day) => Period::single(day),
            // Consumption up to a day is the start of a forecast, which prices the rest of the year too.
            None if requires(TO.name) && !requires(FROM.name) => {
                Period { last: utility.heating_year_around(days.last).last, ..days }
            }
            None => days,
        }
    }

    /// What any of the sheets asks for, in the words of the last one that does.
    pub fn form_across<'t>(self, sheets: &[&'t Tariff]) -> Form<'t> {
        let mut form = Form { common: Vec::new(), rare: Vec::new() };
        for sheet in sheets.iter().rev() {
            let Form { common, rare } = self.form(sheet);
            for (entries, is_common) in [(common, true), (rare, false)] {
                for entry in entries {
                    if !form.common.iter().chain(&form.rare).any(|known| known.name() == entry.name()) {
                        form.add(entry, is_common);
                    }
                }
            }
        }
        form
    }

    pub fn form(self, sheet: &Tariff) -> Form<'_> {
        let mut form = Form { common: Vec::new(), rare: Vec::new() };
        for slot in self.slots(sheet) {
            let entry = if slot == slot::MWH { Entry::Energy } else { Entry::Input(&sheet.inputs[slot]) };
            form.add(entry, is_common(slot, sheet));
        }
        for group in [Group::Customer, Group::Period, Group::Result] {
            for parameter in self.errand.parameters().filter(|parameter| parameter.group == group) {
                if let Some(need) = self.need_of(parameter, sheet) {
                    form.add(Entry::Parameter(parameter), need <= Need::Usual);
                }
            }
        }
        form
    }

    /// The inputs that the errand reads, with MWh standing for all three units of energy.
    fn slots(self, sheet: &Tariff) -> Vec<Slot> {
        let read: Vec<Slot> = match self.errand.reach {
            Reach::Chosen => sheet.inputs_for(self.errand.purpose).iter().collect(),
            Reach::All => (0..slot::COMMON_NAMES.len()).collect(),
        };
        let is_asked = |&slot: &Slot| !self.question.omits.contains(&sheet.inputs[slot].name.as_str());
        read.into_iter().filter(|slot| ![slot::KWH, slot::GJ].contains(slot)).filter(is_asked).collect()
    }
}

fn is_common(slot: Slot, sheet: &Tariff) -> bool {
    match slot {
        // Flow and return give the cooling, and few customers know their water.
        slot::COOLING | slot::VOLUME => false,
        _ => sheet.inputs[slot].default.is_none(),
    }
}

impl<'t> Entry<'t> {
    pub fn name(&self) -> &'t str {
        match *self {
            Self::Energy => slot::COMMON_NAMES[slot::MWH],
            Self::Input(input) => &input.name,
            Self::Parameter(parameter) => parameter.name,
        }
    }
}

impl<'t> Form<'t> {
    fn add(&mut self, entry: Entry<'t>, is_common: bool) {
        if is_common { self.common.push(entry) } else { self.rare.push(entry) }
    }
}
