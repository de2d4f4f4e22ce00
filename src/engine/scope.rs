//! The values that formulas see while one part of a period is priced.
//!
//! A formula sees the consumption of the whole heating year, as far as the period covers it, so a
//! tier or a condition is judged once a year however many price changes cut it. Each line then
//! takes its own days' share.

use std::cell::{Cell, RefCell};

use super::days::Days;
use super::{Bill, Case, Detail, Values};
use crate::error::{Error, Kind};
use crate::formula::{Environment, LineFigure, LineId, LookupTable, Place, Slot, SlotSet, Stop, Vocabulary};
use crate::money::Money;
use crate::number::Number;
use crate::period::Period;
use crate::tariff::{Basis, InputKind, Part, Tariff, slot};
use crate::text::{list, quoted};
use crate::unit::EnergyUnit;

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
    /// The days of the period that lie in this part's heating year.
    pub year_slice: Period,
    /// Nothing adjusts the values that were given, and nobody needs to know which of them are read.
    is_as_given: bool,
    pub count: Option<Number>,
    pub settlement: Settlement,
    /// The mean flow and return from readings, where they differ from the whole period's.
    pub temperatures: Option<Box<(Option<Number>, Number)>>,
    pub read: Cell<SlotSet>,
    /// The tables, by position, where an assumption decided a value since this was last cleared.
    pub assumptions: RefCell<Vec<(usize, Place)>>,
    /// A consumption was divided by estimate since this was last cleared.
    pub has_estimated: Cell<bool>,
}

impl<'a, 't> Scope<'a, 't> {
    #[inline(always)]
    pub fn new(case: &'a Case<'t>, index: usize, bill: &'a mut Bill<'t>) -> Self {
        let part = case.parts[index].part;
        let same_year =
            case.parts.iter().map(|other| other.part).filter(|other| other.heating_year == part.heating_year);
        let year_slice = same_year.fold(part.period, |slice, other| Period {
            first: slice.first.min(other.period.first),
            last: slice.last.max(other.period.last),
        });
        let metering = case.metering.as_ref().filter(|_| year_slice != case.period);
        Self {
            case,
            index,
            part,
            tariff: part.tariff,
            values: &case.parts[index].values,
            bill,
            year_slice,
            is_as_given: case.detail == Detail::Amounts
                && year_slice == case.period
                && case.metering.is_none()
                && case.what_if.cooler_by.is_none()
                && case.what_if.flow.is_none(),
            count: None,
            settlement: Settlement::default(),
            temperatures: metering.and_then(|metering| metering.mean_temperatures(&[year_slice]).map(Box::new)),
            read: Cell::default(),
            assumptions: RefCell::default(),
            has_estimated: Cell::new(false),
        }
    }

    /// The share of the consumption on the days of `whole` that falls on those of `part`.
    pub fn consumption_share(&self, basis: Basis, part: Days, whole: Days) -> Number {
        if part == whole {
            return Number::ONE;
        }
        let metering = self.case.metering.as_ref();
        let register = metering
            .map(|metering| metering.volume.as_ref().filter(|_| basis == Basis::Volume).unwrap_or(&metering.energy));
        let used_in = |piece: Period| {
            let (used, is_estimated) = match register {
                Some(register) => register.used_in(piece, self.case.norms),
                None => (self.case.norms.share(piece, self.case.period), piece != self.case.period),
            };
            self.has_estimated.set(self.has_estimated.get() || is_estimated);
            used
        };
        match [part, whole].map(|days| days.pieces().into_iter().map(used_in).sum::<Number>()) {
            [_, whole_used] if whole_used.is_zero() => Number::from(part.count()) / whole.count().into(),
            [part_used, whole_used] => part_used / whole_used,
        }
    }

    #[inline]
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

    #[inline]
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
        let metered =
            self.temperatures.as_deref().and_then(|&(flow, back)| if slot == slot::FLOW { flow } else { Some(back) });
        let measured = metered.or_else(|| self.values.get(slot));
        match (slot, self.case.what_if.cooler_by) {
            (slot::FLOW, _) => self.case.what_if.flow.or(measured),
            (_, Some(degrees)) => Some(measured? - degrees),
            (_, None) => measured,
        }
    }

    /// As given, else flow less return, else from energy and volume.
    #[inline(always)]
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
            let cooling = self.input(slot::MWH)? * DEGREES_PER_MWH_AND_M3 / self.input(slot::VOLUME)?;
            return if cooling.is_defined() { Ok(improved(cooling.rounded(2))) } else { Err(Stop::Overflow) };
        }
        Err(Stop::Missing(match (has_flow, has_return) {
            (true, _) => slot::RETURN,
            (_, true) => slot::FLOW,
            _ => slot::COOLING,
        }))
    }

    /// How the cooling was found, where it was not given.
    pub fn cooling_workings(&self) -> Option<String> {
        let cooling = self.cooling().ok().filter(|_| self.values.get(slot::COOLING).is_none())?;
        Some(match (self.input(slot::FLOW), self.input(slot::RETURN)) {
            (Ok(flow), Ok(back)) => format!("Afkøling = {flow} °C fremløb - {back} °C retur = {cooling} °C."),
            _ => {
                let (energy, volume) = (self.input(slot::MWH).ok()?, self.input(slot::VOLUME).ok()?);
                format!("Afkøling = {energy} MWh × {DEGREES_PER_MWH_AND_M3} / {volume} m³ = {cooling} °C.")
            }
        })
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

    /// The flags that would supply an input.
    pub fn flags_for(&self, slot: Slot) -> String {
        match slot {
            slot::MWH => "--mwh, --kwh eller --gj".to_owned(),
            slot::COOLING => "--afkoeling, både --fremloeb og --retur, eller --m3".to_owned(),
            _ => format!("--{}", self.tariff.inputs[slot].name),
        }
    }

    /// `subject` is what could not be worked out.
    pub fn error(&self, stop: &Stop, subject: &str) -> Error {
        let failed = |why: &str| Error::input(format!("{} kan ikke beregnes: {why}.", quoted(subject)));
        match stop {
            Stop::Missing(slot) => {
                let input = &self.tariff.inputs[*slot];
                let how = match &input.kind {
                    InputKind::Choice { options, .. } => format!(" ({})", list(options.iter(), "eller")),
                    InputKind::Number { .. }
                        if !input.unit.is_empty() && ![slot::MWH, slot::COOLING].contains(slot) =>
                    {
                        format!(" i {}", input.unit)
                    }
                    _ => String::new(),
                };
                let hint = format!("Oplys {}{how}", self.flags_for(*slot)).trim_end_matches('.').to_owned() + ".";
                Error::new(Kind::Missing, format!("{} mangler.", input.label)).hint(hint).about(&input.name)
            }
            Stop::Unasked(slot) => Error::new(Kind::Unasked, "").about(&self.tariff.inputs[*slot].name),
            Stop::OpenLine(line) => {
                failed(&format!("{} har ingen pris", self.tariff.line_text(*line))).hint("Oplys den med --aftalt.")
            }
            Stop::DivisionByZero => {
                failed("takstbladets formel deler med nul").hint("Kontrollér de oplyste tal og formlen.")
            }
            Stop::Overflow => failed("tallene bliver for store").hint("Kontrollér de oplyste tal og formlen."),
            Stop::NegativeQuantity => {
                failed("mængden bliver negativ").hint("Kontrollér de oplyste tal, eller skriv max(…, 0) i formlen.")
            }
            Stop::OutsideTable(position) => {
                let LookupTable { label, rows, .. } = &*self.tariff.tables[*position];
                let range = format!("{} til {}", rows[0].0, rows[rows.len() - 1].0);
                failed(&format!("tabellen {} dækker kun {range}", quoted(label))).hint("Kontrollér de oplyste tal.")
            }
        }
    }
}

impl Environment for Scope<'_, '_> {
    #[inline(always)]
    fn stored(&self, slot: Slot) -> Option<&Number> {
        self.values.stored(slot).or_else(|| self.tariff.inputs[slot].default.as_ref()).filter(|_| self.is_as_given)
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
        let id = &self.tariff.line_ids[line];
        if self.bill.open.iter().any(|item| item.id == id) {
            return Err(Stop::OpenLine(line));
        }
        let lines = self.bill.lines.iter().filter(|other| other.part == self.index && other.id == id);
        if figure == LineFigure::Amount {
            return Ok(lines.map(|line| line.amount).sum::<Money>().kroner());
        }
        // A line may be shown in the customer's unit of energy, but formulas get the rule's.
        let priced = self.tariff.rules().find(|rule| rule.line == line).and_then(|rule| rule.energy_unit);
        let factor = |unit: &str| {
            EnergyUnit::parse(unit).zip(priced).map_or(Number::ONE, |(shown, priced)| shown.size_in(priced))
        };
        Ok(lines.map(|line| line.quantity * factor(line.unit)).sum())
    }

    fn assumed(&self, table: &LookupTable, place: Place) {
        self.assumptions.borrow_mut().push((table.position, place));
    }
}

impl Vocabulary for Scope<'_, '_> {
    fn input_name(&self, slot: Slot) -> &str {
        &self.tariff.inputs[slot].name
    }

    fn input_label(&self, slot: Slot) -> &str {
        &self.tariff.inputs[slot].label
    }

    fn input_value(&self, slot: Slot, value: Number) -> String {
        self.tariff.inputs[slot].shown(value)
    }

    fn is_choice(&self, slot: Slot) -> bool {
        matches!(self.tariff.inputs[slot].kind, InputKind::Choice { .. })
    }

    fn line_name(&self, line: LineId) -> &str {
        self.tariff.line_text(line)
    }
}
