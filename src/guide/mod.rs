//! `guide`: asks for each input as the calculation reaches it, so only what matters is asked.

pub mod new_sheet;
pub mod prompts;
mod questions;
mod setup;
mod utilities;

use std::io::{self, IsTerminal};
use std::path::Path;

use crate::desk::context::Context;
use crate::desk::{clock, console};
use crate::engine::Detail;
use crate::errand::{self, Reach, Request, sheet_for};
use crate::files::output::Output;
use crate::input::Field;
use crate::message::error::{Error, Kind, Result};
use crate::report::{self, Format, Recipient, Style, render};
use crate::tariff::{Catalog, Tariff, Utility};
use prompts::{Asked, Halt};
use questions::{Answer, Task};
pub use setup::ask_for_settings;

pub enum Ending {
    Finished,
    Interrupted,
}

/// `sheet_flags` are those that chose a file or a folder, for the equivalent command line.
pub fn run(context: &Context, sheet_flags: &[(String, String)]) -> Result<Ending> {
    if !io::stdin().is_terminal() || !io::stderr().is_terminal() {
        return Err(Error::input("guide kræver en terminal at stille spørgsmålene i.")
            .hint("Brug beregn med flag i et script."));
    }
    let chosen = context.chosen()?;
    prompts::speak_danish();
    loop {
        match Session::begin(context, chosen, sheet_flags).and_then(Session::serve) {
            Ok(()) => {}
            Err(Halt::Back) => return Ok(Ending::Finished),
            Err(Halt::Interrupted) => return Ok(Ending::Interrupted),
            Err(Halt::Failed(error)) => return Err(error),
        }
    }
}

struct Session<'c> {
    catalog: &'c Catalog,
    utility: &'c Utility,
    task: Task,
    /// The flags that choose the sheet, for the equivalent command line.
    sheet_flags: Vec<(String, String)>,
    /// The answers that the calculation uses, in the order asked.
    answers: Vec<Answer>,
    /// Answers given ahead of their question, or before a change; they are used if they matter.
    remembered: Vec<Answer>,
    has_picked_extras: bool,
}

impl<'c> Session<'c> {
    fn begin(context: &'c Context, chosen: Option<&'c Utility>, given: &[(String, String)]) -> Asked<Self> {
        let utility = match chosen {
            Some(utility) => utility,
            None => utilities::pick(&context.catalog)?,
        };
        let task = prompts::pick("Hvad drejer det sig om?", Task::offered(utility.usual()))?;
        let by_name = context.tariff_file.is_none().then(|| ("forsyning".to_owned(), utility.id().to_owned()));
        let sheet_flags = by_name.into_iter().chain(given.iter().cloned()).collect();
        Ok(Self {
            catalog: &context.catalog,
            utility,
            task,
            sheet_flags,
            answers: Vec::new(),
            remembered: Vec::new(),
            has_picked_extras: false,
        })
    }

    /// Returns when the user wants a new calculation.
    fn serve(mut self) -> Asked<()> {
        loop {
            let calculation = match self.complete() {
                Ok(calculation) => Some(calculation),
                Err(Halt::Back) => None,
                Err(halt) => return Err(halt),
            };
            if calculation.is_some() {
                self.show(Detail::Lines)?;
            }
            if !self.follow_up(calculation.as_ref())? {
                return Ok(());
            }
        }
    }

    /// Whether to go on with this customer, rather than begin a new calculation.
    fn follow_up(&mut self, calculation: Option<&errand::Answer<'c>>) -> Asked<bool> {
        #[derive(Clone, Copy)]
        enum Next {
            Resume,
            Change,
            Explain,
            Save,
            Again,
            Quit,
        }
        let options = [
            ("Fortsæt", Next::Resume, calculation.is_none()),
            ("Ret et svar", Next::Change, !self.answers.is_empty()),
            ("Vis forklaringen", Next::Explain, calculation.is_some()),
            ("Gem som PDF", Next::Save, calculation.is_some()),
            ("Ny beregning", Next::Again, true),
            ("Afslut", Next::Quit, true),
        ];
        loop {
            let offered = options
                .iter()
                .filter(|(.., is_offered)| *is_offered)
                .map(|(label, next, _)| ((*label).to_owned(), *next));
            let step = match prompts::pick("Hvad nu?", offered)? {
                Next::Resume => Ok(true),
                Next::Change => self.change().map(|()| true),
                Next::Explain => self.show(Detail::Explanation).map(|()| false),
                Next::Save => calculation.map_or(Ok(()), save).map(|()| false),
                Next::Again => return Ok(false),
                Next::Quit => return Err(Halt::Back),
            };
            match step {
                Ok(true) => return Ok(true),
                Ok(false) | Err(Halt::Back) => {}
                Err(Halt::Failed(error)) => console::error("Fejl", &error),
                Err(halt) => return Err(halt),
            }
        }
    }

    fn flags(&self) -> impl Iterator<Item = &(String, String)> {
        self.answers.iter().flat_map(|answer| &answer.flags)
    }

    fn calculate(&self, detail: Detail) -> Result<errand::Answer<'c>> {
        let errand = self.task.errand;
        let field = |(name, text)| match (errand.field(name, text, Some(self.utility)), errand.parameter(name)) {
            (field, Some(parameter)) => clock::resolve(field, parameter),
            (field, None) => Ok(field),
        };
        let implied = self.task.question.implies.iter().map(|name| (*name, "ja"));
        let given = self.flags().map(|(name, text)| (name.as_str(), text.as_str()));
        let fields = given.chain(implied).map(field).collect::<Result<Vec<_>>>()?;
        let asked: Vec<&str> = self.answers.iter().map(|answer| answer.key.as_str()).collect();
        let utility = Some(self.utility).filter(|_| self.task.errand.reach == Reach::Chosen);
        self.task.errand.answer(&Request {
            detail,
            asked: Some(&asked),
            ..Request::new(self.catalog, utility, &fields)
        })
    }

    /// Asks until the calculation goes through.
    fn complete(&mut self) -> Asked<errand::Answer<'c>> {
        self.remembered.retain(|old| self.answers.iter().all(|answer| answer.key != old.key));
        self.remembered.append(&mut self.answers);
        if self.task.has_period() {
            self.recall_or_ask(questions::PERIOD)?;
        }
        loop {
            let error = match self.calculate(Detail::Explanation) {
                Ok(calculation) => {
                    match self.task.closing_questions(self.utility.usual()).find(|key| self.position(key).is_none()) {
                        Some(key) => {
                            self.recall_or_ask(key)?;
                            continue;
                        }
                        None => return Ok(calculation),
                    }
                }
                Err(error) => error,
            };
            let key = questions::key_of(error.field());
            match (self.position(key), error.kind()) {
                (None, Kind::Unasked | Kind::Missing) => self.recall_or_ask(key)?,
                (Some(position), Kind::Missing) => {
                    console::say(&format!("{} Uden det kan der ikke regnes.", error.cause()));
                    self.ask_again(position)?;
                }
                (Some(position), Kind::Input) => {
                    console::error("Det går ikke", &error);
                    self.ask_again(position)?;
                }
                _ => {
                    console::error("Det går ikke", &error);
                    return Err(Halt::Back);
                }
            }
        }
    }

    fn position(&self, key: &str) -> Option<usize> {
        self.answers.iter().position(|answer| answer.key == key)
    }

    fn recall_or_ask(&mut self, key: &str) -> Asked<()> {
        let extras = questions::extras(self.sheet(), self.task);
        if !self.has_picked_extras && extras.iter().any(|input| input.name == key) {
            self.remembered.extend(questions::absent_extras(&extras)?);
            self.has_picked_extras = true;
        }
        let answer = match self.remembered.iter().position(|answer| answer.key == key) {
            Some(position) => self.remembered.remove(position),
            None => self.ask(key)?,
        };
        self.answers.push(answer);
        Ok(())
    }

    /// The sheet of the period that was answered.
    fn sheet(&self) -> &'c Tariff {
        let period =
            self.answers.iter().filter(|answer| answer.key == questions::PERIOD).flat_map(|answer| &answer.flags);
        let fields: Vec<Field<'_>> = period.map(|(name, text)| Field::typed(name, text)).collect();
        sheet_for(self.utility, &fields).unwrap_or(self.utility.usual())
    }

    fn ask(&self, key: &str) -> Asked<Answer> {
        questions::ask(key, self.task, self.utility, self.sheet())
    }

    fn ask_again(&mut self, position: usize) -> Asked<()> {
        self.answers[position] = self.ask(&self.answers[position].key)?;
        Ok(())
    }

    fn change(&mut self) -> Asked<()> {
        let options = self
            .answers
            .iter()
            .enumerate()
            .map(|(position, answer)| (format!("{}: {}", answer.label, answer.shown), position));
        self.ask_again(prompts::pick("Hvilket svar?", options)?)
    }

    fn show(&self, detail: Detail) -> Asked<()> {
        let calculation = self.calculate(detail)?;
        let style = Style { width: console::width(), ..Style::of(Format::Terminal) };
        let bill = render(&*report::of(&calculation, Recipient::default()), style)?;
        let command =
            format!("\nSamme beregning som kommando:\n{}\n\n", crate::message::text::printable(&self.command_line()));
        Ok(Output::create(None, &[])?.write_whole(&[b"\n", &bill[..], command.as_bytes()].concat())?)
    }

    fn command_line(&self) -> String {
        let errand = self.task.errand;
        let inputs = self.utility.sheets().iter().flat_map(|sheet| &sheet.inputs);
        let switches: Vec<&str> = (errand.parameters().filter(|parameter| parameter.placeholder().is_none()))
            .map(|parameter| parameter.name)
            .chain(inputs.filter(|input| input.placeholder().is_none()).map(|input| input.name.as_str()))
            .collect();
        let is_bare =
            |text: &str| text.chars().all(|character| character.is_alphanumeric() || ".,-_/=".contains(character));
        let flag = |(name, text): &(String, String)| match text {
            _ if switches.contains(&name.as_str()) => format!(" --{name}"),
            text if is_bare(text) => format!(" --{name} {text}"),
            text => format!(" --{name} \"{text}\""),
        };
        let implied: String = self.task.question.implies.iter().map(|name| format!(" --{name}")).collect();
        let sheet_flags =
            self.sheet_flags.iter().filter(|(name, _)| errand.reach == Reach::Chosen || name == "tarifmappe");
        format!(
            "varmeregning {}{}{implied}",
            errand.name,
            sheet_flags.chain(self.flags()).map(flag).collect::<String>()
        )
    }
}

fn save(calculation: &errand::Answer<'_>) -> Asked<()> {
    let optional = |label| {
        prompts::text(label, "Enter springer over", |_| Ok(())).map(|text| Some(text).filter(|text| !text.is_empty()))
    };
    let (name, address) = (optional("Kundens navn eller nummer")?, optional("Kundens adresse")?);
    let path = loop {
        let typed = prompts::text("Filnavn", "Enter giver regning.pdf", |_| Ok(()))?;
        let stem = if typed.is_empty() { "regning" } else { typed.trim_matches('"') };
        let path = if stem.to_lowercase().ends_with(".pdf") { stem.to_owned() } else { format!("{stem}.pdf") };
        if !Path::new(&path).exists() || prompts::yes_or_no("Filen findes. Skal den erstattes?", false)? {
            break path;
        }
    };
    let report = report::of(calculation, Recipient { name: name.as_deref(), address: address.as_deref() });
    Output::create(Some(Path::new(&path)), &[])?.write_whole(&render(&*report, Style::of(Format::Pdf))?)?;
    console::say(&format!("Gemt som {path}."));
    Ok(())
}
