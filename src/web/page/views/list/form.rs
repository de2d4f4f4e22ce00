//! Which list and which year, and how the letters and the result are to be.

use maud::{Markup, html};

use crate::batch::ONLY;
use crate::desk::settings::SavedFile;
use crate::desk::{clock, years};
use crate::list::control::{CONTROL, CONTROL_LIMIT};
use crate::message::error::Result;
use crate::message::text::quoted;
use crate::request::parameter::Parameter;
use crate::request::parameters::{BEFORE, LETTER_DATE, LETTER_KIND, NEXT_INSTALMENTS, READINGS, YEAR};
use crate::value::period::{Day, Period};
use crate::web::call::Call;
use crate::web::page::controls::{Control, DATE_HINT};
use crate::web::page::period::{NOW, Years};
use crate::web::page::wording::Labels;
use crate::web::reply::Reply;

pub const FORM: &str = "liste";
/// The list that the settings name is used where none is uploaded.
pub const SAVED: &str = "skrankens-liste";
const FORMATS: [(&str, &str); 3] = [("xlsx", "Regneark (xlsx)"), ("csv", "CSV"), ("jsonl", "JSON-linjer")];
const LETTERS: [(&str, &str); 2] = [("", "Årsopgørelse"), ("afkoeling", "Om dårlig afkøling")];
/// How far back the years go for a list whose rows name their own utilities.
const EARLIER_YEARS: i32 = 10;
/// So far into a heating year, a list is still taken to be about the year before.
const DAYS_OF_YEAR_END: i32 = 90;

/// A list's other inputs are its columns, which its own messages name.
pub fn labels() -> Labels {
    Labels::named(&[YEAR, READINGS, LETTER_DATE, LETTER_KIND, CONTROL_LIMIT, ONLY].map(|it| (it.name, it.label)))
}

fn control<'a>(name: &'a str, label: &'a str) -> Control<'a> {
    Control::new(FORM, name, label)
}

fn control_of(parameter: &Parameter) -> Control<'static> {
    control(parameter.name, parameter.label)
}

pub fn form(mut call: Call) -> Result<Reply> {
    let (context, today, year) = (call.context(true)?, clock::today()?, call.take(YEAR.name)?);
    let years = context.chosen()?.map(|utility| Years { utility, today });
    let (year, before) = year_fields(years.as_ref(), year.as_deref(), today);
    let saved = context.settings.customers.as_ref().filter(|_| call.has_secret());
    let (label, help) = match saved {
        Some(_) => ("En anden kundeliste", "Bruges i stedet for skrankens egen"),
        None => ("Kundeliste", "CSV eller regneark med en række for hver kunde"),
    };
    let limit = context.catalog.norms.control.use_percent.to_string();
    Ok(Reply::html(html! {
        div.fields {
            @if let Some(saved) = saved { (saved_list(saved)) }
            (control("fil", label).helped(help).file())
            (control(READINGS.name, "Aflæsninger").helped("Hvis forbruget skal tages fra målerne").file())
            (year)
            input type="hidden" name=(CONTROL.name) value="ja";
            (control_of(&LETTER_KIND).select(LETTERS))
            (control_of(&LETTER_DATE).helped("Ellers i dag").text(DATE_HINT))
            (control(NEXT_INSTALMENTS.name, "Næste års rater i breve og resultat").checkbox("ja"))
            (control("format", "Resultat som").select(FORMATS))
            details.all #liste-flere-fold {
                summary { "Flere valg" span.filled {} }
                div.fields {
                    (control_of(&ONLY).helped("Fx retur > 41 eller saldo > 5000").wide().text(""))
                    (control_of(&CONTROL_LIMIT).wide().number("%", &limit))
                    (before)
                    (control("linjer", "En kolonne for hver af regningens linjer").checkbox("ja"))
                }
            }
        }
    }))
}

fn saved_list(saved: &SavedFile) -> Markup {
    let name = saved.path.file_name().unwrap_or_default().to_string_lossy();
    html! {
        input type="hidden" name=(SAVED) value="ja" data-file=(name);
        p.saved.all { "Skrankens kundeliste er " (quoted(&name)) ". " a href="#opsaetning" { "Skift den" } }
    }
}

/// The year, and the year to compare with.
fn year_fields(years: Option<&Years<'_>>, chosen: Option<&str>, today: Day) -> (Markup, Markup) {
    let year = control_of(&YEAR).helped("For rækker uden egen periode").wide();
    let before = control(YEAR.name, "Sammenlign med varmeår").within(BEFORE.name).wide();
    let no_comparison = std::iter::once((String::new(), "Ingen sammenligning".to_owned()));
    let Some(years) = years else {
        let numbers =
            (today.year() - EARLIER_YEARS..=today.year() + 1).rev().map(|it| (it.to_string(), it.to_string()));
        let options: Vec<_> =
            [(NOW.to_owned(), "Det igangværende varmeår".to_owned())].into_iter().chain(numbers).collect();
        let chosen = chosen.filter(|chosen| options.iter().any(|(value, _)| value == chosen)).unwrap_or(NOW);
        return (year.settled(options.clone(), chosen), before.select(no_comparison.chain(options)));
    };
    let chosen = years.named(chosen).unwrap_or(usual_year(years));
    let year = html! { (years.select(year, chosen, true)) (years.note(chosen)) };
    (year, before.select(no_comparison.chain(years.options())))
}

fn usual_year(offer: &Years<'_>) -> Period {
    match offer.current() {
        current if offer.today < current.first + DAYS_OF_YEAR_END => years::last_ended(offer.utility, offer.today),
        current => current,
    }
}
