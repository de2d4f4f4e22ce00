//! The values that formulas see while one part of a period is priced.
//!
//! A formula sees the consumption and the lines of the whole heating year, as far as the period
//! covers it, so a tier or a condition is judged once a year however many price changes cut it.
//! Each line then takes its own days' share.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use super::bill::Bill;
use super::case::{Case, Detail, Values};
use super::days::Days;
use super::fault::{Fault, Subject};
use super::ledger::Ledger;
use super::step::{Omission, Skipped, Step};
use crate::formula::{Environment, Formula, LineFigure, LineId, LookupTable, Place, Slot, SlotSet, Stop, Trace};
use crate::tariff::{Basis, Part, Rule, Tariff, slot};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Period;
use crate::value::unit::EnergyUnit;

/// The cooling of 1 m³ of water that gives off 1 MWh, in °C, as the trade rounds it.
const DEGREES_PER_MWH_AND_M3: Number = Number::whole(860);

/// What a statement or an instalment plan came to, for conditions to read.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settlement {
    pub balance: Option<Money>,
    pub paid_out: Option<Money>,
}

pub struct Scope<'a, 't> {
    pub case: &'a Case<'t>,
    pub index: usize,
    pub part: Part<'t>,
    pub tariff: &'t Tariff,
    pub values: &'a Values,
    pub bill: &'a mut Bill<'t>,
    /// The parts that share its heating year.
    year_parts: Range<usize>,
    /// The days of the period that lie in this part's heating year.
    pub year_slice: Period,
    /// Nothing adjusts the values that were given.
    is_as_given: bool,
    pub count: Option<Number>,
    pub settlement: Settlement,
    /// The days whose readings give the temperatures, where they are not the whole period.
    metered_days: Option<Days>,
    read: Cell<SlotSet>,
    /// The tables, by position, where an assumption decided a value since this was last cleared.
    pub assumptions: RefCell<Vec<(usize, Place)>>,
    /// A consumption was divided by estimate since this was last cleared.
    pub has_estimated: Cell<bool>,
}

impl<'a, 't> Scope<'a, 't> {
    #[inline(always)]
    pub fn new(case: &'a Case<'t>, index: usize, bill: &'a mut Bill<'t>) -> Self {
        let (part, year_parts) = (case.parts[index].part, case.year_of(index));
        let year_slice = Period {
            first: case.parts[year_parts.start].part.period.first,
            last: case.parts[year_parts.end - 1].part.period.last,
        };
        let mut scope = Self {
            case,
            index,
            part,
            tariff: part.tariff,
            values: &case.parts[index].values,
            bill,
            year_parts,
            year_slice,
            is_as_given: year_slice == case.period
                && case.metering.is_none()
                && case.what_if.cooler_by.is_none()
                && case.what_if.flow.is_none(),
            count: None,
            settlement: Settlement::default(),
            metered_days: None,
            read: Cell::default(),
            assumptions: RefCell::default(),
            has_estimated: Cell::new(false),
        };
        scope.begin_rule();
        scope
    }

    pub fn begin_rule(&mut self) {
        self.assumptions.get_mut().clear();
        self.measure_on(Days::all(self.year_slice));
    }

    /// Takes temperatures from the readings of these days, where there are readings.
    pub fn measure_on(&mut self, days: Days) {
        if self.case.metering.is_some() {
            self.metered_days = Some(days).filter(|&days| days != Days::all(self.case.period));
        }
    }

    /// Records which inputs were read.
    pub fn finish(&mut self) {
        if self.wants(Detail::Lines) {
            let read = &mut self.bill.inputs_read;
            read.resize(self.case.parts.len(), SlotSet::default());
            read[self.index] = read[self.index].union(self.read.get());
        }
    }

    pub fn wants(&self, detail: Detail) -> bool {
        self.case.detail >= detail
    }

    #[inline(always)]
    pub fn value(&self, formula: &Formula) -> Result<Number, Stop> {
        formula.expr.value(self)
    }

    pub fn trace(&self, formula: &'t Formula) -> Trace<'t> {
        formula.expr.trace(self)
    }

    /// The rule's quantity for the heating year; for a fee, times its count.
    #[inline(always)]
    pub fn quantity(&self, rule: &Rule) -> Result<Number, Stop> {
        let quantity = match &rule.quantity {
            Some(formula) => match self.value(formula)? {
                quantity if quantity.is_negative() && !formula.reads_lines => return Err(Stop::NegativeQuantity),
                quantity => quantity,
            },
            None => Number::ONE,
        };
        let counts_itself = || rule.quantity.as_ref().is_some_and(|formula| formula.inputs.contains(slot::COUNT));
        Ok(match &self.count {
            Some(count) if !counts_itself() => quantity * *count,
            _ => quantity,
        })
    }

    /// Notes, for the explanation, why a rule put nothing on the bill.
    pub fn skip(&mut self, rule: &'t Rule, why: impl FnOnce(&Self) -> Omission<'t>) {
        if self.wants(Detail::Explanation) {
            let omission = self.without_assumptions(|| why(self));
            self.bill.skipped.push(Skipped { tariff: self.tariff, rule, omission });
        }
    }

    /// Explaining evaluates again, which must not add caveats to the next line.
    pub fn without_assumptions<T>(&self, evaluate: impl FnOnce() -> T) -> T {
        let (had_estimated, assumptions) = (self.has_estimated.get(), self.assumptions.take());
        let outcome = evaluate();
        self.has_estimated.set(had_estimated);
        self.assumptions.replace(assumptions);
        outcome
    }

    pub fn fault(&self, stop: Stop, subject: Subject<'t>) -> Box<Fault<'t>> {
        Box::new(Fault::Stopped { tariff: self.tariff, stop, subject })
    }

    pub fn ledger(&self) -> Ledger<'_, 't> {
        let (lines, parts) = (&self.bill.lines, self.year_parts.clone());
        Ledger { case: self.case, lines, parts, has_estimated: &self.has_estimated }
    }

    pub fn check_is_priced(&self, line: LineId) -> Result<(), Stop> {
        if self.bill.is_open(&self.tariff.line_ids[line]) { Err(Stop::OpenLine(line)) } else { Ok(()) }
    }

    /// The share of the consumption on the days of `whole` that falls on those of `part`.
    pub fn consumption_share(&self, basis: Basis, part: Days, whole: Days) -> Number {
        if part == whole {
            return Number::ONE;
        }
        let (share, is_estimated) = self.case.consumption_share(basis, part, whole);
        self.has_estimated.set(self.has_estimated.get() || is_estimated);
        share
    }

    fn in_year_slice(&self, slot: Slot, value: Number) -> Number {
        if self.year_slice == self.case.period { value } else { self.year_share(slot, value) }
    }

    #[cold]
    fn year_share(&self, slot: Slot, value: Number) -> Number {
        if !self.tariff.inputs[slot].is_consumption {
            return value;
        }
        let basis = if slot == slot::VOLUME { Basis::Volume } else { Basis::Energy };
        value * self.consumption_share(basis, Days::all(self.year_slice), Days::all(self.case.period))
    }

    fn note_read(&self, slot: Slot) -> Result<(), Stop> {
        if self.case.detail == Detail::Amounts {
            return Ok(());
        }
        self.read.set(self.read.get().union(SlotSet::of(&[slot])));
        if self.values.unasked.contains(slot) { Err(Stop::Unasked(slot)) } else { Ok(()) }
    }

    fn energy(&self, wanted: EnergyUnit) -> Result<Number, Stop> {
        let (given, energy) = self.values.energy().ok_or(Stop::Missing(slot::MWH))?;
        Ok(self.in_year_slice(slot::MWH, if given == wanted { energy } else { energy * given.size_in(wanted) }))
    }

    fn temperature(&self, slot: Slot) -> Option<Number> {
        let means = self.metered_days.and_then(|days| self.case.metering.as_ref()?.mean_temperatures(&days.pieces()));
        let metered = means.and_then(|(flow, back)| if slot == slot::FLOW { flow } else { Some(back) });
        let measured = metered.or_else(|| self.values.get(slot));
        match (slot, self.case.what_if.cooler_by) {
            (slot::FLOW, _) => self.case.what_if.flow.or(measured),
            (_, Some(degrees)) => Some(measured? - degrees),
            (_, None) => measured,
        }
    }

    /// As given, else flow less return, else from energy and volume.
    fn cooling(&self) -> Result<Number, Stop> {
        let improved = |cooling: Number| self.case.what_if.cooler_by.map_or(cooling, |degrees| cooling + degrees);
        if let Some(cooling) = self.values.get(slot::COOLING) {
            return Ok(improved(cooling));
        }
        if let (Some(flow), Some(back)) = (self.stored(slot::FLOW), self.stored(slot::RETURN)) {
            return Ok(*flow - *back);
        }
        let (has_return, has_flow) = (self.is_given(slot::RETURN)?, self.is_given(slot::FLOW)?);
        if has_flow && has_return {
            return Ok(self.input(slot::FLOW)? - self.input(slot::RETURN)?);
        }
        if self.is_given(slot::VOLUME)? && self.input(slot::VOLUME)?.is_positive() {
            let (mwh, volume) = self.energy_and_volume()?;
            let cooling = mwh * DEGREES_PER_MWH_AND_M3 / volume;
            return if cooling.is_defined() { Ok(improved(cooling.rounded(2))) } else { Err(Stop::Overflow) };
        }
        Err(Stop::Missing(match (has_flow, has_return) {
            (true, _) => slot::RETURN,
            (_, true) => slot::FLOW,
            _ => slot::COOLING,
        }))
    }

    /// Those of the days that are measured, if water passed on them; else the year's.
    fn energy_and_volume(&self) -> Result<(Number, Number), Stop> {
        let (mwh, volume) = (self.input(slot::MWH)?, self.input(slot::VOLUME)?);
        let has_register = self.case.metering.as_ref().is_some_and(|metering| metering.volume.is_some());
        let own = self.metered_days.filter(|_| has_register).map(|days| {
            let share = |basis| self.consumption_share(basis, days, Days::all(self.year_slice));
            (mwh * share(Basis::Energy), volume * share(Basis::Volume))
        });
        Ok(own.filter(|(_, volume)| volume.is_positive()).unwrap_or((mwh, volume)))
    }

    /// How the cooling was found, where it was not given.
    pub fn cooling_step(&self) -> Option<Step<'t>> {
        let cooling = self.cooling().ok().filter(|_| self.values.get(slot::COOLING).is_none())?;
        if let (Ok(flow), Ok(back)) = (self.input(slot::FLOW), self.input(slot::RETURN)) {
            return Some(Step::CoolingFromTemperatures { flow, back, cooling });
        }
        let (mwh, volume) = self.energy_and_volume().ok()?;
        Some(Step::CoolingFromVolume { mwh, factor: DEGREES_PER_MWH_AND_M3, volume, cooling })
    }

    fn context(&self, slot: Slot) -> Option<Number> {
        match slot {
            slot::MOVING => Some(self.case.is_moving.into()),
            slot::WHOLE_YEAR => Some((self.year_slice == self.part.heating_year).into()),
            slot::YEAR => Some(self.part.heating_year.first.year().into()),
            slot::DAYS => Some(self.year_slice.days().into()),
            slot::FIRST_DAY => Some(self.year_slice.first.serial()),
            slot::LAST_DAY => Some(self.year_slice.last.serial()),
            slot::COUNT => self.count,
            slot::BALANCE => self.settlement.balance.map(Money::kroner),
            _ => self.settlement.paid_out.map(Money::kroner),
        }
    }
}

impl Environment for Scope<'_, '_> {
    #[inline(always)]
    fn stored(&self, slot: Slot) -> Option<&Number> {
        let value = self.values.stored(slot).or_else(|| self.tariff.inputs[slot].default.as_ref());
        value.filter(|_| self.is_as_given && self.note_read(slot).is_ok())
    }

    fn input(&self, slot: Slot) -> Result<Number, Stop> {
        self.note_read(slot)?;
        let value = match slot {
            slot::MWH => Some(self.energy(EnergyUnit::Mwh)?),
            slot::KWH => Some(self.energy(EnergyUnit::Kwh)?),
            slot::GJ => Some(self.energy(EnergyUnit::Gj)?),
            slot::FLOW | slot::RETURN => self.temperature(slot),
            slot::COOLING => return self.cooling(),
            slot::MOVING..slot::OWN => self.context(slot),
            _ => {
                self.values.get(slot).or(self.tariff.inputs[slot].default).map(|value| self.in_year_slice(slot, value))
            }
        };
        value.ok_or(Stop::Missing(slot))
    }

    fn is_given(&self, slot: Slot) -> Result<bool, Stop> {
        self.note_read(slot)?;
        match slot {
            slot::MWH..=slot::GJ => Ok(self.values.given().intersects(slot::ENERGY)),
            slot::COOLING => match self.cooling() {
                Err(Stop::Missing(_)) => Ok(false),
                outcome => outcome.map(|_| true),
            },
            slot::MOVING..slot::OWN => Ok(self.context(slot).is_some()),
            _ => Ok(self.values.given().contains(slot)),
        }
    }

    fn line(&self, figure: LineFigure, line: LineId) -> Result<Number, Stop> {
        self.check_is_priced(line)?;
        let id = &self.tariff.line_ids[line];
        Ok(match figure {
            LineFigure::Amount => self.ledger().amount(id),
            LineFigure::Quantity => self.ledger().quantity(id),
        })
    }

    fn assumed(&self, table: &LookupTable, place: Place) {
        self.assumptions.borrow_mut().push((table.position, place));
    }
}
