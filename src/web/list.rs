//! An uploaded customer list. It and its result are held in memory, and only until the reply is sent.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;
use serde_json::json;

use super::call::Call;
use super::client::Client;
use super::reply::{self, Reply};
use super::room::Held;
use crate::batch::{self, Documents, Front, ListFormat, Order, Summary};
use crate::desk::context::Context;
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
    let finished = run(&mut call, &mut io::sink(), None)?;
    Ok(Reply::new(finished.content_type, finished.file))
}

pub fn send(events: &mut dyn Write, event: &impl Serialize) -> io::Result<()> {
    let mut line = Vec::new();
    json::add_line(&mut line, event);
    events.write_all(&line)
}

pub struct Finished {
    pub summary: Summary,
    pub notes: Vec<String>,
    content_type: &'static str,
    pub file: Vec<u8>,
}

/// With `rows_to`, the rows are written there and not held.
pub fn run(call: &mut Call, events: &mut dyn Write, rows_to: Option<Box<dyn Write + Send>>) -> Result<Finished> {
    let context = call.context(true)?;
    let (format, content_type) = call.choice("format", &FORMATS)?.unwrap_or(FORMATS[0].1);
    let (list, readings) = (call.take_file("fil"), call.take_file("aflaesninger"));
    let letters_from = format.is_none().then_some(&context);
    let rows_to = if letters_from.is_some() { Some(Box::new(io::sink()) as _) } else { rows_to };
    let (file, client) = (call.share.file(), call.client.clone());
    let mut upload = Upload { letters_from, rows_to, list, readings, file, client, notes: Vec::new(), events, sent: 0 };
    let options = call.file_options("ark", "kolonne")?;
    let order = Order {
        format: format.unwrap_or(ListFormat::Csv),
        readings_options: FileOptions {
            decimal_mark: options.decimal_mark,
            ..call.file_options(SHEET_OF_READINGS, COLUMN_OF_READINGS)?
        },
        options,
        adjustments: Vec::new(),
        approvals: Default::default(),
        selection: batch::Selection::All,
        shows_overview: false,
        with_lines: call.switch("linjer")?,
        is_explained: call.switch("forklar")?,
        defaults: call.facts(&context.names_for_all(batch::parameters())?)?,
    };
    let summary = order.run(&context, &mut upload).map_err(|error| upload.file.explain(error))?;
    Ok(Finished { summary, notes: upload.notes, content_type, file: upload.file.take() })
}

struct Upload<'e> {
    /// Set where the letters are wanted in place of the list.
    letters_from: Option<&'e Context>,
    rows_to: Option<Box<dyn Write + Send>>,
    list: Option<Source>,
    readings: Option<Source>,
    file: Held,
    client: Client,
    notes: Vec<String>,
    events: &'e mut dyn Write,
    /// The progress that the page has been told.
    sent: u64,
}

impl Front for Upload<'_> {
    fn list(&mut self) -> Result<Source> {
        self.list.take().ok_or_else(|| {
            Error::new(Kind::Missing, "Kundelisten mangler.").hint("Send den som multipart/form-data.").about("fil")
        })
    }

    fn readings(&mut self) -> Result<Option<Source>> {
        Ok(self.readings.take())
    }

    fn output(&mut self) -> Result<Output> {
        Ok(Output::Stream(self.rows_to.take().unwrap_or_else(|| Box::new(self.file.clone()))))
    }

    fn documents(&mut self, headings: &[String]) -> Result<Option<Documents>> {
        let Some(Context { settings, catalog, .. }) = self.letters_from else { return Ok(None) };
        let output = Output::Stream(Box::new(self.file.clone()));
        Ok(Some(Documents::new(Path::new("filen med breve"), Some(output), settings.stationery(catalog)?, headings)))
    }

    fn note(&mut self, note: &str) {
        self.notes.push(note.to_owned());
    }

    /// Fails when the client has left, which ends the run.
    fn progress(&mut self, _: u64, _: &str, thousandths: u64) -> Result<()> {
        self.client.is_waiting()?;
        if std::mem::replace(&mut self.sent, thousandths) == thousandths {
            return Ok(());
        }
        send(self.events, &json!({ "promille": thousandths }))
            .map_err(|error| Error::writing(Path::new("Svaret"), &error))
    }
}
