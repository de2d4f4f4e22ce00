//! One property under every utility, or under one utility's sheets over the years.

use super::answer::{Answer, Comparison, Entry};
use super::bill;
use super::calculation::Calculation;
use super::declaration::{Errand, Question, Reach};
use super::parameter::{Kind as Takes, Need, Parameter};
use super::parameters::{METER_ENDS, YEAR};
use super::request::{Request, check_shared};
use crate::input::{DecimalMark, Field, Notation};
use crate::message::choice::named_option;
use crate::message::error::{Error, Kind, Result};
use crate::message::text::{distinct, list};
use crate::tariff::{Purpose, Utility};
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

pub static ERRAND: Errand = Errand {
    name: "sammenlign",
    about: "Samme bolig hos alle forsyninger, eller hos én gennem årene",
    usage: "--standard hus",
    questions: &[Question::plain("Sammenligning af priser")],
    purpose: Purpose::Bill,
    reach: Reach::All,
    parameters: &[&[STANDARD], METER_ENDS, &[YEAR]],
    is_offered: |_| true,
    work_out,
};

fn work_out<'t>(request: &Request<'_, 't>) -> Result<Answer<'t>> {
    if request.utility.is_some() && request.field(&YEAR).is_some() {
        return Err(Error::input("--aar kan ikke bruges sammen med --forsyning eller --tarif.").about(YEAR.name));
    }
    let standard = standard_dwelling(request)?;
    let notation = Notation::Marked(DecimalMark::Point);
    let of_standard = standard.iter().map(|(name, text)| Field { notation, ..Field::typed(name, text) });
    let fields: Vec<Field<'_>> =
        request.fields.iter().copied().chain(of_standard).map(|field| Field { is_for_all: true, ..field }).collect();
    let utilities = request.utility.into_iter().chain(request.catalog.working());
    check_shared(&utilities.flat_map(Utility::sheets).collect::<Vec<_>>(), &fields)?;
    let shared = Request { fields: &fields, is_shared: true, asked: None, ..*request };
    Ok(Answer::Comparison(match request.utility {
        Some(utility) if request.catalog.holds(utility) => Comparison::of_sheets(&shared, utility)?,
        _ => Comparison::of_utilities(&shared)?,
    }))
}

/// The area and the consumption that `--standard` stands for; nothing where they are given instead.
fn standard_dwelling(request: &Request<'_, '_>) -> Result<Vec<(&'static str, String)>> {
    let own = request.fields.iter().find(|field| ["areal", "mwh", "kwh", "gj"].contains(&field.name));
    match (request.field(&STANDARD), own) {
        (None, Some(_)) => Ok(Vec::new()),
        (None, None) => Err(Error::new(Kind::Missing, "Boligen mangler.")
            .hint("Oplys --areal og --mwh, eller vælg --standard hus eller --standard lejlighed.")
            .about(STANDARD.name)),
        (Some(_), Some(own)) => {
            Err(Error::input(format!("--standard kan ikke bruges sammen med --{}.", own.name)).about(STANDARD.name))
        }
        (Some(field), None) => {
            let dwellings = request.catalog.norms.dwellings.iter().map(|dwelling| (dwelling.name.as_str(), dwelling));
            let dwelling =
                named_option(field.text, &dwellings.collect::<Vec<_>>()).map_err(|error| field.blame(error))?;
            Ok(vec![("areal", dwelling.area.plain(0)), ("mwh", dwelling.mwh.plain(0))])
        }
    }
}

impl<'t> Entry<'t> {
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
        Ok(Self { sheet, fixed: bill.total - bill.variable, variable: bill.variable, per_mwh, calculation })
    }
}

fn calculate<'t>(request: &Request<'_, 't>, utility: &'t Utility) -> Result<Calculation<'t>> {
    bill::calculate(&Request { utility: Some(utility), ..*request })
}

impl<'t> Comparison<'t> {
    /// A chosen sheet from outside the catalogue is ranked with the rest.
    fn of_utilities(request: &Request<'_, 't>) -> Result<Self> {
        let (catalog, extra) = (request.catalog, request.utility);
        let utilities =
            catalog.ids().map(|id| (id, catalog.utility(id))).chain(extra.map(|utility| (utility.id(), Ok(utility))));
        let priced = utilities.map(|(id, utility)| {
            let entry = utility.and_then(|utility| calculate(request, utility)).and_then(|calculation| {
                let starts = calculation.case.parts[calculation.case.parts.len() - 1].part.tariff.valid.first;
                Entry::new(calculation, starts)
            });
            (id.to_owned(), entry)
        });
        let mut comparison = Self::collect(priced, false)?;
        // A total without its open items is no bargain, so those come last.
        comparison.entries.sort_by_key(|entry| (!entry.calculation.is_complete(), entry.calculation.bill.total));
        let mut years = distinct(comparison.entries.iter().map(|entry| entry.sheet.clone()));
        years.sort();
        if years.len() > 1 {
            let text = format!(
                "Takstbladene er fra forskellige år ({}), så priserne kan ikke sammenlignes direkte.",
                list(years, "og")
            );
            comparison.caveats.push(("forskellige-aar", text));
        }
        Ok(comparison)
    }

    fn of_sheets(request: &Request<'_, 't>, utility: &'t Utility) -> Result<Self> {
        let whole_years = utility.each_for_a_whole_year();
        let priced = utility.sheets().iter().zip(whole_years).map(|(sheet, alone)| {
            (
                sheet.title.clone(),
                calculate(request, alone).and_then(|calculation| Entry::new(calculation, sheet.valid.first)),
            )
        });
        let mut comparison = Self::collect(priced, true)?;
        let covers = |(covered, alone): (&Period, &Utility)| {
            covered.overlap(alone.default_period()) == Some(alone.default_period())
        };
        if !utility.coverage().iter().zip(whole_years).all(covers) {
            let text = "Hvert takstblad er regnet, som om det gjaldt et helt varmeår.";
            comparison.caveats.push(("som-helt-aar", text.to_owned()));
        }
        if whole_years.len() == 1 {
            let text = "Forsyningen har kun ét takstblad. Læg flere i din tarifmappe for at se udviklingen.";
            comparison.caveats.push(("kun-et-takstblad", text.to_owned()));
        }
        Ok(comparison)
    }

    fn collect(priced: impl Iterator<Item = (String, Result<Entry<'t>>)>, is_over_time: bool) -> Result<Self> {
        let mut comparison = Self { entries: Vec::new(), failures: Vec::new(), caveats: Vec::new(), is_over_time };
        for (name, entry) in priced {
            match entry {
                Ok(entry) => comparison.entries.push(entry),
                Err(error) => comparison.failures.push((name, error)),
            }
        }
        if comparison.entries.is_empty() {
            let errors = || comparison.failures.iter().map(|(_, error)| error);
            let cause = errors().find(|error| error.kind() == Kind::Missing).or(errors().next());
            return Err(cause.cloned().unwrap_or_else(|| Error::input("Der er intet at sammenligne.")));
        }
        Ok(comparison)
    }
}
