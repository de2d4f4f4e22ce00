//! `budget`.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};

use super::done::Done;
use super::flags::{self, switch, under, value};
use super::{added, check, new_sheet, output, readings};
use crate::budget::adjustment::Adjustment;
use crate::budget::{self, Customers, Goal, Plan, Pricer, Reading, Target, Wishes};
use crate::desk::context::Context;
use crate::desk::new_sheet::Draft;
use crate::desk::settings::SavedFile;
use crate::desk::{clock, console};
use crate::files::output::Output;
use crate::input::{DecimalMark, Field};
use crate::list::{self, COLUMN_OF_READINGS, List, SHEET_OF_READINGS};
use crate::message::error::{Error, Result};
use crate::readings::FileOptions;
use crate::report::{Format, Style, board, render};
use crate::table::Source;
use crate::tariff::{self, Purpose, Tariff};

/// With no format, it is the workbook.
const FORMATS: [(&str, Option<Format>); 6] = [
    ("tabel", Some(Format::Terminal)),
    ("json", Some(Format::Json)),
    ("csv", Some(Format::Csv)),
    ("html", Some(Format::Html)),
    ("pdf", Some(Format::Pdf)),
    ("xlsx", None),
];

const EXAMPLES: &str = "\
Den pris, der dækker budgettet:
  varmeregning budget kunder.csv --daek 3.137.000 --med forbrug
Flyt penge mellem fast og variabelt, med samme indtægt:
  varmeregning budget kunder.csv --pris abonnement=+20% --daek samme --med forbrug
Papiret til bestyrelsen: tilføj -o budget.pdf.";

pub fn command(sheets: &[&Tariff]) -> Command {
    let list = [
        Arg::new("FIL")
            .value_name("FIL")
            .value_parser(value_parser!(PathBuf))
            .value_hint(ValueHint::FilePath)
            .help("Kundelisten, som til batch; ellers den, der er gemt med opsaet"),
        value("ark", "NAVN", "Arket i et regneark; ellers det med flest kendte overskrifter"),
        value("kolonne", "OVERSKRIFT=NAVN", "Hvad en kolonne rummer; uden NAVN springes den over")
            .action(ArgAction::Append),
        flags::decimal_mark(),
        switch("normalaar", "Korrigér hvert forbrug til et normalår efter graddage, hvor de kendes"),
        value("graddage", "OMRÅDE", "Det område, hvis graddage bruges").requires(added::id("normalaar")),
    ];
    let proposal = [
        value("pris", "NAVN=TAL", "En ændret pris uden moms, fx forbrug=327 eller forbrug=+5%; kan gentages")
            .action(ArgAction::Append),
        flags::path("forslag", "FIL", "Et helt takstblad som forslag, uanset dets datoer"),
        value("daek", "BELØB", "Find den pris, der giver denne indtægt uden moms; »samme« er indtægten nu"),
        value("med", "NAVN", "Den pris, som ⟦daek⟧ skal finde, fx forbrug"),
        value("nye-priser-fra", "DATO", "De nye prisers første dag, til fristen for varsling; ellers næste varmeårs"),
        value("gem", "DATO", "Gem forslaget som forsyningens takstblad fra denne dag"),
    ];
    let format = value("format", "FORMAT", "tabel (standard), json, csv, html, pdf eller xlsx");
    let result = [
        value("grupper", "KOLONNE", "Vis også indtægten for hver værdi i denne kolonne"),
        switch("navne", "Nævn de hårdest ramte kunder ved navn"),
        flags::suggesting(format, FORMATS.map(|(name, _)| name)),
        output::file_flag(),
    ];
    let command = flags::command("budget", "[FIL] [FLAG]", "Hvad skal prisen være? Indtægten nu og med et forslag")
        .args(under("Kundelisten", list))
        .args(under("Forslaget", proposal))
        .args(under(flags::RESULT, result))
        .args(flags::sheet(sheets))
        .args(flags::inputs(Purpose::Bill, sheets))
        .args(flags::parameters(list::parameters(), sheets))
        .args(readings::flags_for_many())
        .after_help(EXAMPLES);
    flags::finish(command)
}

pub fn run(matches: &ArgMatches, context: &Context) -> Result<Done> {
    let (format, target) = (output::chosen_format(matches, &FORMATS)?, flags::file(matches, "output"));
    if let None | Some(Format::Pdf) = format {
        output::refuse_terminal(target, if format.is_none() { "xlsx" } else { "pdf" })?;
    }
    let day = |name| flags::text(matches, name).map(|text| clock::date(name, text)).transpose();
    let (plan, saved_from) = (plan(matches)?, day("gem")?);
    let wishes = Wishes {
        notice: context.settings.notice(&context.catalog),
        first_day: day("nye-priser-fra")?.or(saved_from),
        with_weather: !matches!(format, Some(Format::Json | Format::Csv)),
    };
    let (list, mut inputs) = open_list(matches, context)?;
    inputs.extend(["forslag", "tarif"].iter().filter_map(|name| flags::file(matches, name)));
    let output = Output::create(target, &inputs)?;

    let utility = Customers::utility_of(&list)?;
    let customers = Customers::read(&list, utility, &reading(matches))?;
    let pricer = Pricer { customers: &customers, catalog: &context.catalog, utility, today: list.today };
    let settled = plan.settle(&pricer)?;
    let draft = |first| budget::draft(&pricer, &settled.proposal, first, &new_sheet::own_folder(matches, context)?);
    let draft = saved_from.map(draft).transpose()?;
    let budget = budget::survey(&pricer, &settled, wishes)?;
    let bytes = match format {
        Some(format) => render(&budget, style(matches, format)?)?,
        None => board::workbook(&budget)?,
    };
    draft.as_ref().map_or(Ok(()), save)?;
    output.write_whole(&bytes)?;
    // What a file or a script gets is not seen by the one who ran the command.
    if target.is_some() || format != Some(Format::Terminal) {
        budget.left_out().iter().for_each(|sentence| console::say(sentence));
        flags::is_set(matches, "normalaar").then(|| console::say(&budget.normal_year_sentence()));
    }
    Ok(Done::complete_if(budget.is_complete()))
}

fn plan(matches: &ArgMatches) -> Result<Plan> {
    let goal = match (flags::text(matches, "daek"), flags::text(matches, "med")) {
        (Some(amount), Some(name)) => {
            Some(Goal { target: Target::read(Field::typed("daek", amount))?, name: name.to_owned() })
        }
        (None, None) => None,
        _ => {
            return Err(Error::input("⟦daek⟧ og ⟦med⟧ hører sammen.")
                .hint("Oplys både beløbet og den pris, der skal dække det, fx ⟦daek⟧ 3.137.000 ⟦med⟧ forbrug."));
        }
    };
    let typed = matches.get_many::<String>(&added::id("pris")).into_iter().flatten();
    Ok(Plan {
        sheet: flags::file(matches, "forslag").map(tariff::Source::read).transpose()?,
        adjustments: typed.map(|text| Adjustment::read(text)).collect::<Result<_>>()?,
        goal,
    })
}

fn reading(matches: &ArgMatches) -> Reading {
    Reading {
        group_by: flags::text(matches, "grupper").map(str::to_owned),
        is_normal_year: flags::is_set(matches, "normalaar"),
        degree_days: flags::text(matches, "graddage").map(str::to_owned),
        keeps_names: flags::is_set(matches, "navne"),
    }
}

/// The list that is named, or else the desk's own with its readings; and the files that this reads.
fn open_list<'c>(matches: &'c ArgMatches, context: &'c Context) -> Result<(List<'c>, Vec<&'c Path>)> {
    let named = flags::file(matches, "FIL");
    let file = |typed: Option<&'c Path>, saved: &'c Option<SavedFile>, options: FileOptions| {
        let saved = saved.as_ref().filter(|_| named.is_none());
        let saved = saved.map(|saved: &'c SavedFile| {
            let columns = options.columns.iter().chain(&saved.options.columns).cloned().collect();
            let sheet = options.sheet.clone().or_else(|| saved.options.sheet.clone());
            (saved.path.as_path(), FileOptions { sheet, columns, ..options.clone() })
        });
        typed.map(|path| (path, options)).or(saved)
    };
    let customers = file(named, &context.settings.customers, readings::file_options(matches, "ark", "kolonne")?);
    let (path, options) = customers.ok_or_else(|| {
        Error::input("Kundelisten mangler.")
            .hint("Nævn filen, eller gem den med »varmeregning opsaet --kundeliste FIL«.")
    })?;
    let of_readings = readings::file_options(matches, SHEET_OF_READINGS, COLUMN_OF_READINGS)?;
    let meters = file(flags::file(matches, "aflaesninger"), &context.settings.readings, of_readings);

    let (defaults, note) =
        context.list_defaults(&flags::facts(matches, &context.names_for_all(list::parameters())?)?)?;
    let mut list = context.open_list(Source::new(path)?, &options, defaults)?;
    if let Some((path, options)) = &meters {
        list.join_readings(Source::new(path)?, options, &mut |_, _| Ok(()))?;
    }
    note.iter().chain(&list.notes()?).for_each(|note| console::say(note));
    Ok((list, [path].into_iter().chain(meters.map(|(path, _)| path)).collect()))
}

fn style(matches: &ArgMatches, format: Format) -> Result<Style> {
    let is_file = flags::file(matches, "output").is_some();
    let decimal_mark = flags::chosen_decimal_mark(matches)?.unwrap_or(DecimalMark::Comma);
    let style = Style { is_file, decimal_mark, ..Style::of(format) };
    Ok(if is_file { style } else { Style { width: console::width(), ..style } })
}

fn save(draft: &Draft) -> Result<()> {
    let path = draft.save()?.display();
    draft.notes.iter().for_each(|note| console::say(note));
    console::say(&format!("Forslaget er tjekket og gemt som {path} ({}).", draft.review.tariff.valid.short()));
    check::warn(&draft.review);
    Ok(())
}
