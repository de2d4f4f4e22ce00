//! The guide's questions. Those about the customer come from the tariff file.

use super::prompts::{self, Asked, Halt};
use crate::errand::parameters::{MOVING, YEAR};
use crate::errand::{ERRANDS, Errand, Kind, Need, Parameter, Question, Reach};
use crate::input::Field;
use crate::message::error::{Error, Result};
use crate::message::text::{distinct, list};
use crate::tariff::{Input, InputKind, Purpose, Tariff, Utility, slot};
use crate::value::number::Number;
use crate::value::unit::{EnergyUnit, PIECES};

pub const PERIOD: &str = "periode";
const ENERGY: &str = "mwh";
/// Fewer are as quick to ask for one by one.
const FEWEST_EXTRAS: usize = 3;

/// One entry of the menu.
#[derive(Clone, Copy)]
pub struct Task {
    pub errand: &'static Errand,
    pub question: &'static Question,
}

impl Task {
    pub fn offered(sheet: &Tariff) -> Vec<(String, Self)> {
        let errands = ERRANDS.iter().filter(|errand| (errand.is_offered)(sheet));
        let tasks = errands.flat_map(|errand| errand.questions.iter().map(|question| Self { errand, question }));
        tasks.map(|task| (task.question.label.to_owned(), task)).collect()
    }

    pub fn has_period(self) -> bool {
        self.errand.reach == Reach::Chosen && self.errand.parameter(YEAR.name).is_some()
    }

    /// What the calculation can do without, and so would never ask for by itself.
    pub fn closing_questions(self, sheet: &Tariff) -> impl Iterator<Item = &'static str> {
        let is_asked = |parameter: &&Parameter| parameter.need == Need::Usual && (parameter.applies)(sheet);
        self.errand.parameters().filter(is_asked).map(|parameter| parameter.name)
    }
}

pub struct Answer {
    /// The question: an input's name, or [`PERIOD`].
    pub key: String,
    pub label: String,
    pub shown: String,
    /// What it would be on the command line; nothing for a default.
    pub flags: Vec<(String, String)>,
}

impl Answer {
    /// `text` is empty where the question was skipped.
    fn new(key: &str, label: &str, text: String) -> Self {
        let shown = if text.is_empty() { "ikke oplyst".to_owned() } else { text.clone() };
        let flags = (!text.is_empty()).then(|| (key.to_owned(), text)).into_iter().collect();
        Self { key: key.to_owned(), label: label.to_owned(), shown, flags }
    }
}

/// The question that supplies a field. An error about no field in particular is about the period.
pub fn key_of(field: Option<&str>) -> &str {
    match field {
        None | Some("aar" | "fra" | "til" | "dato") => PERIOD,
        Some("kwh" | "gj") => ENERGY,
        Some(name) => name,
    }
}

pub fn ask(key: &str, task: Task, utility: &Utility, sheet: &Tariff) -> Asked<Answer> {
    let input = [sheet].into_iter().chain(utility.sheets()).find_map(|sheet| Some(&sheet.inputs[sheet.slot(key)?]));
    match (key, input, task.errand.parameter(key)) {
        (PERIOD, ..) if task.has_period() => period(task, utility),
        (ENERGY, ..) => energy(sheet),
        (_, Some(input), _) => declared(input),
        (.., Some(parameter)) => for_parameter(parameter, sheet),
        _ => Err(Halt::Failed(Error::input(format!("Guiden kan ikke spørge om {key}.")))),
    }
}

fn for_parameter(parameter: &'static Parameter, sheet: &Tariff) -> Asked<Answer> {
    let Parameter { name, label, help, .. } = *parameter;
    let text = match parameter.kind {
        Kind::Fees => return fees(sheet),
        Kind::Switch => (if prompts::yes_or_no(&format!("{label}?"), false)? { "ja" } else { "" }).to_owned(),
        Kind::Choice(_, options) => prompts::pick(
            &format!("{label}:"),
            options.iter().map(|option| ((*option).to_owned(), (*option).to_owned())),
        )?,
        _ => {
            let is_optional = parameter.need != Need::Required;
            let help = if is_optional { format!("{help}. Enter springer over") } else { help.to_owned() };
            prompts::text(label, &help, move |text| {
                if is_optional && text.is_empty() { Ok(()) } else { parameter.check(&Field::typed("", text)) }
            })?
        }
    };
    Ok(Answer::new(name, label, text))
}

/// The counts that most customers have none of, where there are enough to pick them from a list.
pub fn extras(sheet: &Tariff, task: Task) -> Vec<&Input> {
    let read = sheet.inputs_for(task.errand.purpose).iter().map(|slot| &sheet.inputs[slot]);
    let counts: Vec<&Input> =
        read.filter(|input| input.unit == PIECES && input.default == Some(Number::ZERO)).collect();
    if counts.len() < FEWEST_EXTRAS { Vec::new() } else { counts }
}

/// Answers for the extras that were not marked. The others are asked for when they are reached.
pub fn absent_extras(extras: &[&Input]) -> Asked<Vec<Answer>> {
    let labels = extras.iter().map(|input| input.label.clone()).collect();
    let marked = prompts::pick_several("Hvad af dette skal med?", labels)?;
    let absent = extras.iter().enumerate().filter(|(position, _)| !marked.contains(position));
    let none = |input: &Input| Answer {
        shown: input.shown(Number::ZERO),
        ..Answer::new(&input.name, &input.label, String::new())
    };
    Ok(absent.map(|(_, input)| none(input)).collect())
}

fn declared(input: &Input) -> Asked<Answer> {
    let value = match &input.kind {
        InputKind::Switch => {
            prompts::yes_or_no(&format!("{}?", input.label), input.default == Some(Number::ONE))?.into()
        }
        InputKind::Choice { labels, .. } => {
            let none = (input.default == Some(Input::NO_CHOICE)).then(|| ("Ingen".to_owned(), Input::NO_CHOICE));
            let options: Vec<(String, Number)> =
                none.into_iter().chain(labels.iter().cloned().zip((0..).map(Number::whole))).collect();
            let start = options.iter().position(|(_, value)| Some(*value) == input.default).unwrap_or(0);
            prompts::pick_from(&format!("{}:", input.label), options, start)?
        }
        InputKind::Number { .. } | InputKind::Date => return typed(input),
    };
    let text = if Some(value) == input.default { String::new() } else { input.typed(value) };
    Ok(Answer { shown: input.shown(value), ..Answer::new(&input.name, &input.label, text) })
}

fn typed(input: &Input) -> Asked<Answer> {
    let question = if input.unit.is_empty() || input.unit == PIECES {
        input.label.clone()
    } else {
        format!("{} i {}", input.label, input.unit)
    };
    let on_enter = input.default.map_or("Enter springer over, hvis det kan undværes".to_owned(), |default| {
        format!("Enter giver {}", input.shown(default))
    });
    let help = input
        .help
        .iter()
        .map(|help| help.trim_end_matches('.'))
        .chain([on_enter.as_str()])
        .collect::<Vec<_>>()
        .join(". ");
    let owned = input.clone();
    let text = prompts::text(&question, &help, move |text| {
        if text.is_empty() { Ok(()) } else { Field::typed("", text).value(&owned).map(drop) }
    })?;
    let default = input.default.filter(|_| text.is_empty()).map(|default| input.shown(default));
    let answer = Answer::new(&input.name, &input.label, text);
    Ok(Answer { shown: default.unwrap_or(answer.shown), ..answer })
}

fn energy(sheet: &Tariff) -> Asked<Answer> {
    let unit_of = |text: &str| {
        EnergyUnit::ALL.into_iter().find(|unit| text.to_lowercase().ends_with(unit.name())).unwrap_or(EnergyUnit::Mwh)
    };
    let inputs = EnergyUnit::ALL.map(|unit| sheet.inputs[slot::of_energy(unit)].clone());
    let check = move |text: &str| {
        if text.is_empty() { Ok(()) } else { Field::typed("", text).value(&inputs[unit_of(text) as usize]).map(drop) }
    };
    let text = prompts::text("Varmeforbrug i MWh", "Skriv kWh eller GJ efter tallet, hvis måleren viser det", check)?;
    Ok(Answer { key: ENERGY.to_owned(), ..Answer::new(unit_of(&text).name(), "Varmeforbrug", text) })
}

fn fees(sheet: &Tariff) -> Asked<Answer> {
    let ids = distinct(sheet.fees.iter().map(|fee| fee.line));
    let labels: Vec<String> = ids.iter().map(|&line| sheet.line_text(line).to_owned()).collect();
    let marked =
        if labels.is_empty() { Vec::new() } else { prompts::pick_several("Gebyrer, der skal med:", labels.clone())? };
    let shown =
        if marked.is_empty() { "ingen".to_owned() } else { list(marked.iter().map(|&index| &labels[index]), "og") };
    let flags = marked.iter().map(|&index| ("gebyr".to_owned(), sheet.line_ids[ids[index]].clone())).collect();
    Ok(Answer { key: "gebyr".to_owned(), label: "Gebyrer".to_owned(), shown, flags })
}

fn period(task: Task, utility: &Utility) -> Asked<Answer> {
    let date = |label| prompts::text(label, "Fx 1.7.2022", |text| Field::typed("", text).date().map(drop));
    let dates = || -> Asked<Vec<(&str, String)>> {
        Ok(vec![("fra", date("Periodens første dag")?), ("til", date("Periodens sidste dag")?)])
    };
    let usual = utility.default_period();
    let flags = if task.question.implies.contains(&MOVING.name) {
        dates()?
    } else {
        let (this_year, other_year) = if !task.errand.purpose.is_yearly() {
            ("Priserne i", "Et andet år")
        } else {
            ("Varmeåret", "Et andet varmeår")
        };
        let by_dates = matches!(task.errand.purpose, Purpose::Bill | Purpose::Statement)
            .then(|| ("Fra dato til dato".to_owned(), 2));
        let options =
            [(format!("{this_year} {}", usual.year_name()), 0), (other_year.to_owned(), 1)].into_iter().chain(by_dates);
        let check_year = |text: &str| -> Result<()> { Field::typed("", text).year().map(drop) };
        match prompts::pick("Hvilken periode?", options)? {
            0 => Vec::new(),
            1 => vec![("aar", prompts::text("Varmeår", "Fx 2024 eller 2023/24", check_year)?)],
            _ => dates()?,
        }
    };
    let shown = if flags.is_empty() { usual.year_name() } else { list(flags.iter().map(|(_, text)| text), "til") };
    let flags = flags.into_iter().map(|(name, text)| (name.to_owned(), text)).collect();
    Ok(Answer { key: PERIOD.to_owned(), label: "Periode".to_owned(), shown, flags })
}
