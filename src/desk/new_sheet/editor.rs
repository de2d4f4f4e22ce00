//! A sheet that a clerk is typing: what it starts from, and the form with the answers so far.
//!
//! Nothing is kept between two looks at it. It is made anew from the sheets on the disk and the clerk's answers.

use super::model::{model_for, outdated_title};
use crate::desk::sheet_files::fingerprint;
use crate::edit::form::{self, Answers, FIRST_DAY, Filled, Finding, Gravity, NAME, Occasion};
use crate::edit::{self, FirstSheet};
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::tariff::{Catalog, Tariff, Utility};
use crate::value::period::Day;

/// The answers that say what the work is. [`Start::answers`] gives them.
const TASK: &str = "opgave";
const DAY: &str = "dag";
/// The first day of the sheet that a new one is copied from, if not the newest.
pub const MODEL: &str = "grundlag";
/// The fingerprint of the text that is being corrected.
pub const EDITION: &str = "udgave";
/// Stands in until a new utility has a name.
const NAMELESS: &str = "ny-forsyning";

#[derive(Clone, Copy)]
pub enum Start<'c> {
    Correcting(&'c Tariff),
    Renewing(Day),
    Empty(Day),
}

impl Start<'_> {
    pub fn answers(self) -> Answers {
        let (task, day, edition) = match self {
            Self::Correcting(sheet) => ("ret", sheet.valid.first, edition(sheet)),
            Self::Renewing(first) => ("ny", first, String::new()),
            Self::Empty(first) => ("tom", first, String::new()),
        };
        [(TASK, task.to_owned()), (DAY, day.iso()), (EDITION, edition)]
            .map(|(name, answer)| (name.into(), answer))
            .into()
    }
}

pub fn edition(sheet: &Tariff) -> String {
    fingerprint([sheet.source.text.as_bytes()])
}

pub struct Editor<'c> {
    pub start: Start<'c>,
    /// The sheet that is corrected or copied.
    pub base: Option<&'c Tariff>,
    pub utility: Option<&'c Utility>,
    pub filled: Filled,
    /// The sheet that is corrected has been changed by someone else since the work began.
    pub is_overtaken: bool,
    pub(super) catalog: &'c Catalog,
    pub(super) id: String,
    pub(super) first: Day,
}

impl<'c> Editor<'c> {
    /// Without an `id`, it is the first sheet of a utility that gets its id from the typed name.
    pub fn open(catalog: &'c Catalog, id: Option<&str>, answers: &Answers) -> Result<Self> {
        let utility = id.filter(|id| catalog.sources(id).is_ok()).map(|id| catalog.utility(id)).transpose()?;
        let first = date(answers, FIRST_DAY).or_else(|_| date(answers, DAY))?;
        let (start, base) = start_and_base(utility, first, answers).ok_or_else(|| {
            Error::input("Takstbladet, som udkastet bygger på, findes ikke længere.").hint("Kassér udkastet.")
        })?;
        let named = id.map_or_else(|| FirstSheet::id_from(answer(answers, NAME)), |id| Ok(id.to_owned()));
        let own_id = named.clone().unwrap_or_else(|_| NAMELESS.to_owned());
        let (mut text, notes, occasion) = match (start, base) {
            (Start::Correcting(Tariff { source, .. }), _) => {
                let occasion = if source.path.is_some() { Occasion::OwnSheet } else { Occasion::BuiltInSheet };
                (source.text.to_string(), Vec::new(), occasion)
            }
            (_, Some(model)) => {
                let copy = edit::carried_over(&model.source.text, first, outdated_title(model, first, catalog))?;
                (copy.text, copy.notes, Occasion::NewPeriod)
            }
            (_, None) => {
                let listed = catalog.without_prices().find(|listing| id == Some(&listing.id));
                let name = utility.map(|it| it.usual().name.as_str()).or(listed.map(|listing| listing.name.as_str()));
                let first_month = utility.map_or(1, |utility| utility.newest().first_month);
                (edit::empty_sheet(&own_id, name, first, first_month), Vec::new(), Occasion::NewPeriod)
            }
        };
        // A sheet of the user's own hides the built-in ones for as long as it runs.
        let next = utility.into_iter().flat_map(Utility::sheets).map(|sheet| sheet.valid.first).find(|&it| it > first);
        if let Some(next) = next.filter(|_| occasion != Occasion::OwnSheet) {
            text = edit::ending_before(&text, next)?;
        }
        let mut filled = form::fill(&text, answers, occasion)?;
        filled.notes.splice(..0, notes);
        let is_overtaken = matches!(start, Start::Correcting(sheet) if edition(sheet) != answer(answers, EDITION));
        let mut editor = Self { start, base, utility, filled, is_overtaken, catalog, id: own_id, first };
        match named {
            Ok(new) if id.is_none() && catalog.sources(&new).is_ok() => {
                editor.find(
                    Gravity::Fault,
                    NAME,
                    "Den forsyning findes allerede. Søg den frem, eller skriv et andet navn.",
                );
            }
            Err(error) if !answer(answers, NAME).is_empty() => editor.find(Gravity::Fault, NAME, &error.one_line()),
            _ => {}
        }
        Ok(editor)
    }

    /// The sheet whose prices the customers have had until now, unless this one began empty.
    pub fn replaced(&self) -> Option<&'c Tariff> {
        match self.start {
            Start::Renewing(first) => self.utility.map(|utility| model_for(utility, first)),
            _ => self.base,
        }
    }

    pub(super) fn find(&mut self, gravity: Gravity, at: &str, text: &str) {
        self.filled.findings.push(Finding { gravity, at: at.to_owned(), text: text.to_owned() });
    }
}

fn answer<'a>(answers: &'a Answers, name: &str) -> &'a str {
    answers.get(name).map_or("", |answer| answer.trim())
}

fn date(answers: &Answers, name: &str) -> Result<Day> {
    Field::typed(name, answer(answers, name)).date()
}

fn start_and_base<'c>(
    utility: Option<&'c Utility>,
    first: Day,
    answers: &Answers,
) -> Option<(Start<'c>, Option<&'c Tariff>)> {
    // An own sheet may begin on the same day as a provisional one that it covers only in part.
    let beginning = |name: &str| {
        let day = date(answers, name).ok()?;
        utility?.sheets().filter(|sheet| sheet.valid.first == day).max_by_key(|sheet| sheet.source.path.is_some())
    };
    Some(match answer(answers, TASK) {
        "ret" => beginning(DAY).map(|sheet| (Start::Correcting(sheet), Some(sheet)))?,
        "ny" => (Start::Renewing(first), Some(beginning(MODEL).unwrap_or(model_for(utility?, first)))),
        _ => (Start::Empty(first), None),
    })
}
