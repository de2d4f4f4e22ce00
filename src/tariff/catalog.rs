//! Finds the sheets and data files: those compiled in, and those in the user's folders.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::degree_days::DegreeDays;
use super::directory::{LISTINGS, Listing};
use super::facts::{DataFile, Norms};
use super::folder::{self, Contents, Stray};
use super::load::load;
use super::model::Tariff;
use super::rates::RateSeries;
use super::search::{Hit, Known, search};
use super::shelf::Shelf;
use super::source::Source;
use super::utility::{Utility, way_to_add_prices};
use crate::encoding::read_text;
use crate::message::error::{Error, Kind, Result};
use crate::message::text::{did_you_mean, fold, list, quoted};
use crate::value::period::Period;

/// A file's name and text.
type BuiltInSheet = (&'static str, &'static str);
/// Each utility with its sheets.
const BUILT_IN: &[(&str, &[BuiltInSheet])] = include!(concat!(env!("OUT_DIR"), "/built_in_sheets.rs"));

const MAY_BE_THE_SHEET: &str = "Filen kan være forsyningens takstblad. Ret den, eller flyt den ud af tarifmappen.";

impl Source {
    /// Whose sheet it is, found without loading it, so that a broken file stops only its own utility.
    fn utility(&self) -> Option<String> {
        folder::declared_utility(&self.text).or_else(|| Some(load(self).tariff?.utility))
    }
}

#[derive(Debug)]
struct Entry {
    id: Cow<'static, str>,
    built_in: &'static [BuiltInSheet],
    /// Each with its rank, from 1: of two sheets with one start date, the higher rank is used.
    own: Vec<(usize, Result<Source>)>,
    loaded: OnceLock<Result<Box<Utility>>>,
}

impl Entry {
    fn new(id: Cow<'static, str>, built_in: &'static [BuiltInSheet]) -> Self {
        Self { id, built_in, own: Vec::new(), loaded: OnceLock::new() }
    }

    fn built_in(&self) -> impl Iterator<Item = Source> {
        self.built_in.iter().map(|(file, text)| Source::built_in(format!("{}/{file}", self.id), text))
    }

    /// Each with its rank.
    fn sources(&self) -> impl Iterator<Item = (usize, Result<Source>)> {
        self.built_in().map(|source| (0, Ok(source))).chain(self.own.iter().cloned())
    }

    /// A user's sheet may be faulty, or the one to borrow from, so beside one nothing can wait.
    fn load(&self) -> Result<Utility> {
        let shelf = self.own.is_empty().then(|| Shelf::of_built_in(self.built_in())).flatten();
        shelf.map_or_else(|| load_all(self.sources()), Utility::of)
    }

    /// A lone sheet in another utility's folder, with nearly that utility's id, is most likely meant as its sheet.
    fn misspelling_of(&self, ids: &[String]) -> Option<Stray> {
        let ([], [(_, Ok(Source { path: Some(path), text, .. }))]) = (self.built_in, &self.own[..]) else {
            return None;
        };
        let home = fold(path.parent()?.file_name()?.to_str()?).into_owned();
        let is_slip = ids.contains(&home) && (1..=2).contains(&strsim::damerau_levenshtein(&home, &self.id));
        is_slip.then(|| Stray::misspelt(path, text, &self.id, home))
    }
}

/// A utility's sheets are loaded when it is first asked for.
#[derive(Debug)]
pub struct Catalog {
    entries: Vec<Entry>,
    folders: Vec<PathBuf>,
    pub norms: Norms,
    /// Files that seem meant to be used, and are not.
    pub strays: Vec<Stray>,
    pub desk_instalments: DeskInstalments,
}

/// When a desk's instalments fall due, for sheets that do not say.
#[derive(Debug, Default)]
pub struct DeskInstalments {
    /// They hold for any, where the desk has none of its own.
    pub utility: Option<String>,
    pub months: Option<Vec<i32>>,
    pub day: Option<i32>,
}

impl Catalog {
    /// The built-in sheets and those in `folders`, where a later folder overrides an earlier one.
    pub fn open(folders: Vec<PathBuf>) -> Result<Self> {
        let own_norms = user_files(&folders, DataFile::Norms).next_back();
        let norms = Norms::read(&own_norms.unwrap_or_else(|| Ok(DataFile::Norms.built_in()))?)?;
        let entries = BUILT_IN.iter().map(|&(id, sheets)| Entry::new(id.into(), sheets)).collect();
        let mut catalog =
            Self { entries, folders, norms, strays: Vec::new(), desk_instalments: DeskInstalments::default() };
        if !catalog.folders.is_empty() {
            catalog.add_own_sheets()?;
        }
        Ok(catalog)
    }

    fn add_own_sheets(&mut self) -> Result<()> {
        let folders = self.folders.clone();
        let (mut unclaimed, mut misplaced) = (Vec::new(), Vec::new());
        for (rank, folder) in (1..).zip(&folders) {
            let contents = Contents::of(folder)?;
            misplaced.extend(contents.misplaced);
            for path in contents.sheets {
                let source = Source::read(&path);
                match source.as_ref().ok().and_then(Source::utility) {
                    Some(id) => self.add(&id, rank, source),
                    None => unclaimed.push((path, folder, rank, source)),
                }
            }
        }
        let declared: Vec<String> = self.ids().map(str::to_owned).collect();
        self.share_blame_of_newcomers(&declared);
        for (path, folder, rank, source) in unclaimed {
            let subfolder = path.parent().filter(|parent| parent != folder).and_then(Path::file_name);
            let home = subfolder.map(|name| fold(&name.to_string_lossy()).into_owned());
            if let Some(home) = home.filter(|home| declared.contains(home)) {
                self.add(&home, rank, source);
                continue;
            }
            let Err(fault) = source.clone().and_then(|source| source.tariff()) else { continue };
            let text = source.as_ref().map(|source| &*source.text).ok();
            if text.is_some_and(|text| !folder::may_hold_prices(text)) {
                self.strays.push(Stray::faulty(&path, fault));
                continue;
            }
            // A sheet that names nobody may be anyone's newest.
            let named: Vec<&String> =
                declared.iter().filter(|id| folder::mentions(&path, text.unwrap_or_default(), id)).collect();
            for id in declared.iter().filter(|id| named.is_empty() || named.contains(id)) {
                self.add(id, rank, Err(fault.clone().hint(MAY_BE_THE_SHEET)));
            }
        }
        misplaced.retain(|stray| !self.has_copy_of(stray));
        misplaced.extend(self.entries.iter().filter_map(|entry| entry.misspelling_of(&declared)));
        self.strays.extend(misplaced);
        self.entries.sort_by(|first, second| first.id.cmp(&second.id));
        Ok(())
    }

    /// A faulty sheet that is alone under its id, such as `forsyning = "Fjernvarme Horsens"`, also stops the
    /// utilities that it mentions.
    fn share_blame_of_newcomers(&mut self, ids: &[String]) {
        let mut blamed = Vec::new();
        for entry in self.entries.iter().filter(|entry| entry.built_in.is_empty()) {
            let [(rank, Ok(source @ Source { path: Some(path), text, .. }))] = &entry.own[..] else { continue };
            let named = ids.iter().filter(|id| **id != entry.id && folder::mentions(path, text, id));
            blamed.extend(named.filter_map(|id| Some((id, *rank, source.tariff().err()?.hint(MAY_BE_THE_SHEET)))));
        }
        blamed.into_iter().for_each(|(id, rank, fault)| self.add(id, rank, Err(fault)));
    }

    /// As if `folder` were also given with `--tarifmappe`.
    pub fn with_folder(&self, folder: &Path) -> Result<Self> {
        Self::open(self.folders.iter().cloned().chain([folder.to_owned()]).collect())
    }

    fn has_copy_of(&self, stray: &Stray) -> bool {
        let Ok(text) = read_text(&stray.path) else { return false };
        let sheets = self.entries.iter().flat_map(Entry::sources).flat_map(|(_, source)| source);
        let data = DataFile::ALL.into_iter().flat_map(|file| self.data_sources(file)).flatten();
        sheets.chain(data).any(|source| source.text == text)
    }

    /// The unused files that may hold this utility's prices for the period. A sheet from `--tarif` has none.
    pub fn strays_for(&self, utility: &Utility, period: Period) -> impl Iterator<Item = &Stray> {
        self.strays.iter().filter(move |stray| {
            let is_ours = self.utility(utility.id()).is_ok_and(|ours| std::ptr::eq(ours, utility));
            let is_superseded = |first| {
                let mut sheets = utility.sheets().filter(|sheet| !sheet.is_provisional());
                sheets.any(|sheet| first < sheet.valid.first && sheet.valid.first <= period.first)
            };
            is_ours
                && stray.may_belong_to(utility.id())
                && stray.first_day.is_none_or(|first| first <= period.last && !is_superseded(first))
        })
    }

    fn add(&mut self, id: &str, rank: usize, source: Result<Source>) {
        let entry = match self.entries.iter().position(|entry| entry.id == id) {
            Some(position) => &mut self.entries[position],
            None => self.entries.push_mut(Entry::new(id.to_owned().into(), &[])),
        };
        entry.own.push((rank, source));
    }

    pub fn ids(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|entry| &*entry.id)
    }

    /// The utilities whose sheets load.
    pub fn working(&self) -> impl Iterator<Item = &Utility> {
        self.ids().filter_map(|id| self.utility(id).ok())
    }

    pub fn sources(&self, name: &str) -> Result<impl Iterator<Item = Result<Source>>> {
        Ok(self.entry(name)?.sources().map(|(_, source)| source))
    }

    pub fn utility(&self, name: &str) -> Result<&Utility> {
        let entry = self.entry(name)?;
        entry.loaded.get_or_init(|| entry.load().map(Box::new)).as_deref().map_err(Error::clone)
    }

    /// Whether the utility is one of these, rather than a sheet from elsewhere.
    pub fn holds(&self, utility: &Utility) -> bool {
        self.utility(utility.id()).is_ok_and(|own| std::ptr::eq(own, utility))
    }

    fn entry(&self, name: &str) -> Result<&Entry> {
        let id = fold(name.trim());
        self.entries.iter().find(|entry| entry.id == id).ok_or_else(|| self.unknown(name, &id).about("forsyning"))
    }

    /// The utilities that have sheets, by id.
    pub fn with_sheets(&self) -> Vec<Known<'_>> {
        self.ids().map(|id| self.utility(id).map_or_else(|error| Known::Faulty(id, error), Known::Priced)).collect()
    }

    /// By id, name or town, also among those without prices. No words find them all.
    pub fn hits(&self, query: &str) -> Vec<Hit<'_>> {
        let mut all = self.with_sheets();
        all.extend(self.without_prices().map(Known::WithoutPrices));
        all.sort_by(|first, second| first.id().cmp(second.id()));
        search(all, query)
    }

    /// The hits, where it does not matter which are guesses.
    pub fn search(&self, query: &str) -> Vec<Known<'_>> {
        self.hits(query).into_iter().map(|hit| hit.known).collect()
    }

    /// The ids that are most like a name, or whose utility has it as a town.
    fn nearest(&self, name: &str) -> Option<String> {
        const MOST_NAMED: usize = 5;
        let found = self.search(name);
        let nearest = found.iter().take(MOST_NAMED).map(|known| format!("{} ({})", known.id(), known.name()));
        (!found.is_empty() && !name.trim().is_empty()).then(|| format!("Mente du {}?", list(nearest, "eller")))
    }

    /// The utilities that are known by name, and that have no sheet.
    pub fn without_prices(&self) -> impl Iterator<Item = &Listing> {
        LISTINGS.iter().filter(|listing| self.ids().all(|id| id != listing.id))
    }

    #[cold]
    fn unknown(&self, name: &str, id: &str) -> Error {
        match self.without_prices().find(|listing| listing.id == id) {
            Some(Listing { name, page, remark, .. }) => {
                Error::input(format!("Der er ingen brugbare priser for {name}."))
                    .hints(remark.clone())
                    .hints(page.iter().map(|page| format!("Forsyningens egne priser står på {page}")))
                    .hint(way_to_add_prices(id, "DATO"))
            }
            None => Error::input(format!("Forsyningen {} er ukendt.", quoted(name)))
                .hints(self.nearest(name).or_else(|| did_you_mean(id, self.ids())))
                .hint("Søg efter navn eller by med »⟦varmeregning⟧ forsyninger SØGEORD«, eller brug ⟦tarif⟧ FIL."),
        }
    }

    pub fn no_utility(&self) -> Error {
        Error::new(Kind::Missing, "Forsyningen mangler.")
            .hint("Oplys ⟦forsyning⟧ NAVN eller ⟦tarif⟧ FIL. Find navnet med »⟦varmeregning⟧ forsyninger SØGEORD«.")
            .about("forsyning")
    }

    /// A data file's versions, the built-in one first and the one that overrides all others last.
    pub fn data_sources(&self, file: DataFile) -> Result<Vec<Source>> {
        std::iter::once(Ok(file.built_in())).chain(user_files(&self.folders, file)).collect()
    }

    pub fn rates(&self) -> Result<Vec<RateSeries>> {
        RateSeries::read_all(&self.data_sources(DataFile::Rates)?)
    }

    pub fn degree_days(&self) -> Result<Vec<DegreeDays>> {
        DegreeDays::read_all(&self.data_sources(DataFile::DegreeDays)?)
    }

    /// The user's folder that overrides the others.
    pub fn last_folder(&self) -> Option<&Path> {
        self.folders.last().map(PathBuf::as_path)
    }

    /// A faulty file of the user's must not stop interest at a rate given by hand.
    pub fn statutory_rates(&self) -> Option<RateSeries> {
        let all = self.rates().or_else(|_| RateSeries::read_all(&[DataFile::Rates.built_in()])).ok()?;
        all.into_iter().find(|series| series.name == RateSeries::STATUTORY)
    }
}

fn user_files(folders: &[PathBuf], file: DataFile) -> impl DoubleEndedIterator<Item = Result<Source>> {
    folders
        .iter()
        .map(move |folder| folder.join(file.file_name()))
        .filter(|path| path.exists())
        .map(|path| Source::read(&path))
}

fn load_all(sources: impl Iterator<Item = (usize, Result<Source>)>) -> Result<Utility> {
    let (mut ranks, mut sheets): (Vec<usize>, Vec<Tariff>) = Default::default();
    for (rank, source) in sources {
        let sheet = source?.tariff_after(&sheets.iter().collect::<Vec<_>>())?;
        let is_replaced = |&earlier: &usize| {
            ranks[earlier] != rank
                && sheets[earlier].valid.first == sheet.valid.first
                && !sheets[earlier].is_provisional()
        };
        for replaced in (0..sheets.len()).rev().filter(is_replaced).collect::<Vec<_>>() {
            ranks.remove(replaced);
            sheets.remove(replaced);
        }
        ranks.push(rank);
        sheets.push(sheet);
    }
    // The built-in sheets come by date, but one of the user's may be the one to borrow from.
    if ranks.iter().any(|&rank| rank > 0) {
        for position in (0..sheets.len()).filter(|&position| !sheets[position].provenance.is_whole).collect::<Vec<_>>()
        {
            sheets[position] = sheets[position].source.tariff_after(&sheets.iter().collect::<Vec<_>>())?;
        }
    }
    Utility::new(sheets)
}
