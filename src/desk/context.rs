//! The sheets that a command can use: the catalogue, and the utility that was chosen.

use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;

use crate::message::error::{Error, Result};
use crate::message::text::fold;
use crate::tariff::{Catalog, Source, Stray, Tariff, Utility};

pub const FOLDER_VARIABLE: &str = "VARMEREGNING_TARIFMAPPE";

/// What the user said about which sheets to use.
#[derive(Default)]
pub struct SheetChoice {
    pub utility_name: Option<String>,
    pub tariff_file: Option<PathBuf>,
    pub folders: Vec<PathBuf>,
}

pub struct Context {
    pub catalog: Catalog,
    pub utility_name: Option<String>,
    pub tariff_file: Option<PathBuf>,
    from_file: Option<Result<Utility>>,
}

/// The folder of the user's own sheets that needs no flag.
pub fn config_folder() -> Option<PathBuf> {
    Some(etcetera::choose_base_strategy().ok()?.config_dir().join("varmeregning").join("tariffer"))
}

impl Context {
    pub fn open(SheetChoice { utility_name, tariff_file, folders: by_flag }: SheetChoice) -> Result<Self> {
        let variable = std::env::var_os(FOLDER_VARIABLE).unwrap_or_default();
        let from_variable: Vec<PathBuf> =
            std::env::split_paths(&variable).filter(|path| !path.as_os_str().is_empty()).collect();
        if let Some(missing) = from_variable.iter().find(|folder| !folder.is_dir()) {
            return Err(Error::file(format!(
                "{FOLDER_VARIABLE} peger på {}, som ikke er en mappe.",
                missing.display()
            ))
            .hint("Opret mappen, eller ret miljøvariablen."));
        }
        let folders = config_folder().filter(|folder| folder.is_dir()).into_iter().chain(from_variable).chain(by_flag);
        let load = |path: &Path| Utility::new(vec![Source::read(path)?.tariff()?]);
        Ok(Self {
            catalog: Catalog::open(folders.collect())?,
            utility_name,
            from_file: tariff_file.as_deref().map(load),
            tariff_file,
        })
    }

    /// The utility that `--forsyning` or `--tarif` names.
    pub fn chosen(&self) -> Result<Option<&Utility>> {
        match (&self.from_file, &self.utility_name) {
            (Some(loaded), _) => loaded.as_ref().map(Some).map_err(Error::clone),
            (None, name) => name.as_ref().map(|name| self.catalog.utility(name)).transpose(),
        }
    }

    /// The unused files that may be the chosen utility's, or anyone's where none is chosen.
    pub fn strays(&self) -> impl Iterator<Item = &Stray> {
        let is_chosen =
            |stray: &&Stray| self.utility_name.as_ref().is_none_or(|name| stray.may_belong_to(&fold(name.trim())));
        self.catalog.strays.iter().filter(is_chosen).filter(|_| self.tariff_file.is_none())
    }

    pub fn required(&self) -> Result<&Utility> {
        self.chosen()?.ok_or_else(|| self.catalog.no_utility())
    }

    /// The chosen utility's sheets first, then all others that load.
    pub fn all_sheets(&self) -> Vec<&Tariff> {
        self.chosen().ok().flatten().into_iter().chain(self.catalog.working()).flat_map(Utility::sheets).collect()
    }
}
