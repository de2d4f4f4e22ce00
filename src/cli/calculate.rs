//! An errand as a subcommand, made from its declaration.

use clap::{Arg, ArgMatches, Command};

use super::done::Done;
use super::flags::{self, switch, under};
use super::output::{self, Destination};
use super::{added, customer, readings};
use crate::desk::context::Context;
use crate::desk::customers::filling::{Filling, Question};
use crate::desk::{console, paper};
use crate::engine::Detail;
use crate::errand::{Answer, Errand, Reach};
use crate::message::error::Result;
use crate::message::text::distinct;
use crate::message::voice::with_flags;
use crate::report::{CalculationReport, Format, impossible_figures, wrap};
use crate::request::Request;
use crate::request::calculation::Calculation;
use crate::request::parameter::{Group, Parameter};
use crate::request::parameters::BILLED;
use crate::result::recipient::Recipient;
use crate::tariff::{Purpose, Tariff};
use crate::value::money::Money;

/// The switches that give one amount and nothing else.
const LONE: [&str; 2] = ["kun-total", "kun-saldo"];

pub fn command(errand: &Errand, sheets: &[&Tariff]) -> Command {
    let in_group =
        |group| flags::parameters(errand.parameters().filter(move |parameter| parameter.group == group), sheets);
    let command = flags::command(errand.name, &usage(errand), errand.about)
        .args(flags::sheet(sheets))
        .args(customer::search_flags())
        .args(flags::inputs(errand.purpose, sheets))
        .args(in_group(Group::Customer))
        .args(in_group(Group::Period))
        .args(under(flags::RESULT, result_switches(errand)))
        .args(in_group(Group::Result))
        .args(output::format_flags());
    match errand.reach {
        Reach::All => {
            flags::finish(command).after_help("Med --forsyning sammenlignes den forsynings takstblade linje for linje.")
        }
        Reach::Chosen if sheets.is_empty() && errand.purpose != Purpose::Interest => {
            flags::finish(command).after_help("Skriv --forsyning NAVN --help for også at se takstbladets egne flag.")
        }
        Reach::Chosen => flags::finish(command),
    }
}

fn usage(errand: &Errand) -> String {
    let flag = |name: &&str| {
        let otherwise = if *name == "forsyning" { "NAVN" } else { "TAL" };
        format!("--{name} {} ", errand.parameter(name).and_then(Parameter::placeholder).unwrap_or(otherwise))
    };
    errand.usage.iter().map(flag).collect::<String>() + "[FLAG]"
}

/// An errand that a paper bill can be set beside has one total, which a script may want alone.
fn result_switches(errand: &Errand) -> Vec<Arg> {
    let alone = |name, help| switch(name, help).conflicts_with_all(["format", "forklar", BILLED.name]);
    let has_total = errand.parameter(BILLED.name).is_some();
    let switches = [
        (errand.reach == Reach::Chosen).then(|| switch("forklar", "Forklar hver linje, og hvad der ikke er med")),
        has_total.then(|| alone("kun-total", "Skriv kun totalen, fx 110250.00")),
        (has_total && errand.purpose == Purpose::Statement).then(|| {
            alone("kun-saldo", "Skriv kun saldoen, fx -330.99; positiv, når kunden skylder")
                .conflicts_with(added::id("kun-total"))
        }),
    ];
    switches.into_iter().flatten().collect()
}

pub fn run(errand: &Errand, matches: &ArgMatches, context: &Context) -> Result<Done> {
    let destination = Destination::new(matches)?.sparing(customer::sources(matches, context));
    let is_table = destination.style.format == Format::Terminal && !LONE.iter().any(|it| flags::is_set(matches, it));
    let (mut facts, mut utility) = (flags::facts(matches, &context.names(errand)?)?, context.chosen()?);
    let mut opening = String::new();
    if let Some(found) = customer::found(errand.reach, matches, context)? {
        let given = facts.with_readings(found.readings);
        let question = Question { context, utility: found.utility, errand, given: &given };
        let filling = Filling::of(&found.customer, question)?.for_format(destination.style.format);
        let lines = [vec![filling.opening()?], filling.notes()?].concat();
        // Other formats are read by a program or by the customer.
        if is_table {
            opening = lines.iter().map(|line| wrap(&with_flags(line), "", "  ", destination.style.width)).collect();
        } else {
            lines.iter().for_each(|line| console::say(line));
        }
        facts = filling.under(&given).inspect_err(|_| console::print(&opening))?;
        utility = if errand.reach == Reach::Chosen { found.utility } else { utility };
    } else {
        facts = facts.with_readings(readings::read(matches)?);
    }
    let is_explained = flags::is_set(matches, "forklar") || destination.style.format.is_paper();
    let request = Request {
        detail: if is_explained { Detail::Explanation } else { Detail::Lines },
        ..Request::new(&context.catalog, utility, &facts)
    };
    let (answer, settings_note) = context.answer(errand, &request).inspect_err(|_| console::print(&opening))?;
    match answer.calculation().and_then(|calculation| Some((calculation, lone_amount(matches, calculation)?))) {
        Some((calculation, amount)) => {
            destination.write(format!("{}\n", amount.plain()).as_bytes())?;
            let report = CalculationReport::new(calculation, Recipient::default());
            report.open_items().iter().for_each(|item| console::say(&format!("Ikke med i totalen: {item}")));
            report.caveats().iter().for_each(|caveat| console::say(&format!("Forbehold: {caveat}")));
        }
        None => {
            let rendered = paper::rendered(&answer, &request, &context.settings, destination.style)?;
            let gap = if opening.is_empty() { "" } else { "\n" };
            destination.write(&[opening.as_bytes(), gap.as_bytes(), &rendered.bytes].concat())?;
            rendered.notes.iter().for_each(|note| console::say(note));
        }
    }
    settings_note.iter().for_each(|note| console::say(note));
    warn_of_strays(errand, &request, &answer, context);
    query_figures(&answer);
    Ok(Done::complete_if(answer.is_complete()))
}

fn lone_amount(matches: &ArgMatches, calculation: &Calculation<'_>) -> Option<Money> {
    let total = flags::is_set(matches, "kun-total").then_some(calculation.bill.total);
    total.or(calculation.balance().filter(|_| flags::is_set(matches, "kun-saldo")))
}

/// Said last and on stderr, since a caveat below a long bill, or in a file, is not seen.
fn query_figures(answer: &Answer<'_>) {
    let doubts = distinct(answer.calculations().into_iter().flat_map(impossible_figures));
    doubts.iter().for_each(|doubt| console::say(&format!("Advarsel: kan det passe? {doubt}")));
}

/// Names the unused files that bear on the answer.
fn warn_of_strays(errand: &Errand, request: &Request<'_, '_>, answer: &Answer<'_>, context: &Context) {
    let periods = answer.calculations().into_iter().map(|calculation| calculation.case.period);
    match (errand.reach, request.utility.zip(periods.reduce(|all, period| all.joined(period)))) {
        (Reach::All, _) => console::warn_of(context.strays()),
        (Reach::Chosen, Some((utility, period))) => console::warn_of(context.catalog.strays_for(utility, period)),
        (Reach::Chosen, None) => {}
    }
}
