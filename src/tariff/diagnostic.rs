//! Faults and warnings in a file, shown with their line and a marked excerpt.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet, Title};

use crate::message::error::Error;
use crate::message::text::{count, printable};
use crate::message::voice::with_flags;

/// More than anyone mends in one go, and a bound on the time it takes to lay them out.
const MOST_SHOWN: usize = 50;

#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The kind of fault, for programs.
    pub code: &'static str,
    pub span: Range<usize>,
    pub message: String,
    pub hint: Option<String>,
    /// Another place that is part of the same fault.
    pub also: Option<(Range<usize>, &'static str)>,
}

impl Diagnostic {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { code: "ugyldig", span, message: message.into(), hint: None, also: None }
    }

    pub fn coded(self, code: &'static str) -> Self {
        Self { code, ..self }
    }

    pub fn hint(self, hint: impl Into<Option<String>>) -> Self {
        Self { hint: hint.into(), ..self }
    }

    pub fn also(self, span: Range<usize>, label: &'static str) -> Self {
        Self { also: Some((span, label)), ..self }
    }

    /// As the warning of this name, with labelled notes under the excerpt.
    pub fn render_warning(&self, warning: &str, notes: &[(&str, &str)], name: &str, text: &str) -> String {
        self.render_as(
            Level::WARNING.with_name("advarsel").primary_title(printable(&with_flags(&self.message))).id(warning),
            notes,
            name,
            text,
        )
    }

    fn render(&self, name: &str, text: &str) -> String {
        let hint = self.hint.as_deref().map(|hint| ("hjælp", hint));
        self.render_as(
            Level::ERROR.with_name("fejl").primary_title(printable(&with_flags(&self.message))),
            hint.as_slice(),
            name,
            text,
        )
    }

    fn render_as<'a>(&self, title: Title<'a>, notes: &[(&'a str, &str)], name: &'a str, text: &'a str) -> String {
        let within = |span: &Range<usize>| {
            text.floor_char_boundary(span.start)..text.ceil_char_boundary(span.end.max(span.start))
        };
        let mut snippet = Snippet::source(text).path(name).annotation(AnnotationKind::Primary.span(within(&self.span)));
        if let Some((span, label)) = &self.also {
            snippet = snippet.annotation(AnnotationKind::Context.span(within(span)).label(*label));
        }
        let notes =
            notes.iter().map(|(label, note)| Level::HELP.with_name(*label).message(printable(&with_flags(note))));
        let group = title.element(snippet).elements(notes);
        Renderer::plain().render(&[group]).lines().map(|line| printable(line) + "\n").collect()
    }
}

/// All the faults of one file as one error, in the order of the file.
pub fn report(name: &str, text: &str, mut diagnostics: Vec<Diagnostic>) -> Error {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    let excerpts: Vec<String> =
        diagnostics.iter().take(MOST_SHOWN).map(|diagnostic| diagnostic.render(name, text)).collect();
    let cut = if diagnostics.len() > MOST_SHOWN { format!("; de første {MOST_SHOWN} er vist") } else { String::new() };
    Error::file(format!("{name} har {}{cut}.", count(diagnostics.len(), "fejl", "fejl")))
        .with_excerpts(excerpts.join("\n"))
}
