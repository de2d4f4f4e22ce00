//! What the clerk is told about the saved list and readings.

use maud::{Markup, html};

use super::trouble::fault;
use crate::desk::context::Context;
use crate::desk::settings::SavedFile;
use crate::list::preview::Preview;
use crate::message::error::{Error, Result};
use crate::message::text::{list, quoted};
use crate::web::call::Call;
use crate::web::page::columns::Holds;

/// In the order of `Holds::NAMED`.
pub struct FileRemarks(pub [Markup; 2]);

impl FileRemarks {
    /// The files are read again only when they or their settings have changed.
    pub fn of(call: &Call, context: &Context) -> Result<[Markup; 2]> {
        let stamp = |file: &SavedFile| file.path.metadata().ok().map(|it| (it.len(), it.modified().ok()));
        let files = Holds::NAMED.map(|(_, holds)| holds.saved(&context.settings).map(|it| (it.clone(), stamp(it))));
        let make = || Ok(Self(Holds::NAMED.map(|(name, holds)| remark(name, holds, context))));
        Ok(call.remembered((files, context.utility_name.clone()), make)?.0.clone())
    }
}

fn remark(name: &str, holds: Holds, context: &Context) -> Markup {
    let Some(file) = holds.saved(&context.settings) else { return html! {} };
    let source = match file.source() {
        Ok(source) => source,
        Err(error) => return fault(&error.hint("Er drevet tilsluttet? Vælg ellers filen igen.")),
    };
    let preview = Preview::of(&source, &file.options, &holds.subject(context)).and_then(|it| usable(it, file));
    html! {
        @match preview {
            Ok(preview) => div.notice.(if preview.needs_choices { "warning" } else { "done" }) { (columns(&preview)) },
            Err(error) => (fault(&error)),
        }
        button type="button" data-columns=(name) { "Vælg kolonner" }
    }
}

fn usable(preview: Preview, file: &SavedFile) -> Result<Preview> {
    let gone = file.options.columns.iter().find(|(heading, _)| !preview.has_heading(heading));
    let gone = gone.map(|(heading, _)| Error::input(format!("Filen har ikke længere kolonnen {}.", quoted(heading))));
    gone.or(preview.fault.clone()).map_or(Ok(preview), |error| Err(error.hint("Vælg kolonnerne igen.")))
}

fn columns(preview: &Preview) -> Markup {
    let headings = |is_used: bool| {
        let columns = preview.columns.iter().filter(|it| it.name.is_empty() != is_used && !it.heading.is_empty());
        Some(list(columns.map(|column| quoted(&column.heading)), "og")).filter(|headings| !headings.is_empty())
    };
    html! {
        @if let Some(used) = headings(true) { p { "Der læses " (used) "." } }
        @if let Some(unused) = headings(false) { p { "Der ses bort fra " (unused) "." } }
        @if preview.needs_choices { p { "Arealet eller forbruget har ingen kolonne." } }
    }
}
