//! inquire's prompts, in Danish.

use inquire::ui::{RenderConfig, Styled};
use inquire::validator::Validation;
use inquire::{InquireError, MultiSelect, Select, Text};

use crate::message::error::{Error, Result};
use crate::message::text::printable;

const OPTIONS_SHOWN: usize = 14;
const HOW_TO_PICK: &str = "↑↓ eller skriv for at vælge, Enter godkender, Esc går tilbage";
/// Typed to take back an earlier answer, since Enter keeps it.
const ERASE: &str = "-";

/// Why a question got no answer.
pub enum Halt {
    /// Esc: one question back.
    Back,
    Interrupted,
    Failed(Error),
}

pub type Asked<T> = Result<T, Halt>;

/// Says what is wrong with a typed answer.
pub trait Check: Fn(&str) -> Result<()> + Clone + 'static {}

impl<F: Fn(&str) -> Result<()> + Clone + 'static> Check for F {}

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
    inquire::set_global_render_config(RenderConfig::default().with_canceled_prompt_indicator(Styled::new("(tilbage)")));
}

pub fn pick<T>(question: &str, options: impl IntoIterator<Item = (String, T)>) -> Asked<T> {
    pick_from(question, options, 0)
}

pub fn pick_from<T>(question: &str, options: impl IntoIterator<Item = (String, T)>, start: usize) -> Asked<T> {
    let (labels, mut values): (Vec<String>, Vec<T>) =
        options.into_iter().map(|(label, value)| (printable(&label), value)).unzip();
    let question = printable(question);
    let select = Select::new(&question, labels).with_help_message(HOW_TO_PICK);
    Ok(values.swap_remove(select.with_page_size(OPTIONS_SHOWN).with_starting_cursor(start).raw_prompt()?.index))
}

pub fn yes_or_no(question: &str, default: bool) -> Asked<bool> {
    pick_from(question, [("Nej".to_owned(), false), ("Ja".to_owned(), true)], default.into())
}

/// Picks one of `labels`, which `rank` filters and orders by what is typed: the highest first.
pub fn search(question: &str, labels: &[String], rank: impl Fn(&str, usize) -> Option<i64>) -> Asked<usize> {
    let scorer = |typed: &str, _: &String, _: &str, index: usize| rank(typed, index);
    let select = Select::new(question, labels.iter().map(|label| printable(label)).collect()).with_scorer(&scorer);
    Ok(select.with_help_message(HOW_TO_PICK).with_page_size(OPTIONS_SHOWN).raw_prompt()?.index)
}

/// A choice and the questions that follow from it. Esc at those returns to the choice.
pub fn pick_then<T, U>(
    question: &str,
    options: &[(String, T)],
    start: usize,
    then: impl Fn(&T) -> Asked<U>,
) -> Asked<U> {
    loop {
        match then(pick_from(question, options.iter().map(|(label, value)| (label.clone(), value)), start)?) {
            Err(Halt::Back) => {}
            result => return result,
        }
    }
}

/// Several questions, with Esc going one back.
pub fn in_turn<T>(count: usize, ask: impl Fn(usize) -> Asked<T>) -> Asked<Vec<T>> {
    let mut answers = Vec::new();
    while answers.len() < count {
        match ask(answers.len()) {
            Ok(answer) => answers.push(answer),
            Err(Halt::Back) if !answers.is_empty() => drop(answers.pop()),
            Err(halt) => return Err(halt),
        }
    }
    Ok(answers)
}

/// The positions of the options that were marked. Each option says whether it is marked from the start.
pub fn pick_several(question: &str, options: Vec<(String, bool)>) -> Asked<Vec<usize>> {
    let at_first: Vec<usize> = (0..options.len()).filter(|&index| options[index].1).collect();
    let select = MultiSelect::new(question, options.iter().map(|(label, _)| printable(label)).collect());
    let select =
        select.with_default(&at_first).with_help_message("Mellemrum markerer, Enter godkender, Esc går tilbage");
    Ok(select.with_page_size(OPTIONS_SHOWN).raw_prompt()?.into_iter().map(|option| option.index).collect())
}

/// Enter gives what is `kept` from before, if anything is.
pub fn required_text(question: &str, help: &str, kept: Option<&str>, check: impl Check) -> Asked<String> {
    let (on_enter, has_kept) = (kept.map(|kept| format!("Enter beholder {kept}")), kept.is_some());
    let help = sentences(help, &on_enter.unwrap_or_default());
    let check = move |typed: &str| match typed {
        "" if has_kept => Ok(()),
        "" => Err(Error::input("Uden et svar kan der ikke regnes. Esc går tilbage.")),
        typed => check(typed),
    };
    text_or(question, &help, kept.unwrap_or_default(), check)
}

/// Empty where the question is skipped. `on_enter` says what that means.
pub fn optional_text(
    question: &str,
    help: &str,
    on_enter: &str,
    kept: Option<&str>,
    check: impl Check,
) -> Asked<String> {
    let on_enter = kept.map_or(on_enter.to_owned(), |kept| format!("Enter beholder {kept}, og {ERASE} sletter det"));
    let check = move |typed: &str| if ["", ERASE].contains(&typed) { Ok(()) } else { check(typed) };
    let typed = text_or(question, &sentences(help, &on_enter), kept.unwrap_or_default(), check)?;
    Ok(if typed == ERASE { String::new() } else { typed })
}

fn sentences(first: &str, second: &str) -> String {
    let sentences = [first.trim_end_matches('.'), second].into_iter().filter(|sentence| !sentence.is_empty());
    sentences.collect::<Vec<_>>().join(". ")
}

pub fn text(question: &str, help: &str, check: impl Check) -> Asked<String> {
    text_or(question, help, "", check)
}

/// Asks again until `check` accepts the answer.
fn text_or(question: &str, help: &str, on_enter: &str, check: impl Check) -> Asked<String> {
    let validator = move |answer: &str| {
        Ok(check(answer.trim()).map_or_else(
            |error| Validation::Invalid(printable(&error.at_its_input().to_string()).into()),
            |()| Validation::Valid,
        ))
    };
    let (question, help) = (printable(&format!("{question}:")), printable(help));
    let meant = |typed: &str| if typed.trim().is_empty() { on_enter } else { typed.trim() }.to_owned();
    let echo = |typed: &str| printable(&meant(typed));
    Ok(meant(&Text::new(&question).with_help_message(&help).with_validator(validator).with_formatter(&echo).prompt()?))
}
