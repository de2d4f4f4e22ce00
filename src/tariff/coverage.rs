//! Which of a utility's sheets is in force on each day.

use super::model::Tariff;
use super::shelf::{Outline, Shelf};
use crate::message::error::{Error, Result};
use crate::value::period::{Day, Period};

#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// Its position among the sheets.
    pub sheet: usize,
    pub days: Period,
    /// The sheet's first heating year.
    pub first_year: Period,
}

/// A provisional sheet follows a built-in one as any newer sheet does,
/// but gives way to the user's own on every day that they cover.
pub fn of(sheets: &Shelf) -> Result<Vec<Stretch>> {
    let mut stretches = in_succession(sheets, |sheet| !sheet.is_provisional)?;
    let mut provisional = in_succession(sheets, |sheet| sheet.is_provisional)?;
    for stretch in &mut stretches {
        let next = provisional.iter().map(|other| other.days.first).find(|&first| first > stretch.days.first);
        if let Some(next) = next.filter(|_| sheets.outline(stretch.sheet).is_built_in) {
            stretch.days.last = stretch.days.last.min(next - 1);
        }
    }
    for taken in &stretches {
        provisional = provisional.into_iter().flat_map(|stretch| around(stretch, taken.days)).collect();
    }
    stretches.extend(provisional);
    Ok(stretches)
}

/// What is left of a stretch before and after these days.
fn around(stretch: Stretch, taken: Period) -> impl Iterator<Item = Stretch> {
    let sides =
        [Period { first: Day::ALWAYS, last: taken.first - 1 }, Period { first: taken.last + 1, last: Day::NEVER }];
    sides.into_iter().filter_map(move |side| Some(Stretch { days: stretch.days.overlap(side)?, ..stretch }))
}

/// Some of the sheets, each until it ends or the next of them begins. They must not overlap.
pub fn in_succession(sheets: &Shelf, is_wanted: fn(&Outline) -> bool) -> Result<Vec<Stretch>> {
    let mut stretches: Vec<Stretch> = Vec::new();
    for (position, sheet) in sheets.outlines().enumerate().filter(|(_, sheet)| is_wanted(sheet)) {
        if let Some(Stretch { sheet: earlier, days, .. }) = stretches.last_mut() {
            if days.first == sheet.valid.first || (days.last != Day::NEVER && days.last >= sheet.valid.first) {
                return Err(overlap([sheets.get(*earlier), sheets.get(position)]));
            }
            days.last = days.last.min(sheet.valid.first - 1);
        }
        stretches.push(Stretch {
            sheet: position,
            days: sheet.valid,
            first_year: sheet.heating_year(sheet.valid.first),
        });
    }
    Ok(stretches)
}

fn overlap(pair: [&Tariff; 2]) -> Error {
    let [first, second] = pair.map(|sheet| format!("{} ({})", sheet.source.place(), sheet.valid.short()));
    Error::file(format!("To takstblade for {} overlapper: {first} og {second}.", pair[0].utility))
        .hint("Ret gaelder_fra eller gaelder_til, eller fjern det ene.")
        .hint("Et indbygget takstblad erstattes af en fil med samme gaelder_fra; hent det med tarif eksport.")
}
