//! Finds the sheets and data files: those compiled in, and those in the user's folders.

use std::borrow::Cow;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::{DataFile, Norms, RateSeries, Tariff, Utility, load, report};
use crate::encoding::read_text;
use crate::error::{Error, Kind, Result};
use crate::text::{did_you_mean, fold, list, quoted};

/// Utility, file name and text.
const BUILT_IN: &[(&str, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/built_in_sheets.rs"));

#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    /// `None` for a file that is compiled in.
    pub path: Option<PathBuf>,
    pub text: Cow<'static, str>,
}

impl Source {
    pub fn built_in(name: String, text: &'static str) -> Self {
        Self { name, path: None, text: Cow::Borrowed(text) }
    }

    pub fn read(path: &Path) -> Result<Self> {
        Ok(Self { name: path.display().to_string(), path: Some(path.to_owned()), text: read_text(path)?.into() })
    }

    /// `indbygget`, or the path of the user's file.
    pub fn origin(&self) -> &str {
        if self.path.is_some() { &self.name } else { "indbygget" }
    }

    pub fn place(&self) -> String {
        if self.path.is_some() { self.name.clone() } else { format!("det indbyggede {}", self.name) }
    }

    /// The file and the line of a byte in it.
    pub fn line_at(&self, position: usize) -> String {
        format!("{}, linje {}", self.name, self.text.bytes().take(position).filter(|&byte| byte == b'\n').count() + 1)
    }

    pub fn tariff(&self) -> Result<Tariff> {
        let loaded = load(self);
        match loaded.tariff {
            Some(tariff) if loaded.diagnostics.is_empty() => Ok(tariff),
            _ => Err(report(&self.name, &self.text, loaded.diagnostics)),
        }
    }

    /// Whose sheet it is, found without loading it, so that a broken file stops only its own utility.
    fn utility(&self) -> Option<String> {
        let value = self
            .text
            .lines()
            .find_map(|line| line.trim_start().strip_prefix("forsyning")?.trim_start().strip_prefix('='));
        let is_in_name = |character: char| character.is_alphanumeric() || "-_".contains(character);
        let name =
            value.and_then(|value| value.split(|character| !is_in_name(character)).find(|word| !word.is_empty()));
        name.map(|name| fold(name).into_owned()).or_else(|| Some(load(self).tariff?.utility))
    }
}

#[derive(Debug)]
struct Entry {
    id: String,
    /// Each with its rank: of two sheets with one start date, the higher rank is used.
    sources: Vec<(usize, Result<Source>)>,
    loaded: OnceLock<Result<Utility>>,
}

/// A utility's sheets are loaded when it is first asked for.
#[derive(Debug)]
pub struct Catalog {
    entries: Vec<Entry>,
    folders: Vec<PathBuf>,
    pub norms: Norms,
    /// Files that could not be put down to any utility.
    pub strays: Vec<Error>,
}

impl Catalog {
    /// The built-in sheets and those in `folders`, where a later folder overrides an earlier one.
    pub fn open(folders: Vec<PathBuf>) -> Result<Self> {
        let own_norms = user_files(&folders, DataFile::Norms).next_back();
        let norms = Norms::read(&own_norms.unwrap_or_else(|| Ok(DataFile::Norms.built_in()))?)?;
        let mut catalog = Self { entries: Vec::new(), folders: folders.clone(), norms, strays: Vec::new() };
        for (utility, file, text) in BUILT_IN {
            catalog.add(utility, 0, Ok(Source::built_in(format!("{utility}/{file}"), text)));
        }
        for (rank, folder) in (1..).zip(&folders) {
            for path in sheet_files(folder)? {
                catalog.add_file(&path, folder, rank);
            }
        }
        catalog.entries.sort_by(|first, second| first.id.cmp(&second.id));
        Ok(catalog)
    }

    fn add_file(&mut self, path: &Path, folder: &Path, rank: usize) {
        let source = Source::read(path);
        let subfolder = path.parent().filter(|parent| *parent != folder).and_then(Path::file_name);
        let declared = source.as_ref().ok().and_then(Source::utility);
        match declared.or_else(|| Some(fold(&subfolder?.to_string_lossy()).into_owned())) {
            Some(id) => self.add(&id, rank, source),
            None => self.strays.extend(source.and_then(|source| source.tariff()).err()),
        }
    }

    fn add(&mut self, id: &str, rank: usize, source: Result<Source>) {
        match self.entries.iter_mut().find(|entry| entry.id == id) {
            Some(entry) => entry.sources.push((rank, source)),
            None => {
                self.entries.push(Entry { id: id.to_owned(), sources: vec![(rank, source)], loaded: OnceLock::new() })
            }
        }
    }

    pub fn ids(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|entry| entry.id.as_str())
    }

    /// The utilities whose sheets load.
    pub fn working(&self) -> impl Iterator<Item = &Utility> {
        self.ids().filter_map(|id| self.utility(id).ok())
    }

    pub fn sources(&self, name: &str) -> Result<impl Iterator<Item = &Result<Source>>> {
        Ok(self.entry(name)?.sources.iter().map(|(_, source)| source))
    }

    pub fn utility(&self, name: &str) -> Result<&Utility> {
        let entry = self.entry(name)?;
        entry.loaded.get_or_init(|| load_all(&entry.sources)).as_ref().map_err(Error::clone)
    }

    fn entry(&self, name: &str) -> Result<&Entry> {
        let id = fold(name.trim());
        self.entries.iter().find(|entry| entry.id == id).ok_or_else(|| {
            Error::input(format!("Forsyningen {} er ukendt.", quoted(name)))
                .hints(did_you_mean(&id, self.ids()))
                .hint(format!("Vælg {}, eller brug dit eget takstblad med --tarif FIL.", list(self.ids(), "eller")))
                .about("forsyning")
        })
    }

    pub fn no_utility(&self) -> Error {
        Error::new(Kind::Missing, "Forsyningen mangler.")
            .hint(format!("Oplys --forsyning ({}) eller --tarif FIL.", list(self.ids(), "eller")))
            .about("forsyning")
    }

    /// A data file's versions, the built-in one first and the one that overrides all others last.
    pub fn data_sources(&self, file: DataFile) -> Result<Vec<Source>> {
        std::iter::once(Ok(file.built_in())).chain(user_files(&self.folders, file)).collect()
    }

    pub fn rates(&self) -> Result<Vec<RateSeries>> {
        RateSeries::read_all(&self.data_sources(DataFile::Rates)?)
    }
}

fn user_files(folders: &[PathBuf], file: DataFile) -> impl DoubleEndedIterator<Item = Result<Source>> {
    folders
        .iter()
        .map(move |folder| folder.join(file.file_name()))
        .filter(|path| path.exists())
        .map(|path| Source::read(&path))
}

fn load_all(sources: &[(usize, Result<Source>)]) -> Result<Utility> {
    let mut sheets: Vec<(usize, Tariff)> = Vec::new();
    for (rank, source) in sources {
        let sheet = source.as_ref().map_err(Error::clone)?.tariff()?;
        sheets.retain(|(earlier_rank, earlier)| earlier_rank == rank || earlier.valid.first != sheet.valid.first);
        sheets.push((*rank, sheet));
    }
    Utility::new(sheets.into_iter().map(|(_, sheet)| sheet).collect())
}

/// The tariff files in a folder and in the folders directly below it.
pub fn sheet_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = |folder: &Path| -> Result<Vec<PathBuf>> {
        let paths = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = paths.map_err(|error| Error::reading(folder, &error))?;
        paths.retain(|path| !lower_case_name(path).starts_with(['.', '~']));
        paths.sort();
        Ok(paths)
    };
    let mut files = Vec::new();
    for path in entries(folder)? {
        if path.is_dir() { files.extend(entries(&path)?) } else { files.push(path) }
    }
    files.retain(|path| {
        let name = lower_case_name(path);
        // Notepad adds ".txt", and Explorer then hides it.
        path.is_file() && name.trim_end_matches(".txt").ends_with(".toml") && DataFile::named(&name).is_none()
    });
    Ok(files)
}

fn lower_case_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}
