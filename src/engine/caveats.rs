//! The caveats: the sheet's own, and those for the engine's assumptions.

use super::run::Run;
use super::scope::Settlement;
use super::{Bill, Case, Detail};
use crate::error::Result;
use crate::formula::{Place, Stop};
use crate::number::Number;
use crate::tariff::{CaveatRule, Rule, slot};
use crate::unit::EnergyUnit;

pub fn add_caveats<'t>(case: &Case<'t>, bill: &mut Bill<'t>, settlement: Settlement) -> Result<()> {
    for index in 0..case.parts.len() {
        let mut run = Run::new(case, index, bill);
        run.scope.settlement = settlement;
        let tariff = run.scope.tariff;
        for caveat in tariff.caveats.iter().filter(|caveat| caveat.errands.contains(case.errand)) {
            if run.shows(caveat)? {
                run.scope.bill.caveat(&caveat.code, &caveat.text);
            }
        }
        if run.scope.part.may_be_outdated {
            run.worded_caveat("nyere-priser", |_| {
                format!(
                    "Takstbladet gælder fra {} og har ingen slutdato; der kan være kommet nyere priser.",
                    tariff.valid.first
                )
            });
        }
        if index == 0 && case.errand.is_yearly() {
            run.doubt_unlikely_consumption();
            run.doubt_unlikely_return();
        }
        run.finish();
    }
    Ok(())
}

impl<'t> Run<'_, 't> {
    /// A caveat whose text is only composed if it will be shown.
    #[inline(never)]
    pub fn worded_caveat(&mut self, code: &'static str, text: impl FnOnce(&Self) -> String) {
        let text = if self.wants(Detail::Lines) { text(self) } else { String::new() };
        self.scope.bill.caveat(code, text);
    }

    fn shows(&self, caveat: &CaveatRule) -> Result<bool> {
        let has_amount = |line: usize| {
            let id = &self.scope.tariff.line_ids[line];
            self.scope
                .bill
                .lines
                .iter()
                .any(|line| line.part == self.scope.index && line.id == id && !line.amount.is_zero())
        };
        if !caveat.line.is_none_or(has_amount) {
            return Ok(false);
        }
        match caveat.condition.as_ref().map_or(Ok(true), |condition| condition.expr.holds(&self.scope)) {
            Ok(holds) => Ok(holds),
            // A caveat never makes an input required.
            Err(Stop::Missing(_) | Stop::OpenLine(_)) => Ok(false),
            Err(stop) => Err(self.scope.error(&stop, &caveat.code)),
        }
    }

    /// Shows the assumptions behind a line that has an amount.
    #[inline(always)]
    pub fn report_assumptions(&mut self, is_prorated: bool) {
        if is_prorated || self.scope.has_estimated.get() || !self.scope.assumptions.get_mut().is_empty() {
            self.add_assumptions(is_prorated);
        }
    }

    #[inline(never)]
    fn add_assumptions(&mut self, is_prorated: bool) {
        if is_prorated {
            self.scope.bill.caveat(
                "fordelt-paa-dage",
                "Årlige beløb er fordelt efter antal dage; takstbladet siger ikke hvordan.",
            );
        }
        if self.scope.has_estimated.take() {
            self.worded_caveat("forbrug-skoennet", |run| {
                let steady = run.scope.case.norms.steady_share * Number::HUNDRED;
                format!(
                    "Forbrugets fordeling over perioden er skønnet: {steady} % efter dage og {} % efter normalårets \
                     graddage. Aflæsninger fra de dage, hvor perioden deles, giver den rigtige (--aflaesninger).",
                    Number::HUNDRED - steady
                )
            });
        }
        while let Some((position, place)) = self.scope.assumptions.get_mut().pop() {
            let table = &self.scope.tariff.tables[position];
            let (code, situation) = match place {
                Place::Outside(_) => ("uden-for-tabel", "uden for tabellen"),
                _ => ("mellem-tabelraekker", "mellem to rækker i tabellen"),
            };
            self.worded_caveat(code, |_| {
                format!("Kundens tal ligger {situation} »{}«; det er antaget, at {}.", table.label, table.method(place))
            });
        }
    }

    /// Limits on consumption are a year's, and the sheet does not say what they are for less.
    #[inline(never)]
    pub fn warn_of_yearly_limits(&mut self, rule: &Rule) {
        if self.scope.year_slice != self.scope.part.heating_year && self.scope.case.errand.is_yearly() {
            self.worded_caveat("aarsgraenser", |_| {
                format!("Grænserne for »{}« er brugt uændret, selv om perioden ikke er et helt varmeår.", rule.text)
            });
        }
    }

    fn doubt_unlikely_return(&mut self) {
        let is_too_cold = |back: &&Number| **back < self.scope.case.norms.least_likely_return;
        let is_used = || self.scope.tariff.inputs_for(self.scope.case.errand).contains(slot::RETURN);
        if let Some(&back) = self.scope.values.stored(slot::RETURN).filter(is_too_cold).filter(|_| is_used()) {
            self.worded_caveat("usandsynlig-temperatur", |_| {
                format!("En returtemperatur på {back} °C er usandsynligt lav. Står tallet for en manglende måling?")
            });
        }
    }

    fn doubt_unlikely_consumption(&mut self) {
        let (case, values) = (self.scope.case, self.scope.values);
        let (Some((unit, &energy)), Some(&area)) = (values.stored_energy(), values.stored(slot::AREA)) else { return };
        let kwh = energy * unit.size_in(EnergyUnit::Kwh);
        let (least, most) = &case.norms.likely_kwh_per_m2;
        let whole_years = case.period.days() / 365;
        let is_high = kwh > *most * area * whole_years.max(1).into();
        if !(is_high || kwh < *least * area * whole_years.into()) || area.is_zero() || energy.is_zero() {
            return;
        }
        self.worded_caveat("usandsynligt-forbrug", |_| {
            let suspicion = match (is_high, unit) {
                (true, EnergyUnit::Kwh) => "meget. Er arealet rigtigt, og er tallet forbruget og ikke målerstanden?",
                (true, _) => "meget. Er tallet i kWh? Brug så --kwh.",
                (false, EnergyUnit::Kwh) => "lidt. Er tallet i MWh? Brug så --mwh.",
                (false, _) => "lidt. Er et tusindtalspunktum læst som decimaltegn?",
            };
            format!("{energy} {} på {area} m² er usædvanligt {suspicion}", unit.symbol())
        });
    }
}
