//! The search that a call starts with, where the desk has a list.

use super::prompts::{self, Asked, Halt};
use crate::desk::console;
use crate::desk::context::Context;
use crate::desk::customers::book::Book;
use crate::desk::customers::card::todays_card;
use crate::desk::customers::customer::Customer;
use crate::desk::customers::files::Files;
use crate::files::output::Output;
use crate::message::error::Result;
use crate::report::{Format, Style, render};
use crate::tariff::Utility;

const MOST_OFFERED: usize = 200;

/// `None` for a customer whose figures are to be typed. `files` is asked for each search, so a new export counts.
pub fn ask(context: &Context, files: &dyn Fn() -> Result<Files>) -> Asked<Option<Customer>> {
    loop {
        let help = "Nummer, navn eller adresse. Enter springer over, så du selv taster tallene";
        let text = prompts::text("Hvem ringer", help, |_| Ok(()))?;
        if text.is_empty() {
            return Ok(None);
        }
        match search(context, files, &text) {
            Ok(customer) => return Ok(Some(customer)),
            Err(Halt::Back) => {}
            Err(Halt::Failed(error)) => console::error("Det går ikke", &error),
            Err(halt) => return Err(halt),
        }
    }
}

fn search(context: &Context, files: &dyn Fn() -> Result<Files>, text: &str) -> Asked<Customer> {
    let mut book = Book::open_for_any_utility(context, files()?)?;
    let directory = book.directory(Some(text))?;
    let hits = directory.hits(text, MOST_OFFERED);
    let who = match hits.count {
        2..=MOST_OFFERED => prompts::pick("Hvilken kunde?", hits.first.iter().map(|hit| (hit.line(), hit.who)))?,
        _ => directory.only(text)?.who,
    };
    directory.warning.iter().for_each(|warning| console::say(warning));
    Ok(Customer::read(&mut book, |other| other == who, text)?)
}

/// Whether the list's figures can be used. If they cannot, it says why.
pub fn show_card(customer: &Customer, context: &Context, utility: &Utility) -> Result<bool> {
    match todays_card(customer, context, utility) {
        Ok(card) => {
            let shown = render(&card, Style { width: console::width(), ..Style::of(Format::Terminal) })?;
            Output::create(None, &[])?.write_whole(&[b"\n", &shown[..], b"\n"].concat())?;
        }
        Err(error) => console::error(&customer.latest().label.line(), &error),
    }
    Ok(!customer.latest().is_lost())
}
