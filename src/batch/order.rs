//! A list as a front hands it over, and the checks that come before its first row.

use super::documents::Documents;
use super::job::{Batch, ListFormat};
use super::summary::Summary;
use crate::desk::context::Context;
use crate::files::output::Output;
use crate::list;
use crate::message::error::Result;
use crate::readings::FileOptions;
use crate::request::facts::Facts;
use crate::request::parameter::Parameter;
use crate::request::parameters::{BEFORE, LETTER_DATE, NEXT_INSTALMENTS};
use crate::request::scenario::Scenario;
use crate::table::Source;

pub fn parameters() -> impl Iterator<Item = &'static Parameter> {
    list::parameters().chain(&[NEXT_INSTALMENTS, LETTER_DATE, BEFORE])
}

pub struct Order {
    pub options: FileOptions,
    pub readings_options: FileOptions,
    /// For rows that leave the column empty.
    pub defaults: Facts,
    pub format: ListFormat,
    pub with_lines: bool,
    pub is_explained: bool,
}

/// The front's side of a run. The list and the output are opened late, so that a wrong flag is refused at once.
pub trait Front {
    fn list(&mut self) -> Result<Source>;
    fn readings(&mut self) -> Result<Option<Source>>;
    fn output(&mut self) -> Result<Output>;
    /// Where a document for each customer goes, if any is wanted.
    fn documents(&mut self, headings: &[String]) -> Result<Option<Documents>>;
    fn note(&mut self, note: &str);
    /// So many of `what` are done, which is so far through their file.
    fn progress(&mut self, count: u64, what: &str, thousandths: u64) -> Result<()>;
}

impl Order {
    pub fn run(self, context: &Context, front: &mut dyn Front) -> Result<Summary> {
        let (defaults, settings_note) = context.list_defaults(&self.defaults)?;
        settings_note.iter().for_each(|note| front.note(note));
        let mut list = context.open_list(front.list()?, &self.options, defaults.without(&BEFORE))?;
        let only_utility = list.utility.filter(|_| list.columns.utility.is_none());
        let before = self.defaults.has(&BEFORE).then(|| Scenario::before(&self.defaults, list.catalog, only_utility));
        let before = before.transpose()?;
        if let Some(readings) = front.readings()? {
            let progress = &mut |rows, thousandths| front.progress(rows, "aflæsninger", thousandths);
            list.join_readings(readings, &self.readings_options, progress)?;
        }
        let (output, headings) = (front.output()?, &list.table.header.cells);
        let documents = front.documents(headings)?;
        let of_letters = documents.as_ref().and_then(|it| it.columns.note(headings, &list.columns.addressee));
        list.notes()?.iter().chain(&of_letters).for_each(|note| front.note(note));
        let Self { format, with_lines, is_explained, .. } = self;
        let batch = Batch {
            list: &list,
            before: before.as_ref(),
            format,
            with_lines,
            is_explained,
            documents: documents.as_ref(),
        };
        let summary = batch.run(output, |rows, thousandths| front.progress(rows, "rækker", thousandths))?;
        let of_documents = documents.map(|it| it.finish(&summary.held, &summary.first_messages)).transpose()?;
        of_documents.iter().flatten().chain(&summary.extent.warnings(list.today)).for_each(|note| front.note(note));
        Ok(summary)
    }
}
