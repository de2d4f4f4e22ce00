//! A fault in a formula's text.

use std::ops::Range;

/// The deepest nesting of a formula, counting the named quantities that it uses.
pub const MOST_DEPTH: usize = 64;

/// What is wrong with a formula, and at which of its bytes.
#[derive(Clone, Debug)]
pub struct Flaw {
    pub span: Range<usize>,
    /// Empty where the cause lies in another formula and is reported there.
    pub message: String,
    pub hint: Option<String>,
}

impl Flaw {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), hint: None }
    }

    pub fn hint(self, hint: impl Into<Option<String>>) -> Self {
        Self { hint: hint.into(), ..self }
    }

    pub fn too_deep(span: Range<usize>) -> Self {
        Self::new(span, format!("formlen er indlejret i mere end {MOST_DEPTH} niveauer"))
            .hint("Skriv reglen enklere, fx med en tabel eller med intervaller.".to_owned())
    }
}
