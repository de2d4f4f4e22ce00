//! The question about the heat used: a figure, or whatever the errand takes in its place.

use super::answers::{Answer, CONSUMPTION};
use super::prompts::{self, Asked, Halt};
use super::session::Session;
use super::task::energy_unit;
use crate::desk::clock;
use crate::desk::form::Task;
use crate::input::{Field, MeterRegister};
use crate::message::text::{list, mid_sentence};
use crate::request::parameter::Parameter;
use crate::tariff::slot;
use crate::value::unit::EnergyUnit;

pub const LABEL: &str = "Varmeforbrug";

#[derive(Clone, Copy)]
enum StandIn {
    Readings,
    /// One figure, by its parameter in MWh.
    Figure(&'static Parameter),
    Nothing,
}

pub fn ask(session: &Session<'_>) -> Asked<Answer> {
    let task = session.task;
    let earlier = session.answers.latest(CONSUMPTION).filter(|answer| task.takes(answer, session.utility));
    let required = in_unit(task, EnergyUnit::Mwh).find(|parameter| task.requires(parameter));
    let fill_in = |stand_in: &StandIn| match *stand_in {
        StandIn::Readings => readings(task, earlier),
        StandIn::Figure(parameter) => other_figure(parameter, earlier),
        StandIn::Nothing => Ok(Answer::new(CONSUMPTION, LABEL, "")),
    };
    if let Some(parameter) = required {
        return fill_in(&if is_reading(parameter) { StandIn::Readings } else { StandIn::Figure(parameter) });
    }
    let has_readings = in_unit(task, EnergyUnit::Mwh).any(is_reading);
    let figures = in_unit(task, EnergyUnit::Mwh).filter(|parameter| !is_reading(parameter));
    let stand_ins: Vec<(String, StandIn)> = (has_readings.then(|| ("Målerens stand".to_owned(), StandIn::Readings)))
        .into_iter()
        .chain(figures.map(|parameter| (parameter.label.to_owned(), StandIn::Figure(parameter))))
        .collect();
    let others = list(stand_ins.iter().map(|(label, _)| mid_sentence(label)), "eller");
    let on_enter =
        if others.is_empty() { "Enter springer over".to_owned() } else { format!("Enter, hvis du har {others}") };
    let stand_ins = [stand_ins, vec![("Ingen af delene".to_owned(), StandIn::Nothing)]].concat();
    let earlier = earlier.filter(|answer| answer.is_given());
    let inputs = EnergyUnit::ALL.map(|unit| session.sheet().inputs[slot::of_energy(unit)].clone());
    loop {
        let (inputs, kept) = (inputs.clone(), earlier.map(|answer| answer.shown.as_str()));
        let check = move |text: &str| Field::typed("", text).value(&inputs[unit_of(text) as usize]).map(drop);
        let text = prompts::optional_text(&format!("{LABEL} i MWh"), UNIT_HELP, &on_enter, kept, check)?;
        match earlier {
            Some(answer) if text == answer.shown => return Ok(answer.clone()),
            _ if !text.is_empty() => return Ok(figure(unit_of(&text).name(), LABEL, &text)),
            _ if others.is_empty() => return fill_in(&StandIn::Nothing),
            _ => match prompts::pick_then("Hvad kan kunden oplyse?", &stand_ins, 0, fill_in) {
                Err(Halt::Back) => {}
                result => return result,
            },
        }
    }
}

const UNIT_HELP: &str = "Eller skriv kWh eller GJ efter tallet";

fn in_unit(task: Task, unit: EnergyUnit) -> impl Iterator<Item = &'static Parameter> {
    let parameters = task.errand.parameters().filter(move |parameter| task.parameter(parameter.name).is_some());
    parameters.filter(move |parameter| energy_unit(parameter) == Some(unit))
}

/// A reading is named after its register, as `mwh-primo` is.
fn is_reading(parameter: &Parameter) -> bool {
    energy_unit(parameter).is_some_and(|unit| parameter.name.starts_with(unit.name()))
}

fn written_unit(text: &str) -> Option<EnergyUnit> {
    EnergyUnit::ALL.into_iter().find(|unit| text.to_lowercase().ends_with(unit.name()))
}

fn unit_of(text: &str) -> EnergyUnit {
    written_unit(text).unwrap_or(EnergyUnit::Mwh)
}

fn figure(flag: &str, label: &str, text: &str) -> Answer {
    let shown = if written_unit(text).is_some() { text.to_owned() } else { format!("{text} MWh") };
    Answer { key: CONSUMPTION.to_owned(), shown, ..Answer::new(flag, label, text) }
}

fn other_figure(parameter: &Parameter, earlier: Option<&Answer>) -> Asked<Answer> {
    let kept = earlier.filter(|answer| answer.label == parameter.label).map(|answer| answer.shown.as_str());
    let check = |text: &str| Field::typed("", text).quantity(unit_of(text).symbol()).map(drop);
    let text = prompts::required_text(&format!("{} i MWh", parameter.label), UNIT_HELP, kept, check)?;
    let flag = parameter.name.replace(EnergyUnit::Mwh.name(), unit_of(&text).name());
    Ok(figure(&flag, parameter.label, &text))
}

fn readings(task: Task, earlier: Option<&Answer>) -> Asked<Answer> {
    let said = |parameter: &Parameter| earlier.and_then(|answer| answer.text_of(parameter.name));
    let units = EnergyUnit::ALL.map(|unit| (unit.symbol().to_owned(), unit));
    let start = units.iter().position(|(_, unit)| in_unit(task, *unit).any(|parameter| said(parameter).is_some()));
    prompts::pick_then("Hvad tæller måleren i?", &units, start.unwrap_or(0), |&unit| {
        let mut parameters: Vec<_> = in_unit(task, unit).filter(|parameter| is_reading(parameter)).collect();
        // In the order of time: any other reading lies between the two ends.
        parameters.sort_by_key(|parameter| match MeterRegister::read_by(parameter.name) {
            Some(register) if register.opening == parameter.name => 0,
            None => 1,
            Some(_) => 2,
        });
        let texts = prompts::in_turn(parameters.len(), |index| {
            let parameter = parameters[index];
            let question = format!("{} i {}", parameter.label, unit.symbol());
            let check = move |text: &str| clock::check(parameter, text);
            match index {
                0 | 1 => prompts::required_text(&question, "Tallet på måleren", said(parameter), check),
                _ => prompts::optional_text(
                    &question,
                    "Tallet på måleren",
                    "Enter springer over",
                    said(parameter),
                    check,
                ),
            }
        })?;
        let flags: Vec<_> = (parameters.iter().map(|parameter| parameter.name.to_owned()).zip(texts))
            .filter(|(_, text)| !text.is_empty())
            .collect();
        let shown = flags.iter().map(|(_, text)| text.as_str()).collect::<Vec<_>>().join(" til ");
        Ok(Answer { shown: format!("{shown} {}", unit.symbol()), flags, ..Answer::new(CONSUMPTION, LABEL, "") })
    })
}
