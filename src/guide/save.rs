//! Saves the answer as a document.

use std::path::Path;

use super::prompts::{self, Asked, Halt};
use super::questions;
use super::session::Session;
use super::task::is_for_paper;
use crate::desk::{console, paper};
use crate::engine::Detail;
use crate::files::output::Output;
use crate::report::{Format, Style};

pub fn as_pdf(session: &mut Session<'_>) -> Asked<()> {
    let listed = session.listed();
    let on_paper = session.task.errand.parameters().filter(|parameter| is_for_paper(parameter));
    let on_paper: Vec<_> = on_paper.filter(|parameter| listed.iter().all(|(key, _)| key != parameter.name)).collect();
    let mut answered = 0;
    let path = loop {
        let step = match on_paper.get(answered) {
            Some(parameter) => questions::ask(session, parameter.name).map(|answer| session.answers.settle(answer)),
            None => match path() {
                Ok(path) => break path,
                Err(halt) => Err(halt),
            },
        };
        match step {
            Ok(()) => answered += 1,
            Err(Halt::Back) if answered > 0 => answered -= 1,
            Err(halt) => return Err(halt),
        }
    };
    let document = session.with_request(Detail::Explanation, |request| {
        let (answer, _) = session.context.answer(session.task.errand, &request)?;
        paper::rendered(&answer, &request, &session.context.settings, Style::of(Format::Pdf))
    })?;
    Output::create(Some(Path::new(&path)), &[])?.write_whole(&document.bytes)?;
    document.notes.iter().for_each(|note| console::say(note));
    console::say(&format!("Gemt som {path}."));
    Ok(())
}

fn path() -> Asked<String> {
    loop {
        let typed = prompts::text("Filnavn", "Enter giver regning.pdf", |_| Ok(()))?;
        let stem = if typed.is_empty() { "regning" } else { typed.trim_matches('"') };
        let path = if stem.to_lowercase().ends_with(".pdf") { stem.to_owned() } else { format!("{stem}.pdf") };
        if !Path::new(&path).exists() {
            return Ok(path);
        }
        match prompts::yes_or_no("Filen findes. Skal den erstattes?", false) {
            Ok(true) => return Ok(path),
            Ok(false) | Err(Halt::Back) => {}
            Err(halt) => return Err(halt),
        }
    }
}
