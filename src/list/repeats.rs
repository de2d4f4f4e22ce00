//! Finds the customers who stand twice for the same days, and the installations whose rows do not join up.

use super::entry::{Entry, Groundwork};
use super::findings::{Findings, Seam};
use super::identity::Fingerprint;
use super::opened::List;
use super::pipeline;
use super::sums::Sums;
use crate::message::error::Result;
use crate::table::{Row, Rows};
use crate::value::period::Period;

/// One row's days at one place.
struct Stay {
    place: Fingerprint,
    period: Period,
    row: u32,
}

/// Equal for the rows that belong together.
type Place<'p> = &'p (dyn Fn(Row<'_>) -> Option<Fingerprint> + Sync);

/// Only the control wants the seams.
pub fn findings(list: &List<'_>, sums: &Sums<'_>, with_seams: bool) -> Result<Findings> {
    let (identity, mut found) = (&list.columns.identity, Findings::default());
    if identity.is_known() {
        let mut add = |seam: Seam| found.repeats.extend((!seam.is_gap).then_some((seam.row, seam.other)));
        find_seams(list, sums, &|row| identity.fingerprint(row), &mut add)?;
        found.repeats.sort_unstable();
    }
    if with_seams {
        find_seams(list, sums, &|row| identity.place(row), &mut |seam| found.seams.push(seam))?;
        found.seams.sort_unstable_by_key(|seam| (seam.row, seam.is_gap, seam.other));
    }
    Ok(found)
}

fn find_seams(list: &List<'_>, sums: &Sums<'_>, place: Place<'_>, add: &mut dyn FnMut(Seam)) -> Result<()> {
    let (shared, rows) = shared_fingerprints(list, place)?;
    let stays = if rows == 0 { Vec::new() } else { stays(list, sums, place, shared, rows)? };
    stays.chunk_by(|one, next| one.place == next.place).for_each(|stays| add_seams(stays, add));
    Ok(())
}

/// Those of more than one row, in order, and how many rows have them. Most lists have none, and need no further pass.
fn shared_fingerprints(list: &List<'_>, place: Place<'_>) -> Result<(Vec<Fingerprint>, usize)> {
    let mut all = Vec::new();
    let work = |rows: Rows| Ok(rows.iter().filter_map(place).collect());
    pipeline::run(&list.table, work, |mut chunk: Vec<Fingerprint>| {
        all.append(&mut chunk);
        Ok(())
    })?;
    all.sort_unstable();
    let shared = all.chunk_by(PartialEq::eq).filter(|equal| equal.len() > 1);
    Ok((shared.clone().map(|equal| equal[0]).collect(), shared.map(<[_]>::len).sum()))
}

/// By place and then by first day. A row whose days cannot be read is left out; it is rejected when it is priced.
fn stays(
    list: &List<'_>,
    sums: &Sums<'_>,
    place: Place<'_>,
    wanted: Vec<Fingerprint>,
    rows: usize,
) -> Result<Vec<Stay>> {
    let work = |rows: Rows| {
        let groundwork = Groundwork { sums, findings: &Findings::default(), suspect: None };
        let mut entry = Entry::new(list, &groundwork);
        entry.reads_details = false;
        let stays = rows.iter().filter_map(|row| {
            let place = place(row).filter(|it| wanted.binary_search(it).is_ok())?;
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

/// Adds each row that shares a day with another, once, and both rows around each gap.
fn add_seams(stays: &[Stay], add: &mut dyn FnMut(Seam)) {
    let Some((mut latest, later)) = stays.split_first() else { return };
    let mut is_latest_added = false;
    for stay in later {
        let shared = stay.period.overlap(latest.period);
        let gap = Some(Period { first: latest.period.last + 1, last: stay.period.first - 1 });
        if let Some(days) = shared.or(gap.filter(|gap| gap.first <= gap.last)) {
            let is_gap = shared.is_none();
            if is_gap || !is_latest_added {
                add(Seam { row: latest.row, other: stay.row, days, is_gap });
            }
            add(Seam { row: stay.row, other: latest.row, days, is_gap });
        }
        is_latest_added = shared.is_some();
        if stay.period.last > latest.period.last {
            latest = stay;
        }
    }
}
