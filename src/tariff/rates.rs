//! The dated interest rates of `renter.toml`.

use std::collections::{BTreeMap, BTreeSet};

use super::data_reader::{Layered, read_layered};
use super::keys::{Keys, Shape, optional, required};
use super::reader::Item;
use super::source::Source;
use crate::message::error::{Error, Result};
use crate::message::text::{distinct, fold, list, quoted};
use crate::value::number::Number;
use crate::value::period::Day;

#[derive(Debug)]
pub struct RateSeries {
    pub name: String,
    pub label: String,
    pub references: Vec<String>,
    pub known_through: Day,
    /// Percent a year, from each day on.
    pub rates: BTreeMap<Day, Number>,
    /// The first days of the rates that are worked out from other figures, and stated by no source.
    pub inferred: BTreeSet<Day>,
}

pub const RATES: Keys =
    &[required("format", Shape::Whole, "Formatets version: 1"), required("serie", Shape::Any, "Serierne")];
pub const SERIES: Keys = &[
    optional("tekst", Shape::Text),
    required("kilde", Shape::Text, "Hvor satserne stammer fra"),
    required("kendt_til", Shape::Date, "Den sidste dag, satsen er kendt for"),
    required("satser", Shape::Any, "Par af dato og procent pr. år"),
    optional("udledt", Shape::Any),
];

impl Layered for RateSeries {
    fn read(item: Item<'_>) -> Option<Self> {
        let section = item.section(SERIES)?;
        let known_through = section.get("kendt_til")?.date()?;
        let mut rates = BTreeMap::new();
        for row in section.list("satser") {
            let [day, percent] = row.one_or_more()[..] else {
                return row.fault("en sats er en dato og et tal", "Skriv fx [2027-01-01, 9.75].".to_owned());
            };
            let (day, percent) = day.date().zip(percent.number("%"))?;
            if day > known_through {
                return row.fault(
                    "satsen begynder efter kendt_til",
                    "Ret kendt_til til den sidste dag, satsen gælder.".to_owned(),
                );
            }
            if rates.insert(day, percent).is_some() {
                return row.fault("datoen står to gange", None);
            }
        }
        let first_day_of_a_rate = |item: Item<'_>| match item.date()? {
            day if rates.contains_key(&day) => Some(day),
            _ => item.fault("ingen sats begynder denne dag", "Skriv en af datoerne fra satser.".to_owned()),
        };
        let inferred = section.list("udledt").into_iter().filter_map(first_day_of_a_rate).collect();
        let label = section.text("tekst").unwrap_or_else(|| item.key.to_owned());
        Some(Self {
            name: fold(item.key).into_owned(),
            label,
            references: vec![section.text("kilde")?],
            known_through,
            rates,
            inferred,
        })
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn extend(&mut self, later: Self) {
        self.make_room_for(&later);
        self.inferred.retain(|day| self.rates.contains_key(day) && !later.rates.contains_key(day));
        self.inferred.extend(later.inferred);
        self.known_through = self.known_through.max(later.known_through);
        self.rates.extend(later.rates);
        self.references = distinct(self.references.drain(..).chain(later.references));
    }
}

impl RateSeries {
    /// The series that holds the statutory rate for late payment.
    pub const STATUTORY: &str = "morarente";
    pub const LENDING: &str = "udlaansrente";

    /// The series of all the files; a later file extends and corrects an earlier one.
    pub fn read_all(sources: &[Source]) -> Result<Vec<Self>> {
        read_layered(sources, RATES, "serie")
    }

    pub fn named<'s>(all: &'s [Self], name: &str) -> Result<&'s Self> {
        all.iter().find(|series| series.name == fold(name.trim())).ok_or_else(|| {
            Error::input(format!("Serien {} er ukendt.", quoted(name)))
                .hint(format!("Vælg {}.", list(all.iter().map(|series| &series.name), "eller")))
        })
    }

    /// From its first inferred rate on, a series is second best: it gives way on all days that `later` covers.
    fn make_room_for(&mut self, later: &Self) {
        let Some((&doubtful, &first)) = self.inferred.first().zip(later.rates.keys().next()) else { return };
        let (covered, resumed) = (doubtful.max(first)..=later.known_through, later.known_through + 1);
        if covered.is_empty() {
            return;
        }
        if let Some(rate) = self.on(resumed) {
            self.inferred.extend(self.is_inferred_on(resumed).then_some(resumed));
            self.rates.insert(resumed, rate);
        }
        self.rates.retain(|day, _| !covered.contains(day));
    }

    pub fn is_inferred_on(&self, day: Day) -> bool {
        self.rates.range(..=day).next_back().is_some_and(|(first, _)| self.inferred.contains(first))
    }

    /// What to type to add the rate for the first day that is not known.
    pub fn command_to_extend(&self) -> String {
        let start = format!("⟦varmeregning⟧ tarif rente ⟦fra⟧ {} ⟦sats⟧ PROCENT", (self.known_through + 1).iso());
        if self.name == Self::STATUTORY { start } else { format!("{start} ⟦til⟧ DATO ⟦serie⟧ {}", self.name) }
    }

    pub fn on(&self, day: Day) -> Option<Number> {
        self.rates.range(..=day).next_back().map(|(_, rate)| *rate).filter(|_| day <= self.known_through)
    }
}
