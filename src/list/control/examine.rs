//! The rules of the control.

use super::finding::{Check, Finding};
use super::unlikely::unlikely_figures;
use crate::errand::enclosures::last_years_use;
use crate::errand::reconcile::suspects;
use crate::errand::{bill, statement};
use crate::list::entry::Entry;
use crate::list::findings::Seam;
use crate::list::opened::List;
use crate::message::text::{self, count, list};
use crate::request::Request;
use crate::request::calculation::{Account, Calculation};
use crate::request::parameter::{Group, Kind, Parameter};
use crate::request::parameters::{BILLED, LAST_YEARS_USE, PAID};
use crate::tariff::slot;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Period;
use crate::value::unit::EnergyUnit;

pub const CONTROL: Parameter = Parameter::new(
    "kontrol",
    Kind::Switch,
    "Kontrollér listen",
    "Find døde målere, store udsving og saldi, overlap og huller, og hold de breve tilbage",
)
.under(Group::Result);
pub const CONTROL_LIMIT: Parameter = Parameter::new(
    "kontrolgraense",
    Kind::Number("%"),
    "Tilladt udsving i forbruget",
    "Hvor mange procent forbruget må være fra sidste års; ellers 30",
)
.under(Group::Result);

/// The findings on the row that `entry` has just read, the worst first.
pub fn examine(entry: &Entry<'_>, calculation: &Calculation<'_>) -> Vec<Finding> {
    let (request, total) = (entry.request(), calculation.bill.total);
    let used = calculation.last_part().and_then(|last| last.values.energy());
    let water = calculation.last_part().and_then(|last| last.values.get(slot::VOLUME));
    let has_use = used.map(|(_, energy)| energy).or(water).is_none_or(|used| !used.is_zero());
    let mut findings = Vec::new();
    if has_use {
        findings.extend(used.and_then(|used| of_use(&request, calculation, used)));
        findings.extend(of_balance(calculation));
    } else {
        let before = used.and_then(|(unit, _)| Some((last_years_use(&request, unit).ok()??, unit)));
        let before = before.map(|(before, unit)| format!(" mod {} {} sidste år", shown(before, unit), unit.symbol()));
        let text =
            format!("Intet forbrug{}. Kontrollér måleren, eller om huset står tomt.", before.unwrap_or_default());
        findings.push(Finding::new(Check::NoUse, text, calculation.balance().unwrap_or(total)));
    }
    let unlikely = unlikely_figures(calculation, has_use);
    findings.extend((!unlikely.is_empty()).then(|| Finding::new(Check::Unlikely, unlikely.join(" "), total)));
    findings.extend(entry.seams().chunk_by(|one, next| one.is_gap == next.is_gap).map(|it| of_seams(it, calculation)));
    findings.extend(of_billed(&request, calculation));
    findings.sort_by_key(|finding| finding.check);
    findings
}

/// What the control cannot see in this list, for want of a column.
pub fn unchecked(list: &List<'_>) -> Option<String> {
    let columns = &list.columns;
    let has_last_year = list.meters.is_some() || LAST_YEARS_USE.iter().any(|it| columns.details.position(it).is_some());
    let needs = [
        (has_last_year, "udsving i forbruget (Sidste års forbrug (MWh))"),
        (columns.has_paid || list.defaults.has(&PAID), "store saldi (Betalt)"),
        (columns.identity.has_installations(), "huller og overlap ved flytning (Installationsnr)"),
    ];
    let lacks = text::list(needs.iter().filter(|(is_met, _)| !is_met).map(|(_, what)| what), "eller");
    (!lacks.is_empty()).then(|| format!("Listen mangler kolonner til at finde {lacks}."))
}

/// The billing system's total less ours.
pub fn deviation(request: &Request<'_, '_>, calculation: &Calculation<'_>) -> Option<Money> {
    Some(request.facts.amount(&BILLED)? - calculation.bill.total)
}

pub fn of_billed(request: &Request<'_, '_>, calculation: &Calculation<'_>) -> Option<Finding> {
    let limit = calculation.case.norms.control.billed_kroner;
    let difference = deviation(request, calculation).filter(|it| it.abs().kroner() > limit)?;
    let total = calculation.bill.total;
    let calculate = if calculation.balance().is_some() { statement::calculate } else { bill::calculate };
    let suspects = suspects(request, calculate, calculation, total + difference);
    let advice = match list(suspects.iter().filter(|it| it.stands_alone).map(|it| &it.text), "eller") {
        _ if !calculation.is_complete() => "Beregningen har åbne poster, som kan være forskellen.".to_owned(),
        causes if causes.is_empty() => "Sammenlign linjerne.".to_owned(),
        causes => format!("Regningen passer {causes}. Ret det, der er forkert."),
    };
    let text = format!("Regningen er på {} kr. mod {total} kr. beregnet. {advice}", total + difference);
    Some(Finding { suspects, ..Finding::new(Check::Billed, text, difference) })
}

fn of_use(request: &Request<'_, '_>, calculation: &Calculation<'_>, used: (EnergyUnit, Number)) -> Option<Finding> {
    let ((unit, used), period, limits) = (used, calculation.case.period, &calculation.case.norms.control);
    let (expected, whole_year) = match last_years_use(request, unit).ok()? {
        Some(year) => (year * request.normal_year().ok()?.share(period), Some(year)),
        None => (metered_the_year_before(request, period, unit)?, None),
    };
    let (gap, percent) = ((used - expected).abs(), request.facts.number(&CONTROL_LIMIT).unwrap_or(limits.use_percent));
    if gap * Number::HUNDRED <= expected * percent || gap * unit.size_in(EnergyUnit::Mwh) < limits.use_mwh {
        return None;
    }
    let (check, advice) = match used < expected {
        true => (Check::Fallen, "Kontrollér måleren."),
        false => (Check::Risen, "Kontrollér aflæsningen, og spørg til en utæthed."),
    };
    let against = match whole_year.filter(|year| *year != expected) {
        Some(year) => format!("{} ventet for perioden efter sidste års {}", shown(expected, unit), shown(year, unit)),
        None => format!("{} sidste år", shown(expected, unit)),
    };
    let stake = calculation.bill.total.times(gap / used).unwrap_or(calculation.bill.total);
    Some(Finding::new(check, format!("{} {} mod {against}. {advice}", shown(used, unit), unit.symbol()), stake))
}

/// Only where the readings cover those days beyond doubt.
fn metered_the_year_before(request: &Request<'_, '_>, period: Period, unit: EnergyUnit) -> Option<Number> {
    let days = Period { first: period.first.plus_years(-1), last: (period.last + 1).plus_years(-1) - 1 };
    let metered = request.facts.readings()?.in_period(days).ok().filter(|metered| metered.caveats.is_empty())?;
    Some(metered.energy * metered.unit.size_in(unit))
}

fn shown(energy: Number, unit: EnergyUnit) -> Number {
    energy.rounded(u32::from(unit != EnergyUnit::Kwh))
}

fn of_balance(calculation: &Calculation<'_>) -> Option<Finding> {
    let Account::Statement(statement) = &calculation.account else { return None };
    let (limits, total, size) = (&calculation.case.norms.control, calculation.bill.total, statement.balance.abs());
    let is_large = size.kroner() > limits.balance_kroner
        && size.kroner() * Number::HUNDRED > total.kroner() * limits.balance_percent;
    is_large.then(|| {
        let side = if statement.balance > Money::ZERO { "skal betale" } else { "skal have" };
        let text = format!(
            "Kunden {side} {size} kr. ved en regning på {total} kr. Se efter, om {} kr. er det, der er betalt.",
            statement.paid
        );
        Finding::new(Check::LargeBalance, text, size)
    })
}

/// They are all gaps or all overlaps.
fn of_seams(seams: &[Seam], calculation: &Calculation<'_>) -> Finding {
    let seen = |seam: &Seam| {
        let days = format!("{} ({})", count(seam.days.days(), "dag", "dage"), seam.days.short());
        match seam.is_gap {
            true => format!("Ingen betaler for {days} mellem denne række og række {}.", seam.other),
            false => format!("Række {} har også {days} på samme installation.", seam.other),
        }
    };
    let text = format!("{} Kontrollér datoerne.", seams.iter().map(seen).collect::<Vec<_>>().join(" "));
    let share = Number::from(seams[0].days.days()) / calculation.case.period.days().into();
    let check = if seams[0].is_gap { Check::Gap } else { Check::Overlap };
    Finding::new(check, text, calculation.bill.total.times(share).unwrap_or_default())
}
