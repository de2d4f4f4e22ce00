//! This year's use beside last year's and an average customer's.

use super::sender::Stationery;
use crate::errand::Weather;
use crate::errand::enclosures::last_years_use;
use crate::message::error::Result;
use crate::report::document::{Anchor, Block, Colour, Drawing, Shape, TextStyle};
use crate::request::Request;
use crate::request::calculation::Calculation;
use crate::tariff::slot;
use crate::value::number::Number;
use crate::value::period::Period;
use crate::value::unit::EnergyUnit;

const EARLIER: Colour = Colour(0x5b, 0xa3, 0xc9);
const CORRECTED: Colour = Colour(0xa8, 0xcf, 0xe4);
const OTHERS: Colour = Colour(0xa9, 0xb3, 0xbf);

pub struct Consumption {
    unit: EnergyUnit,
    now: Use,
    before: Option<Use>,
    /// Last year's use in this year's weather, and where the degree days are from.
    corrected: Option<(Number, String)>,
    average: Option<(String, Number)>,
}

struct Use {
    period: String,
    measured: Number,
}

impl Consumption {
    /// `None` for a bill without energy.
    pub fn of(
        statement: &Calculation<'_>,
        request: &Request<'_, '_>,
        stationery: Option<&Stationery>,
    ) -> Result<Option<Self>> {
        let Some(last) = statement.last_part() else { return Ok(None) };
        let Some((unit, used)) = last.values.energy() else { return Ok(None) };
        let (period, year, norms) = (statement.case.period, last.part.heating_year, statement.case.norms);
        let estimate = |exact: Number| exact.rounded(if unit == EnergyUnit::Kwh { 0 } else { 1 });
        let is_year = period == year;
        let use_in = |period: Period, measured| Use {
            period: if is_year { period.year_name() } else { period.short() },
            measured,
        };
        let earlier = Period { first: period.first.plus_years(-1), last: (period.last + 1).plus_years(-1) - 1 };
        // A standard dwelling says nothing of a building of quite another size.
        let standard = last.values.get(slot::AREA).and_then(|area| {
            let nearest = norms.dwellings.iter().min_by_key(|dwelling| (dwelling.area - area).abs().scaled(0))?;
            let is_alike = area <= nearest.area + nearest.area && nearest.area <= area + area;
            is_alike.then(|| (format!("Standard{} på {} m²", nearest.name, nearest.area), nearest.mwh))
        });
        let average_mwh = stationery.and_then(|stationery| stationery.sender.average_mwh);
        let average = average_mwh.map(|mwh| ("Gennemsnitskunde".to_owned(), mwh)).or(standard);
        let average = average.filter(|_| period.days() <= year.days()).map(|(label, mwh)| {
            let used = estimate(mwh * norms.share(period, year) * EnergyUnit::Mwh.size_in(unit));
            (if is_year { label } else { format!("{label}, samme tid") }, used)
        });
        let before = last_years_use(request, unit)?.map(|used| use_in(earlier, used));
        let area = stationery.and_then(|stationery| stationery.degree_days.as_ref());
        let corrected = before.as_ref().zip(area).and_then(|(before, area)| {
            let used = Weather::corrected(before.measured, [earlier, period], area, norms)?;
            Some((estimate(used), area.label.clone()))
        });
        Ok(Some(Self { unit, now: use_in(period, used), before, corrected, average }))
    }

    pub fn blocks(&self) -> Vec<Block> {
        let mut bars = vec![(self.now.period.clone(), self.now.measured, Colour::ACCENT)];
        if let Some(Use { period, measured }) = &self.before {
            bars.push((period.clone(), *measured, EARLIER));
            bars.extend(
                self.corrected.iter().map(|(used, _)| (format!("{period}, korrigeret for vejret"), *used, CORRECTED)),
            );
        }
        bars.extend(self.average.clone().map(|(label, used)| (label, used, OTHERS)));
        if bars.len() == 1 {
            return vec![Block::Paragraph(format!("Du har brugt {} {}.", self.now.measured, self.unit.symbol()))];
        }
        self.change().map(Block::Paragraph).into_iter().chain([Block::Figure(self.chart(&bars))]).collect()
    }

    /// The points of the law that it leaves out.
    pub fn lacks(&self) -> impl Iterator<Item = &'static str> {
        let is_uncorrected = self.before.is_some() && self.corrected.is_none();
        let lacks = [
            self.before.is_none().then_some("sidste års forbrug (⟦sidste-aars-mwh⟧)"),
            is_uncorrected.then_some("korrektion for vejret (graddage, med tal for begge år)"),
            self.average.is_none().then_some("en gennemsnitskunde (gennemsnit_mwh)"),
        ];
        lacks.into_iter().flatten()
    }

    fn change(&self) -> Option<String> {
        let compared = |before: Number| {
            before.is_positive().then(|| {
                match ((self.now.measured / before - Number::ONE) * Number::HUNDRED).rounded(0) {
                    percent if percent.is_zero() => ("omtrent det samme".to_owned(), "som"),
                    percent => (
                        format!("{} % {}", percent.abs(), if percent.is_positive() { "mere" } else { "mindre" }),
                        "end",
                    ),
                }
            })
        };
        let (measured, than) = compared(self.before.as_ref()?.measured)?;
        let corrected = self.corrected.as_ref().and_then(|(used, area)| {
            Some(format!(" Korrigeret for vejret med graddage ({area}) er det {}.", compared(*used)?.0))
        });
        Some(format!("Du har brugt {measured} {than} året før.{}", corrected.unwrap_or_default()))
    }

    fn chart(&self, bars: &[(String, Number, Colour)]) -> Drawing {
        const START: f32 = 175.0;
        const STEP: f32 = 13.0;
        let style = TextStyle { size: 8.5, ..TextStyle::BODY };
        let longest = bars.iter().map(|(_, used, _)| used.to_coordinate()).fold(f32::MIN_POSITIVE, f32::max);
        let figure = |used: &Number| format!("{used} {}", self.unit.symbol());
        let shapes = bars.iter().enumerate().flat_map(|(index, (label, used, colour))| {
            let (y, length) = (index as f32 * STEP, (Drawing::WIDTH - START - 75.0) * (used.to_coordinate() / longest));
            [
                Shape::Text((0.0, y + 8.0), label.clone(), style),
                Shape::rectangle((START, y), length.max(0.5), 10.0, *colour),
                Shape::Text((Drawing::WIDTH - 5.0, y + 8.0), figure(used), style.anchored(Anchor::End)),
            ]
        });
        let spoken: Vec<String> = bars.iter().map(|(label, used, _)| format!("{label}: {}", figure(used))).collect();
        Drawing { description: spoken.join(". "), height: bars.len() as f32 * STEP - 3.0, shapes: shapes.collect() }
    }
}
