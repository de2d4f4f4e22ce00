//! Checks a sheet that is being typed as `tarif tjek` would, and puts each finding at its field.

use std::path::{Path, PathBuf};

use super::draft::{Draft, free_path};
use super::editor::{EDITION, Editor, Start};
use crate::check::{examples, faults, review};
use crate::edit;
use crate::edit::form::{FIRST_DAY, Gravity, LAST_DAY};
use crate::message::error::Result;
use crate::message::text::{capitalized, count};
use crate::tariff::{Catalog, Example, Source, Tariff, Utility};
use crate::value::money::Money;
use crate::value::period::Day;

/// What checking it gave.
#[derive(Default)]
pub struct Verdict {
    /// With what it borrows. It is there as soon as the text loads, also while prices are missing.
    pub sheet: Option<Tariff>,
    /// What each added bill says, and what the sheet gives for it.
    pub bills: Vec<(Money, Result<Money>)>,
    /// Only where nothing stands in the way of saving.
    pub draft: Option<Draft>,
}

impl Editor<'_> {
    /// At the field that holds this byte of the text.
    fn find_in(&mut self, gravity: Gravity, (source, position): (&Source, usize), text: &str) {
        let at = source.key_at(position).and_then(|key| self.filled.place_of(&key).map(str::to_owned));
        self.find(gravity, &at.unwrap_or_default(), &format!("{}.", capitalized(text).trim_end_matches('.')));
    }

    fn card_of(&self, key: &str) -> Option<&String> {
        Some(&self.filled.named(self.filled.place_of(key)?)?.0.name)
    }

    fn is_sound(&self) -> bool {
        self.filled.findings.iter().all(|finding| finding.gravity == Gravity::Warning)
    }

    /// Adds what `tarif tjek` would find to the form's own findings.
    pub fn judge(&mut self, folder: PathBuf) -> Result<Verdict> {
        if self.is_overtaken {
            let text = "Takstbladet er ændret af en anden, siden du begyndte. Dine rettelser er her stadig.";
            self.find(Gravity::Fault, EDITION, text);
        }
        let corrected = if let Start::Correcting(sheet) = self.start { Some(sheet) } else { None };
        let path = self.path(corrected, &folder);
        let source =
            |text: String| Source { name: path.display().to_string(), path: Some(path.clone()), text: text.into() };
        let mut verdict = Verdict::default();
        // A card that is half typed gives faults that only repeat it.
        let blocking = self.filled.findings.iter().filter(|finding| finding.gravity != Gravity::Warning);
        let unfinished: Vec<String> =
            blocking.filter_map(|it| Some(self.filled.named(&it.at)?.0.name.clone())).collect();

        let whole = source(self.filled.text.clone());
        let mut holding: Vec<usize> = (0..self.filled.examples.len()).collect();
        for fault in faults(&whole, self.catalog) {
            let key = whole.key_at(fault.span.start).unwrap_or_default();
            match example_of(&key) {
                Some(position) => holding.retain(|other| *other != position),
                None if unfinished.iter().any(|card| self.card_of(&key).is_none_or(|own| own == card)) => {}
                None => self.find_in(Gravity::Fault, (&whole, fault.span.start), &fault.message),
            }
        }
        if let Ok(sheet) = whole.tariff() {
            verdict.bills = self.try_bills(&sheet, &holding);
        }
        let checked = source(self.without_outdated_examples(&holding, corrected.is_some())?);
        let others: Vec<&Tariff> = self.utility.into_iter().flat_map(Utility::sheets).collect();
        verdict.sheet = checked.tariff_after(&others).ok();
        let Ok(review) = review(&checked, self.catalog) else {
            if self.is_sound() {
                self.find(Gravity::Fault, "", "Takstbladet har en fejl, der skal rettes i filen.");
            }
            return Ok(verdict);
        };
        for warning in &review.warnings {
            let text = format!("{}. {}", warning.message, warning.consequence);
            self.find_in(Gravity::Warning, (&checked, warning.span.start), &text);
        }
        self.look_ahead(&review.tariff, corrected);
        if self.is_sound() {
            verdict.draft = Some(Draft::of(review, self.base, corrected, self.catalog, &folder)?);
        }
        Ok(verdict)
    }

    fn path(&mut self, corrected: Option<&Tariff>, folder: &Path) -> PathBuf {
        let own = corrected.and_then(|sheet| sheet.source.path.clone());
        let is_taken =
            |sheet: &Tariff| sheet.source.path.is_some() && sheet.source.path != own && sheet.valid.first == self.first;
        if self.utility.is_some_and(|utility| utility.sheets().any(is_taken)) {
            self.find(
                Gravity::Fault,
                FIRST_DAY,
                "Du har allerede et takstblad fra den dag. Ret det, eller vælg en anden dag.",
            );
        }
        own.map_or_else(|| free_path(self.catalog, folder, &self.id, self.first), Ok).unwrap_or_else(|error| {
            if self.is_sound() {
                self.find(Gravity::Fault, FIRST_DAY, &error.cause());
            }
            folder.to_owned()
        })
    }

    /// Finds a later sheet that this one runs into.
    fn look_ahead(&mut self, sheet: &Tariff, corrected: Option<&Tariff>) {
        let is_corrected = |other: &Tariff| corrected.is_some_and(|own| std::ptr::eq(own, other));
        let is_reached =
            |other: &&Tariff| other.valid.first > sheet.valid.first && sheet.valid.contains(other.valid.first);
        let later = self.utility.into_iter().flat_map(Utility::sheets).filter(is_reached);
        for other in later.filter(|other| !is_corrected(other)) {
            if other.is_provisional() {
                self.find(Gravity::Warning, LAST_DAY, &format!("Så bruges det også i stedet for {}.", other.title));
            } else if sheet.valid.last != Day::NEVER {
                let text = format!("Det skal slutte før {}, hvor {} begynder.", other.valid.first, other.title);
                return self.find(Gravity::Fault, LAST_DAY, &text);
            } else {
                return;
            }
        }
    }

    fn try_bills(&mut self, sheet: &Tariff, holding: &[usize]) -> Vec<(Money, Result<Money>)> {
        let mut bills = Vec::new();
        for (position, (example, field)) in sheet.examples.iter().zip(self.filled.examples.clone()).enumerate() {
            let Some((field, stated)) = field.zip(example.expectations.first().map(|it| it.amount)) else { continue };
            let total = example_total(example, self.catalog, sheet);
            let text = match &total {
                Ok(total) if *total == stated => "Regningen har poster, som takstbladet ingen pris har for.".to_owned(),
                Ok(total) => {
                    format!("Takstbladet giver {total} kr., ikke {stated} kr. Ret priserne, eller fjern regningen.")
                }
                Err(error) => format!("Regningen kan ikke beregnes: {}", error.cause()),
            };
            if !holding.contains(&position) {
                self.find(Gravity::Fault, &field, &text);
            }
            bills.push((stated, total));
        }
        bills
    }

    /// A corrected sheet keeps them as comments. In a copy they were never about its prices.
    fn without_outdated_examples(&mut self, holding: &[usize], is_correction: bool) -> Result<String> {
        let is_outdated = |(position, added): &(usize, &Option<String>)| added.is_none() && !holding.contains(position);
        let outdated = self.filled.examples.iter().enumerate().filter(is_outdated).count();
        let fate = if is_correction { "bliver stående som kommentar" } else { "er udeladt" };
        if outdated > 0 {
            self.filled
                .notes
                .push(format!("{} passer ikke længere og {fate}.", count(outdated, "eksempel", "eksempler")));
        }
        match is_correction && outdated > 0 {
            true => edit::shelving_examples(
                &self.filled.text,
                holding,
                "Disse eksempler gjaldt, før takstbladet blev rettet.",
            ),
            false => edit::keeping_examples(&self.filled.text, holding),
        }
    }
}

/// What the sheet gives for one of its examples, with VAT.
fn example_total(example: &Example, catalog: &Catalog, sheet: &Tariff) -> Result<Money> {
    let utility = Utility::new(vec![sheet.clone()])?;
    let answer = examples::answer(example, catalog, &utility)?;
    Ok(answer.calculation().map(|calculation| calculation.bill.total).unwrap_or_default())
}

/// The position of the example that a key such as `eksempel.2.total` is in.
fn example_of(key: &str) -> Option<usize> {
    let rest = key.strip_prefix("eksempel.")?;
    Some(rest.split('.').next()?.parse::<usize>().map_or(0, |number| number - 1))
}
