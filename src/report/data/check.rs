//! `tarif tjek`.

use serde::Serialize;

use crate::check::{Warning, faults};
use crate::message::error::Error;
use crate::message::voice::Voice;
use crate::tariff::{Catalog, Diagnostic, Source};

/// What a check of tariff files found.
#[derive(Default, Serialize, schemars::JsonSchema)]
pub struct Check {
    /// Nothing has a fault, nor a warning if the check is strict.
    #[serde(rename = "i_orden")]
    pub is_sound: bool,
    /// Each file that could be read.
    #[serde(rename = "filer")]
    pub files: Vec<FileCheck>,
    /// Faults that lie in no one file's text, such as sheets that overlap or a file that cannot be read.
    #[serde(rename = "fejl")]
    pub faults: Vec<Finding>,
}

/// One file's faults and warnings, each in the order of the file.
#[derive(Serialize, schemars::JsonSchema)]
pub struct FileCheck {
    /// Its path, or its name if it is built in.
    #[serde(rename = "fil")]
    pub file: String,
    /// What must be mended.
    #[serde(rename = "fejl")]
    pub faults: Vec<Finding>,
    /// What is valid, but hardly meant. They are looked for once there are no faults.
    #[serde(rename = "advarsler")]
    pub warnings: Vec<Finding>,
}

/// A fault or a warning.
#[derive(Default, Serialize, schemars::JsonSchema)]
pub struct Finding {
    /// The kind of fault, or the warning's name as `tavs` spells it.
    #[serde(rename = "kode")]
    pub code: &'static str,
    /// Counted from 1.
    #[serde(rename = "linje")]
    pub line: Option<usize>,
    /// The way to the key that it is about, with lists counted from 1: `bidrag.2.pris`.
    #[serde(rename = "noegle")]
    pub key: Option<String>,
    /// What is wrong, in Danish.
    #[serde(rename = "tekst")]
    pub text: String,
    /// What a customer would be billed, in Danish.
    #[serde(rename = "foelge")]
    pub consequence: Option<String>,
    /// What to do, in Danish.
    #[serde(rename = "udvej")]
    pub way_out: Option<String>,
}

impl FileCheck {
    pub fn sound(source: &Source, warnings: &[Warning]) -> Self {
        let finding = |warning: &Warning| Finding {
            code: warning.name,
            text: worded(&warning.message),
            consequence: Some(worded(&warning.consequence)),
            way_out: Some(worded(&warning.remedy)),
            ..Finding::at(source, warning.span.start)
        };
        Self { file: source.name.clone(), faults: Vec::new(), warnings: warnings.iter().map(finding).collect() }
    }

    /// For a file whose check gave `error`. A sheet's faults are told one by one.
    pub fn faulty(source: &Source, error: &Error, catalog: &Catalog) -> Self {
        let finding = |fault: Diagnostic| Finding {
            code: fault.code,
            text: worded(&fault.message),
            way_out: fault.hint.as_deref().map(worded),
            ..Finding::at(source, fault.span.start)
        };
        let found = if source.data_file().is_some() { Vec::new() } else { faults(source, catalog) };
        let faults = if found.is_empty() { vec![Finding::of(error)] } else { found.into_iter().map(finding).collect() };
        Self { file: source.name.clone(), faults, warnings: Vec::new() }
    }
}

impl Finding {
    pub fn of(error: &Error) -> Self {
        let text = [Some(&*error.cause()), error.excerpts()].into_iter().flatten().collect::<Vec<_>>().join("\n");
        let way_out = Some(worded(&error.ways_out().join(" "))).filter(|ways| !ways.is_empty());
        Self { code: "fil", text, way_out, ..Self::default() }
    }

    fn at(source: &Source, position: usize) -> Self {
        Self { line: Some(source.line_of(position)), key: source.key_at(position), ..Self::default() }
    }
}

fn worded(text: &str) -> String {
    Voice::Flags.word(text).into_owned()
}
