//! A forecast: what is left to pay, how the consumption is expected to go, and the bill that it gives.

mod course;

use super::calculation::{CalculationReport, record_of, schedule_table};
use super::content::Report;
use super::data::printed::Data;
use super::document::{Block, Document};
use super::record::Datum;
use crate::engine::Detail;
use crate::errand::{Forecast, OtherWeather};
use crate::message::error::Result;
use crate::request::normal_year::percentage;
use crate::result::account::iso_month;
use crate::result::answer::Answer;
use crate::result::forecast;
use crate::result::recipient::Recipient;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::unit::measure;

pub struct ForecastReport<'r, 't> {
    pub forecast: &'r Forecast<'t>,
    pub recipient: Recipient<'r>,
}

impl<'r, 't> ForecastReport<'r, 't> {
    fn bill(&self) -> CalculationReport<'r, 't> {
        CalculationReport::new(&self.forecast.calculation, self.recipient)
    }

    fn energy(&self, energy: Number) -> String {
        measure(energy, self.forecast.unit.symbol())
    }

    fn sentence(&self) -> String {
        let Forecast { calculation, rest, payments, terms, .. } = self.forecast;
        let outcome = match payments.len() {
            _ if rest.is_zero() => "det er netop betalt".to_owned(),
            _ if *rest < Money::ZERO => format!("der er betalt {} kr. for meget", rest.abs()),
            0 if terms.is_none() => format!("der mangler {rest} kr., som kommer med senere regninger eller opgørelsen"),
            0 => format!("der mangler {rest} kr., som kommer med årsopgørelsen"),
            1 => format!("der mangler {rest} kr., som kan betales med den sidste rate"),
            left => format!("der mangler {rest} kr., som kan fordeles på de sidste {left} rater"),
        };
        let reservation = if calculation.is_complete() { "" } else { " før åbne poster" };
        format!("Regningen ventes at blive {} kr.{reservation}, så {outcome}.", calculation.bill.total)
    }

    fn facts(&self) -> Block {
        let Forecast { calculation, known, used, expected, paid, rest, .. } = self.forecast;
        let facts = [
            ("Forbrug indtil nu", format!("{} ({known})", self.energy(*used))),
            ("Forventet forbrug", format!("{} til og med {}", self.energy(*expected), calculation.case.period.last)),
            ("Betalt aconto", format!("{paid} kr.")),
            (if *rest < Money::ZERO { "Betalt for meget" } else { "Mangler at betale" }, format!("{} kr.", rest.abs())),
        ];
        Block::Facts(facts.map(|(label, value)| (label.to_owned(), value)).to_vec())
    }

    fn weather(&self) -> Vec<String> {
        let total = self.forecast.calculation.bill.total;
        let sentence = |(other, word): (&OtherWeather, &str)| {
            let direction = if other.total < total { "mindre" } else { "mere" };
            format!(
                "Bliver resten af varmeåret {} % {word} end normalt, bliver forbruget {} og regningen {} kr., altså {} kr. {direction}.",
                OtherWeather::PERCENT,
                self.energy(other.energy),
                other.total,
                (other.total - total).abs()
            )
        };
        self.forecast.weather.iter().flatten().zip(["koldere", "mildere"]).map(sentence).collect()
    }

    fn working(&self) -> String {
        let Forecast { used, expected, shares: (known, whole), .. } = *self.forecast;
        let (used, expected, known, whole) =
            (self.energy(used), self.energy(expected), percentage(known), percentage(whole));
        format!(
            "Tiden indtil nu står for {known} af et normalt års forbrug, så {used} × {whole} / {known} giver ca. {expected}."
        )
    }
}

impl Report for ForecastReport<'_, '_> {
    fn document(&self, is_paper: bool) -> Document {
        let forecast = self.forecast;
        let bill = self.bill().document(is_paper);
        let mut document = Document::new("Prognose for varmeåret", bill.subtitle);
        document.blocks.extend([Block::Paragraph(self.sentence()), self.facts()]);
        let table = forecast.terms.as_ref().map(|terms| Block::Table(schedule_table(&forecast.payments, terms)));
        document.section("Rater, der dækker resten", table);
        let chart = is_paper.then(|| Block::Figure(course::drawing(forecast)));
        let working = (forecast.calculation.case.detail == Detail::Explanation).then(|| self.working());
        let sentences = Block::Bullets(working.into_iter().chain(self.weather()).collect());
        document.section("Forbruget og vejret", chart.into_iter().chain([sentences]));
        document.blocks.extend(is_paper.then_some(Block::PageBreak));
        document.section("Den forventede regning", bill.blocks);
        document
    }

    fn data(&self) -> Result<Data> {
        Ok(Data::Answer(Answer::Forecast(forecast::Forecast::of(self.forecast, self.recipient)?.into())))
    }

    /// Those of `beregn`, and then the forecast's own.
    fn records(&self) -> Vec<Vec<Datum>> {
        let forecast = self.forecast;
        let mut records = self.bill().records();
        let mut expected = record_of("forbrug", "forventet_forbrug", "Forventet forbrug", None);
        expected.splice(3..5, [Datum::Number(forecast.expected), forecast.unit.symbol().into()]);
        records.extend([
            expected,
            record_of("sum", "betalt", "Betalt aconto", Some(forecast.paid)),
            record_of("sum", "rest", "Mangler at betale", Some(forecast.rest)),
        ]);
        for (day, amount) in &forecast.payments {
            records.push(record_of("rate", &iso_month(*day), &day.month_and_year(), Some(*amount)));
        }
        let weather = forecast.weather.iter().flatten().zip(["total_koldere", "total_mildere"]).zip(self.weather());
        records.extend(weather.map(|((other, id), text)| record_of("vejr", id, &text, Some(other.total))));
        records
    }
}
