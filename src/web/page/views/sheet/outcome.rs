//! What stands beside the form: what is left to do, the standard house, the motivation curve, and what changes.

use std::path::Path;

use maud::{Markup, html};
use serde_json::{Value, json};

use super::editor::{PART, TRIAL, answering, part_in};
use crate::check::Samples;
use crate::desk::new_sheet::editor::Editor;
use crate::desk::new_sheet::verdict::Verdict;
use crate::edit::difference::{Difference, House};
use crate::edit::form::{Answers, Finding, Gravity, Part};
use crate::message::error::Result;
use crate::report::{DifferenceReport, Document, Report, SheetReport};
use crate::request::names::Names;
use crate::tariff::{Catalog, Pricing, Tariff};
use crate::web::page::document::document;
use crate::web::page::wording::Labels;

pub fn of(editor: &Editor<'_>, verdict: &Verdict, answers: &Answers, catalog: &Catalog) -> Value {
    let sheet = verdict.sheet.as_ref();
    let (part, labels) = (part_in(answers), sheet.map_or_else(Labels::of_any_form, Labels::of_sheet));
    let samples = sheet.filter(|sheet| !sheet.yearly.is_empty()).map(|sheet| Samples::of(sheet, catalog));
    let gist = match &samples {
        Some(Ok(samples)) if samples.year.lines.iter().all(|line| line.amount.is_some()) => {
            format!("Standardhuset: {} kr.", samples.year.total)
        }
        _ => "Udkast, endnu ikke gemt".to_owned(),
    };
    let house = html! {
        @match sheet.zip(samples.as_ref()) {
            Some((sheet, Ok(samples))) => (house(sheet, samples, answers, catalog, &labels)),
            Some((_, Err(error))) => p.notice { "Standardhuset kan ikke beregnes: " (labels.word(&error.cause())) },
            None => p.notice.waiting { "Standardhusets regning vises her, så snart takstbladet kan regnes igennem." },
        }
    };
    let changes = html! { @if let Some(sheet) = sheet { (changes(editor, sheet, catalog)) } };
    let notes = editor.filled.notes.iter().chain(verdict.draft.iter().flat_map(|draft| &draft.notes));
    let notes: Vec<String> = notes.map(|note| labels.word(note)).collect();
    let content = html! {
        (to_do(editor, part, &labels))
        @for (stated, total) in &verdict.bills {
            @if total.as_ref().is_ok_and(|total| total == stated) {
                p.notice.done { "Kontrolregningen på " (stated) " kr. passer." }
            }
        }
        @if part == Part::Saving {
            @if !notes.is_empty() { div.notice { @for note in &notes { p { (note) } } } }
            (changes) (house)
        } @else { (house) (changes) }
        details.file-text {
            summary { "Takstbladets fil, med kommentarer og alt andet" }
            pre { (sheet.map_or(&*editor.filled.text, |sheet| &sheet.source.text)) }
        }
    };
    let finding = |finding: &Finding| {
        let part = editor.filled.named(&finding.at).map(|(card, _)| card.part.id());
        json!({ "felt": finding.at, "afsnit": part, "slags": kind(finding), "tekst": labels.word(&finding.text) })
    };
    let findings: Vec<Value> = editor.filled.findings.iter().map(finding).collect();
    json!({ "overskrift": gist, "html": content.into_string(), "fund": findings, "kan_gemmes": verdict.draft.is_some() })
}

fn kind(finding: &Finding) -> &'static str {
    match finding.gravity {
        Gravity::Missing => "mangler",
        Gravity::Fault => "fejl",
        Gravity::Warning => "advarsel",
    }
}

/// `Abonnement, Pris`, and the part that it is in.
fn place(editor: &Editor<'_>, finding: &Finding) -> Option<(Part, String)> {
    let (card, field) = editor.filled.named(&finding.at)?;
    let names = [Some(card.title.as_str()), field.map(|field| field.label.as_str())];
    Some((card.part, names.into_iter().flatten().filter(|name| !name.is_empty()).collect::<Vec<_>>().join(" › ")))
}

pub fn obstacles(editor: &Editor<'_>) -> Vec<String> {
    let blocking = editor.filled.findings.iter().filter(|finding| finding.gravity != Gravity::Warning);
    let told = |finding: &Finding| match place(editor, finding) {
        Some((_, place)) => format!("{place}: {}", finding.text),
        None => finding.text.clone(),
    };
    blocking.map(told).collect()
}

/// What is merely not typed yet is no news before the clerk wants to save.
fn to_do(editor: &Editor<'_>, part: Part, labels: &Labels) -> Markup {
    let groups = [
        (Gravity::Fault, "failed", "Skal rettes, før der kan gemmes"),
        (Gravity::Missing, "", "Mangler, før der kan gemmes"),
        (Gravity::Warning, "warning", "Kan det passe?"),
    ];
    html! {
        @for (gravity, class, heading) in groups.into_iter().filter(|group| group.0 != Gravity::Missing || part == Part::Saving) {
            @let findings: Vec<&Finding> = editor.filled.findings.iter().filter(|it| it.gravity == gravity).collect();
            @if !findings.is_empty() {
                div class=(format!("notice {class}")) {
                    p { strong { (heading) } }
                    @for finding in findings {
                        p {
                            @if let Some((part, place)) = place(editor, finding) {
                                button.link type="button" data-answers=(answering([(PART, part.id())]))
                                    data-field=(finding.at) { (place) } ": "
                            }
                            (labels.word(&finding.text))
                        }
                    }
                }
            }
        }
    }
}

fn house(sheet: &Tariff, samples: &Samples, answers: &Answers, catalog: &Catalog, labels: &Labels) -> Markup {
    let typed = TRIAL.map(|(name, _, initial)| {
        (name.trim_start_matches("proeve."), answers.get(name).map_or(initial, String::as_str))
    });
    let tried = || -> Result<_> {
        let utility = House::whole_year(sheet)?;
        let temperatures = Names::of([])
            .and_inputs([&utility])
            .read_all(typed.into_iter().filter(|(_, text)| !text.trim().is_empty()))?;
        let calculation = House::priced(&utility, catalog, temperatures)?;
        Ok(Document::of_samples(samples, Some(&calculation)))
    };
    let has_motivation = sheet.yearly.iter().any(|rule| matches!(rule.pricing, Pricing::Motivation(_)));
    match has_motivation.then(tried) {
        Some(Ok(shown)) => document(shown, labels),
        failed => html! {
            (document(Document::of_samples(samples, None), labels))
            @if let Some(Err(error)) = failed {
                p.notice { "Motivationstariffen kan ikke prøves: " (labels.word(&error.cause())) }
            }
        },
    }
}

fn changes(editor: &Editor<'_>, sheet: &Tariff, catalog: &Catalog) -> Markup {
    let labels = Labels::of_sheet(sheet);
    let Some(difference) = editor.replaced().and_then(|before| Difference::between(before, sheet, catalog).ok()) else {
        return document(SheetReport(sheet).document(true), &labels);
    };
    let mut shown = DifferenceReport { difference: &difference, lists_unchanged: false }.document(true);
    shown.title = "Det ændres".to_owned();
    document(shown, &labels)
}

pub fn receipt(editor: &Editor<'_>, sheet: &Tariff, path: &Path, catalog: &Catalog) -> Markup {
    html! {
        p.notice.done {
            (sheet.title) " ligger i " (path.display()) " og bruges med det samme. "
            "Du kan fortryde, til det bliver ændret igen."
        }
        (changes(editor, sheet, catalog))
    }
}
