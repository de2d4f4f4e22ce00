//! Shows an errand's answer, and offers what can be done with it.

use super::answers::{Answer, Flag};
use super::interview::Trail;
use super::prompts::{self, Asked, Halt};
use super::session::Session;
use super::task::Keys;
use super::{questions, save};
use crate::desk::console;
use crate::engine::Detail;
use crate::files::output::Output;
use crate::message::error::Result;
use crate::message::text::{distinct, printable};
use crate::report::{self, Format, Style, render};
use crate::result::recipient::Recipient;

#[derive(Clone, Copy)]
pub enum Leaving {
    SameCustomer,
    NextCustomer,
    Quit,
}

#[derive(Clone, Copy)]
enum Next {
    Add,
    Change,
    Explain,
    Save,
    Leave(Leaving),
}

pub fn serve(session: &mut Session<'_>, sheet_flags: &[Flag]) -> Asked<Leaving> {
    session.review_kept_answers();
    let kept: Vec<String> = session.counted().filter(|answer| answer.is_given()).map(Answer::line).collect();
    if !kept.is_empty() {
        console::say(&format!("Fra før: {}.", kept.join("; ")));
    }
    match converse(session, sheet_flags) {
        Err(Halt::Back) => Ok(Leaving::SameCustomer),
        result => result,
    }
}

fn converse(session: &mut Session<'_>, sheet_flags: &[Flag]) -> Asked<Leaving> {
    let mut trail = Trail::default();
    loop {
        let is_answered = trail.complete(session)?.is_some();
        if is_answered {
            show(session, Detail::Lines, sheet_flags)?;
        }
        if let Some(leaving) = follow_up(session, &mut trail, is_answered, sheet_flags)? {
            return Ok(leaving);
        }
    }
}

/// `None` when an answer has changed.
fn follow_up(
    session: &mut Session<'_>,
    trail: &mut Trail,
    is_answered: bool,
    sheet_flags: &[Flag],
) -> Asked<Option<Leaving>> {
    let (rare, said) = (questions::rare(session), said(session));
    let options = [
        ("Tilføj særlige forhold", Next::Add, !rare.is_empty()),
        ("Ret et svar", Next::Change, !said.is_empty()),
        ("Vis forklaringen", Next::Explain, is_answered),
        ("Gem som PDF", Next::Save, is_answered),
        ("Nyt spørgsmål fra samme kunde", Next::Leave(Leaving::SameCustomer), true),
        ("Næste kunde", Next::Leave(Leaving::NextCustomer), true),
        ("Afslut", Next::Leave(Leaving::Quit), true),
    ];
    let offered = options.iter().filter(|(.., is_offered)| *is_offered);
    loop {
        let has_changed =
            match prompts::pick("Hvad nu?", offered.clone().map(|&(label, next, _)| (label.to_owned(), next))) {
                Ok(Next::Add) => trail.ask_rare(session).map(|()| true),
                Ok(Next::Change) => trail.ask_one_of(session, "Hvilket svar?", &said).map(|()| true),
                Ok(Next::Explain) => {
                    show(session, Detail::Explanation, sheet_flags).map(|()| false).map_err(Halt::from)
                }
                Ok(Next::Save) => save::as_pdf(session).map(|()| false),
                Ok(Next::Leave(leaving)) => return Ok(Some(leaving)),
                Err(Halt::Back) => {
                    let last = trail.back().ok_or(Halt::Back)?;
                    return trail.ask_or_go_back(session, last).map(|()| None);
                }
                Err(halt) => return Err(halt),
            };
        match has_changed {
            Ok(true) => return Ok(None),
            Ok(false) | Err(Halt::Back) => {}
            Err(Halt::Failed(error)) => console::error("Fejl", &error),
            Err(halt) => return Err(halt),
        }
    }
}

fn said(session: &Session<'_>) -> Vec<(String, String)> {
    let Keys { common, rare } = session.task.keys(session.sheet());
    let is_relevant = |answer: &&Answer| answer.is_given() || common.iter().chain(&rare).any(|key| *key == answer.key);
    let typed = session.counted().filter(is_relevant).map(|answer| (answer.line(), answer.key.clone()));
    let is_asked = |key: &str| common.iter().chain(&rare).any(|own| *own == key) && session.answers.get(key).is_none();
    let listed = session.listed().into_iter().filter(|(key, _)| is_asked(key)).filter_map(|(key, shown)| {
        let shown = shown.map_or("fra listen".to_owned(), |shown| format!("{shown} (fra listen)"));
        Some((format!("{}: {shown}", questions::label(session, &key)?), key))
    });
    distinct(typed.chain(listed))
}

fn show(session: &Session<'_>, detail: Detail, sheet_flags: &[Flag]) -> Result<()> {
    let (answer, _) = session.calculate(detail)?;
    session.list_notes()?.iter().for_each(|note| console::say(note));
    let style = Style { width: console::width(), ..Style::of(Format::Terminal) };
    let report = render(&*report::of(&answer, Recipient::default()), style)?;
    let command = format!("\nSamme beregning som kommando:\n{}\n\n", printable(&session.command_line(sheet_flags)));
    Output::create(None, &[])?.write_whole(&[b"\n", &report[..], command.as_bytes()].concat())
}
