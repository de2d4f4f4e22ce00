//! A list as a front hands it over, and the checks that come before its first row.

use std::ops::ControlFlow;

use super::addressee::LetterColumns;
use super::approvals::Approvals;
use super::documents::Documents;
use super::filter::{Filter, ONLY};
use super::job::{Job, ListFormat, Selection};
use super::letters::{Customer, Letters, RowLetter};
use super::run::Batch;
use super::summary::Summary;
use crate::budget::Proposal;
use crate::budget::adjustment::Adjustment;
use crate::desk::context::Context;
use crate::engine::Detail;
use crate::files::output::Output;
use crate::list::control::{CONTROL, CONTROL_LIMIT};
use crate::list::entry::{Entry, Groundwork};
use crate::list::sums::Sums;
use crate::list::{self, List, repeats};
use crate::message::error::{Error, Result};
use crate::readings::FileOptions;
use crate::report::LetterKind;
use crate::request::facts::Facts;
use crate::request::parameter::Parameter;
use crate::request::parameters::{
    BEFORE, DUE_DAY, LETTER_DATE, LETTER_KIND, MONTHS, NEXT_INSTALMENTS, OF_LIST_LETTERS,
};
use crate::request::scenario::Scenario;
use crate::table::Source;

const NEW_INSTALMENTS: Parameter = Parameter {
    label: "Næste års rater",
    help: "Tilføj næste års budget og acontorater, som kolonner og i brevene",
    ..NEXT_INSTALMENTS
};

pub fn parameters() -> impl Iterator<Item = &'static Parameter> {
    list::parameters()
        .chain(&[CONTROL, CONTROL_LIMIT, ONLY, NEW_INSTALMENTS, MONTHS, DUE_DAY, LETTER_DATE, BEFORE])
        .chain(OF_LIST_LETTERS)
}

pub struct Order {
    pub options: FileOptions,
    pub readings_options: FileOptions,
    /// For rows that leave the column empty.
    pub defaults: Facts,
    /// Other prices than those in force.
    pub adjustments: Vec<Adjustment>,
    /// Rows that are approved besides those that the list says are.
    pub approvals: Approvals,
    pub format: ListFormat,
    pub selection: Selection,
    pub with_lines: bool,
    pub is_explained: bool,
    /// The front shows the summary's sums and its rows to look at.
    pub shows_overview: bool,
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
    pub fn run(&self, context: &Context, front: &mut dyn Front) -> Result<Summary> {
        self.with_job(context, front, |job, front| {
            let list = job.list;
            let filter = self.defaults.text(&ONLY).map(|text| Filter::new(text, list)).transpose()?;
            let is_controlled = job.is_controlled || filter.as_ref().is_some_and(Filter::reads_findings);
            let (output, documents) = (front.output()?, front.documents(&list.columns.headings)?);
            self.check_letters(documents.is_some())?;
            list.notes()?.iter().for_each(|note| front.note(note));
            let detail = match self.format {
                _ if self.is_explained || documents.is_some() => Detail::Explanation,
                ListFormat::Jsonl => Detail::Lines,
                ListFormat::Csv | ListFormat::Xlsx => Detail::Amounts,
            };
            let batch = Batch {
                job: Job { detail, is_controlled, ..job },
                filter: filter.as_ref(),
                format: self.format,
                selection: self.selection,
                with_lines: self.with_lines,
                with_overview: self.shows_overview || is_controlled || self.format == ListFormat::Xlsx,
                documents: documents.as_ref(),
            };
            let mut summary = batch.run(output, |rows, thousandths| front.progress(rows, "rækker", thousandths))?;
            let of_documents = documents.map(|it| it.finish(&summary.held, &summary.first_messages)).transpose()?;
            summary.of_documents = of_documents.unwrap_or_default();
            summary.extent.warnings(list.today).iter().for_each(|note| front.note(note));
            Ok(summary)
        })
    }

    /// The letter of the row with that number, held or not; `None` if this kind of letter does not concern it.
    pub fn letter(&self, context: &Context, front: &mut dyn Front, number: u64) -> Result<Option<RowLetter>> {
        self.with_job(context, front, |job, _| {
            self.check_letters(true)?;
            let (list, stationery) = (job.list, context.settings.stationery(&context.catalog)?);
            let letters =
                Letters { stationery: stationery.as_ref(), columns: &LetterColumns::new(&list.columns.headings) };
            let sums = Sums::new(&list.table, &list.columns, list.notation);
            let (findings, mut found) = (repeats::findings(list, &sums, job.is_controlled)?, None);
            list.table.scan(|rows| {
                let Some(row) = rows.iter().find(|row| row.number == number) else {
                    return Ok(ControlFlow::Continue(()));
                };
                let groundwork = Groundwork { sums: &sums, findings: &findings, suspect: sums.suspect(&rows) };
                let mut entry = Entry::new(list, &groundwork);
                let priced = job.price(&mut entry, row).map_err(|error| Error::input(list.rejection(row, error)))?;
                found = Some(letters.of_row(&Customer::of(&job, &entry, row, &priced))?);
                Ok(ControlFlow::Break(()))
            })?;
            found.ok_or_else(|| Error::input(format!("Der står ingen kunde i række {number}.")))
        })
    }

    fn with_job<T>(
        &self,
        context: &Context,
        front: &mut dyn Front,
        work: impl FnOnce(Job<'_>, &mut dyn Front) -> Result<T>,
    ) -> Result<T> {
        LetterKind::of(&self.defaults)?;
        if let Some(term) = [&MONTHS, &DUE_DAY].into_iter().find(|term| self.defaults.has(*term))
            && !self.defaults.is_set(&NEXT_INSTALMENTS)
        {
            return Err(Error::input(format!("⟦{}⟧ gælder næste års rater.", term.name)).hint("Tilføj ⟦nye-rater⟧."));
        }
        let (defaults, settings_note) = context.list_defaults(&self.defaults)?;
        settings_note.iter().for_each(|note| front.note(note));
        let proposal = self.proposal(context)?;
        let of_rows = defaults.without(&BEFORE).without(&ONLY).without(&CONTROL);
        let mut list: List<'_> = context.open_list(front.list()?, &self.options, of_rows)?;
        let only_utility = list.utility.filter(|_| list.columns.utility.is_none());
        let before = self.defaults.has(&BEFORE).then(|| Scenario::before(&self.defaults, list.catalog, only_utility));
        let before = before.transpose()?;
        if let Some(readings) = front.readings()? {
            let progress = &mut |rows, thousandths| front.progress(rows, "aflæsninger", thousandths);
            list.join_readings(readings, &self.readings_options, progress)?;
        }
        let job = Job {
            list: &list,
            before: before.as_ref(),
            proposal: proposal.as_ref(),
            detail: Detail::Explanation,
            is_controlled: self.defaults.is_set(&CONTROL) || self.defaults.has(&CONTROL_LIMIT),
            approvals: &self.approvals,
            with_instalments: self.defaults.is_set(&NEXT_INSTALMENTS),
            notice: context.settings.notice(&context.catalog),
        };
        work(job, front)
    }

    fn proposal(&self, context: &Context) -> Result<Option<Proposal>> {
        if self.adjustments.is_empty() {
            return Ok(None);
        }
        if self.defaults.has(&BEFORE) {
            return Err(Error::input("Med ⟦pris⟧ er det de gældende priser, der er før.").hint("Udelad ⟦foer⟧."));
        }
        Proposal::new(context.required()?, None, &self.adjustments).map(Some)
    }

    fn check_letters(&self, are_written: bool) -> Result<()> {
        let is_notice = LetterKind::of(&self.defaults)? == LetterKind::Notice;
        let has_proposal = !self.adjustments.is_empty();
        let (cause, way_out) = if self.defaults.has(&LETTER_KIND) && !are_written {
            ("⟦brev⟧ er valgt, men der skrives ingen breve.", "Tilføj fx ⟦dokumenter⟧ breve.pdf.")
        } else if is_notice && !has_proposal && !self.defaults.has(&BEFORE) {
            ("En varsling kræver nye priser.", "Oplys dem med fx ⟦pris⟧ forbrug=+12%.")
        } else if !is_notice && has_proposal && are_written {
            ("Et brev må ikke gøre op efter priser, der ikke gælder.", "Udelad ⟦pris⟧, eller skriv ⟦brev⟧ varsling.")
        } else {
            return Ok(());
        };
        Err(Error::input(cause).hint(way_out))
    }
}
