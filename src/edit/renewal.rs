//! A sheet's text for a new period.

use toml_edit::{DocumentMut, TableLike};

use super::document::{RULE_SECTIONS, day, is_set, number, parse, rows, set, set_text, table_at, text, words};
use super::price_list::price_list;
use super::reprice::{PriceChange, reprice};
use super::unconfirmed::{self, Line};
use crate::message::error::{Error, Result};
use crate::message::text::{count, list, quoted};
use crate::value::period::{Day, Period};

const HEAD: &[(&str, usize)] = &[("takstblad", 0)];
const MADE_BY: &str = "# Lavet med »tarif ny«";

#[derive(Clone, Debug)]
pub struct Renewal {
    pub first: Day,
    /// Without it, a sheet that had an end gets one a year on, or at the end of the heating year.
    pub last: Option<Day>,
    pub changes: Vec<PriceChange>,
    /// The prices that are not among the changes have been checked too.
    pub confirms_all: bool,
}

pub struct Renewed {
    pub text: String,
    /// What was done unasked, and what needs a look.
    pub notes: Vec<String>,
}

/// With the title of a sheet that newer prices have followed, those that are not set are marked as unconfirmed.
pub fn renewed(sheet: &str, renewal: &Renewal, outdated: Option<&str>) -> Result<Renewed> {
    let (mut document, entries) = (parse(sheet)?, price_list(sheet)?);
    let repriced = reprice(&mut document, &entries, &renewal.changes)?;
    let mut notes = repriced.notes;
    let is_unconfirmed = |key: &String| !renewal.confirms_all && !repriced.settled.contains(key);
    let left: Vec<_> = entries.iter().filter(|entry| entry.is_asked() && is_unconfirmed(&entry.key)).collect();
    notes.extend(settle_source(&mut document, left.len()));
    let lines: Vec<Line> = left.iter().filter_map(|entry| unconfirmed::line_at(&document, entry.place[0])).collect();
    unconfirmed::keep_marks(&mut document, &lines);

    if let Some(title) = outdated.filter(|_| !lines.is_empty()) {
        unconfirmed::mark(&mut document, &lines, title);
        notes.push(format!(
            "{} er fra {title} og står som ubekræftet på regningen. Bekræft på siden under Takstblad, eller slet \
             forbeholdene {} i filen.",
            count(left.len(), "pris", "priser"),
            unconfirmed::CODE
        ));
    }

    let moved = moved(&mut document, renewal.first, renewal.last)?;
    notes.extend(moved.notes);
    notes.extend(moved.old_year.and_then(|year| mentions(&moved.text, year)));
    Ok(Renewed { text: moved.text, notes })
}

/// The sheet for a new period, before any price is typed. See [`renewed`] for `outdated`.
#[cfg(feature = "web")]
pub fn carried_over(sheet: &str, first: Day, outdated: Option<&str>) -> Result<Renewed> {
    let mut document = parse(sheet)?;
    if let Some(title) = outdated {
        let asked = price_list(sheet)?.into_iter().filter(|entry| entry.is_asked());
        let lines: Vec<Line> = asked.filter_map(|entry| unconfirmed::line_at(&document, entry.place[0])).collect();
        unconfirmed::mark(&mut document, &lines, title);
    }
    moved(&mut document, first, None).map(|Moved { text, notes, .. }| Renewed { text, notes })
}

struct Moved {
    text: String,
    notes: Vec<String>,
    /// Unless it stays in the same heating year.
    old_year: Option<i32>,
}

fn moved(document: &mut DocumentMut, first: Day, last: Option<Day>) -> Result<Moved> {
    let head = head_of(document)?;
    let month = number(head, "varmeaar_start").and_then(|month| i32::try_from(month.to_integer()?).ok()).unwrap_or(1);
    let old_first = day(head, "gaelder_fra").unwrap_or(first);
    let (old_year, new_year) = (Period::year_around(old_first, month), Period::year_around(first, month));
    let by_itself = day(head, "gaelder_til").map(|last| last_day(Period { first: old_first, last }, first, new_year));
    set(head, "gaelder_fra", &first.iso());
    last.or(by_itself).into_iter().for_each(|last| set(head, "gaelder_til", &last.iso()));
    if old_first != first {
        move_title(head, old_year, Some(new_year).filter(|year| year.first == first));
    }

    let notes = move_dates(document, old_year, new_year);
    let body = document.to_string();
    let body = if body.starts_with(MADE_BY) { body.split_once('\n').unwrap_or_default().1 } else { &body };
    let text = format!("{MADE_BY}: gælder fra {first}, kopieret fra takstbladet af {old_first}.\n{body}");
    Ok(Moved { text, notes, old_year: (old_year != new_year).then(|| old_year.first.year()) })
}

/// The same sheet, ended the day before `next` if it would run into it.
#[cfg(feature = "web")]
pub fn ending_before(sheet: &str, next: Day) -> Result<String> {
    match day(head_of(&mut parse(sheet)?)?, "gaelder_til").is_some_and(|last| last < next) {
        true => Ok(sheet.to_owned()),
        false => ending_on(sheet, next - 1),
    }
}

/// The same sheet with another last day.
pub fn ending_on(sheet: &str, last: Day) -> Result<String> {
    let mut document = parse(sheet)?;
    set(head_of(&mut document)?, "gaelder_til", &last.iso());
    Ok(document.to_string())
}

fn head_of(document: &mut DocumentMut) -> Result<&mut dyn TableLike> {
    table_at(document, HEAD).ok_or_else(|| Error::file("Filen har intet [takstblad]."))
}

fn last_day(old: Period, first: Day, heating_year: Period) -> Day {
    let is_anniversary = old.first.plus_years(first.year() - old.first.year()) == first;
    match old.contains(first) {
        true => old.last,
        false if is_anniversary && old.last + 1 == old.first.plus_years(1) => first.plus_years(1) - 1,
        false => heating_year.last,
    }
}

/// A title that names just the year gets the new one. Any other gives way to the default, which tells the date.
fn move_title(head: &mut dyn TableLike, old_year: Period, new_year: Option<Period>) {
    let moved = text(head, "titel").zip(new_year).and_then(|(title, new_year)| {
        let (before, after) = title.split_once(&old_year.year_name())?;
        let has_other_figures = before.chars().chain(after.chars()).any(|character| character.is_ascii_digit());
        (!has_other_figures).then(|| format!("{before}{}{after}", new_year.year_name()))
    });
    match moved {
        Some(title) => set_text(head, "titel", &title),
        None => drop(head.remove("titel")),
    }
}

/// Dates within the old heating year follow it. A rule that runs over several years keeps its own.
fn move_dates(document: &mut DocumentMut, old_year: Period, new_year: Period) -> Vec<String> {
    let years = new_year.first.year() - old_year.first.year();
    let mut notes = Vec::new();
    if years == 0 {
        return notes;
    }
    // By way of the next day, so that the end of February stays the end of February.
    let moved_end = |last: Day| (last + 1).plus_years(years) - 1;
    for section in RULE_SECTIONS {
        for position in 0..rows(document.as_table(), section).len() {
            let Some(rule) = table_at(document, &[(section, position)]) else { continue };
            let name = quoted(text(rule, "tekst").unwrap_or_default());
            match (day(rule, "fra"), day(rule, "til")) {
                (Some(first), Some(last)) if old_year.contains(first) && old_year.contains(last) => {
                    let moved = Period { first: first.plus_years(years), last: moved_end(last) };
                    set(rule, "fra", &moved.first.iso());
                    set(rule, "til", &moved.last.iso());
                    notes.push(format!("{name} er flyttet til {moved}. Slet reglen, hvis den ikke gælder igen."));
                }
                (_, Some(last)) if last < new_year.first => {
                    notes.push(format!(
                        "{name} udløb {last} og kommer ikke på regningen. Ret slutdatoen, hvis den fortsætter."
                    ));
                }
                _ => {}
            }
        }
    }
    if let Some(terms) = table_at(document, &[("aconto", 0)])
        && let Some(due) = day(terms, "forudbetaling_forfald").map(|due| due.plus_years(years))
    {
        set(terms, "forudbetaling_forfald", &due.iso());
        notes.push(format!("Forudbetalingens forfald er flyttet til {due}. Kontrollér dagen og procenten."));
    }
    notes
}

/// Texts and formulas are for a person to change.
fn mentions(sheet: &str, year: i32) -> Option<String> {
    let year = year.to_string();
    let is_dated = |line: &str| {
        let is_handled = ["#", "gaelder_", "fra ", "til "].iter().any(|start| line.trim_start().starts_with(start));
        !is_handled && !line.contains(unconfirmed::WORDS) && words(line).any(|word| word == year)
    };
    let lines = (1..).zip(sheet.lines()).take_while(|(_, line)| !line.starts_with("[[eksempel"));
    let numbers: Vec<usize> = lines.filter(|(_, line)| is_dated(line)).map(|(number, _)| number).collect();
    (!numbers.is_empty())
        .then(|| format!("{year} står stadig i filens linje {}. Se, om det skal rettes.", list(numbers, "og")))
}

/// A second-hand sheet becomes the clerk's own once no price in it is unconfirmed.
pub(super) fn settle_source(document: &mut DocumentMut, unconfirmed: usize) -> Option<String> {
    let source = table_at(document, &[("kilde", 0)])?;
    let is_second_hand = is_set(source, "andenhaands");
    source.remove("kontrolleret");
    if unconfirmed == 0 {
        ["andenhaands", "tvivl", "tekst", "side"].into_iter().for_each(|key| drop(source.remove(key)));
    }
    if source.is_empty() {
        document.remove("kilde");
    }
    is_second_hand.then(|| match unconfirmed {
        0 => "Alle priser er bekræftet, så takstbladet er nu dit eget og ikke længere andenhånds.".to_owned(),
        _ => format!(
            "Takstbladet er stadig andenhånds, for {} er hverken sat eller bekræftet. Når du har kontrolleret \
             resten, så slet andenhaands under [kilde], eller lav filen igen, og bekræft priserne.",
            count(unconfirmed, "pris", "priser")
        ),
    })
}
