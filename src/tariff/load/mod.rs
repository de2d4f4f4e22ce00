//! Builds a [`Tariff`] from a file, and finds all its faults on the way.

mod borrowing;
mod examples;
mod inputs;
mod links;
mod motivation;
mod names;
mod price_list;
mod prices;
mod rules;
mod tables;
mod terms;

use super::diagnostic::{Diagnostic, report};
use super::inputs::slot;
use super::keys;
use super::model::Tariff;
use super::purpose::Purpose;
use super::reader::{self, Item, Section};
use super::source::Source;
use crate::formula::SlotSet;
use crate::message::error::Result;
use crate::value::number::Number;
use crate::value::period::{Day, Period};
use names::Scope;

/// The newest version of the format that this program reads.
const FORMAT: i32 = 1;
/// The format's default for `moms_procent`.
const DEFAULT_VAT_PERCENT: Number = Number::whole(25);

pub struct Loaded {
    /// Without the rules that could not be read. It prices no bill unless `diagnostics` is empty.
    pub tariff: Option<Tariff>,
    /// Nothing was left out, so the examples can be run.
    pub is_whole: bool,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn load(source: &Source) -> Loaded {
    load_after(source, &[])
}

fn load_after(source: &Source, others: &[&Tariff]) -> Loaded {
    let (built, diagnostics) = reader::read(&source.text, |root| {
        check_format(root)?;
        let tariff = read_tariff(&root.section(keys::FILE)?, source, others)?;
        Some((tariff, root.faults.is_whole()))
    });
    let is_whole = built.as_ref().is_some_and(|(_, is_whole)| *is_whole);
    Loaded { tariff: built.map(|(tariff, _)| tariff), is_whole, diagnostics }
}

impl Source {
    pub fn tariff(&self) -> Result<Tariff> {
        self.tariff_after(&[])
    }

    /// As one of a utility's sheets: what it lacks, it takes from the last whole one among `others`.
    pub fn tariff_after(&self, others: &[&Tariff]) -> Result<Tariff> {
        let loaded = load_after(self, others);
        match loaded.tariff {
            Some(tariff) if loaded.diagnostics.is_empty() => Ok(tariff),
            _ => Err(report(&self.name, &self.text, loaded.diagnostics)),
        }
    }
}

/// A newer format is the only fault reported: its keys would all seem unknown.
pub(super) fn check_format(root: Item<'_>) -> Option<()> {
    let item = root.entries().into_iter().find(|entry| entry.key == "format");
    match item.and_then(|item| Some((item, item.whole(1..=9999)?))) {
        Some((item, format)) if format > FORMAT => item.fault(
            format!("filen er skrevet i format {format}, men dette program kender kun format {FORMAT}"),
            "Opdatér varmeregning.".to_owned(),
        ),
        _ => Some(()),
    }
}

fn read_tariff(file: &Section<'_>, source: &Source, others: &[&Tariff]) -> Option<Tariff> {
    let sheet = file.get("takstblad").and_then(|item| item.section(keys::SHEET));
    let in_sheet = |key: &str| sheet.as_ref().and_then(|sheet| sheet.get(key));
    let vat_percent = in_sheet("moms_procent").and_then(|item| item.non_negative("%"));
    let vat = vat_percent.unwrap_or(DEFAULT_VAT_PERCENT) / Number::HUNDRED;
    let first_month = in_sheet("varmeaar_start").and_then(|item| item.whole(1..=12)).unwrap_or(1);
    let valid = validity(in_sheet("gaelder_fra"), in_sheet("gaelder_til"));
    let utility = in_sheet("forsyning").and_then(Item::id);
    let name = in_sheet("navn").and_then(Item::text);
    let title = in_sheet("titel").and_then(Item::text);
    let towns = in_sheet("byer").map(Item::list).unwrap_or_default().into_iter().filter_map(Item::text).collect();
    let provenance = file.get("kilde").and_then(terms::provenance).unwrap_or_default();
    let lender = valid.filter(|_| !provenance.is_whole).and_then(|valid| borrowing::lender(others, valid.first));

    let mut scope = Scope::new(file, vat, lender);
    let yearly = rules::read_all(file, "bidrag", Purpose::Bill, &mut scope);
    let connection = rules::read_all(file, "tilslutning", Purpose::Connection, &mut scope);
    let fees = rules::read_all(file, "gebyr", Purpose::Fees, &mut scope);
    if !["bidrag", "tilslutning", "gebyr"].iter().any(|key| file.has(key)) {
        file.lacks::<()>("filen har ingen priser", "Tilføj mindst ét [[bidrag]].");
    }
    scope.see_all_lines();
    let caveats = each(file, "forbehold", |item| terms::caveat(item, &mut scope));
    let refusals = each(file, "afvis", |item| terms::refusal(item, &mut scope));
    let statement = file.get("opgoerelse").and_then(|item| terms::statement(item, &mut scope)).unwrap_or_default();
    let instalments = file.get("aconto").and_then(terms::instalments);
    let interest = file.get("rente").and_then(terms::interest);
    let notes = each(file, "note", terms::note);
    let examples = each(file, "eksempel", |item| examples::read(item, &scope));
    scope.check_all_inputs_are_used();

    let valid = valid?;
    let mut used = scope.used;
    let mut tariff = Tariff {
        source: source.clone(),
        utility: utility?,
        name: name?,
        title: title.unwrap_or_else(|| default_title(valid.first, first_month)),
        towns,
        provenance,
        valid,
        first_month,
        vat,
        purpose_inputs: Default::default(),
        quantities: scope.quantities(),
        tables: scope.tables(),
        inputs: scope.inputs,
        line_ids: scope.line_ids,
        yearly,
        connection,
        fees,
        caveats,
        refusals,
        statement,
        instalments,
        interest,
        notes,
        examples,
    };
    terms::point_at_inputs(&mut tariff);
    if let Some(lender) = lender {
        borrowing::borrow(&mut tariff, lender, file.has("opgoerelse"), &mut used);
    }
    Some(Tariff { purpose_inputs: Purpose::ALL.map(|purpose| inputs_for(purpose, &used)), ..tariff })
}

/// The entries of a list that could be read without fault.
fn each<'d, T>(file: &Section<'d>, key: &str, mut read: impl FnMut(Item<'d>) -> Option<T>) -> Vec<T> {
    file.list(key).into_iter().filter_map(|item| item.faults.unless_broken(|| read(item))).collect()
}

fn default_title(first: Day, first_month: i32) -> String {
    match Period::year_around(first, first_month) {
        year if year.first == first => format!("Takstblad {}", year.year_name()),
        _ => format!("Takstblad af {first}"),
    }
}

fn validity(from: Option<Item<'_>>, to: Option<Item<'_>>) -> Option<Period> {
    let (first, last) = (from.and_then(Item::date), to.and_then(Item::date).unwrap_or(Day::NEVER));
    let first = first?;
    if last < first {
        return to?.fault("gaelder_til ligger før gaelder_fra", "Ret årstallet begge steder.".to_owned());
    }
    Some(Period { first, last })
}

/// What a purpose's formulas read, and the inputs that those can be worked out from.
fn inputs_for(purpose: Purpose, used: &[SlotSet; 6]) -> SlotSet {
    // The yearly purposes share their flags, so that one command line serves them all.
    let contributes = |other: &Purpose| {
        *other == purpose
            || (purpose.is_yearly() && other.is_yearly())
            || (*other == Purpose::Fees && purpose != Purpose::Interest)
    };
    let mut inputs = Purpose::ALL
        .iter()
        .filter(|other| contributes(other))
        .fold(SlotSet::default(), |all, other| all.union(used[*other as usize]));
    if inputs.contains(slot::COOLING) {
        inputs = inputs.union(slot::TEMPERATURES).union(SlotSet::of(&[slot::VOLUME, slot::MWH]));
    }
    if inputs.intersects(slot::ENERGY) {
        inputs = inputs.union(slot::ENERGY);
    }
    inputs.without(slot::CONTEXT)
}
