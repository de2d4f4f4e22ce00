//! Takes a part's share of the year's figures, and puts lines on the bill.

use super::bill::{Line, LineKind, OpenItem};
use super::case::Detail;
use super::days::Days;
use super::doubts;
use super::figures::{Figures, Share};
use super::recorder::Recorder;
use super::scope::Scope;
use super::step::{Omission, OpenReason, Origin, Record, Step};
use crate::formula::{LineFigure, Stop};
use crate::tariff::{Basis, Rule};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Period;
use crate::value::unit::{KRONER, MONTHS, YEARS};

/// A rule that applies.
#[derive(Clone, Copy, Debug)]
pub struct Active<'t> {
    pub rule: &'t Rule,
    /// Its days in the part that is being priced.
    pub days: Days,
    /// Its days in that part's heating year.
    pub year_days: Days,
}

impl Active<'_> {
    /// What is charged once falls on one day, which must lie in the year whose rules can read it.
    pub fn on_its_last_day(self, year_slice: Period) -> Self {
        let days = Days::all(Period::single(self.days.last().max(year_slice.first)));
        Self { days, year_days: days, ..self }
    }
}

/// A price per unit of the rule's quantity. Energy is shown in the unit that it was given in.
#[inline(always)]
pub fn per_unit<'t>(scope: &Scope<'_, 't>, active: Active<'t>, quantity: Number, price: Number) -> Figures<'t> {
    let rule = active.rule;
    let units = rule.energy_unit.zip(scope.values.energy_unit()).filter(|(priced, given)| priced != given);
    let whole = || Figures::whole(quantity, &rule.unit, price, rule.basis);
    if units.is_none() && takes_whole_year(scope, active) {
        return whole();
    }
    let mut figures = whole();
    if let Some((priced, given)) = units {
        figures.convert(priced, given);
    }
    if !takes_whole_year(scope, active) {
        apportion(scope, active, &mut figures);
    }
    figures
}

/// The usual case, in which there is nothing to apportion.
fn takes_whole_year(scope: &Scope<'_, '_>, Active { rule, days, .. }: Active<'_>) -> bool {
    match rule.basis {
        Basis::Energy | Basis::Volume => days == Days::all(scope.year_slice),
        Basis::Year => days == Days::all(scope.part.heating_year) && !rule.unit.is_empty(),
        _ => false,
    }
}

/// One sum for each year, month or bill.
pub fn lump_sum<'t>(scope: &Scope<'_, 't>, active: Active<'t>, sum: Number, basis: Basis) -> Figures<'t> {
    let mut figures = Figures::whole(Number::ONE, "", sum, basis);
    apportion(scope, active, &mut figures);
    figures
}

/// Takes the share of a year's figures that falls on the rule's days.
fn apportion<'t>(scope: &Scope<'_, 't>, active: Active<'t>, figures: &mut Figures<'t>) {
    let is_one_of_a_kind = figures.unit.is_empty() && figures.quantity == Number::ONE;
    match figures.basis {
        basis @ (Basis::Energy | Basis::Volume) => {
            let share = scope.consumption_share(basis, active.days, Days::all(scope.year_slice));
            figures.quantity = figures.quantity * share;
        }
        Basis::Lines => figures.share = followed_share(scope, active),
        basis => match time_share(scope, basis, active.days) {
            Share::Months(months) if is_one_of_a_kind => (figures.quantity, figures.unit) = (months, MONTHS),
            share if basis == Basis::Year && is_one_of_a_kind => (figures.unit, figures.share) = (YEARS, share),
            share => figures.share = share,
        },
    }
}

pub fn time_share(scope: &Scope<'_, '_>, basis: Basis, days: Days) -> Share {
    match basis {
        Basis::Once => Share::Whole,
        Basis::Month => Share::Months(days.month_count()),
        _ => Share::of_days(days.count(), scope.part.heating_year.days()),
    }
}

/// A figure that is worked out from other lines is divided between the parts as those lines are.
pub fn followed_share(scope: &Scope<'_, '_>, active: Active<'_>) -> Share {
    let Active { rule, days, year_days } = active;
    // An amount is taken whole, also by a rule for some days only, unless other rules take the other days.
    let takes_all = rule.follows_figure == LineFigure::Amount && !rule.has_alternatives;
    let whole = if takes_all { year_days } else { Days::all(scope.year_slice) };
    if days == whole {
        return Share::Whole;
    }
    let ledger = scope.ledger();
    Share::fraction(match ledger.followed_share(rule, year_days, whole) {
        Some(share) if !share.is_zero() => ledger.followed_share(rule, days, whole).unwrap_or(share),
        // The lines lie outside the rule's days, as when a summer charge is set by the winter's use.
        Some(_) => days.share_of(year_days),
        None => days.share_of(whole),
    })
}

/// A percentage of the rounded sum of the lines that the rule follows, as far as they fall on its days.
pub fn percentage<'t>(scope: &Scope<'_, 't>, active: Active<'t>, percent: Number) -> Result<Figures<'t>, Stop> {
    let (rule, ledger) = (active.rule, scope.ledger());
    rule.pricing.base().iter().try_for_each(|&line| scope.check_is_priced(line))?;
    // What is charged once is taken of the whole year.
    let [days, part] = match rule.basis {
        Basis::Once => [Days::all(scope.year_slice); 2],
        _ => [active.days, Days::all(scope.part.period)],
    };
    let base = ledger.amount_on(&rule.follows, part).rounded(2);
    let is_steady = |line: &Line<'_>| line.figures.basis == Basis::Year && line.days == part;
    let share = if days == part || base.is_zero() {
        Share::Whole
    } else if ledger.lines_of(&rule.follows).filter(|line| line.days.overlap(part).is_some()).all(is_steady) {
        Share::of_days(days.count(), part.count())
    } else {
        Share::Fraction(ledger.amount_on(&rule.follows, days) / base)
    };
    let price = percent / Number::HUNDRED;
    Ok(Figures { quantity: base, unit: KRONER, price, share, basis: Basis::Lines, is_percentage: true })
}

/// Adds a priced line. `explain` records what is special to it, and runs only when an explanation is wanted.
pub fn add<'t>(
    scope: &mut Scope<'_, 't>,
    active: Active<'t>,
    figures: &Figures<'t>,
    origin: impl FnOnce() -> Origin<'t>,
    explain: impl FnOnce(&mut Recorder<'_, '_, 't>),
) -> Result<(), Stop> {
    let amount = figures.amount()?;
    if !amount.is_zero() {
        doubts::report_assumptions(scope, matches!(figures.share, Share::Days { .. }));
    }
    if scope.wants(Detail::Lines) {
        add_recorded(scope, active, *figures, amount, origin(), explain);
    } else if !amount.is_zero() {
        push(scope, active, *figures, amount, LineKind::Priced);
    }
    Ok(())
}

#[cold]
fn add_recorded<'t>(
    scope: &mut Scope<'_, 't>,
    active: Active<'t>,
    figures: Figures<'t>,
    amount: Money,
    origin: Origin<'t>,
    explain: impl FnOnce(&mut Recorder<'_, '_, 't>),
) {
    // A zero is left out, except where the zero is the news.
    if amount.is_zero() && !matches!(origin, Origin::Motivation { .. }) {
        return scope.skip(active.rule, |scope| why_zero(scope, active.rule, &figures));
    }
    let steps = Recorder::record(scope, |recorder| {
        if !matches!(origin, Origin::Tier { index: 1.., .. }) {
            recorder.grounds(active.rule);
            recorder.quantity(active.rule);
        }
        explain(recorder);
        recorder.product(active.rule, active.days, &figures);
    });
    let record = record(scope, scope.index, active, origin, steps);
    push(scope, active, figures, amount, LineKind::Priced).record = record;
}

pub fn record<'t>(
    scope: &Scope<'_, 't>,
    part: usize,
    Active { rule, days, .. }: Active<'t>,
    origin: Origin<'t>,
    steps: Vec<Step<'t>>,
) -> Option<Box<Record<'t>>> {
    let has_own_days = rule.basis != Basis::Once && days.count() != scope.case.parts[part].part.period.days();
    scope.wants(Detail::Lines).then(|| Box::new(Record { origin, dates: has_own_days.then_some(days), steps }))
}

#[inline(always)]
pub fn push<'s, 't>(
    scope: &'s mut Scope<'_, 't>,
    Active { rule, days, .. }: Active<'t>,
    figures: Figures<'t>,
    amount: Money,
    kind: LineKind,
) -> &'s mut Line<'t> {
    let (part, is_taxed, is_fee) = (scope.index, rule.is_taxed, scope.count.is_some());
    let line =
        Line { id: &rule.id, rule: Some(rule), part, figures, amount, kind, is_taxed, is_fee, days, record: None };
    scope.bill.lines.push_mut(line)
}

fn why_zero<'t>(scope: &Scope<'_, 't>, rule: &'t Rule, figures: &Figures<'t>) -> Omission<'t> {
    if figures.quantity.is_zero() {
        let formula = rule.quantity.as_ref();
        let is_given = formula.is_some_and(|formula| scope.values.given().intersects(formula.inputs));
        return Omission::NoQuantity { formula: formula.map(|formula| scope.trace(formula)), is_given };
    }
    if figures.price.is_zero() { Omission::NoPrice } else { Omission::UnderHalfAnOere }
}

/// Puts the line on the bill as an open item, or at its agreed amount.
pub fn leave_open<'t>(scope: &mut Scope<'_, 't>, active: Active<'t>, reason: OpenReason<'t>) -> Result<(), Stop> {
    let rule = active.rule;
    if !add_agreed(scope, active) && !scope.bill.is_open(&rule.id) {
        let steps = Recorder::record(scope, |recorder| recorder.grounds(rule));
        scope.bill.open.push(OpenItem { id: &rule.id, tariff: scope.tariff, rule, reason, steps });
    }
    Ok(())
}

/// Whether an agreed amount stands for the whole line. It is put on the bill once.
pub fn add_agreed<'t>(scope: &mut Scope<'_, 't>, active: Active<'t>) -> bool {
    let rule = active.rule;
    let Some(&(_, reason)) = scope.bill.work.agreed.iter().find(|(id, _)| *id == rule.id) else { return false };
    if let Some(amount) = scope.case.agreed_amount(&rule.id).filter(|_| !scope.bill.has_agreed_line(&rule.id)) {
        let steps = Recorder::record(scope, |recorder| {
            recorder.grounds(rule);
            recorder.push(Step::Agreed(reason));
        });
        let record =
            scope.wants(Detail::Lines).then(|| Box::new(Record { origin: Origin::Agreed, dates: None, steps }));
        let whole_year = Active { days: active.year_days, ..active };
        push(scope, whole_year, Figures::lump_sum(amount, rule.basis), amount, LineKind::Agreed).record = record;
    }
    true
}
