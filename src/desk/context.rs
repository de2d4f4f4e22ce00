//! The sheets that a command can use: the catalogue, and the utility that was chosen.

use std::path::{Path, PathBuf};

use super::clock;
use super::settings::{self, Settings};
use crate::errand::{Answer, Errand, Reach};
use crate::input::{Field, Role};
use crate::message::error::{Error, Result};
use crate::message::text::{fold, list};
use crate::request::parameter::Parameter;
use crate::request::parameters::{DATE, DAY, FROM, PRICES_ON, TO, YEAR};
use crate::request::{Request, sheet_for};
use crate::tariff::{Catalog, Source, Stray, Tariff, Utility};

pub const FOLDER_VARIABLE: &str = "VARMEREGNING_TARIFMAPPE";

/// What the user said about which sheets to use.
#[derive(Clone, Default)]
pub struct SheetChoice {
    pub utility_name: Option<String>,
    pub tariff_file: Option<PathBuf>,
    pub folders: Vec<PathBuf>,
    pub settings: Settings,
    /// The command is about one utility, so the desk's own stands in where none is named.
    pub is_about_one: bool,
}

pub struct Context {
    pub catalog: Catalog,
    pub utility_name: Option<String>,
    pub tariff_file: Option<PathBuf>,
    pub settings: Settings,
    is_utility_from_settings: bool,
    last_folder_by_flag: Option<PathBuf>,
    from_file: Option<Result<Utility>>,
}

/// The folder of the user's own sheets that needs no flag.
pub fn config_folder() -> Option<PathBuf> {
    Some(settings::home()?.join("tariffer"))
}

impl Context {
    pub fn open(choice: SheetChoice) -> Result<Self> {
        let SheetChoice { utility_name, tariff_file, folders: by_flag, settings, is_about_one } = choice;
        if let Some(missing) = settings.folder.as_ref().filter(|folder| !folder.is_dir()) {
            return Err(Error::file(format!("Indstillingernes tarifmappe, {}, findes ikke.", missing.display()))
                .hint("Er drevet tilsluttet? Vælg ellers en anden med »⟦varmeregning⟧ opsaet ⟦tarifmappe⟧ MAPPE«."));
        }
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
        let folders = config_folder()
            .filter(|folder| folder.is_dir())
            .into_iter()
            .chain(settings.folder.clone())
            .chain(from_variable)
            .chain(by_flag.clone());
        let load = |path: &Path| Utility::new(vec![Source::read(path)?.tariff()?]);
        let usual =
            settings.utility.clone().filter(|_| is_about_one && utility_name.is_none() && tariff_file.is_none());
        Ok(Self {
            catalog: Catalog::open(folders.collect())?,
            last_folder_by_flag: by_flag.last().cloned(),
            is_utility_from_settings: usual.is_some(),
            utility_name: utility_name.or(usual),
            settings,
            from_file: tariff_file.as_deref().map(load),
            tariff_file,
        })
    }

    /// Where a new sheet is saved.
    pub fn own_folder(&self) -> Result<PathBuf> {
        let folder = self.last_folder_by_flag.clone().or_else(|| self.settings.folder.clone()).or_else(config_folder);
        folder.ok_or_else(|| Error::input("Oplys en mappe med ⟦tarifmappe⟧."))
    }

    /// The utility that `--forsyning` or `--tarif` names.
    pub fn chosen(&self) -> Result<Option<&Utility>> {
        match (&self.from_file, &self.utility_name) {
            (Some(loaded), _) => loaded.as_ref().map(Some).map_err(Error::clone),
            (None, name) => name.as_ref().map(|name| self.catalog.utility(name)).transpose(),
        }
    }

    /// The field that stands for this year, where the settings ask for it and the fields give no period.
    pub fn this_year(
        &self,
        parameters: &[&Parameter],
        reach: Reach,
        fields: &[Field<'_>],
    ) -> Result<Option<Field<'static>>> {
        let is_period = |field: &Field<'_>| {
            field.role == Role::Option
                && [YEAR, FROM, TO, DATE, PRICES_ON].iter().any(|period| period.name == field.name)
        };
        let name = match reach {
            Reach::Chosen => YEAR.name,
            // One utility is compared over all its years.
            Reach::All if self.utility_name.is_some() => return Ok(None),
            Reach::All => PRICES_ON.name,
        };
        let is_wanted = self.settings.is_this_year && !fields.iter().any(is_period);
        let applies = is_wanted && parameters.iter().any(|parameter| parameter.name == name);
        applies.then(|| Ok(Field::of_errand(name, clock::today_as_text()?))).transpose()
    }

    /// Answers as this desk would, and says which settings that took.
    pub fn answer<'t>(&'t self, errand: &Errand, request: &Request<'_, 't>) -> Result<(Answer<'t>, Option<String>)> {
        let this_year = self.this_year(&errand.parameters().collect::<Vec<_>>(), errand.reach, request.fields)?;
        let fields: Vec<Field<'_>> = request.fields.iter().copied().chain(this_year).collect();
        let note = self.settings_note(this_year.is_some());
        let mut answer =
            errand.answer(&Request { fields: &fields, ..*request }).map_err(|error| error.hints(note.clone()))?;
        if let Answer::Comparison(comparison) = &mut answer {
            comparison.own = comparison.own.or(self.settings.utility.as_deref());
        }
        Ok((answer, note))
    }

    /// The chosen utility's sheet for the fields' year or date, and which settings that took.
    pub fn sheet_for(&self, fields: &[Field<'_>]) -> Result<(&Tariff, Option<String>)> {
        let this_year = self.this_year(&DAY.iter().collect::<Vec<_>>(), Reach::Chosen, fields)?;
        let fields: Vec<Field<'_>> = fields.iter().copied().chain(this_year).collect();
        let note = self.settings_note(this_year.is_some());
        Ok((sheet_for(self.required()?, &fields).map_err(|error| error.hints(note.clone()))?, note))
    }

    /// The sheets whose inputs an errand takes.
    pub fn sheets_for(&self, reach: Reach) -> Result<Vec<&Tariff>> {
        Ok(match reach {
            Reach::Chosen => self.chosen()?.iter().flat_map(|utility| utility.sheets()).collect(),
            Reach::All => self.all_sheets(),
        })
    }

    /// Names the settings that have had a say.
    pub fn settings_note(&self, took_this_year: bool) -> Option<String> {
        let utility = self.utility_name.as_ref().filter(|_| self.is_utility_from_settings);
        let used = [
            utility.map(|name| format!("forsyningen {name}")),
            self.settings.folder.as_ref().map(|folder| format!("tarifmappen {}", folder.display())),
            took_this_year.then(|| "dette varmeår".to_owned()),
        ];
        let used = list(used.into_iter().flatten(), "og");
        (!used.is_empty()).then(|| format!("Fra dine indstillinger: {used}. Se bort fra dem med ⟦uden-indstillinger⟧."))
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
