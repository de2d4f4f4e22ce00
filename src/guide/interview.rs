//! Which question comes next.

use super::answers::{Answer, CONSUMPTION, PERIOD};
use super::prompts::{self, Asked, Halt};
use super::session::Session;
use super::{doubts, questions};
use crate::desk::console;
use crate::errand;
use crate::message::error::{Error, Kind};
use crate::request::parameter::Kind as Takes;

/// Asked for without waiting to see whether the calculation reads them.
const ALWAYS_ASKED: [&str; 2] = ["areal", CONSUMPTION];

enum Step<'c> {
    Ask(String),
    /// The answer to this question is refused.
    Correct(String, Error),
    Done(errand::Answer<'c>),
    /// Refused for a cause that no one answer has.
    Stuck(Error),
}

/// The questions that were answered, so that Esc can return to them.
#[derive(Default)]
pub struct Trail(Vec<String>);

impl Trail {
    pub fn back(&mut self) -> Option<String> {
        self.0.pop()
    }

    /// Asks the question, and changes nothing on Esc.
    fn ask(&mut self, session: &mut Session<'_>, key: &str) -> Asked<()> {
        let answer = questions::ask(session, key)?;
        session.answers.settle(answer);
        self.0.retain(|earlier| earlier != key);
        self.0.push(key.to_owned());
        Ok(())
    }

    /// Asks the question, and on Esc the one before it. Esc at the first of all is [`Halt::Back`].
    pub fn ask_or_go_back(&mut self, session: &mut Session<'_>, mut key: String) -> Asked<()> {
        loop {
            self.0.retain(|earlier| *earlier != key);
            match self.ask(session, &key) {
                Err(Halt::Back) => {
                    session.answers.withdraw(|answer| answer.key == key);
                    key = self.back().ok_or(Halt::Back)?;
                }
                result => return result,
            }
        }
    }

    /// Esc at the question returns to the list.
    pub fn ask_one_of(&mut self, session: &mut Session<'_>, question: &str, list: &[(String, String)]) -> Asked<()> {
        loop {
            let key = prompts::pick(question, list.iter().cloned())?;
            match self.ask(session, &key) {
                Err(Halt::Back) => {}
                result => return result,
            }
        }
    }

    pub fn ask_rare(&mut self, session: &mut Session<'_>) -> Asked<()> {
        let rare = questions::rare(session);
        self.ask_one_of(session, "Hvad gælder for kunden?", &rare)
    }

    /// Asks until the errand is answered; `None` if it cannot be.
    pub fn complete<'c>(&mut self, session: &mut Session<'c>) -> Asked<Option<errand::Answer<'c>>> {
        loop {
            let step = self.next(session);
            let doubt = match &step {
                Step::Done(answer) => doubts::first(session, &answer.calculations()),
                Step::Ask(_) => session.draft().ok().and_then(|draft| doubts::first(session, &[&draft])),
                Step::Correct(..) | Step::Stuck(_) => None,
            };
            let key = match (doubt, step) {
                (Some(doubt), _) => match doubt.query(session) {
                    Ok(Some(key)) => key,
                    Ok(None) => continue,
                    Err(Halt::Back) => self.back().ok_or(Halt::Back)?,
                    Err(halt) => return Err(halt),
                },
                (_, Step::Ask(key)) => key,
                (_, Step::Correct(key, error))
                    if error.kind() == Kind::Missing && !questions::rare(session).is_empty() =>
                {
                    console::say(&format!("{} Uden det kan der ikke regnes.", error.cause()));
                    // Something rare may excuse it, as an empty plot has no area.
                    let ways = [("Oplys det nu", false), ("Tilføj særlige forhold først", true)];
                    match prompts::pick("Hvad vil du?", ways.map(|(label, way)| (label.to_owned(), way))) {
                        Ok(true) => match self.ask_rare(session) {
                            Ok(()) | Err(Halt::Back) => continue,
                            Err(halt) => return Err(halt),
                        },
                        Ok(false) | Err(Halt::Back) => key,
                        Err(halt) => return Err(halt),
                    }
                }
                (_, Step::Correct(key, error)) => {
                    console::error("Det går ikke", &error);
                    key
                }
                (_, Step::Done(answer)) => return Ok(Some(answer)),
                (_, Step::Stuck(error)) => {
                    console::error("Det går ikke", &error);
                    return Ok(None);
                }
            };
            self.ask_or_go_back(session, key)?;
        }
    }

    fn next<'c>(&self, session: &Session<'c>) -> Step<'c> {
        let listed = session.listed();
        let is_listed = |key: &str| listed.iter().any(|(own, _)| own == key);
        let is_open = |key: &str| session.counted().all(|answer| answer.key != key) && !is_listed(key);
        let is_wanted = |key: &&str| is_open(key) && !(session.has_stand_in() && session.input(key).is_some());
        let open: Vec<&str> = session.task.keys(session.sheet()).common.into_iter().filter(is_wanted).collect();
        // Which temperatures matter, if any, shows only when the sheet's rules are followed.
        let (mut if_read, certain): (Vec<&str>, Vec<&str>) =
            open.iter().partition(|key| session.input(key).is_some() && !ALWAYS_ASKED.contains(key));
        if session.answers.get("retur").is_some_and(|answer| !answer.is_given()) {
            if_read.retain(|key| *key != "fremloeb");
        }
        let error = match (session.probe(&if_read), certain.first()) {
            (Ok(answer), None) => return Step::Done(answer),
            (Ok(_), Some(key)) => return Step::Ask((*key).to_owned()),
            (Err(error), _) => error,
        };
        let place = |key: &str| open.iter().position(|other| *other == key);
        let blamed = self.blamed(session, &error).map(str::to_owned);
        match (blamed, certain.first()) {
            (Some(key), _) if !is_open(&key) => Step::Correct(key, error),
            (Some(key), Some(first)) if place(&key).is_some_and(|own| Some(own) < place(first)) => Step::Ask(key),
            (_, Some(first)) => Step::Ask((*first).to_owned()),
            (Some(key), None) if matches!(error.kind(), Kind::Missing | Kind::Unasked) => Step::Ask(key),
            (Some(key), None) => Step::Correct(key, error),
            (None, None) => Step::Stuck(error),
        }
    }

    /// The question that an error is about. One about no field is about the days, if they were the last thing said.
    fn blamed<'a>(&'a self, session: &Session<'_>, error: &'a Error) -> Option<&'a str> {
        let is_about_days = |key: &&str| {
            *key == PERIOD || session.task.parameter(key).is_some_and(|parameter| parameter.kind == Takes::Date)
        };
        let is_given = |key: &&str| session.answers.get(key).is_some_and(Answer::is_given) || *key == PERIOD;
        match error.field() {
            Some(field) => Some(session.task.key_of(field)).filter(|key| questions::label(session, key).is_some()),
            None => self.0.last().map(String::as_str).filter(is_about_days).filter(is_given),
        }
    }
}
