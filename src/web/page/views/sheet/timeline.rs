//! The utility's sheets, the newest first, each with what it lacks and the ways into the form.

use maud::{Markup, html};

use super::editor::{PART, answering};
use crate::desk::clock;
use crate::desk::context::Context;
use crate::desk::new_sheet::editor::Start;
use crate::desk::new_sheet::undo::LastSaving;
use crate::edit::form::Part;
use crate::edit::gaps::gaps;
use crate::message::error::Result;
use crate::message::text::list;
use crate::report::{Report, SheetReport};
use crate::tariff::{Tariff, Utility};
use crate::value::period::{Day, Period};
use crate::web::call::Call;
use crate::web::page::document::document;
use crate::web::page::period::day_so_far;
use crate::web::page::wording::Labels;
use crate::web::reply::Reply;

/// A utility that is only known by name has none yet.
fn with_sheets(context: &Context) -> Result<Option<&Utility>> {
    let name = context.utility_name.as_deref().filter(|name| context.catalog.sources(name).is_ok());
    name.map(|name| context.catalog.utility(name)).transpose()
}

/// The sheet of the chosen day; else today's, or the last before it.
fn shown<'u>(utility: &'u Utility, call: &mut Call) -> Result<&'u Tariff> {
    let day = call.take("dag")?.as_deref().and_then(day_so_far).map_or_else(clock::today, Ok)?;
    let begun = utility.coverage().filter(|(_, days)| days.first <= day).last();
    Ok(begun.map_or(utility.usual(), |(sheet, _)| sheet))
}

pub fn sheet(mut call: Call) -> Result<Reply> {
    let context = call.context(false)?;
    Ok(Reply::html(match with_sheets(&context)? {
        Some(utility) => {
            let sheet = shown(utility, &mut call)?;
            document(SheetReport(sheet).document(true), &Labels::of_sheet(sheet))
        }
        None => {
            html! { p.notice.waiting { "Forsyningen har intet takstblad endnu. Begynd med et tomt, og tast det ind." } }
        }
    }))
}

pub fn form(mut call: Call) -> Result<Reply> {
    let (context, today) = (call.context(false)?, clock::today()?);
    let this_year = Start::Empty(Period::year_around(today, 1).first);
    let newcomer = html! {
        button type="button" data-answers=(starting(this_year, Part::Period)) data-newcomer { "Opret en ny forsyning" }
    };
    let Some(utility) = with_sheets(&context)? else {
        return Ok(Reply::html(html! {
            div.buttons {
                @if context.utility_name.is_some() { (start(this_year, Part::Period, "Begynd med et tomt takstblad", true)) }
                (newcomer)
            }
        }));
    };
    let shown = shown(utility, &mut call)?;
    // A second-hand sheet for next year is just what the desk will want to replace.
    let own_start = Some(utility.usual()).filter(|sheet| !sheet.is_provisional()).map(|sheet| sheet.valid.first);
    let next_year = utility.heating_year_around(today.max(own_start.unwrap_or(Day::ALWAYS))).last + 1;
    let stretches: Vec<(&Tariff, Period)> = utility.coverage().collect();
    let saving = context.own_folder().ok().and_then(|folder| LastSaving::of(&context.catalog, &folder, utility.id()));
    Ok(Reply::html(html! {
        @if let Some(saving) = saving { (undo(&saving, utility)) }
        div.buttons { (start(Start::Renewing(next_year), Part::Period, &format!("Nye priser fra {}", next_year.short()), true)) }
        ol.timeline aria-label="Forsyningens takstblade" {
            @for (position, &(sheet, days)) in stretches.iter().enumerate().rev() {
                @if let Some((_, next)) = stretches.get(position + 1).filter(|(_, next)| next.first > days.last + 1) {
                    (hole(Period { first: days.last + 1, last: next.first - 1 }))
                }
                (stretch(sheet, days, today, std::ptr::eq(sheet, shown)))
            }
        }
        div.buttons { (start(Start::Empty(next_year), Part::Period, "Begynd med et tomt takstblad", false)) (newcomer) }
    }))
}

fn starting(start: Start<'_>, part: Part) -> String {
    let answers = start.answers();
    answering(answers.iter().map(|(name, answer)| (name.as_str(), answer.as_str())).chain([(PART, part.id())]))
}

fn start(start: Start<'_>, part: Part, label: &str, is_primary: bool) -> Markup {
    html! { button.primary[is_primary] type="button" data-answers=(starting(start, part)) { (label) } }
}

fn undo(saving: &LastSaving, utility: &Utility) -> Markup {
    let is_saved = |sheet: &&Tariff| saving.files.iter().any(|(path, _)| sheet.source.path.as_ref() == Some(path));
    html! {
        p.remark {
            "Senest gemt her: " (list(utility.sheets().filter(is_saved).map(|sheet| &sheet.title), "og")) ". "
            button type="button" data-undo=(saving.fingerprint) { "Fortryd" }
        }
    }
}

fn hole(days: Period) -> Markup {
    html! {
        li.hole {
            p { "Intet takstblad for " (days.short()) }
            div.buttons { (start(Start::Renewing(days.first), Part::Period, "Tast priserne", false)) }
        }
    }
}

fn stretch(sheet: &Tariff, days: Period, today: Day, is_shown: bool) -> Markup {
    let (labels, correcting) = (Labels::of_sheet(sheet), Start::Correcting(sheet));
    // A change in the middle of the sheet's time is most often from the next month.
    let change = Some(today.max(days.first).whole_month().last + 1).filter(|day| days.contains(*day));
    let change = Start::Renewing(change.unwrap_or(today.max(days.first + 1)));
    html! {
        li.now[days.contains(today)] {
            h2 { button.link type="button" data-day=(days.first.iso()) aria-pressed=(is_shown) { (sheet.title) } }
            p.help {
                (days.short()) " · " (if sheet.source.path.is_some() { "jeres eget" } else { "indbygget" })
                @if days.contains(today) { " · " strong { "gælder nu" } }
            }
            ul.gaps {
                @for (part, gap) in gaps(sheet) {
                    li { button.link type="button" data-answers=(starting(correcting, part)) { (labels.word(&gap)) } }
                }
            }
            div.buttons {
                (start(correcting, Part::Charges, "Ret", false))
                @if days.last >= today { (start(change, Part::Period, "Ny pris undervejs", false)) }
            }
        }
    }
}
