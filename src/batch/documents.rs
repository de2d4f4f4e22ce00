//! A document for each customer: each in a file of its own, or all in one PDF for the printer.

use std::collections::BTreeMap;
use std::io::BufWriter;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};

use super::addressee::LetterColumns;
use super::folder::{OwnFile, is_document};
use super::held::Held;
pub(super) use super::letters::Customer;
use super::letters::{Letters, RowLetter};
use super::some_rows::danish;
use crate::files::output::Output;
use crate::files::set::FileSet;
use crate::message::error::{Error, Result};
use crate::message::text::count;
use crate::message::voice::Voice;
use crate::report::{Document, Format, LetterKind, Painted, PdfFile, Stationery, render_document};

/// Threads for each chunk of rows. More than there are cores, as a file spends most of its time waiting for the disk.
const PRINTERS: usize = 8;
/// Each holds a file open, and macOS allows 256.
const QUEUED_DOCUMENTS: usize = 1;
const MOST_NOTES: usize = 10;

pub struct Documents {
    path: PathBuf,
    format: Format,
    /// Where all go in one file.
    file: Option<Mutex<PdfFile<BufWriter<Output>>>>,
    /// Nothing else comes of the run, so it fails if there is no document.
    is_sole_result: bool,
    /// What the files in a folder appear together with.
    set: FileSet,
    stationery: Option<Stationery>,
    columns: LetterColumns,
    tally: Mutex<Tally>,
    /// Each note, with its first row and how many letters it is about.
    notes: Mutex<BTreeMap<String, (u64, u64)>>,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    kind: LetterKind,
    written: u64,
    /// The rows that this kind of letter does not concern.
    passed_over: u64,
}

/// A customer's pages for the one file, under the row's number and a bookmark.
pub struct Sheets(u64, String, Painted);

struct Job {
    row: u64,
    bookmark: String,
    document: Document,
    own_file: Option<OwnFile>,
}

type Printer = (SyncSender<Job>, JoinHandle<Result<Vec<Sheets>>>);

/// Takes one chunk's documents, and prints them while the next rows are priced.
pub struct Tray<'d> {
    documents: &'d Documents,
    printers: Vec<Printer>,
    added: usize,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Documents {
    /// A path that ends in `.pdf` is one file; any other is a folder. None of `in_use` is replaced,
    /// and nothing shows until the set is committed.
    pub fn open(
        set: &FileSet,
        path: &Path,
        format: Format,
        stationery: Option<Stationery>,
        headings: &[String],
        in_use: &[&Path],
    ) -> Result<Self> {
        let is_one_file = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("pdf")) && !path.is_dir();
        let output = match (is_one_file, format) {
            (true, Format::Pdf) => Some(Output::within(set, Some(path), in_use)?),
            (true, _) => return Err(Error::input("Kun PDF kan samles i én fil.").hint("Giv ⟦dokumenter⟧ en mappe.")),
            (false, _) => set.take_over(path, is_document).map(|()| None)?,
        };
        Ok(Self { format, set: set.clone(), is_sole_result: false, ..Self::new(path, output, stationery, headings) })
    }

    /// As PDF: all in `output`, which messages call `path`, or else each in that folder.
    pub fn new(path: &Path, output: Option<Output>, stationery: Option<Stationery>, headings: &[String]) -> Self {
        let file = output.map(|output| Mutex::new(PdfFile::new(BufWriter::new(output))));
        let columns = LetterColumns::new(headings);
        Self {
            path: path.to_owned(),
            format: Format::Pdf,
            file,
            is_sole_result: true,
            set: FileSet::default(),
            stationery,
            columns,
            tally: Mutex::default(),
            notes: Mutex::default(),
        }
    }

    pub(super) fn tray(&self) -> Tray<'_> {
        Tray { documents: self, printers: Vec::new(), added: 0 }
    }

    pub(super) fn append(&self, sheets: Vec<Sheets>) -> Result<()> {
        let Some(mut file) = self.file.as_ref().map(locked) else { return Ok(()) };
        let added = sheets.into_iter().try_for_each(|Sheets(_, bookmark, pages)| file.add_as_sheets(&bookmark, pages));
        added.map_err(|error| Error::writing(&self.path, &error))
    }

    /// Completes the one file, and gives what the clerk should know.
    pub fn finish(self, held: &Held, rejections: &[String]) -> Result<Vec<String>> {
        let tally = *locked(&self.tally);
        let failed = |error: &std::io::Error| Error::writing(&self.path, error);
        if let Some(file) = self.file.map(|file| file.into_inner().unwrap_or_else(PoisonError::into_inner)) {
            if file.is_empty() {
                return nothing_written(&self.path, self.is_sole_result, tally, held, rejections);
            }
            let buffer = file.finish("Breve").map_err(|error| failed(&error))?;
            buffer.into_inner().map_err(|error| failed(error.error()))?.finish()?;
        }
        let mut notes: Vec<_> = std::mem::take(&mut *locked(&self.notes)).into_iter().collect();
        notes.sort_by_key(|(_, (row, letters))| (std::cmp::Reverse(*letters), *row));
        let rest = notes.split_off(notes.len().min(MOST_NOTES));
        let shown = notes.into_iter().map(|(note, (row, letters))| match letters {
            1 => format!("Række {row}: {note}"),
            _ => format!("{letters} breve, det første i række {row}: {note}"),
        });
        let more =
            (!rest.is_empty()).then(|| format!("Dertil {}.", count(rest.len(), "anden besked", "andre beskeder")));
        Ok(shown.chain(more).chain(tally.sentence()).collect())
    }

    fn note(&self, row: u64, note: String) {
        let mut notes = locked(&self.notes);
        let (first, letters) = notes.entry(note).or_insert((row, 0));
        (*first, *letters) = (row.min(*first), *letters + 1);
    }
}

impl Tally {
    fn count(&mut self, kind: LetterKind, letter: Option<&RowLetter>) {
        self.kind = kind;
        match letter {
            Some(letter) => self.written += u64::from(letter.held.is_none()),
            None => self.passed_over += 1,
        }
    }

    /// For a kind of letter that only some customers get.
    fn sentence(self) -> Option<String> {
        let (about, others) = match self.kind {
            LetterKind::Statement => return None,
            LetterKind::Cooling => ("om afkøling", "betaler intet tillæg"),
            LetterKind::Notice => ("med varsling", "er under grænsen eller fraflyttet"),
        };
        let written = count(danish(self.written), "brev", "breve");
        let rest = format!(" {} {others} og får intet.", count(danish(self.passed_over), "kunde", "kunder"));
        Some(format!("{written} {about}.{}", if self.passed_over > 0 { &rest } else { "" }))
    }
}

/// The message in place of an empty file.
fn nothing_written(
    path: &Path,
    is_sole_result: bool,
    tally: Tally,
    held: &Held,
    rejections: &[String],
) -> Result<Vec<String>> {
    let cause = match held.letters + tally.passed_over {
        0 => "Ingen rækker kunne beregnes",
        _ => "Der er ingen breve at sende",
    };
    let message = format!("{cause}, så {} er ikke skrevet.", path.display());
    if is_sole_result {
        let reasons = tally.sentence().into_iter().chain(held.lines()).take(MOST_NOTES);
        return Err(Error::input(message).hints(reasons.chain(rejections.iter().take(MOST_NOTES).cloned())));
    }
    let message = if path.exists() { message + " Filen med det navn er fra tidligere." } else { message };
    Ok(tally.sentence().into_iter().chain([message]).collect())
}

impl Tray<'_> {
    /// Gives the reason if the document is held back.
    pub fn add(&mut self, customer: &Customer<'_, '_>) -> Result<Option<String>> {
        let (documents, row) = (self.documents, customer.row.number);
        let letters = Letters { stationery: documents.stationery.as_ref(), columns: &documents.columns };
        let written = letters.of_row(customer)?;
        locked(&documents.tally).count(LetterKind::of(customer.flags.facts)?, written.as_ref());
        let Some(RowLetter { letter, label: bookmark, held: None }) = written else {
            return Ok(written.and_then(|it| it.held));
        };
        let document = letter.document;
        letter.notes.into_iter().for_each(|note| documents.note(row, note));
        if documents.format == Format::Pdf {
            document.font_warning().into_iter().for_each(|warning| documents.note(row, warning));
        }
        let bookmark = if bookmark.is_empty() { format!("Række {row}") } else { bookmark };
        let name = customer.columns.recipient(customer.row).name;
        let create = || OwnFile::create(&documents.set, &documents.path, row, name, documents.format);
        let own_file = documents.file.is_none().then(create).transpose()?;
        if self.printers.len() < PRINTERS {
            let (queue, jobs) = sync_channel(QUEUED_DOCUMENTS);
            let work = move || jobs.into_iter().filter_map(|job| print(job).transpose()).collect();
            self.printers.push((queue, thread::spawn(work)));
        }
        let is_taken = self.printers[self.added % PRINTERS].0.send(Job { row, bookmark, document, own_file }).is_ok();
        self.added += 1;
        // A printer only stops early when it has failed.
        if is_taken { Ok(None) } else { self.finish().map(|_| None) }
    }

    /// Waits for the printers, and gives the pages for the one file in the list's order.
    pub fn finish(&mut self) -> Result<Vec<Sheets>> {
        let threads: Vec<_> = self.printers.drain(..).map(|(_, thread)| thread).collect();
        let joined = threads.into_iter().map(|it| it.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        // All are waited for before a failure is passed on, so that no file is left half written.
        let printed: Vec<Result<Vec<Sheets>>> = joined.collect();
        let mut sheets: Vec<Sheets> = printed.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
        sheets.sort_by_key(|Sheets(row, ..)| *row);
        Ok(sheets)
    }
}

impl Drop for Tray<'_> {
    fn drop(&mut self) {
        drop(self.finish());
    }
}

fn print(Job { row, bookmark, document, own_file }: Job) -> Result<Option<Sheets>> {
    let Some(file) = own_file else {
        return Ok(Some(Sheets(row, bookmark, Painted::of(&document.worded(Voice::Customer)))));
    };
    file.output.write_whole(&render_document(document, file.format)?).map(|()| None)
}
