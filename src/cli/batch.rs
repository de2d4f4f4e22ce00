//! `batch`.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};
use indicatif::{ProgressBar, ProgressStyle};

use super::done::Done;
use super::flags::{self, switch, under, value};
use super::{output, readings};
use crate::batch::{Batch, Choices, Columns, Documents, ListFormat, Meters, Summary, known_columns, reading_notes};
use crate::desk::console;
use crate::desk::context::Context;
use crate::errand::parameters::{FEES, LETTER_DATE, METER_ENDS, MOVING, NEXT_INSTALMENTS, NORMAL_YEAR, PAID, PERIOD};
use crate::errand::{BEFORE, Before, Parameter, Reach, Request, check_shared};
use crate::files::output::Output;
use crate::input::Field;
use crate::input::heading::{recognise, words};
use crate::input::table::Table;
use crate::message::error::{Error, Result};
use crate::message::text::count;
use crate::report::Format;
use crate::tariff::{Purpose, Tariff, Utility};
use crate::value::number::Number;

const FORMATS: [(&str, ListFormat); 3] =
    [("csv", ListFormat::Csv), ("xlsx", ListFormat::Xlsx), ("jsonl", ListFormat::Jsonl)];
const DOCUMENT_FORMATS: [(&str, Format); 2] = [("pdf", Format::Pdf), ("html", Format::Html)];

/// Those that can hold for every row.
fn parameters() -> impl Iterator<Item = &'static Parameter> {
    const OWN: &[Parameter] = &[PAID, MOVING, FEES, NEXT_INSTALMENTS, LETTER_DATE];
    [METER_ENDS, NORMAL_YEAR, OWN, PERIOD].into_iter().flatten()
}

pub fn command(sheets: &[&Tariff]) -> Command {
    let list = [
        Arg::new("FIL")
            .value_name("FIL")
            .required(true)
            .value_parser(value_parser!(PathBuf))
            .value_hint(ValueHint::FilePath)
            .help("CSV-fil eller regneark (xlsx, xls, xlsb, ods); - læser standardinput"),
        value("ark", "NAVN", "Arket i et regneark; ellers det med flest kendte overskrifter"),
        value("kolonne", "OVERSKRIFT=NAVN", "Hvad en kolonne rummer; uden NAVN springes den over")
            .action(ArgAction::Append),
        flags::decimal_mark(),
    ];
    let result = [
        flags::suggesting(value("format", "FORMAT", "csv (standard), xlsx eller jsonl"), FORMATS.map(|(name, _)| name)),
        output::file_flag(),
        switch("linjer", "Tilføj en kolonne for hver af regningens linjer"),
        switch("forklar", "Tag forklaringen med i jsonl"),
        flags::path(
            "dokumenter",
            "MAPPE|FIL.pdf",
            "Skriv også et dokument for hver kunde, i en mappe eller samlet i én PDF",
        ),
        flags::suggesting(
            value("dokumentformat", "FORMAT", "pdf (standard) eller html"),
            DOCUMENT_FORMATS.map(|(name, _)| name),
        )
        .requires("dokumenter"),
    ];
    let command = flags::command("batch", "FIL [FLAG]", "Beregn alle kunder i en CSV-fil eller et regneark")
        .args(under("Kundelisten", list))
        .args(under(flags::RESULT, result))
        .args(flags::sheet(sheets))
        .args(flags::inputs(Purpose::Bill, sheets))
        .args(flags::parameters(parameters(), sheets))
        .args(flags::parameters([&BEFORE], sheets))
        .args(readings::flags_for_many())
        .after_help("Kolonnerne hedder det samme som flagene. Et flag gælder for de rækker, hvor kolonnen er tom eller mangler.");
    flags::finish(command)
}

pub fn run(matches: &ArgMatches, context: &Context, sheets: &[&Tariff]) -> Result<Done> {
    let (input, target) = (flags::file(matches, "FIL").unwrap_or(Path::new("-")), flags::file(matches, "output"));
    let format = output::chosen_format(matches, &FORMATS)?;
    if format == ListFormat::Xlsx {
        output::refuse_terminal(target, "xlsx")?;
    }
    let document_format = flags::choice(matches, "dokumentformat", &DOCUMENT_FORMATS)?.unwrap_or(Format::Pdf);
    let utility = context.chosen()?;
    let mut defaults = flags::fields(matches, parameters(), sheets)?;
    for parameter in parameters() {
        Request::new(&context.catalog, None, &defaults).all(parameter).try_for_each(|field| parameter.check(field))?;
    }
    let this_year = context.this_year(&parameters().collect::<Vec<_>>(), Reach::Chosen, &defaults)?;
    context.settings_note(this_year.is_some()).iter().for_each(|note| console::say(note));
    defaults.extend(this_year);
    defaults.iter_mut().for_each(|field| field.is_for_all = true);
    check_shared(sheets, &defaults)?;

    let (table, columns) = open(input, matches, sheets, &defaults, utility)?;
    if utility.is_none() && columns.utility.is_none() {
        return Err(context.catalog.no_utility().hint("Eller giv filen en kolonne, der hedder forsyning."));
    }
    let (notation, decimal_mark) = table.survey(&columns.contents(), flags::chosen_decimal_mark(matches)?)?;
    let different = flags::fields(matches, [&BEFORE], sheets)?;
    let different = Request::new(&context.catalog, utility.filter(|_| columns.utility.is_none()), &different);
    let before = different.field(&BEFORE).map(|_| Before::read(&different)).transpose()?;
    let meters = readings::read_for_many(matches)?.map(|file| Meters::join(file, &table, &columns)).transpose()?;
    let sources = [Some(input), context.tariff_file.as_deref(), flags::file(matches, "aflaesninger")];
    let sources: Vec<&Path> = sources.into_iter().flatten().collect();
    let output = Output::create(target, &sources)?;
    if target.is_some() && target == flags::file(matches, "dokumenter") {
        return Err(Error::input("-o og --dokumenter har samme navn.").hint("Giv dem hver sit."));
    }
    let open_documents =
        |path| Documents::open(path, document_format, context.settings.stationery()?, &table.header.cells, &sources);
    let documents = flags::file(matches, "dokumenter").map(open_documents).transpose()?;
    reading_notes(&table, &columns, notation)?.iter().for_each(|note| console::say(note));
    documents.iter().filter_map(|it| it.columns.note(&table.header.cells)).for_each(|note| console::say(&note));
    meters.iter().flat_map(|meters| meters.notes(&table)).for_each(|note| console::say(&note));

    let batch = Batch {
        catalog: &context.catalog,
        utility,
        table: &table,
        columns: &columns,
        defaults: &defaults,
        meters: meters.as_ref(),
        before: before.as_ref(),
        notation,
        decimal_mark,
        format,
        with_lines: flags::is_set(matches, "linjer"),
        is_explained: flags::is_set(matches, "forklar"),
        documents: documents.as_ref(),
    };
    let bar = progress_bar(target.is_some() || !io::stdout().is_terminal());
    let summary = batch.run(output, |rows, thousandths| {
        bar.set_message(format!("{} rækker", danish(rows)));
        bar.set_position(thousandths);
    });
    bar.finish_and_clear();
    let summary = summary?;
    documents.map(Documents::finish).transpose()?.iter().flatten().for_each(|note| console::say(note));
    Ok(report(&summary))
}

fn open(
    input: &Path,
    matches: &ArgMatches,
    sheets: &[&Tariff],
    defaults: &[Field<'_>],
    utility: Option<&Utility>,
) -> Result<(Table, Columns)> {
    let chosen = readings::chosen_columns(matches)?;
    let known = known_columns(sheets);
    let is_heading = |heading: &str| {
        recognise(heading, &known).is_some() || chosen.iter().any(|(other, _)| words(other) == words(heading))
    };
    let table = Table::open(input, flags::text(matches, "ark"), &is_heading)?;
    let columns = Columns::new(&table, &known, &Choices { columns: &chosen, defaults, utility })?;
    Ok((table, columns))
}

/// indicatif itself stays silent where stderr is not a terminal.
fn progress_bar(is_wanted: bool) -> ProgressBar {
    match ProgressStyle::with_template("{bar:40} {percent} %  {msg}") {
        Ok(style) if is_wanted => ProgressBar::new(1000).with_style(style),
        _ => ProgressBar::hidden(),
    }
}

fn danish(count: u64) -> Number {
    Number::ratio(count.into(), 1)
}

fn report(summary: &Summary) -> Done {
    summary.first_messages.iter().for_each(|message| console::say(message));
    if summary.rejected > summary.first_messages.len() as u64 {
        console::say("De øvrige afviste rækker har deres besked i resultatet.");
    }
    if summary.unlikely > 0 {
        let rows = count(danish(summary.unlikely), "række", "rækker");
        console::say(&format!(
            "Advarsel: {rows} har et usandsynligt forbrug eller en usandsynlig temperatur; se forbehold."
        ));
    }
    summary.impact.lines().iter().for_each(|line| console::say(line));
    console::say(&format!(
        "{}: {} beregnet, {}, {}. Kontroltotal: {} kr.",
        count(danish(summary.rows()), "række", "rækker"),
        danish(summary.complete),
        count(danish(summary.incomplete), "ufuldstændig", "ufuldstændige"),
        count(danish(summary.rejected), "afvist", "afviste"),
        summary.total.danish(2)
    ));
    Done::complete_if(summary.complete == summary.rows())
}
