//! Finds the customers who stand twice for the same installation and days.

use super::entry::{Entry, Groundwork};
use super::findings::Findings;
use super::identity::Fingerprint;
use super::opened::List;
use super::pipeline;
use super::sums::Sums;
use crate::message::error::Result;
use crate::table::Rows;
use crate::value::period::Period;

/// One row's days at one place.
struct Stay {
    place: Fingerprint,
    period: Period,
    row: u32,
}

/// Each repeated row's number and another of its customer's, in order.
pub fn find(list: &List<'_>, sums: &Sums<'_>) -> Result<Vec<(u32, u32)>> {
    if !list.columns.identity.is_known() {
        return Ok(Vec::new());
    }
    let (shared, rows) = shared_fingerprints(list)?;
    let stays = if rows == 0 { Vec::new() } else { stays(list, sums, shared, rows)? };
    let mut repeats = Vec::with_capacity(rows);
    stays.chunk_by(|one, next| one.place == next.place).for_each(|stays| add_overlaps(stays, &mut repeats));
    repeats.sort_unstable();
    Ok(repeats)
}

/// Those of more than one row, in order, and how many rows have them. Most lists have none, and need no further pass.
fn shared_fingerprints(list: &List<'_>) -> Result<(Vec<Fingerprint>, usize)> {
    let mut all = Vec::new();
    let work = |rows: Rows| Ok(rows.iter().filter_map(|row| list.columns.identity.fingerprint(row)).collect());
    pipeline::run(&list.table, work, |mut chunk: Vec<Fingerprint>| {
        all.append(&mut chunk);
        Ok(())
    })?;
    all.sort_unstable();
    let shared = all.chunk_by(PartialEq::eq).filter(|equal| equal.len() > 1);
    Ok((shared.clone().map(|equal| equal[0]).collect(), shared.map(<[_]>::len).sum()))
}

/// By place and then by first day. A row whose days cannot be read is left out; it is rejected when it is priced.
fn stays(list: &List<'_>, sums: &Sums<'_>, wanted: Vec<Fingerprint>, rows: usize) -> Result<Vec<Stay>> {
    let work = |rows: Rows| {
        let groundwork = Groundwork { sums, findings: &Findings::default(), suspect: None };
        let mut entry = Entry::new(list, &groundwork);
        let stays = rows.iter().filter_map(|row| {
            let place = list.columns.identity.fingerprint(row).filter(|it| wanted.binary_search(it).is_ok())?;
            let (utility, period) = entry.read(row).and_then(|()| entry.period()).ok()?;
            Some(Stay { place: place.and(utility.id()), period, row: row.number.try_into().ok()? })
        });
        Ok(stays.collect())
    };
    let mut all = Vec::with_capacity(rows);
    pipeline::run(&list.table, work, |mut chunk: Vec<Stay>| {
        all.append(&mut chunk);
        Ok(())
    })?;
    all.sort_unstable_by_key(|stay| (stay.place, stay.period.first, stay.row));
    Ok(all)
}

/// Adds each row that shares a day with another, once.
fn add_overlaps(stays: &[Stay], found: &mut Vec<(u32, u32)>) {
    let Some((mut latest, later)) = stays.split_first() else { return };
    let mut is_latest_added = false;
    for stay in later {
        let overlaps = stay.period.first <= latest.period.last;
        if overlaps {
            found.extend((!is_latest_added).then_some((latest.row, stay.row)));
            found.push((stay.row, latest.row));
        }
        is_latest_added = overlaps;
        if stay.period.last > latest.period.last {
            latest = stay;
        }
    }
}
