//! Runs a list: rows in, one row out for each, in order and on all cores.

use super::documents::Documents;
use super::filter::Filter;
use super::job::{Job, ListFormat, Selection};
use super::letters::Customer;
use super::results::Layout;
use super::row::Outcome;
use super::summary::Summary;
use super::workbook::{SheetRows, Workbook};
use crate::files::output::Output;
use crate::list::control::unchecked;
use crate::list::entry::{Entry, Groundwork};
use crate::list::sums::Sums;
use crate::list::{pipeline, repeats};
use crate::message::error::Result;
use crate::report::CsvWriter;
use crate::table::{self, Dialect, Row, Rows};

/// What a chunk of ordinary rows comes to as CSV.
const CHUNK_ROOM: usize = 1 << 18;

pub struct Batch<'a> {
    pub job: Job<'a>,
    pub filter: Option<&'a Filter<'a>>,
    pub format: ListFormat,
    pub selection: Selection,
    pub with_lines: bool,
    /// The summary is to have its sums and its rows to look at.
    pub with_overview: bool,
    /// Where to write a document for each customer.
    pub documents: Option<&'a Documents>,
}

impl Batch<'_> {
    /// `progress` is told the rows done, and how far that is in thousandths.
    pub fn run(&self, mut output: Output, progress: impl FnMut(u64, u64) -> Result<()>) -> Result<Summary> {
        let (list, layout) = (self.job.list, Layout::new(self.job, self.selection, self.with_lines)?);
        let summary = match self.format {
            ListFormat::Csv => {
                let dialect = match &list.table.format {
                    table::Format::Csv(dialect) => dialect.clone(),
                    table::Format::Sheet(_) => Dialect::danish_excel(),
                };
                let writer = || CsvWriter::new(&dialect, list.decimal_mark).with_room(CHUNK_ROOM);
                let mut header = writer();
                header.begin_file();
                layout.write_header(&mut header);
                output.put(&header.finish())?;
                let write = |writer: &mut CsvWriter<'_>, row: Row<'_>, outcome: &Outcome<'_>| {
                    layout.write_row(writer, row, outcome)
                };
                self.process(writer, write, CsvWriter::finish, |bytes| output.put(&bytes), progress)?
            }
            ListFormat::Jsonl => {
                let write =
                    |lines: &mut Vec<u8>, row: Row<'_>, outcome: &Outcome<'_>| layout.write_json(lines, row, outcome);
                self.process(Vec::new, write, |lines| lines, |lines| output.put(&lines), progress)?
            }
            ListFormat::Xlsx => {
                let mut header = SheetRows::default();
                layout.write_header(&mut header);
                let mut workbook = Workbook::new(header)?;
                let write =
                    |rows: &mut SheetRows, row: Row<'_>, outcome: &Outcome<'_>| layout.write_row(rows, row, outcome);
                let summary =
                    self.process(SheetRows::default, write, |rows| rows, |rows| workbook.append(rows), progress)?;
                workbook.save(&mut output, &summary)?;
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
        write: impl Fn(&mut Buffer, Row<'_>, &Outcome<'_>) + Sync,
        finish: impl Fn(Buffer) -> Chunk + Sync,
        mut deliver: impl FnMut(Chunk) -> Result<()>,
        mut progress: impl FnMut(u64, u64) -> Result<()>,
    ) -> Result<Summary> {
        let Job { list, is_controlled, .. } = self.job;
        let sums = Sums::new(&list.table, &list.columns, list.notation);
        let findings = repeats::findings(list, &sums, is_controlled)?;
        let work = |rows: Rows| {
            let groundwork = Groundwork { sums: &sums, findings: &findings, suspect: sums.suspect(&rows) };
            let (mut buffer, mut summary) = (begin(), Summary::default());
            let mut tray = self.documents.map(Documents::tray);
            let mut entry = Entry::new(list, &groundwork);
            entry.reads_details = self.with_overview || self.documents.is_some() || self.filter.is_some();
            for row in rows.iter() {
                let priced = self.job.price(&mut entry, row);
                let outcome = &priced.as_ref().map_err(|error| list.rejection(row, error.clone()));
                if let Some(filter) = self.filter {
                    match filter.holds(&entry.request(), priced.as_ref().ok()) {
                        Ok(true) => {}
                        // A rejected row is not lost for being impossible to judge.
                        Err(_) if outcome.is_err() => {}
                        verdict => {
                            summary.leave_out(row.number, verdict.err());
                            continue;
                        }
                    }
                }
                summary.count(&list.columns, row, outcome);
                if self.with_overview {
                    summary.count_for_overview(&list.columns, row, outcome);
                }
                write(&mut buffer, row, outcome);
                if let (Some(tray), Ok(priced)) = (&mut tray, outcome)
                    && let Some(reason) = tray.add(&Customer::of(&self.job, &entry, row, priced))?
                {
                    summary.held.count(row.number, reason);
                }
            }
            let sheets = tray.map_or(Ok(Vec::new()), |mut tray| tray.finish())?;
            Ok((finish(buffer), sheets, summary, rows.progress))
        };
        let mut summary = Summary::default();
        pipeline::run(&list.table, work, |(chunk, sheets, part, thousandths)| {
            self.documents.map_or(Ok(()), |documents| documents.append(sheets))?;
            summary.add(part);
            progress(summary.rows() + summary.left_out, thousandths)?;
            deliver(chunk)
        })?;
        summary.review.unchecked = is_controlled.then(|| unchecked(list)).flatten();
        summary.finish(is_controlled, self.documents.is_some());
        Ok(summary)
    }
}
