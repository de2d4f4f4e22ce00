//! Makes a sheet, checks it and saves it among the utility's others.

use std::path::{Path, PathBuf};

use super::sheet_files::{SheetFile, SheetFolder, already_there, refuse_existing};
use crate::check::{Review, check, review};
use crate::edit::topic::lacking;
use crate::edit::{self, FirstSheet, Measure, PriceChange, PriceEntry, Renewal};
use crate::input::{Field, HeatingYear};
use crate::message::error::{Error, Result};
use crate::message::text::{count, list, quoted};
use crate::tariff::{Catalog, Source, Tariff, Utility};
use crate::value::number::Number;
use crate::value::period::{Day, Period};
use crate::value::unit::{EnergyUnit, KRONER};

const LARGEST_PRICE: Number = Number::whole(1_000_000_000);

/// A sheet that is checked and has its place, but is not yet saved.
pub struct Draft {
    pub review: Review,
    /// What was done unasked, and what needs a look.
    pub notes: Vec<String>,
    file: SheetFile,
    earlier: Option<SheetFile>,
    place: SheetFolder,
}

/// The sheet to copy: the newest, unless the new one goes before it.
pub fn model_for(utility: &Utility, first: Day) -> &Tariff {
    let has_begun = |sheet: &&Tariff| sheet.valid.first <= first;
    let newest = utility.newest();
    Some(newest).filter(has_begun).or_else(|| utility.sheets().rfind(has_begun)).unwrap_or(newest)
}

/// The sheet that a typed year or date means. Of a year's several, the last.
pub fn model_named<'u>(utility: &'u Utility, text: &str) -> Result<&'u Tariff> {
    let field = Field::typed("ud-fra", text);
    let days = match (field.year(), field.date()) {
        (Ok(HeatingYear::Starting { year, .. }), _) => utility.heating_year(year),
        (_, Ok(day)) => Period::single(day),
        (year, Err(error)) => return Err(year.err().unwrap_or(error)),
    };
    let in_force = utility.coverage().filter(|(_, covered)| covered.overlap(days).is_some()).last();
    in_force.map(|(sheet, _)| sheet).ok_or_else(|| {
        Error::input(format!("{} har intet takstblad for {} at gå ud fra.", utility.usual().name, text.trim()))
            .hint(format!("Takstbladene dækker: {}.", list(utility.coverage().map(|(_, days)| days), "og")))
            .about("ud-fra")
    })
}

/// The last whole sheet before a model that is not, if it has rules that the model lacks; and a sentence on those.
pub fn fuller_model<'u>(utility: &'u Utility, model: &Tariff) -> Option<(&'u Tariff, String)> {
    let older = utility.sheets().rfind(|sheet| sheet.provenance.is_whole && sheet.valid.first < model.valid.first)?;
    let rules = Some(lacking(model, older)).filter(|rules| !model.provenance.is_whole && !rules.is_empty())?;
    Some((older, format!("{} har {}, som ikke står i {}.", older.title, list(rules, "og"), model.title)))
}

/// The model's title, if newer prices than its own were in force before that day.
pub fn outdated_title<'t>(model: &'t Tariff, first: Day, catalog: &Catalog) -> Option<&'t str> {
    let usual = model_for(catalog.utility(&model.utility).ok()?, first);
    let is_followed = model.valid.first < usual.valid.first && usual.valid.first <= first;
    is_followed.then_some(&model.title)
}

pub fn check_period(first: Day, last: Option<Day>) -> Result<()> {
    match last.is_some_and(|last| last < first) {
        true => Err(Error::input("⟦til⟧ ligger før ⟦fra⟧.").hint("Kontrollér årstallene.").about("til")),
        false => Ok(()),
    }
}

/// A typed `NAVN=TAL`.
pub fn price_change(entries: &[PriceEntry], text: &str, is_with_vat: bool) -> Result<PriceChange> {
    let (name, price) = text.split_once('=').ok_or_else(|| {
        Error::input(format!("{} er ikke et navn og en pris.", quoted(text))).hint("Skriv fx ⟦pris⟧ forbrug=298,70.")
    })?;
    let entry @ PriceEntry { key, .. } = edit::price_named(entries, name)?;
    let value = typed_price(entry, price).map_err(|error| error.within(key).about(&format!("pris.{key}")))?;
    // A percentage is the same with and without VAT.
    Ok(PriceChange { key: key.clone(), value, is_with_vat: is_with_vat && entry.measure != Measure::Percent })
}

/// A typed price for an entry. It may be negative only where the old one is.
pub fn typed_price(entry: &PriceEntry, text: &str) -> Result<Number> {
    let least = if entry.net.is_some_and(Number::is_negative) { Number::ZERO - LARGEST_PRICE } else { Number::ZERO };
    typed_amount(text, entry.measure, entry.energy_unit, least)
}

pub fn typed_amount(text: &str, measure: Measure, per: Option<EnergyUnit>, least: Number) -> Result<Number> {
    // A percentage's unit is borrowed where three decimals are ordinary, so that 1.125 is what it seems.
    let (text, unit) = match measure {
        Measure::Kroner if per == Some(EnergyUnit::Kwh) => (text.trim_end_matches('.').trim_end_matches("kr"), "%"),
        Measure::Oere => (text.trim_end_matches("øre"), "%"),
        Measure::Percent => (text, "%"),
        Measure::Kroner | Measure::Figure => (text, KRONER),
    };
    let parsed = Field::typed("pris", text.trim()).number_within(unit, &least, &LARGEST_PRICE, |limit| limit.danish(0));
    parsed.map(|parsed| parsed.value).map_err(Error::at_its_input)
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
        let file = SheetFile::new(path, &review.tariff.source.text, model.source.path.as_deref())?;
        let place = SheetFolder::as_read(catalog, folder, &model.utility);
        let mut draft = Self { review, notes, file, earlier: None, place };
        draft.make_room(others, catalog, folder)?;
        Ok(draft)
    }

    pub fn first_of(answers: &FirstSheet, catalog: &Catalog, folder: &Path) -> Result<Self> {
        let path = free_path(catalog, folder, &answers.id, answers.first)?;
        let review = review(&source(&path, answers.text()?), catalog).map_err(not_saved)?;
        let file = SheetFile::new(path, &review.tariff.source.text, None)?;
        let place = SheetFolder::as_read(catalog, folder, &answers.id);
        let mut draft = Self { review, notes: Vec::new(), file, earlier: None, place };
        draft.make_room(sheets_of(catalog, &answers.id)?, catalog, folder)?;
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
        self.earlier.as_ref().filter(|file| file.replaces).map(|file| file.path.as_path())
    }

    pub fn save(&self) -> Result<&Path> {
        self.place.write(&self.file, self.earlier.as_ref()).map(|()| self.file.path.as_path())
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
