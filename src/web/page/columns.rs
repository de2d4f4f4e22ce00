//! The column chooser: a file's first rows, a choice for each column, and the choices that are remembered.

use maud::{Markup, html};
use serde_json::json;

use super::controls::Control;
use super::wording::Labels;
use crate::desk::context::Context;
use crate::desk::settings::{Layout, SavedFile, Settings};
use crate::list::preview::{Column, Preview, Subject};
use crate::message::error::{Error, Result};
use crate::readings::FileOptions;
use crate::table::Source;
use crate::web::call::Call;
use crate::web::reply::Reply;

const LONGEST_CELL: usize = 40;

#[derive(Clone, Copy, PartialEq)]
pub enum Holds {
    Customers,
    Readings,
}

impl Holds {
    /// As the settings call them.
    pub const NAMED: [(&str, Self); 2] = [("kundeliste", Self::Customers), ("aflaesninger", Self::Readings)];

    pub fn subject(self, context: &Context) -> Subject<'_> {
        match self {
            Self::Customers => Subject::customers(&context.catalog, context.chosen().ok().flatten()),
            Self::Readings => Subject::readings(),
        }
    }

    pub fn saved(self, settings: &Settings) -> Option<&SavedFile> {
        if self == Self::Customers { settings.customers.as_ref() } else { settings.readings.as_ref() }
    }

    pub fn saved_mut(self, settings: &mut Settings) -> Option<&mut SavedFile> {
        if self == Self::Customers { settings.customers.as_mut() } else { settings.readings.as_mut() }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Step {
    /// With the choices that are remembered for the file.
    Open,
    /// With those that are sent.
    Try,
    Keep,
}

/// About the upload `fil`, or else the file that the settings name.
pub fn choices(call: Call) -> Result<Reply> {
    answer(call).map_err(|error| Labels::named(&[("ark", "Ark")]).error(error))
}

fn answer(mut call: Call) -> Result<Reply> {
    let holds = call.choice("slags", &Holds::NAMED)?.unwrap_or(Holds::Customers);
    let step = call.choice("trin", &[("proev", Step::Try), ("behold", Step::Keep)])?.unwrap_or(Step::Open);
    let (upload, sent) = (call.take_file("fil"), call.file_options("ark", "kolonne")?);
    if upload.is_none() {
        call.require_secret()?;
    }
    let context = call.context(true)?;
    let (subject, saved) = (holds.subject(&context), holds.saved(&context.settings).filter(|_| upload.is_none()));
    let source = match (upload, saved) {
        (Some(upload), _) => upload,
        (None, saved) => saved.ok_or_else(|| Error::input("Vælg filen først."))?.source()?,
    };
    let preview = match (step, saved) {
        // The worksheet may have been renamed since, and then another must be chosen.
        (Step::Open, Some(saved)) => Preview::of(&source, &saved.options, &subject)
            .or_else(|_| Preview::of(&source, &FileOptions { sheet: None, ..saved.options.clone() }, &subject))?,
        (Step::Open, None) if call.has_secret() => as_remembered(&source, &context.settings.layouts, &subject)?,
        _ => Preview::of(&source, &sent, &subject)?,
    };
    let mut remark = None;
    if step == Step::Keep {
        preview.fault.clone().map_or(Ok(()), Err)?;
        let kept = call.require_secret().and_then(|()| keep(&preview, holds, saved, &context.settings));
        remark = if saved.is_some() { kept.map(|()| None)? } else { kept.err().as_ref().map(not_remembered) };
    }
    let FileOptions { sheet, columns, .. } = &preview.options;
    Ok(Reply::json(&json!({
        "html": table(&preview, &source).into_string(),
        "ark": sheet,
        "kolonner": columns.iter().map(|(heading, name)| format!("{heading}={name}")).collect::<Vec<_>>(),
        "skal_vaelges": preview.needs_choices,
        "bemaerkning": remark,
    })))
}

/// With the choices that were last made for a file with the same headings.
pub fn as_remembered(source: &Source, layouts: &[Layout], subject: &Subject<'_>) -> Result<Preview> {
    let plain = Preview::of(source, &FileOptions::default(), subject);
    // The choices may lead to other headings than those that are found without them.
    let may_fit = |layout: &&Layout| match &plain {
        Ok(plain) if layout.fingerprint == plain.fingerprint => true,
        Ok(Preview { sheets: Some((all, _)), .. }) if let Some(sheet) = &layout.options.sheet => all.contains(sheet),
        Ok(plain) => plain.needs_choices,
        Err(_) => true,
    };
    let fitting = layouts.iter().filter(may_fit).find_map(|layout| {
        let preview = Preview::of(source, &layout.options, subject).ok();
        let preview = preview.filter(|preview| preview.fingerprint == layout.fingerprint)?;
        Some(Preview { needs_choices: preview.fault.is_some(), ..preview })
    });
    fitting.map_or(plain, Ok)
}

fn keep(preview: &Preview, holds: Holds, saved: Option<&SavedFile>, settings: &Settings) -> Result<()> {
    if settings.file.is_none() {
        return Err(Error::input("Skranken bruger ikke sine indstillinger lige nu."));
    }
    let layout = Layout { fingerprint: preview.fingerprint.clone(), options: preview.options.clone() };
    let change = |settings: &mut Settings| {
        if let Some(shown) = saved {
            let now = holds.saved_mut(settings).filter(|now| now.path == shown.path);
            now.ok_or_else(|| Error::input("En anden har imens valgt en anden fil."))?.options = layout.options.clone();
        }
        layout.add_to(&mut settings.layouts);
        Ok(())
    };
    Settings::update(change).map(drop)
}

fn not_remembered(error: &Error) -> String {
    format!("Valgene gælder nu, men huskes ikke. {}", Labels::named(&[]).word(&error.cause()))
}

fn table(preview: &Preview, source: &Source) -> Markup {
    html! {
        h2 #kolonner-titel { "Kolonnerne i " (source.name.file_name().unwrap_or_default().display()) }
        p { "Vælg, hvad hver kolonne rummer. Valgene huskes til næste fil med de samme overskrifter." }
        @if let Some((all, shown)) = preview.sheets.as_ref().filter(|(all, _)| all.len() > 1) {
            div.fields { (Control::new("kolonner", "ark", "Ark").wide().settled(all.iter().zip(all), shown)) }
        }
        div.scrolling {
            table {
                thead {
                    tr {
                        th scope="col" { "Overskrift" }
                        @for number in &preview.row_numbers { th scope="col" { "Række " (number) } }
                        th scope="col" { "Rummer" }
                    }
                }
                tbody { @for column in &preview.columns { (row(column, preview)) } }
            }
        }
    }
}

/// A column is shown as a row, so that many of them fit in a narrow window.
fn row(column: &Column, preview: &Preview) -> Markup {
    html! {
        tr {
            th scope="row" { @if column.heading.trim().is_empty() { "(ingen)" } @else { (shortened(&column.heading)) } }
            @for cell in &column.cells { td { (shortened(cell)) } }
            td {
                @if column.can_be_chosen {
                    div.control { (choice(column, preview)) }
                } @else {
                    span.help { "Kan kun vælges, hvis den får sin egen overskrift" }
                }
            }
        }
    }
}

fn choice(column: &Column, preview: &Preview) -> Markup {
    html! {
        select data-heading=(column.heading) aria-label=(format!("{} rummer", column.heading)) {
            option value="" { "Bruges ikke" }
            @for (title, meanings) in preview.meanings.iter().filter(|(_, meanings)| !meanings.is_empty()) {
                optgroup label=(title) {
                    @for (name, label) in meanings { option value=(name) selected[*name == column.name] { (label) } }
                }
            }
        }
    }
}

fn shortened(text: &str) -> String {
    text.char_indices().nth(LONGEST_CELL).map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
