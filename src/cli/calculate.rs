//! `beregn`, `opgoer`, `aconto`, `tilslut`, `gebyr` and `rente`, which differ only in their flags.

use clap::{Arg, ArgMatches, Command};

use super::context::Context;
use super::flags::{self, switch, under, value};
use super::output::{self, Destination};
use super::{Done, console, readings};
use crate::analysis::reconcile::reconcile;
use crate::engine::Detail;
use crate::error::Result;
use crate::input::Field;
use crate::render::report::{CalculationReport, FeeList, Recipient};
use crate::request::Request;
use crate::tariff::{Errand, Tariff};

pub fn command(errand: Errand, sheets: &[&Tariff]) -> Command {
    let (usage, about) = match errand {
        Errand::Bill => ("--areal TAL --mwh TAL", "Hvad koster varmen i et år eller en periode?"),
        Errand::Statement => {
            ("--areal TAL --mwh TAL --betalt BELØB", "Års- eller flytteopgørelse: regningen minus det betalte")
        }
        Errand::Instalments => ("--areal TAL --mwh TAL", "Acontorater, forfaldsdage og depositum"),
        Errand::Connection => ("--areal TAL", "Hvad koster en tilslutning?"),
        Errand::Fees => ("[--gebyr ID]", "Takstbladets gebyrer, eller summen af nogle af dem"),
        Errand::Interest => ("--beloeb BELØB --forfald DATO --betalt-dato DATO", "Rente ved for sen betaling"),
    };
    let period: Vec<Arg> = match errand {
        Errand::Connection | Errand::Fees => vec![flags::year(), flags::date()],
        Errand::Interest => Vec::new(),
        _ => flags::period().collect(),
    };
    let result = [
        switch("forklar", "Forklar hver linje, og hvad der ikke er med"),
        switch("kun-total", "Skriv kun totalen, fx 110250.00").conflicts_with_all(["format", "forklar", "regning"]),
        value("regning", "BELØB", "Sammenlign med totalen på kundens regning"),
        value("kunde", "TEKST", "Kundens navn eller nummer, til dokumentet"),
        value("adresse", "TEKST", "Kundens adresse, til dokumentet"),
    ];
    let balance_only = switch("kun-saldo", "Skriv kun saldoen, fx -330.99; positiv, når kunden skylder")
        .conflicts_with_all(["kun-total", "format", "forklar", "regning"]);
    let command = flags::command(errand.command(), &format!("--forsyning NAVN {usage} [FLAG]"), about)
        .args(flags::sheet(sheets))
        .args(flags::inputs(errand, sheets))
        .args(under(flags::CUSTOMER, own_flags(errand, sheets)))
        .args(readings::file_flags().filter(|_| matches!(errand, Errand::Bill | Errand::Statement)))
        .args(period)
        .args(under(flags::RESULT, result))
        .args(under(flags::RESULT, (errand == Errand::Statement).then_some(balance_only)))
        .args(output::format_flags());
    if sheets.is_empty() && errand != Errand::Interest {
        return flags::finish(command)
            .after_help("Skriv --forsyning NAVN --help for også at se takstbladets egne flag.");
    }
    flags::finish(command)
}

fn own_flags(errand: Errand, sheets: &[&Tariff]) -> Vec<Arg> {
    match errand {
        Errand::Bill => vec![flags::moving(), flags::fees(sheets), flags::agreed()],
        Errand::Statement => vec![flags::paid(), flags::moving(), flags::fees(sheets), flags::agreed()],
        Errand::Instalments => vec![
            value("saldo", "BELØB", "Sidste års saldo; positiv, når kunden skylder"),
            switch("forudbetaling", "Kunden betaler alle rater forud"),
            flags::agreed(),
        ],
        Errand::Connection | Errand::Fees => vec![flags::fees(sheets), flags::agreed()],
        Errand::Interest => vec![
            value("beloeb", "BELØB", "Det beløb, der er betalt for sent"),
            value("forfald", "DATO", "Sidste rettidige betalingsdag"),
            value("betalt-dato", "DATO", "Den dag, der blev betalt"),
            value("sats", "PROCENT", "Årlig rente i stedet for takstbladets"),
        ],
    }
}

pub fn run(errand: Errand, matches: &ArgMatches, context: &Context, sheets: &[&Tariff]) -> Result<Done> {
    let destination = Destination::new(matches)?;
    let fields = flags::fields(matches, sheets);
    let readings = readings::read(matches)?;
    let billed = flags::text(matches, "regning").map(|text| Field::typed("regning", text).money(true)).transpose()?;
    let is_explained = flags::is_set(matches, "forklar") || destination.style.format.is_paper();
    let request = Request {
        catalog: &context.catalog,
        utility: context.chosen()?,
        errand,
        fields: &fields,
        readings: readings.as_ref(),
        detail: if is_explained { Detail::Explanation } else { Detail::Lines },
        is_shared: false,
        asked: None,
    };
    let mut calculation = request.calculate()?;
    let lists_fees = errand == Errand::Fees && calculation.case.fees.is_empty();
    if lists_fees {
        FeeList::add_caveats(&mut calculation);
    }
    let recipient = Recipient { name: flags::text(matches, "kunde"), address: flags::text(matches, "adresse") };
    let mut report = CalculationReport::new(&calculation, recipient);
    report.reconciliation = billed.map(|(billed, _)| reconcile(&request, &calculation, billed));
    let total = flags::is_set(matches, "kun-total").then_some(calculation.bill.total);
    if let Some(amount) = total.or(calculation.balance().filter(|_| flags::is_set(matches, "kun-saldo"))) {
        destination.write(format!("{}\n", amount.plain()).as_bytes())?;
        report.open_items().iter().for_each(|item| console::say(&format!("Ikke med i totalen: {item}")));
        report.caveats().iter().for_each(|caveat| console::say(&format!("Forbehold: {caveat}")));
    } else if lists_fees {
        destination.show(&FeeList(&calculation))?;
    } else {
        destination.show(&report)?;
    }
    if let Some(utility) = request.utility {
        console::warn_of(context.catalog.strays_for(utility, calculation.case.period));
    }
    Ok(Done::complete_if(calculation.is_complete()))
}
