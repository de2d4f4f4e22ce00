//! Makes a sheet, checks it and saves it among the utility's others.

use std::path::{Path, PathBuf};

use super::model::{fuller_model, outdated_title};
use crate::check::{Review, check, review};
use crate::desk::sheet_files::{SheetFile, SheetFolder, already_there, refuse_existing};
use crate::edit::{self, FirstSheet, Renewal};
use crate::message::error::{Error, Result};
use crate::message::text::count;
use crate::tariff::{Catalog, Source, Tariff, Utility};
use crate::value::period::Day;

/// A sheet that is checked and has its place, but is not yet saved.
pub struct Draft {
    pub review: Review,
    /// What was done unasked, and what needs a look.
    pub notes: Vec<String>,
    file: SheetFile,
    earlier: Option<SheetFile>,
    place: SheetFolder,
}

pub fn check_period(first: Day, last: Option<Day>) -> Result<()> {
    match last.is_some_and(|last| last < first) {
        true => Err(Error::input("⟦til⟧ ligger før ⟦fra⟧.").hint("Kontrollér årstallene.").about("til")),
        false => Ok(()),
    }
}

/// Where a utility's sheet from that day goes. A sheet of the user's from the same day is never replaced.
pub fn free_path(catalog: &Catalog, folder: &Path, id: &str, first: Day) -> Result<PathBuf> {
    let others = sheets_of(catalog, id)?;
    if let Some(path) =
        others.iter().filter(|sheet| sheet.valid.first == first).find_map(|sheet| sheet.source.path.as_ref())
    {
        return Err(already_there(path));
    }
    let is_second = others.iter().any(|sheet| sheet.valid.first.year() == first.year() && sheet.valid.first != first);
    let path = folder.join(id).join(format!("{}.toml", if is_second { first.iso() } else { first.year().to_string() }));
    refuse_existing(&path).map(|()| path)
}

/// The sheets that a new one must make room among. A provisional one gives way by itself.
fn sheets_of<'c>(catalog: &'c Catalog, id: &str) -> Result<Vec<&'c Tariff>> {
    let utility = catalog.ids().any(|known| known == id).then(|| catalog.utility(id)).transpose()?;
    Ok(utility.into_iter().flat_map(Utility::sheets).filter(|sheet| !sheet.is_provisional()).collect())
}

impl Draft {
    /// Tells of an older sheet that would have given more rules.
    pub fn offer_fuller(&mut self, utility: &Utility, model: &Tariff) {
        if let Some((older, lacks)) = fuller_model(utility, model) {
            let year = older.heating_year(older.valid.first).year_name();
            self.notes.push(format!(
                "{lacks} Vil du have dem med, så slet den nye fil, og lav den igen med ⟦ud-fra⟧ {year}. De gamle \
                 priser står da som ubekræftede, til du sætter dem."
            ));
        }
    }

    pub fn renewing(model: &Tariff, renewal: &Renewal, catalog: &Catalog, folder: &Path) -> Result<Self> {
        let path = free_path(catalog, folder, &model.utility, renewal.first)?;
        let others = sheets_of(catalog, &model.utility)?;
        let renewed = edit::renewed(&model.source.text, renewal, outdated_title(model, renewal.first, catalog))?;
        let (mut text, mut notes) = (renewed.text, renewed.notes);

        let last = source(&path, edit::keeping_examples(&text, &[])?).tariff().map_err(not_saved)?.valid.last;
        let next = others.iter().map(|sheet| sheet.valid.first).find(|&next| renewal.first < next && next <= last);
        if let Some(next) = next.filter(|_| renewal.last.is_none() && last != Day::NEVER) {
            text = edit::ending_on(&text, next - 1)?;
            notes.push(format!("Takstbladet slutter {}, dagen før det næste begynder.", next - 1));
        }
        let holding = holding_examples(&path, &text, model, catalog).map_err(not_saved)?;
        if holding.len() < model.examples.len() {
            let dropped = count(model.examples.len() - holding.len(), "eksempel", "eksempler");
            notes.push(format!("{dropped} passer ikke længere og er udeladt."));
        }
        let text = edit::keeping_examples(&text, &holding)?;
        let review = review(&source(&path, text), catalog).map_err(not_saved)?;
        let mut draft = Self::of(review, Some(model), None, catalog, folder)?;
        draft.notes.splice(..0, notes);
        Ok(draft)
    }

    pub fn first_of(answers: &FirstSheet, catalog: &Catalog, folder: &Path) -> Result<Self> {
        let path = free_path(catalog, folder, &answers.id, answers.first)?;
        let review = review(&source(&path, answers.text()?), catalog).map_err(not_saved)?;
        Self::of(review, None, None, catalog, folder)
    }

    /// A checked sheet whose source names its path. Its text came from `model`, and it may be a `corrected` sheet.
    pub fn of(
        review: Review,
        model: Option<&Tariff>,
        corrected: Option<&Tariff>,
        catalog: &Catalog,
        folder: &Path,
    ) -> Result<Self> {
        let Tariff { source, utility, .. } = &review.tariff;
        let origin = model.and_then(|model| model.source.path.as_deref());
        let file = SheetFile::new(source.path.clone().unwrap_or_default(), &source.text, origin)?;
        let mut others = sheets_of(catalog, utility)?;
        others.retain(|other| !corrected.is_some_and(|corrected| std::ptr::eq(corrected, *other)));
        let place = SheetFolder::as_read(catalog, folder, utility);
        let mut draft = Self { review, notes: Vec::new(), file, earlier: None, place };
        draft.make_room(others, catalog, folder)?;
        Ok(draft)
    }

    /// Ends the sheet that would overlap this one, and makes sure that they all load together.
    fn make_room(&mut self, others: Vec<&Tariff>, catalog: &Catalog, folder: &Path) -> Result<()> {
        let first = self.review.tariff.valid.first;
        let mut together = vec![self.review.tariff.clone()];
        for other in others {
            if other.valid.first == first {
                self.notes.push(format!("Det nye takstblad bruges i stedet for {}.", other.source.place()));
            } else if other.valid.contains(first) && other.valid.last != Day::NEVER {
                together.push(self.shorten(other, catalog, folder)?);
            } else {
                together.push(other.clone());
            }
        }
        Utility::new(together).map(drop).map_err(not_saved)
    }

    /// A built-in sheet cannot be edited, but a copy with the same first day takes its place.
    fn shorten(&mut self, earlier: &Tariff, catalog: &Catalog, folder: &Path) -> Result<Tariff> {
        let (own, last) = (earlier.source.path.as_deref(), self.review.tariff.valid.first - 1);
        let path = match own {
            Some(path) => path.to_owned(),
            None => free_path(catalog, folder, &earlier.utility, earlier.valid.first)?,
        };
        let mut text = edit::ending_on(&earlier.source.text, last)?;
        self.notes.push(match own {
            Some(_) => format!("{} slutter nu {last}.", path.display()),
            None => format!("Det indbyggede takstblad er kopieret til {} og slutter dér {last}.", path.display()),
        });
        // A fault that the earlier sheet already had is no reason to refuse the new one.
        let holding = holding_examples(&path, &text, earlier, catalog).ok();
        if let Some(holding) = holding.filter(|holding| holding.len() < earlier.examples.len()) {
            text = edit::shelving_examples(&text, &holding, "Disse eksempler gjaldt, før takstbladet blev afkortet.")?;
            self.notes.push("De af dets eksempler, der regner med hele perioden, står nu som kommentarer.".to_owned());
        }
        self.earlier = Some(SheetFile::new(path.clone(), &text, own)?);
        source(&path, text).tariff()
    }

    /// The user's own file that saving would edit.
    #[cfg(feature = "web")]
    pub fn file_to_shorten(&self) -> Option<&Path> {
        self.earlier.as_ref().filter(|file| file.before.is_some()).map(|file| file.path.as_path())
    }

    pub fn save(&self) -> Result<&Path> {
        self.place.write(&self.file, self.earlier.as_ref(), false).map(|()| self.file.path.as_path())
    }

    /// Keeps the files as they were, for [`super::undo`].
    #[cfg(feature = "web")]
    pub fn save_undoably(&self) -> Result<&Path> {
        self.place.write(&self.file, self.earlier.as_ref(), true).map(|()| self.file.path.as_path())
    }
}

fn source(path: &Path, text: String) -> Source {
    Source { name: path.display().to_string(), path: Some(path.to_owned()), text: text.into() }
}

/// The positions of the examples that `text` still gives. A fault elsewhere in it is an error.
fn holding_examples(path: &Path, text: &str, model: &Tariff, catalog: &Catalog) -> Result<Vec<usize>> {
    let check_with = |kept: &[usize]| check(&source(path, edit::keeping_examples(text, kept)?), catalog);
    check_with(&[])?;
    Ok((0..model.examples.len()).filter(|&position| check_with(&[position]).is_ok()).collect())
}

/// The fault is in what was typed, and there is no file to mend.
fn not_saved(fault: Error) -> Error {
    let error = Error::input("Det nye takstblad ville få fejl, så intet er gemt.");
    match fault.excerpts() {
        Some(excerpts) => {
            error.with_excerpts(excerpts.to_owned()).hint("Kontrollér priserne og datoerne, og prøv igen.")
        }
        None => error.hint(fault.cause()),
    }
}
