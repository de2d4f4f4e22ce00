//! `guide`: asks what everyone has, shows the answer, and then offers what few have.

mod answers;
mod consumption;
mod customers;
mod doubts;
mod interview;
mod menu;
pub mod new_sheet;
mod period;
pub mod prompts;
mod questions;
mod save;
mod session;
mod setup;
mod task;
mod utilities;

use std::io::{self, IsTerminal};

use crate::desk::context::Context;
use crate::desk::customers::files::Files;
use crate::desk::form::Task;
use crate::message::error::{Error, Result};
use crate::tariff::Utility;
use answers::Answers;
use menu::Leaving;
use prompts::{Asked, Halt};
use session::Session;
pub use setup::ask_for_settings;

pub enum Ending {
    Finished,
    Interrupted,
}

/// Opens the desk's customer list, if it has one.
type ListAtHand<'l> = Option<&'l dyn Fn() -> Result<Files>>;

/// `sheet_flags` are those that chose a file or a folder, for the equivalent command line.
pub fn run(context: &Context, list: ListAtHand<'_>, sheet_flags: &[(String, String)]) -> Result<Ending> {
    if !io::stdin().is_terminal() || !io::stderr().is_terminal() {
        return Err(Error::input("guide kræver en terminal at stille spørgsmålene i.")
            .hint("Brug beregn med flag i et script."));
    }
    prompts::speak_danish();
    match serve(context, list, sheet_flags) {
        Ok(()) | Err(Halt::Back) => Ok(Ending::Finished),
        Err(Halt::Interrupted) => Ok(Ending::Interrupted),
        Err(Halt::Failed(error)) => Err(error),
    }
}

fn serve(context: &Context, list: ListAtHand<'_>, sheet_flags: &[(String, String)]) -> Asked<()> {
    let mut utility = match context.chosen()? {
        Some(utility) => utility,
        None => utilities::pick(&context.catalog, None)?,
    };
    let may_switch = context.tariff_file.is_none();
    let (mut answers, mut customer, mut is_new_call) = (Answers::default(), None, true);
    loop {
        if let Some(files) = list.filter(|_| std::mem::take(&mut is_new_call)) {
            customer = customers::ask(context, files)?;
            if let Some(found) = &customer {
                let own = found.latest().utility.as_ref().filter(|_| may_switch);
                utility = own.map_or(Ok(utility), |id| context.catalog.utility(id))?;
                let is_usable = customers::show_card(found, context, utility)?;
                customer = customer.filter(|_| is_usable);
            }
        }
        let task = match pick_task(utility, may_switch) {
            Ok(Some(task)) => task,
            Err(Halt::Back) if list.is_some() => {
                (answers, is_new_call) = (Answers::default(), true);
                continue;
            }
            Ok(None) | Err(Halt::Back) if may_switch => {
                let other = utilities::pick(&context.catalog, Some(utility))?;
                if other.id() != utility.id() {
                    (utility, answers) = (other, Answers::default());
                }
                continue;
            }
            Ok(None) => return Ok(()),
            Err(halt) => return Err(halt),
        };
        let mut session = Session { context, utility, task, answers, customer: customer.as_ref() };
        answers = match menu::serve(&mut session, sheet_flags)? {
            Leaving::SameCustomer => session.into_kept_answers(),
            Leaving::NextCustomer => {
                is_new_call = true;
                Answers::default()
            }
            Leaving::Quit => return Ok(()),
        };
    }
}

/// `None` is the wish for another utility.
fn pick_task(utility: &Utility, may_switch: bool) -> Asked<Option<Task>> {
    let tasks = Task::offered(utility.usual()).map(|task| (task.question.label.to_owned(), Some(task)));
    let other = may_switch.then(|| ("En anden forsyning".to_owned(), None));
    prompts::pick(&format!("{}: Hvad drejer det sig om?", utility.usual().name), tasks.chain(other))
}
