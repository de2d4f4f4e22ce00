//! Runs a list: rows in, one row out for each, in order and on all cores.

use std::sync::{Mutex, PoisonError};

use super::documents::{Customer, Documents};
use super::job::{Batch, ListFormat};
use super::results::Layout;
use super::row::Outcome;
use super::summary::Summary;
use super::workbook::{SheetRows, Workbook};
use crate::errand::Change;
use crate::files::output::Output;
use crate::list::entry::{Entry, Groundwork};
use crate::list::findings::Findings;
use crate::list::sums::Sums;
use crate::list::{pipeline, repeats};
use crate::message::error::Result;
use crate::report::CsvWriter;
use crate::request::Request;
use crate::table::{self, Dialect, Rows};

/// What a chunk of ordinary rows comes to as CSV.
const CHUNK_ROOM: usize = 1 << 18;
const JSON_CHUNK_ROOM: usize = 1 << 22;

impl Batch<'_> {
    /// `progress` is told the rows done, and how far that is in thousandths.
    pub fn run(&self, mut output: Output, progress: impl FnMut(u64, u64) -> Result<()>) -> Result<Summary> {
        let layout = Layout::new(self)?;
        let summary = match self.format {
            ListFormat::Csv => {
                let dialect = match &self.list.table.format {
                    table::Format::Csv(dialect) => dialect.clone(),
                    table::Format::Sheet(_) => Dialect::danish_excel(),
                };
                let writer = || CsvWriter::new(&dialect, self.list.decimal_mark).with_room(CHUNK_ROOM);
                let mut header = writer();
                header.begin_file();
                layout.write_header(&mut header);
                output.put(&header.finish())?;
                let write = |writer: &mut CsvWriter<'_>,
                             row: table::Row<'_>,
                             outcome: &Outcome<'_>,
                             change: Option<&Change<'_>>| {
                    layout.write_row(writer, row, outcome, change)
                };
                self.process(writer, write, CsvWriter::finish, |bytes| output.put(&bytes), progress)?
            }
            ListFormat::Jsonl => {
                let write =
                    |lines: &mut Vec<u8>, row: table::Row<'_>, outcome: &Outcome<'_>, change: Option<&Change<'_>>| {
                        layout.write_json(lines, row, outcome, change)
                    };
                // Memory that is new to the process is slow to fill, so the buffers go round.
                let spare = Mutex::new(Vec::new());
                let spare = || spare.lock().unwrap_or_else(PoisonError::into_inner);
                let begin = || spare().pop().unwrap_or_else(|| Vec::with_capacity(JSON_CHUNK_ROOM));
                let deliver = |mut lines: Vec<u8>| {
                    output.put(&lines)?;
                    lines.clear();
                    spare().push(lines);
                    Ok(())
                };
                self.process(begin, write, |lines| lines, deliver, progress)?
            }
            ListFormat::Xlsx => {
                let mut header = SheetRows::default();
                layout.write_header(&mut header);
                let mut workbook = Workbook::new(header)?;
                let write =
                    |rows: &mut SheetRows, row: table::Row<'_>, outcome: &Outcome<'_>, change: Option<&Change<'_>>| {
                        layout.write_row(rows, row, outcome, change)
                    };
                let summary =
                    self.process(SheetRows::default, write, |rows| rows, |rows| workbook.append(rows), progress)?;
                workbook.save(&mut output)?;
                summary
            }
        };
        output.finish()?;
        Ok(summary)
    }

    /// Workers price and format chunks; `deliver` gets the results in the file's order.
    fn process<Buffer, Chunk: Send>(
        &self,
        begin: impl Fn() -> Buffer + Sync,
        write: impl Fn(&mut Buffer, table::Row<'_>, &Outcome<'_>, Option<&Change<'_>>) + Sync,
        finish: impl Fn(Buffer) -> Chunk + Sync,
        mut deliver: impl FnMut(Chunk) -> Result<()>,
        mut progress: impl FnMut(u64, u64) -> Result<()>,
    ) -> Result<Summary> {
        let sums = Sums::new(&self.list.table, &self.list.columns, self.list.notation);
        let findings = Findings { repeats: repeats::find(self.list, &sums)? };
        let work = |rows: Rows| {
            let groundwork = Groundwork { sums: &sums, findings: &findings, suspect: sums.suspect(&rows) };
            let (mut buffer, mut summary) = (begin(), Summary::default());
            let mut tray = self.documents.map(Documents::tray);
            let mut entry = Entry::new(self.list, &groundwork);
            entry.reads_details = self.documents.is_some();
            for row in rows.iter() {
                let priced = self.price(&mut entry, row);
                let change = priced.as_ref().ok().and_then(|priced| priced.change.as_deref());
                let outcome =
                    &priced.as_ref().map(|it| &it.calculation).map_err(|it| self.list.rejection(row, it.clone()));
                summary.count(row.number, outcome, change);
                if let Some(change) = change {
                    summary.impact.count(row.number, self.list.columns.recipient(row).name, change);
                }
                write(&mut buffer, row, outcome, change);
                if let (Some(tray), Ok(calculation)) = (&mut tray, outcome) {
                    let flags = Request::new(self.list.catalog, self.list.utility_of(row)?, entry.request().facts);
                    let customer =
                        Customer { row, calculation, columns: &self.list.columns, flags, notation: self.list.notation };
                    if let Some(reason) = tray.add(&customer)? {
                        summary.held.count(row.number, reason);
                    }
                }
            }
            let sheets = tray.map_or(Ok(Vec::new()), |mut tray| tray.finish())?;
            Ok((finish(buffer), sheets, summary, rows.progress))
        };
        let mut summary = Summary::default();
        pipeline::run(&self.list.table, work, |(chunk, sheets, part, thousandths)| {
            self.documents.map_or(Ok(()), |documents| documents.append(sheets))?;
            summary.add(part);
            progress(summary.rows(), thousandths)?;
            deliver(chunk)
        })?;
        Ok(summary)
    }
}
