//! One property under every utility, or under one utility's sheets over the years.

use super::answer::{Answer, Comparison, Entry, Unpriced};
use super::bill;
use super::declaration::{Errand, Question, Reach};
use crate::engine::{Doubt, variable_part};
use crate::message::choice::named_option;
use crate::message::error::{Error, Kind, Result};
use crate::message::text::{distinct, list};
use crate::request::calculation::Calculation;
use crate::request::fact::{Key, Value};
use crate::request::facts::{Facts, normal_unit};
use crate::request::parameter::{Group, Kind as Takes, Need, Parameter};
use crate::request::parameters::{METER_ENDS, NORMAL_YEAR, PRICES_ON, YEAR};
use crate::request::{Request, check_shared, period_for, sheet_for};
use crate::tariff::{Purpose, Tariff, Utility, slot};
use crate::value::number::Number;
use crate::value::period::{Day, Period};
use crate::value::unit::EnergyUnit;

const STANDARD: Parameter = Parameter::new(
    "standard",
    Takes::Choice("BOLIG", &["hus", "lejlighed"]),
    "Standardbolig",
    "Brug Forsyningstilsynets standardbolig: hus eller lejlighed",
)
.need(Need::Usual);

const ALL: Parameter = Parameter::new(
    "alle",
    Takes::Switch,
    "Også takstblade fra anden hånd",
    "Tag også de takstblade med, der kun har hovedpriserne",
)
.under(Group::Period);

pub static ERRAND: Errand = Errand {
    name: "sammenlign",
    about: "Samme bolig hos alle forsyninger, eller hos én gennem årene",
    usage: &["standard"],
    questions: &[Question::plain("Sammenligning af priser")],
    purpose: Purpose::Bill,
    reach: Reach::All,
    parameters: &[&[STANDARD], METER_ENDS, NORMAL_YEAR, &[YEAR, PRICES_ON, ALL]],
    is_offered: |_| true,
    work_out,
};

fn work_out<'t>(request: &Request<'_, 't>) -> Result<Answer<'t>> {
    // One of the catalogue's utilities is compared with itself over time, unless a day's prices are asked for.
    let over_time = request.utility.filter(|utility| request.catalog.holds(utility) && !request.facts.has(&PRICES_ON));
    let facts = standard_dwelling(request)?.over(request.facts).for_all_utilities();
    let utilities = request.utility.into_iter().chain(request.catalog.working());
    check_shared(&utilities.flat_map(Utility::sheets).collect::<Vec<_>>(), &facts)?;
    let shared = Request { facts: &facts, is_shared: true, asked: None, ..*request };
    Ok(Answer::Comparison(match over_time {
        Some(utility) => Comparison::of_sheets(&shared, utility)?,
        None => Comparison::of_utilities(&shared)?,
    }))
}

/// The area and the consumption of the chosen standard dwelling; nothing where they are given instead.
fn standard_dwelling(request: &Request<'_, '_>) -> Result<Facts> {
    let is_of_dwelling = |key: &&Key| matches!(key, Key::Common(slot::AREA..=slot::GJ)) || normal_unit(key).is_some();
    let own = request.facts.iter().map(|fact| &fact.key).find(is_of_dwelling);
    match (request.facts.text(&STANDARD), own) {
        (None, Some(_)) => Ok(Facts::default()),
        (None, None) => Err(Error::new(Kind::Missing, "Boligen mangler.")
            .hint("Oplys ⟦areal⟧ og ⟦mwh⟧, eller vælg ⟦standard⟧ hus eller ⟦standard⟧ lejlighed.")
            .about(STANDARD.name)),
        (Some(_), Some(own)) => {
            Err(Error::input(format!("⟦standard⟧ kan ikke bruges sammen med ⟦{}⟧.", own.name())).about(STANDARD.name))
        }
        (Some(name), None) => {
            let dwellings = request.catalog.norms.dwellings.iter().map(|dwelling| (dwelling.name.as_str(), dwelling));
            let dwelling =
                named_option(name, &dwellings.collect::<Vec<_>>()).map_err(|error| error.blaming(STANDARD.name))?;
            Ok(Facts::of_house(dwelling.area, dwelling.mwh))
        }
    }
}

impl<'t> Entry<'t> {
    fn of_last_sheet(calculation: Calculation<'t>) -> Result<Self> {
        let starts = calculation.last_part().map_or(calculation.case.period.first, |last| last.part.tariff.valid.first);
        Self::new(calculation, starts)
    }

    fn new(calculation: Calculation<'t>, starts: Day) -> Result<Self> {
        let (bill, last) = (&calculation.bill, &calculation.case.parts[calculation.case.parts.len() - 1]);
        let mwh = last
            .values
            .energy()
            .map(|(unit, energy)| energy * unit.size_in(EnergyUnit::Mwh))
            .filter(|mwh| mwh.is_positive());
        let per_mwh = mwh.map(|mwh| bill.total.times(Number::ONE / mwh)).transpose()?;
        let year: Period = last.part.tariff.heating_year(starts);
        let sheet = if year.first == starts { year.year_name() } else { starts.short() };
        let variable = variable_part(&calculation.case, bill)?;
        Ok(Self { sheet, fixed: bill.total - variable, variable, per_mwh, calculation, is_stretched: false })
    }
}

fn calculate<'t>(request: &Request<'_, 't>, utility: &'t Utility) -> Result<Calculation<'t>> {
    let mut calculation = bill::calculate(&Request { utility: Some(utility), ..*request })?;
    // The comparison says this once for all.
    calculation.bill.caveats.retain(|caveat| !matches!(caveat.doubt, Doubt::NewerSheet { .. }));
    Ok(calculation)
}

/// One whose prices cover only some of the year is priced for all of it at one day's: today's, or else its first.
fn entry_of<'t>(request: &Request<'_, 't>, utility: &'t Utility) -> Result<Entry<'t>> {
    let year = year_of(request, utility).filter(|_| !request.facts.has(&PRICES_ON));
    let covered = |year: Period| utility.coverage().filter_map(move |(_, days)| days.overlap(year));
    let Some(year) = year.filter(|&year| covered(year).map(Period::days).sum::<i32>() < year.days()) else {
        return Entry::of_last_sheet(calculate(request, utility)?);
    };
    let today = request.today.filter(|&today| covered(year).any(|days| days.contains(today)));
    let day = today.map_or_else(|| utility.first_covered(year), Ok)?;
    let facts = request.facts.clone().with(&PRICES_ON, Value::Date(day));
    Ok(Entry { is_stretched: true, ..Entry::of_last_sheet(calculate(&request.with(&facts), utility)?)? })
}

/// The heating year that is asked about, if one is.
fn year_of(request: &Request<'_, '_>, utility: &Utility) -> Option<Period> {
    period_for(utility, request.facts).ok().filter(|_| request.facts.has(&YEAR))
}

/// Whether it has a sheet for any of the time that is asked about.
fn has_prices(request: &Request<'_, '_>, utility: &Utility) -> bool {
    match request.facts.date(&PRICES_ON) {
        Some(day) => utility.sheet_on(day).is_ok(),
        _ => sheet_for(utility, request.facts).is_ok(),
    }
}

impl<'t> Comparison<'t> {
    /// A chosen sheet from outside the catalogue is ranked with the rest.
    fn of_utilities(request: &Request<'_, 't>) -> Result<Self> {
        let catalog = request.catalog;
        let is_dated = request.facts.has(&YEAR) || request.facts.has(&PRICES_ON);
        let takes_all = is_dated || request.facts.is_set(&ALL);
        let extra = request.utility.filter(|utility| !catalog.holds(utility));
        let known =
            catalog.ids().map(|id| (id, catalog.utility(id))).chain(extra.map(|utility| (utility.id(), Ok(utility))));
        let mut priced = Vec::new();
        let mut left_out = 0;
        for (id, utility) in known {
            let is_provisional = utility.as_ref().is_ok_and(|utility| utility.usual().is_provisional());
            if is_provisional && !(takes_all && utility.as_ref().is_ok_and(|utility| has_prices(request, utility))) {
                left_out += 1;
                continue;
            }
            let name = utility.as_ref().map_or(id, |utility| &utility.newest().name).to_owned();
            let entry = utility.and_then(|utility| entry_of(request, utility));
            priced.push(entry.map_err(|error| Unpriced { id: id.to_owned(), name, error }));
        }
        let mut comparison = Self::collect(priced.into_iter(), false)?;
        comparison.own = request.utility.map(|utility| utility.id());
        // A doubtful price is no winner, and a total without its open items is no bargain, so those come last.
        let rank = |it: &Entry<'_>| (!it.calculation.is_complete(), it.doubt().is_some(), it.calculation.bill.total);
        comparison.entries.sort_by_key(rank);
        comparison.doubt_different_years(is_dated);
        if left_out > 0 && !takes_all {
            let text = format!(
                "Kun de hele takstblade er med. Se også de {left_out} øvrige forsyninger med ⟦priser-pr⟧ \"i dag\"."
            );
            comparison.caveats.push(("kun-hele-takstblade", text));
        }
        Ok(comparison)
    }

    /// On one day, sheets that began at different times are comparable, unless one is old and may have been replaced.
    fn doubt_different_years(&mut self, is_dated: bool) {
        let sheets =
            || self.entries.iter().flat_map(|entry| entry.calculation.last_part()).map(|last| last.part.tariff);
        let mut years = distinct(self.entries.iter().map(|entry| entry.sheet.clone()));
        years.sort();
        if years.len() > 1 && !(is_dated && sheets().any(Tariff::is_provisional)) {
            let text = format!(
                "Takstbladene er fra forskellige år ({}), så priserne kan ikke sammenlignes direkte.",
                list(years, "og")
            );
            self.caveats.push(("forskellige-aar", text));
        }
    }

    fn of_sheets(request: &Request<'_, 't>, utility: &'t Utility) -> Result<Self> {
        // With a year, it is the sheets through that year, which must have one.
        let year = request.facts.has(&YEAR).then(|| period_for(utility, request.facts)).transpose()?;
        let last_day = year.map(|year| utility.first_covered(year).map(|_| year.last)).transpose()?;
        let undated = request.facts.clone().without(&YEAR);
        let request = &request.with(&undated);
        let takes_all = last_day.is_some() || request.facts.is_set(&ALL) || utility.usual().is_provisional();
        let sheets = utility.sheets().zip(utility.each_for_a_whole_year());
        let sheets = sheets.filter(|(sheet, _)| last_day.is_none_or(|last| sheet.valid.first <= last));
        let (taken, left_out): (Vec<_>, Vec<_>) = sheets.partition(|(sheet, _)| takes_all || !sheet.is_provisional());
        let priced = taken.iter().map(|(sheet, alone)| {
            let entry = calculate(request, alone).and_then(|calculation| Entry::new(calculation, sheet.valid.first));
            entry.map_err(|error| Unpriced { id: sheet.title.clone(), name: sheet.title.clone(), error })
        });
        let mut comparison = Self::collect(priced, true)?;
        if !taken.iter().all(|(sheet, alone)| utility.has_same_sheet(sheet.valid.first, alone.default_period())) {
            let text = "Hvert takstblad er regnet, som om det gjaldt et helt varmeår.";
            comparison.caveats.push(("som-helt-aar", text.to_owned()));
        }
        if utility.sheets().len() == 1 {
            let text = "Forsyningen har kun ét takstblad. Læg flere i din tarifmappe for at se udviklingen.";
            comparison.caveats.push(("kun-et-takstblad", text.to_owned()));
        }
        if !left_out.is_empty() {
            let text = "Kun de hele takstblade er med. Se også de nyere priser fra anden hånd med ⟦alle⟧.";
            comparison.caveats.push(("kun-hele-takstblade", text.to_owned()));
        }
        Ok(comparison)
    }

    fn collect(priced: impl Iterator<Item = Result<Entry<'t>, Unpriced>>, is_over_time: bool) -> Result<Self> {
        let mut comparison =
            Self { entries: Vec::new(), failures: Vec::new(), caveats: Vec::new(), is_over_time, own: None };
        for entry in priced {
            match entry {
                Ok(entry) => comparison.entries.push(entry),
                Err(unpriced) => comparison.failures.push(unpriced),
            }
        }
        if comparison.entries.is_empty() {
            let errors = || comparison.failures.iter().map(|unpriced| &unpriced.error);
            let cause = errors().find(|error| error.kind() == Kind::Missing).or(errors().next());
            return Err(cause.cloned().unwrap_or_else(|| Error::input("Der er intet at sammenligne.")));
        }
        Ok(comparison)
    }
}
