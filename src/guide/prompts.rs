//! inquire's prompts, in Danish.

use inquire::ui::{RenderConfig, Styled};
use inquire::validator::Validation;
use inquire::{InquireError, MultiSelect, Select, Text};

use crate::message::error::{Error, Result};
use crate::message::text::printable;

const OPTIONS_SHOWN: usize = 12;

/// Why a question got no answer.
pub enum Halt {
    /// Esc: back to the menu, or out of it.
    Back,
    Interrupted,
    Failed(Error),
}

pub type Asked<T> = Result<T, Halt>;

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<InquireError> for Halt {
    fn from(error: InquireError) -> Self {
        match error {
            InquireError::OperationCanceled => Self::Back,
            InquireError::OperationInterrupted => Self::Interrupted,
            _ => Self::Failed(Error::input("Terminalen kan ikke bruges til spørgsmål.").hint("Brug beregn med flag.")),
        }
    }
}

pub fn speak_danish() {
    inquire::set_global_render_config(
        RenderConfig::default().with_canceled_prompt_indicator(Styled::new("(fortrudt)")),
    );
}

pub fn pick<T>(question: &str, options: impl IntoIterator<Item = (String, T)>) -> Asked<T> {
    pick_from(question, options, 0)
}

pub fn pick_from<T>(question: &str, options: impl IntoIterator<Item = (String, T)>, start: usize) -> Asked<T> {
    let (labels, mut values): (Vec<String>, Vec<T>) =
        options.into_iter().map(|(label, value)| (printable(&label), value)).unzip();
    let question = printable(question);
    let select =
        Select::new(&question, labels).with_help_message("↑↓ eller skriv for at vælge, Enter godkender, Esc fortryder");
    Ok(values.swap_remove(select.with_page_size(OPTIONS_SHOWN).with_starting_cursor(start).raw_prompt()?.index))
}

pub fn yes_or_no(question: &str, default: bool) -> Asked<bool> {
    pick_from(question, [("Nej".to_owned(), false), ("Ja".to_owned(), true)], default.into())
}

/// The positions of the options that were marked.
pub fn pick_several(question: &str, labels: Vec<String>) -> Asked<Vec<usize>> {
    let select = MultiSelect::new(question, labels.iter().map(|label| printable(label)).collect());
    let marked =
        select.with_help_message("Mellemrum markerer, Enter godkender").with_page_size(OPTIONS_SHOWN).raw_prompt()?;
    Ok(marked.into_iter().map(|option| option.index).collect())
}

/// Asks again until `check` accepts the answer.
pub fn text(question: &str, help: &str, check: impl Fn(&str) -> Result<()> + Clone + 'static) -> Asked<String> {
    let validator = move |answer: &str| {
        Ok(check(answer.trim()).map_or_else(
            |error| Validation::Invalid(printable(&error.without_flag().one_line()).into()),
            |()| Validation::Valid,
        ))
    };
    let (question, help) = (printable(&format!("{question}:")), printable(help));
    Ok(Text::new(&question).with_help_message(&help).with_validator(validator).prompt()?.trim().to_owned())
}
