//! What a lint finds, and the warning that it becomes.

use std::ops::Range;

use super::written::Written;
use crate::tariff::{Diagnostic, Rule, Source, Tariff};

#[derive(Clone, Debug)]
pub struct Warning {
    /// As `tavs` spells it.
    pub name: &'static str,
    /// The rule's id; `None` where it is about the whole sheet.
    pub rule: Option<String>,
    /// Counted from 1.
    pub line: usize,
    pub span: Range<usize>,
    pub message: String,
    /// What the customer would be billed.
    pub consequence: String,
    /// What to write instead.
    pub remedy: String,
}

impl Warning {
    /// With a marked excerpt of the file.
    pub fn render(&self, source: &Source) -> String {
        let (about, place) = match &self.rule {
            Some(id) => (format!("{id}: "), "i reglen"),
            None => (String::new(), "under [takstblad]"),
        };
        let silence = format!("Skriv tavs = [\"{}\"] {place}.", self.name);
        let notes = [("følge", self.consequence.as_str()), ("ret", &self.remedy), ("hvis det er meningen", &silence)];
        Diagnostic::new(self.span.clone(), format!("{about}{}", self.message)).render_warning(
            self.name,
            &notes,
            &source.name,
            &source.text,
        )
    }
}

pub struct Finding {
    /// The key to point at, where the file has it.
    key: &'static str,
    message: String,
    pub consequence: String,
    remedy: String,
}

pub fn found(
    key: &'static str,
    message: impl Into<String>,
    consequence: impl Into<String>,
    remedy: impl Into<String>,
) -> Finding {
    Finding { key, message: message.into(), consequence: consequence.into(), remedy: remedy.into() }
}

impl Finding {
    pub fn into_warning(
        self,
        name: &'static str,
        tariff: &Tariff,
        rule: Option<&Rule>,
        written: Written<'_>,
    ) -> Warning {
        let Self { key, message, consequence, remedy } = self;
        let span = written.span(key).or(rule.map(|rule| rule.span.clone())).unwrap_or_default();
        let line = tariff.source.line_of(span.start);
        Warning { name, rule: rule.map(|rule| rule.id.clone()), line, span, message, consequence, remedy }
    }
}
