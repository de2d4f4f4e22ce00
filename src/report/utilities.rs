//! `forsyninger`: the utilities, who has prices today, and where each sheet came from.

use crate::message::error::Result;
use crate::message::text::{list, quoted};
use crate::report::content::{Report, header};
use crate::report::data::printed::Data;
use crate::report::data::utilities;
use crate::report::document::{Block, Document, RowKind, Table};
use crate::report::record::Datum;
use crate::tariff::{Catalog, Hit, Known, Tariff, Utility};
use crate::value::period::{Day, Period};

/// So few are shown sheet by sheet.
const MOST_IN_DETAIL: usize = 8;

pub struct UtilityList<'c> {
    pub utilities: Vec<Known<'c>>,
    pub today: Day,
}

impl UtilityList<'_> {
    fn priced(&self) -> impl Iterator<Item = &Utility> {
        self.utilities.iter().filter_map(|known| if let Known::Priced(utility) = known { Some(*utility) } else { None })
    }

    pub fn failures(&self) -> Vec<String> {
        let failure = |known: &Known<'_>| match known {
            Known::Faulty(id, error) => Some(format!("{id}: {}", error.cause())),
            _ => None,
        };
        self.utilities.iter().filter_map(failure).collect()
    }

    /// What the towns, the sheets and the lack of them come to, under the utility's name.
    fn notes(&self, known: &Known<'_>) -> Vec<String> {
        let is_detailed = self.utilities.len() <= MOST_IN_DETAIL;
        let towns = Some(list(known.towns(), "og")).filter(|towns| is_detailed && !towns.is_empty());
        let sheets: Vec<String> = match known {
            Known::Priced(utility) if is_detailed || utility.sheets().any(|sheet| sheet.source.path.is_some()) => {
                utility.coverage().map(|(sheet, days)| format!("{}: {}", days.short(), origin(sheet))).collect()
            }
            Known::WithoutPrices(listing) => listing.remark.iter().cloned().collect(),
            _ => Vec::new(),
        };
        towns.into_iter().chain(sheets).collect()
    }
}

fn origin(sheet: &Tariff) -> String {
    format!("{}{}", sheet.source.origin(), if sheet.provenance.is_second_hand { ", fra anden hånd" } else { "" })
}

/// In a word or two: whether there are prices for the day, and how sure they are.
fn prices_on(known: &Known<'_>, day: Day) -> String {
    let Known::Priced(utility) = known else { return "nej".to_owned() };
    match utility.sheet_on(day) {
        Err(_) => "nej".to_owned(),
        Ok(sheet) if sheet.may_be_outdated(day) => format!("fra {}", sheet.valid.first.year()),
        Ok(sheet) if sheet.provenance.is_second_hand => "anden hånd".to_owned(),
        Ok(_) => "ja".to_owned(),
    }
}

fn gaps(utility: &Utility) -> impl Iterator<Item = String> {
    let pairs = utility.coverage().zip(utility.coverage().skip(1));
    let between = pairs.map(|((_, earlier), (_, later))| Period { first: earlier.last + 1, last: later.first - 1 });
    between.filter(|gap| gap.days() > 0).map(|gap| format!("{}: {gap}.", utility.id()))
}

impl Report for UtilityList<'_> {
    fn document(&self, _: bool) -> Document {
        let mut table = Table::new(&["Forsyning", "Priser i dag", "Navn"], 3);
        for known in self.utilities.iter().filter(|known| !matches!(known, Known::Faulty(..))) {
            let cells = [known.id().to_owned(), prices_on(known, self.today), known.name().to_owned()];
            table.row(RowKind::Plain, cells, self.notes(known));
        }
        let mut document = Document::new("Forsyninger og takstblade", self.today.to_string());
        document.push(Block::Table(table));
        document.section("Perioder uden takstblad", [Block::Bullets(self.priced().flat_map(gaps).collect())]);
        document.section("Kan ikke bruges; se fejlene med tarif tjek", [Block::Bullets(self.failures())]);
        document
    }

    fn data(&self) -> Result<Data> {
        Ok(Data::Utilities(self.utilities.iter().map(|known| utilities::Utility::of(known, self.today)).collect()))
    }

    fn records(&self) -> Vec<Vec<Datum>> {
        let record = |(sheet, covered): (&Tariff, Period)| {
            let last = if covered.last == Day::NEVER { String::new() } else { covered.last.iso() };
            header(&[&sheet.utility, &sheet.name, &covered.first.iso(), &last, sheet.source.origin()])
        };
        let records = self.priced().flat_map(Utility::coverage).map(record);
        [header(&["forsyning", "navn", "fra", "til", "kilde"])].into_iter().chain(records).collect()
    }
}

/// What a search found, which says so if it only guessed.
pub struct SearchResult<'c> {
    pub list: UtilityList<'c>,
    /// The words, where nothing fits them.
    pub guessed_from: Option<String>,
}

impl<'c> SearchResult<'c> {
    /// Without words, the utilities that have sheets.
    pub fn new(catalog: &'c Catalog, words: Option<&str>, today: Day) -> Self {
        let hits: Option<Vec<Hit<'c>>> = words.map(|words| catalog.hits(words));
        let guessed_from = words.filter(|_| hits.iter().flatten().any(|hit| hit.is_guess)).map(str::to_owned);
        let utilities =
            hits.map_or_else(|| catalog.with_sheets(), |hits| hits.into_iter().map(|hit| hit.known).collect());
        Self { list: UtilityList { utilities, today }, guessed_from }
    }

    pub fn warning(&self) -> Option<String> {
        let words = quoted(self.guessed_from.as_ref()?);
        Some(format!("Ingen kendt forsyning eller by hedder {words}. Her er et gæt ud fra stavemåden."))
    }
}

impl Report for SearchResult<'_> {
    fn document(&self, is_paper: bool) -> Document {
        let mut document = self.list.document(is_paper);
        document.blocks.splice(..0, self.warning().map(Block::Paragraph));
        document
    }

    fn data(&self) -> Result<Data> {
        let is_guess = self.guessed_from.is_some();
        let marked = |known| utilities::Utility { is_guess, ..utilities::Utility::of(known, self.list.today) };
        Ok(Data::Utilities(self.list.utilities.iter().map(marked).collect()))
    }

    fn records(&self) -> Vec<Vec<Datum>> {
        self.list.records()
    }
}
