//! Finds the caveats: the sheet's own, and those for the engine's assumptions.

use super::bill::Bill;
use super::case::Case;
use super::caveat::{Borrowed, Doubt};
use super::fault::{Priced, Subject};
use super::scope::{Scope, Settlement};
use crate::formula::{Place, Stop};
use crate::tariff::{CaveatRule, Norms, Rule, slot};
use crate::value::number::Number;
use crate::value::period::Period;
use crate::value::unit::EnergyUnit;

pub fn add_caveats<'t>(case: &Case<'t>, bill: &mut Bill<'t>, settlement: Settlement) -> Priced<'t> {
    for index in 0..case.parts.len() {
        let mut scope = Scope::new(case, index, bill);
        scope.settlement = settlement;
        let tariff = scope.tariff;
        for caveat in tariff.caveats.iter().filter(|caveat| caveat.purposes.contains(case.purpose)) {
            if shows(&scope, caveat)? {
                scope.bill.caveat(&caveat.code, &caveat.text);
            }
        }
        if !tariff.provenance.is_whole || tariff.provenance.is_second_hand || !tariff.provenance.gaps.is_empty() {
            doubt_source(&mut scope);
        }
        if scope.part.may_be_outdated {
            scope.bill.doubt("nyere-priser", Doubt::MayBeOutdated { since: tariff.valid.first });
        }
        if index == 0 && case.purpose.is_yearly() {
            doubt_consumption(&mut scope);
            doubt_return(&mut scope);
        }
        scope.finish();
    }
    Ok(())
}

fn doubt_source(scope: &mut Scope<'_, '_>) {
    let (source, purpose) = (&scope.tariff.provenance, scope.case.purpose);
    let lender = source.lender_for(purpose);
    if let Some(from) = lender {
        scope.bill.doubt("fra-aeldre-takstblad", Doubt::Borrowed { what: Borrowed::All(purpose), from });
    }
    if source.is_second_hand && (purpose.is_yearly() || lender.is_none()) {
        let (page, doubt) = (source.page.as_deref(), source.doubt.as_deref());
        scope.bill.doubt("andenhaands-priser", Doubt::SecondHand { page, doubt });
    }
    if purpose.is_yearly() {
        if !source.gaps.is_empty() {
            scope.bill.doubt("mangler-i-kilden", Doubt::Gaps(&source.gaps));
        }
        for id in source.borrowed_lines.iter().filter(|id| scope.tariff.yearly.iter().all(|rule| rule.id != **id)) {
            scope.bill.doubt("mangler-i-kilden", Doubt::NothingToBorrow { id });
        }
    }
}

/// A connection or a sum of fees is borrowed whole, and says so once.
pub fn note_if_borrowed<'t>(scope: &mut Scope<'_, 't>, rule: &'t Rule) {
    if rule.is_borrowed
        && scope.case.purpose.is_yearly()
        && let Some(loan) = &scope.tariff.provenance.loan
    {
        scope
            .bill
            .doubt("fra-aeldre-takstblad", Doubt::Borrowed { what: Borrowed::Line(&rule.text), from: &loan.title });
    }
}

fn shows<'t>(scope: &Scope<'_, 't>, caveat: &'t CaveatRule) -> Priced<'t, bool> {
    let has_amount = |line: usize| {
        let id = &scope.tariff.line_ids[line];
        scope.bill.lines.iter().any(|line| line.part == scope.index && line.id == id && !line.amount.is_zero())
    };
    if !caveat.line.is_none_or(has_amount) {
        return Ok(false);
    }
    match caveat.condition.as_ref().map_or(Ok(true), |condition| condition.expr.holds(scope)) {
        Ok(holds) => Ok(holds),
        // A caveat never makes an input required.
        Err(Stop::Missing(_) | Stop::OpenLine(_)) => Ok(false),
        Err(stop) => Err(scope.fault(stop, Subject::Named(&caveat.code))),
    }
}

/// Shows the assumptions behind a line that has an amount.
pub fn report_assumptions(scope: &mut Scope<'_, '_>, is_prorated: bool) {
    if is_prorated || scope.has_estimated.get() || !scope.assumptions.get_mut().is_empty() {
        add_assumptions(scope, is_prorated);
    }
}

#[cold]
fn add_assumptions(scope: &mut Scope<'_, '_>, is_prorated: bool) {
    if is_prorated {
        scope.bill.doubt("fordelt-paa-dage", Doubt::ProratedByDays);
    }
    if scope.has_estimated.take() {
        let steady_share = scope.case.norms.steady_share;
        scope.bill.doubt("forbrug-skoennet", Doubt::EstimatedConsumption { steady_share });
    }
    while let Some((position, place)) = scope.assumptions.get_mut().pop() {
        let table = &scope.tariff.tables[position];
        let code = if matches!(place, Place::Outside(_)) { "uden-for-tabel" } else { "mellem-tabelraekker" };
        scope.bill.doubt(code, Doubt::AssumedLookup { table: &table.label, reading: table.reading(place) });
    }
}

/// Limits on consumption are a year's, and the sheet does not say what they are for less.
pub fn warn_of_yearly_limits<'t>(scope: &mut Scope<'_, 't>, rule: &'t Rule) {
    if scope.year_slice != scope.part.heating_year && scope.case.purpose.is_yearly() {
        scope.bill.doubt("aarsgraenser", Doubt::YearlyLimits { rule: &rule.text });
    }
}

fn doubt_return(scope: &mut Scope<'_, '_>) {
    let is_too_cold = |back: &&Number| **back < scope.case.norms.least_likely_return;
    let is_used = || scope.tariff.inputs_for(scope.case.purpose).contains(slot::RETURN);
    if let Some(&back) = scope.values.stored(slot::RETURN).filter(is_too_cold).filter(|_| is_used()) {
        scope.bill.doubt("usandsynlig-temperatur", Doubt::UnlikelyReturn(back));
    }
}

fn doubt_consumption(scope: &mut Scope<'_, '_>) {
    let (case, values) = (scope.case, scope.values);
    let (Some((unit, &energy)), Some(&area)) = (values.stored_energy(), values.stored(slot::AREA)) else { return };
    let kwh = energy * unit.size_in(EnergyUnit::Kwh);
    let (least, most) = &case.norms.likely_kwh_per_m2;
    let is_usual_year = matches!(case.period.days(), 365 | 366) && kwh <= *most * area && kwh >= *least * area;
    if is_usual_year || area.is_zero() || energy.is_zero() {
        return;
    }
    let (fewest_years, most_years) = years_of_use(case.period, case.norms);
    // Hot water follows the household and not the floor, which is felt in a very small building.
    let hot_water = case.norms.dwellings.first().map_or(Number::ZERO, |dwelling| {
        dwelling.mwh * case.norms.steady_share * EnergyUnit::Mwh.size_in(EnergyUnit::Kwh)
    });
    let is_high = kwh > (*most * area + hot_water) * most_years;
    if is_high || kwh < *least * area * fewest_years {
        scope.bill.doubt("usandsynligt-forbrug", Doubt::UnlikelyConsumption { energy, unit, area, is_high });
    }
}

/// The least and the most of a year's use that the period can hold. A part of a year may have half or twice its normal
/// share, and the heat may be off for one that is short or warm.
#[cold]
fn years_of_use(period: Period, norms: &Norms) -> (Number, Number) {
    // A lone date is the day that an errand is about, and says nothing of how long the heat was used.
    if period.days() == 1 {
        return (Number::ZERO, Number::ONE);
    }
    let whole_years = period.days() / 365;
    let rest = Period { first: period.first + whole_years * 365, last: period.last };
    let share = match rest.first <= rest.last {
        // Whole hundredths keep the limits within the size of an exact number.
        true => {
            (norms.share(rest, Period { last: rest.first + 364, ..rest }) * Number::HUNDRED).ceil() / Number::HUNDRED
        }
        false => Number::ZERO,
    };
    let least = if share > Number::ratio(1, 4) { share / Number::whole(2) } else { Number::ZERO };
    let most = if share + share < Number::ONE { share + share } else { Number::ONE };
    (least + whole_years.into(), most + whole_years.into())
}
