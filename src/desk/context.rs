//! The sheets that a command can use: the catalogue, and the utility that was chosen.

use std::path::{Path, PathBuf};

use super::clock;
use super::settings::{Settings, config_folder};
use crate::errand::{Answer, Errand, Reach};
use crate::input::HeatingYear;
use crate::list::List;
use crate::message::error::{Error, Result};
use crate::message::text::{fold, list};
use crate::readings::FileOptions;
use crate::request::fact::Value;
use crate::request::facts::Facts;
use crate::request::names::Names;
use crate::request::parameter::{Kind, Parameter};
use crate::request::parameters::{DATE, FROM, PRICES_ON, TO, YEAR};
use crate::request::{Request, check_shared, sheet_for};
use crate::table;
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
    from_file: Option<Result<Utility>>,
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
            .chain(by_flag);
        let load = |path: &Path| Utility::new(vec![Source::read(path)?.tariff()?]);
        let usual =
            settings.utility.clone().filter(|_| is_about_one && utility_name.is_none() && tariff_file.is_none());
        let mut catalog = Catalog::open(folders.collect())?;
        let instalments = &mut catalog.desk_instalments;
        instalments.utility.clone_from(&settings.utility);
        (instalments.months, instalments.day) = (settings.terms.instalment_months.clone(), settings.terms.due_day);
        Ok(Self {
            catalog,
            is_utility_from_settings: usual.is_some(),
            utility_name: utility_name.or(usual),
            settings,
            from_file: tariff_file.as_deref().map(load),
            tariff_file,
        })
    }

    /// Where new sheets and rates are saved: in the folder that overrides the others, so that they count.
    pub fn own_folder(&self) -> Result<PathBuf> {
        let folder = self.catalog.last_folder().map(Path::to_owned).or_else(config_folder);
        folder.ok_or_else(|| Error::input("Oplys en mappe med ⟦tarifmappe⟧."))
    }

    /// The utility that `--forsyning` or `--tarif` names.
    pub fn chosen(&self) -> Result<Option<&Utility>> {
        match (&self.from_file, &self.utility_name) {
            (Some(loaded), _) => loaded.as_ref().map(Some).map_err(Error::clone),
            (None, name) => name.as_ref().map(|name| self.catalog.utility(name)).transpose(),
        }
    }

    /// The names that an errand takes at this desk.
    pub fn names(&self, errand: &Errand) -> Result<Names<'_>> {
        let chosen = if errand.reach == Reach::All { self.chosen().ok().flatten() } else { self.chosen()? };
        Ok(errand.names(&self.catalog, chosen).on(clock::today()?))
    }

    /// The names that a job takes whose rows may be any utility's.
    pub fn names_for_all(&self, parameters: impl IntoIterator<Item = &'static Parameter>) -> Result<Names<'_>> {
        let utilities = self.chosen().ok().flatten().into_iter().chain(self.catalog.working());
        Ok(Names::of(parameters).and_inputs(utilities).on(clock::today()?))
    }

    /// The facts with this year, where the settings ask for it and they give no period; and which settings that took.
    pub fn dated(&self, facts: &Facts, parameter: Option<&'static Parameter>) -> Result<(Facts, Option<String>)> {
        let has_period = [&YEAR, &FROM, &TO, &DATE, &PRICES_ON].into_iter().any(|period| facts.has(period));
        let Some(parameter) = parameter.filter(|_| self.settings.is_this_year && !has_period) else {
            return Ok((facts.clone(), self.settings_note(false)));
        };
        let today = clock::today()?;
        let now =
            if parameter.kind == Kind::Year { Value::Year(HeatingYear::Around(today)) } else { Value::Date(today) };
        Ok((facts.clone().with(parameter, now), self.settings_note(true)))
    }

    /// The facts as they hold for every row of a list, and which settings that took.
    pub fn list_defaults(&self, facts: &Facts) -> Result<(Facts, Option<String>)> {
        let (dated, note) = self.dated(facts, Some(&YEAR))?;
        let defaults = dated.for_all_utilities();
        self.chosen()?;
        check_shared(&self.all_sheets(), &defaults).map(|()| (defaults, note))
    }

    pub fn open_list(&self, source: table::Source, options: &FileOptions, defaults: Facts) -> Result<List<'_>> {
        List::open(source, options, defaults, (&self.catalog, self.chosen()?), clock::today()?)
    }

    /// The parameter by which an errand is told that this year is meant.
    pub fn this_year_by(&self, errand: &Errand) -> Option<&'static Parameter> {
        match errand.reach {
            Reach::Chosen => errand.parameter(YEAR.name),
            // One utility is compared over all its years.
            Reach::All => errand.parameter(PRICES_ON.name).filter(|_| self.utility_name.is_none()),
        }
    }

    /// Answers as this desk would, and says which settings that took.
    pub fn answer<'t>(&'t self, errand: &Errand, request: &Request<'_, 't>) -> Result<(Answer<'t>, Option<String>)> {
        let (facts, note) = self.dated(request.facts, self.this_year_by(errand))?;
        let request = Request { today: Some(clock::today()?), ..request.with(&facts) };
        let mut answer = errand.answer(&request).map_err(|error| error.hints(note.clone()))?;
        if let Answer::Comparison(comparison) = &mut answer {
            comparison.own = comparison.own.or(self.settings.utility.as_deref());
        }
        Ok((answer, note))
    }

    /// The chosen utility's sheet for the facts' year or date, and which settings that took.
    pub fn sheet_for(&self, facts: &Facts) -> Result<(&Tariff, Option<String>)> {
        let (facts, note) = self.dated(facts, Some(&YEAR))?;
        Ok((sheet_for(self.required()?, &facts).map_err(|error| error.hints(note.clone()))?, note))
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
