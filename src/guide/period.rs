//! The question about the period.

use super::answers::{Answer, Flag, PERIOD};
use super::prompts::{self, Asked};
use super::session::Session;
use crate::desk::{clock, years};
use crate::request::parameter::{Kind, Parameter};
use crate::request::parameters::{DATE, FROM, PRICES_ON, TO, YEAR};
use crate::value::period::Period;

pub const LABEL: &str = "Periode";

/// The ways to name a period, each with the parameters that it takes.
const WAYS: [(&str, &[&Parameter]); 4] = [
    ("Et andet varmeår", &[&YEAR]),
    ("Fra dato til dato", &[&FROM, &TO]),
    ("Priserne på en bestemt dag", &[&DATE]),
    ("Et helt år til priserne på en bestemt dag", &[&PRICES_ON]),
];

enum Choice {
    /// A heating year, by its name.
    Year(String),
    /// What is typed for these parameters; with none, the period that holds anyway.
    Typed(Vec<&'static Parameter>),
}

pub fn ask(session: &Session<'_>) -> Asked<Answer> {
    let (task, earlier, usual) = (session.task, session.answers.latest(PERIOD), assumed(session));
    let answer = |flags: Vec<Flag>| {
        let shown =
            if flags.is_empty() { usual.clone() } else { flags.iter().map(shown).collect::<Vec<_>>().join(" ") };
        Answer { key: PERIOD.to_owned(), label: LABEL.to_owned(), shown, flags }
    };
    let fill_in = |parameters: &[&'static Parameter]| {
        let texts = prompts::in_turn(parameters.len(), |index| {
            let parameter = parameters[index];
            let help = if parameter.kind == Kind::Year { "Fx 2024 eller 2023/24" } else { "Fx 1.7.2022 eller i dag" };
            let check = move |text: &str| clock::check(parameter, text);
            let kept = earlier.and_then(|answer| answer.text_of(parameter.name));
            match parameters.len() {
                1 => prompts::required_text(parameter.label, help, kept, check),
                _ => prompts::optional_text(parameter.label, help, "Enter springer over", kept, check),
            }
        })?;
        let names = parameters.iter().map(|parameter| parameter.name.to_owned());
        Ok(answer(names.zip(texts).filter(|(_, text)| !text.is_empty()).collect()))
    };
    // An errand that requires some of the days leaves only the others to be named here.
    let own = |parameter: &&Parameter| task.parameter(parameter.name).filter(|own| !task.requires(own));
    let ways = WAYS.iter().filter_map(|&(label, parameters)| {
        let open: Vec<&Parameter> = parameters.iter().filter_map(own).collect();
        let label = if open.len() == parameters.len() { label } else { open.first()?.label };
        Some((label.to_owned(), Choice::Typed(open)))
    });
    let mut options = years_to_settle(session)?;
    if !options.iter().any(|(_, choice)| matches!(choice, Choice::Year(name) if *name == session.usual_year())) {
        options.push((usual.clone(), Choice::Typed(Vec::new())));
    }
    options.extend(ways);
    let said = |parameter: &Parameter| earlier.and_then(|answer| answer.text_of(parameter.name));
    let is_earlier = |choice: &Choice| match choice {
        Choice::Year(name) => said(&YEAR) == Some(name),
        Choice::Typed(parameters) => parameters.first().is_some_and(|first| said(first).is_some()),
    };
    let start = options.iter().position(|(_, choice)| is_earlier(choice)).unwrap_or(0);
    prompts::pick_then("Hvilken periode?", &options, start, |choice| match choice {
        Choice::Year(name) => Ok(answer(vec![(YEAR.name.to_owned(), name.clone())])),
        Choice::Typed(parameters) => fill_in(parameters),
    })
}

/// The last ended year, and then the current one for those who prepare early. None for other questions.
fn years_to_settle(session: &Session<'_>) -> Asked<Vec<(String, Choice)>> {
    if !session.task.is_yearly_statement() {
        return Ok(Vec::new());
    }
    let (utility, today) = (session.utility, clock::today()?);
    let option =
        |year: Period| (format!("Varmeåret {}", years::label(utility, year, today)), Choice::Year(year.year_name()));
    Ok([years::last_ended(utility, today), utility.heating_year_around(today)].map(option).into())
}

fn shown((name, text): &Flag) -> String {
    match name.as_str() {
        name if name == YEAR.name => format!("Varmeåret {text}"),
        name if name == FROM.name || name == TO.name => format!("{name} {text}"),
        _ => format!("Priserne pr. {text}"),
    }
}

/// The period where none is named.
pub fn assumed(session: &Session<'_>) -> String {
    match session.task {
        task if task.has_own_dates() => "Det varmeår, datoen ligger i".to_owned(),
        task if task.errand.purpose.is_yearly() => format!("Varmeåret {}", session.usual_year()),
        _ => format!("Priserne i {}", session.usual_year()),
    }
}
