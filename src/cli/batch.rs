//! `batch`.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};
use indicatif::{ProgressBar, ProgressStyle};

use super::done::Done;
use super::flags::{self, switch, under, value};
use super::{added, output, readings};
use crate::batch::{Approvals, Documents, Front, ListFormat, Order, Selection, danish, parameters};
use crate::budget::adjustment::Adjustment;
use crate::desk::console;
use crate::desk::context::Context;
use crate::files::output::Output;
use crate::files::set::FileSet;
use crate::list::{COLUMN_OF_READINGS, SHEET_OF_READINGS};
use crate::message::error::{Error, Result};
use crate::message::text::count;
use crate::report::Format;
use crate::request::parameters::BEFORE;
use crate::table::Source;
use crate::tariff::{Purpose, Tariff, Utility};

const DOCUMENT_FORMATS: [(&str, Format); 2] = [("pdf", Format::Pdf), ("html", Format::Html)];
const IN_COLUMNS: [&str; 15] = [
    "areal",
    "mwh",
    "kwh",
    "gj",
    "m3",
    "fremloeb",
    "retur",
    "afkoeling",
    "maalere",
    "mwh-primo",
    "mwh-ultimo",
    "normalt-mwh",
    "betalt",
    "flytning",
    "gebyr",
];
const ABOUT_COLUMNS: &str = "Kolonnerne hedder det samme som flagene til »opgoer«, fx areal, mwh, retur, betalt og flytning. \
    Hvert af dem kan også gives her, og gælder da for de rækker, hvor kolonnen er tom eller mangler. \
    Kontrollen læser desuden sidste-aars-mwh, installationsnr, regning og godkendt.\n\n\
    Se en forsynings egne oplysninger med »batch --forsyning NAVN --help«.";
/// How many rejections are also shown on stderr.
const MOST_MESSAGES: usize = 10;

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
        flags::suggesting(
            value("format", "FORMAT", "csv (standard), xlsx eller jsonl"),
            ListFormat::NAMED.map(|(name, _)| name),
        ),
        output::file_flag(),
        switch("linjer", "Tilføj en kolonne for hver af regningens linjer"),
        value("pris", "NAVN=TAL", "Regn med en anden pris, fx forbrug=305 eller forbrug=+5%; kan gentages")
            .action(ArgAction::Append),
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
        .args(readings::flags_for_many())
        .after_help(ABOUT_COLUMNS);
    flags::finish(command)
}

/// It leaves out what is usually a column, and every utility's own inputs but the chosen one's. All still work.
pub fn help(context: &Context) -> String {
    let chosen = context.chosen().ok().flatten();
    let own = flags::inputs(Purpose::Bill, &chosen.into_iter().flat_map(Utility::sheets).collect::<Vec<_>>());
    let mut command = command(&context.all_sheets()).mut_args(|flag| match flag.get_help_heading() {
        Some(flags::OWN) => match own.iter().find(|it| it.get_id() == flag.get_id()) {
            Some(own) => flag.hide(own.is_hide_set()).help(own.get_help().cloned().unwrap_or_default()),
            None => flag.hide(true),
        },
        Some(flags::CUSTOMER) if flag.get_long() == Some(BEFORE.name) => flag.help_heading(flags::PERIOD),
        Some(flags::CUSTOMER) if flag.get_long().is_some_and(|name| IN_COLUMNS.contains(&name)) => flag.hide(true),
        _ => flag,
    });
    command.render_help().to_string()
}

pub fn run(matches: &ArgMatches, context: &Context) -> Result<Done> {
    let (input, target) = (flags::file(matches, "FIL").unwrap_or(Path::new("-")), flags::file(matches, "output"));
    let format = output::chosen_format(matches, &ListFormat::NAMED)?;
    if format == ListFormat::Xlsx {
        output::refuse_terminal(target, "xlsx")?;
    }
    let document_format = flags::choice(matches, "dokumentformat", &DOCUMENT_FORMATS)?.unwrap_or(Format::Pdf);
    let prices = matches.get_many::<String>(&added::id("pris"));
    let order = Order {
        options: readings::file_options(matches, "ark", "kolonne")?,
        readings_options: readings::file_options(matches, SHEET_OF_READINGS, COLUMN_OF_READINGS)?,
        defaults: flags::facts(matches, &context.names_for_all(parameters())?)?,
        adjustments: prices.into_iter().flatten().map(|text| Adjustment::read(text)).collect::<Result<_>>()?,
        approvals: Approvals::default(),
        format,
        selection: Selection::All,
        shows_overview: false,
        with_lines: flags::is_set(matches, "linjer"),
        is_explained: flags::is_set(matches, "forklar"),
    };
    let bar = progress_bar(target.is_some() || !io::stdout().is_terminal());
    let documents = flags::file(matches, "dokumenter").map(|path| (path, document_format));
    let mut terminal = Terminal {
        context,
        input,
        readings: flags::file(matches, "aflaesninger"),
        target,
        documents,
        bar,
        set: FileSet::default(),
    };
    let summary = order.run(context, &mut terminal);
    terminal.bar.finish_and_clear();
    let summary = summary?;
    if let removed @ 1.. = terminal.set.commit()? {
        console::say(&format!(
            "{} fra en tidligere kørsel er fjernet fra mappen.",
            count(removed, "dokument", "dokumenter")
        ));
    }
    let messages = summary.first_messages.iter().take(MOST_MESSAGES);
    messages.chain(&summary.sentences(MOST_MESSAGES)).for_each(|message| console::say(message));
    Ok(Done::complete_if(summary.is_complete()))
}

struct Terminal<'m> {
    context: &'m Context,
    input: &'m Path,
    readings: Option<&'m Path>,
    target: Option<&'m Path>,
    documents: Option<(&'m Path, Format)>,
    bar: ProgressBar,
    /// Every file of the run.
    set: FileSet,
}

impl Terminal<'_> {
    /// The files that no result may replace.
    fn sources(&self) -> Vec<&Path> {
        [Some(self.input), self.readings, self.context.tariff_file.as_deref()].into_iter().flatten().collect()
    }
}

impl Front for Terminal<'_> {
    fn list(&mut self) -> Result<Source> {
        Source::new(self.input)
    }

    fn readings(&mut self) -> Result<Option<Source>> {
        self.readings.map(Source::new).transpose()
    }

    fn output(&mut self) -> Result<Output> {
        Output::within(&self.set, self.target, &self.sources())
    }

    fn documents(&mut self, headings: &[String]) -> Result<Option<Documents>> {
        let Some((path, format)) = self.documents else { return Ok(None) };
        if self.target == Some(path) {
            return Err(Error::input("-o og --dokumenter har samme navn.").hint("Giv dem hver sit."));
        }
        Documents::open(
            &self.set,
            path,
            format,
            self.context.settings.stationery(&self.context.catalog)?,
            headings,
            &self.sources(),
        )
        .map(Some)
    }

    fn note(&mut self, note: &str) {
        self.bar.suspend(|| console::say(note));
    }

    fn progress(&mut self, count: u64, what: &str, thousandths: u64) -> Result<()> {
        self.bar.set_message(format!("{} {what}", danish(count)));
        self.bar.set_position(thousandths);
        Ok(())
    }
}

/// indicatif itself stays silent where stderr is not a terminal.
fn progress_bar(is_wanted: bool) -> ProgressBar {
    match ProgressStyle::with_template("{bar:40} {percent} %  {msg}") {
        Ok(style) if is_wanted => ProgressBar::new(1000).with_style(style),
        _ => ProgressBar::hidden(),
    }
}
