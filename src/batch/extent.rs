//! Which utilities and days a list was priced for.

use crate::message::text::{count, list};
use crate::request::calculation::Calculation;
use crate::value::period::{Day, Period};

const MOST_NAMED: usize = 5;

#[derive(Default)]
pub struct Extent(Vec<Priced>);

struct Priced {
    id: String,
    name: String,
    /// From the first day of any row to the last.
    period: Period,
    /// The days of the rows that named none.
    assumed: Option<Period>,
    has_newer_prices: bool,
    /// The first day of a sheet without an end date that was used beyond its first year.
    old_sheet: Option<Day>,
}

impl Extent {
    pub(super) fn count(&mut self, calculation: &Calculation<'_>) {
        let Some(last) = calculation.last_part() else { return };
        let (sheet, period) = (last.part.tariff, calculation.case.period);
        // The usual row tells nothing new, and is spared the names' copying.
        let assumed = calculation.is_undated.then_some(period);
        let old_sheet = last.part.may_be_outdated.then_some(sheet.valid.first);
        let is_told = |known: &Priced| {
            known.id == sheet.utility
                && known.period.joined(period) == known.period
                && (assumed.is_none() || known.assumed.is_some())
                && (old_sheet.is_none() || known.old_sheet.is_some())
        };
        if !self.0.iter().any(is_told) {
            let has_newer_prices = calculation.bill.caveats.iter().any(|caveat| caveat.code == "nyere-takstblad");
            let (id, name) = (sheet.utility.clone(), sheet.name.clone());
            self.add(Self(vec![Priced { id, name, period, assumed, has_newer_prices, old_sheet }]));
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        for new in other.0 {
            match self.0.iter_mut().find(|known| known.id == new.id) {
                Some(known) => {
                    known.period = known.period.joined(new.period);
                    known.assumed = known.assumed.or(new.assumed);
                    known.has_newer_prices |= new.has_newer_prices;
                    known.old_sheet = known.old_sheet.or(new.old_sheet);
                }
                None => self.0.push(new),
            }
        }
    }

    pub fn sentence(&self) -> Option<String> {
        let named = self.0.iter().take(MOST_NAMED).map(|it| format!("{} ({})", it.name, it.period));
        let rest = self.0.get(MOST_NAMED..).filter(|rest| !rest.is_empty()).and_then(|rest| {
            let period = rest.iter().map(|it| it.period).reduce(Period::joined)?;
            Some(format!("{} ({period})", count(rest.len(), "anden forsyning", "andre forsyninger")))
        });
        (!self.0.is_empty()).then(|| format!("Regnet for {}.", list(named.chain(rest), "og")))
    }

    /// Where old prices were used although nobody asked for them.
    pub(super) fn warnings(&self, today: Day) -> Vec<String> {
        let mut warnings: Vec<String> = self.0.iter().filter_map(|priced| priced.warning(today)).collect();
        let rest = warnings.split_off(warnings.len().min(MOST_NAMED)).len();
        let more = format!("Det samme gælder {}.", count(rest, "anden forsyning", "andre forsyninger"));
        warnings.extend((rest > 0).then_some(more));
        warnings
    }
}

impl Priced {
    fn warning(&self, today: Day) -> Option<String> {
        let name = &self.name;
        let by_default = self.assumed.filter(|period| self.has_newer_prices || period.last < today).map(|period| {
            let newer = if self.has_newer_prices { ", selv om der er nyere priser" } else { "" };
            format!(
                "Der er ikke valgt et varmeår, så {name} er regnet efter et ældre takstblad, for {}{newer}. \
                 Vælg året med ⟦aar⟧.",
                period.year_name()
            )
        });
        by_default.or(self
            .old_sheet
            .map(|since| format!("{name} er regnet efter et ældre takstblad, fra {since}; der kan være nyere priser.")))
    }
}
