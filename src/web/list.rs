//! A customer list, uploaded or the desk's own. It and its result are held in memory, and only until the reply is sent.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;
use serde_json::json;

use super::call::Call;
use super::client::Client;
use super::reply::{self, Reply};
use super::room::Held;
use crate::batch::{self, Approvals, Documents, Front, ListFormat, Order, RowLetter, Selection, Summary};
use crate::budget::adjustment::Adjustment;
use crate::desk::context::Context;
use crate::desk::settings::SavedFile;
use crate::files::output::Output;
use crate::list::{COLUMN_OF_READINGS, SHEET_OF_READINGS};
use crate::message::error::{Error, Kind, Result};
use crate::readings::FileOptions;
use crate::report::json;
use crate::table::Source;

const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
/// Each with its content type. With no list's format, the result is every customer's letter in one file.
pub const FORMATS: [(&str, (Option<ListFormat>, &str)); 4] = [
    ("csv", (Some(ListFormat::Csv), reply::CSV)),
    ("xlsx", (Some(ListFormat::Xlsx), XLSX)),
    ("jsonl", (Some(ListFormat::Jsonl), "application/jsonl")),
    ("pdf", (None, reply::PDF)),
];

pub fn result(mut call: Call) -> Result<Reply> {
    let finished = Task::take(&mut call, Extras::default())?.run(&mut io::sink())?;
    Ok(Reply::new(finished.content_type, finished.file))
}

pub fn send(events: &mut dyn Write, event: &impl Serialize) -> io::Result<()> {
    let mut line = Vec::new();
    json::add_line(&mut line, event);
    events.write_all(&line)
}

/// What only the page asks for.
#[derive(Default)]
pub struct Extras {
    /// The list that the settings name, where none is uploaded.
    pub uses_saved: bool,
    pub approvals: Approvals,
    pub selection: Selection,
    /// No file is made.
    pub is_overview: bool,
}

pub struct Finished {
    pub summary: Summary,
    pub notes: Vec<String>,
    content_type: &'static str,
    pub file: Vec<u8>,
}

/// One request's work on a list.
pub struct Task {
    context: Context,
    order: Order,
    list: Option<Source>,
    readings: Option<Source>,
    makes_letters: bool,
    content_type: &'static str,
    file: Held,
    client: Client,
}

impl Task {
    pub fn take(call: &mut Call, extras: Extras) -> Result<Self> {
        let context = call.context(true)?;
        let (format, content_type) = call.choice("format", &FORMATS)?.unwrap_or(FORMATS[0].1);
        let (mut list, mut readings) = (call.take_file("fil"), call.take_file("aflaesninger"));
        let mut options = call.file_options("ark", "kolonne")?;
        let readings_options = call.file_options(SHEET_OF_READINGS, COLUMN_OF_READINGS)?;
        let mut readings_options = FileOptions { decimal_mark: options.decimal_mark, ..readings_options };
        if extras.uses_saved && list.is_none() {
            call.require_secret()?;
            fall_back(&context.settings.customers, &mut list, &mut options)?;
            fall_back(&context.settings.readings, &mut readings, &mut readings_options)?;
        }
        let order = Order {
            options,
            readings_options,
            adjustments: call.take_all("pris").iter().map(|text| Adjustment::read(text)).collect::<Result<_>>()?,
            approvals: extras.approvals,
            format: format.unwrap_or(ListFormat::Csv),
            selection: extras.selection,
            shows_overview: extras.is_overview,
            with_lines: call.switch("linjer")?,
            is_explained: call.switch("forklar")?,
            defaults: call.facts(&context.names_for_all(batch::parameters())?)?,
        };
        let (file, client) = (call.share.file(), call.client.clone());
        Ok(Self { context, order, list, readings, makes_letters: format.is_none(), content_type, file, client })
    }

    /// `events` is told the progress.
    pub fn run(mut self, events: &mut dyn Write) -> Result<Finished> {
        let sources = (self.list.take(), self.readings.take());
        let mut front = Upload { task: &self, sources, notes: Vec::new(), events, sent: 0 };
        let summary = self.order.run(&self.context, &mut front).map_err(|error| self.file.explain(error))?;
        Ok(Finished { summary, notes: front.notes, content_type: self.content_type, file: self.file.take() })
    }

    pub fn letter(mut self, row: u64) -> Result<Option<RowLetter>> {
        let sources = (self.list.take(), self.readings.take());
        let mut front = Upload { task: &self, sources, notes: Vec::new(), events: &mut io::sink(), sent: 0 };
        self.order.letter(&self.context, &mut front, row)
    }
}

fn fall_back(saved: &Option<SavedFile>, source: &mut Option<Source>, options: &mut FileOptions) -> Result<()> {
    if let (Some(saved), None) = (saved, &source) {
        let opened = saved.source().map_err(|error| error.hint("Vælg filen på ny under Opsætning."))?;
        (*source, *options) = (Some(opened), saved.options.clone());
    }
    Ok(())
}

struct Upload<'u> {
    task: &'u Task,
    /// The list and the readings.
    sources: (Option<Source>, Option<Source>),
    notes: Vec<String>,
    events: &'u mut dyn Write,
    /// The progress that the page has been told.
    sent: u64,
}

impl Front for Upload<'_> {
    fn list(&mut self) -> Result<Source> {
        self.sources.0.take().ok_or_else(|| {
            Error::new(Kind::Missing, "Kundelisten mangler.").hint("Send den som multipart/form-data.").about("fil")
        })
    }

    fn readings(&mut self) -> Result<Option<Source>> {
        Ok(self.sources.1.take())
    }

    fn output(&mut self) -> Result<Output> {
        let is_unwanted = self.task.makes_letters || self.task.order.shows_overview;
        Ok(Output::Stream(if is_unwanted { Box::new(io::sink()) } else { Box::new(self.task.file.clone()) }))
    }

    fn documents(&mut self, headings: &[String]) -> Result<Option<Documents>> {
        if !self.task.makes_letters {
            return Ok(None);
        }
        let Context { settings, catalog, .. } = &self.task.context;
        let output = Output::Stream(Box::new(self.task.file.clone()));
        Ok(Some(Documents::new(Path::new("filen med breve"), Some(output), settings.stationery(catalog)?, headings)))
    }

    fn note(&mut self, note: &str) {
        self.notes.push(note.to_owned());
    }

    /// Fails when the client has left, which ends the run.
    fn progress(&mut self, _: u64, _: &str, thousandths: u64) -> Result<()> {
        self.task.client.is_waiting()?;
        if std::mem::replace(&mut self.sent, thousandths) == thousandths {
            return Ok(());
        }
        send(self.events, &json!({ "promille": thousandths }))
            .map_err(|error| Error::writing(Path::new("Svaret"), &error))
    }
}
