//! A customer list: its form, and its result with the rows that need a look.

mod flagged;

use maud::{Markup, html};
use serde_json::json;

use crate::batch::Summary;
use crate::desk::clock;
use crate::message::error::Result;
use crate::request::parameters::{BEFORE, LETTER_DATE, READINGS, YEAR};
use crate::value::period::Day;
use crate::web::call::Call;
use crate::web::list::{Finished, run, send};
use crate::web::page::asset::embedded;
use crate::web::page::controls::{Control, DATE_HINT};
use crate::web::page::period::{NOW, Years};
use crate::web::page::view::View;
use crate::web::page::wording::Labels;
use crate::web::reply::{Failure, Reply};
use flagged::{flagged_rows, section};

pub static VIEW: View = View {
    id: "liste",
    label: "Kundeliste",
    script: embedded!("views/list/view.js"),
    assets: &[embedded!("views/list/view.css")],
    routes: &[("/side/liste/formular", form), ("/side/liste", with_progress), ("/side/liste/raekker", flagged_rows)],
    actions: || {
        html! {
            progress #fremdrift max="1000" aria-label="Beregner" hidden {}
            button #hent .primary type="button" data-needs-result { "Hent resultatet" }
        }
    },
    drop_zone: Some(("Kundeliste", "med mange kunder")),
};

const LETTERS: &str = "pdf";
const FORMATS: [(&str, &str); 4] =
    [("xlsx", "Regneark (xlsx)"), ("csv", "CSV"), ("jsonl", "JSON-linjer"), (LETTERS, "Breve (PDF)")];
/// How far back the years go for a list whose rows name their own utilities.
const EARLIER_YEARS: i32 = 10;

fn control<'a>(name: &'a str, label: &'a str) -> Control<'a> {
    Control::new(VIEW.id, name, label)
}

fn form(mut call: Call) -> Result<Reply> {
    let (context, today) = (call.context(true)?, clock::today()?);
    let (year, is_letters) = (call.take(YEAR.name)?, call.take("format")?.as_deref() == Some(LETTERS));
    let years = context.chosen()?.map(|utility| Years { utility, today });
    let letter_date =
        control(LETTER_DATE.name, LETTER_DATE.label).helped("Tidligst periodens sidste dag; ellers i dag");
    Ok(Reply::html(html! {
        div.fields {
            (control("fil", "Kundeliste").helped("CSV eller regneark med en række for hver kunde").file())
            (control(READINGS.name, "Aflæsninger").helped("Hvis forbruget skal tages fra målerne").file())
            (year_fields(years.as_ref(), year.as_deref(), today))
            (control("format", "Resultat som").select(FORMATS))
            @if is_letters { (letter_date.text(DATE_HINT)) }
            (control("linjer", "En kolonne for hver af regningens linjer").checkbox("ja"))
        }
    }))
}

fn year_fields(years: Option<&Years<'_>>, chosen: Option<&str>, today: Day) -> Markup {
    let year = control(YEAR.name, YEAR.label).helped("For rækker uden egen periode").wide();
    let before = control(YEAR.name, "Sammenlign med varmeår").within(BEFORE.name).wide();
    let no_comparison = std::iter::once((String::new(), "Ingen sammenligning".to_owned()));
    let Some(years) = years else {
        let numbers =
            (today.year() - EARLIER_YEARS..=today.year() + 1).rev().map(|it| (it.to_string(), it.to_string()));
        let options: Vec<_> =
            [(NOW.to_owned(), "Det igangværende varmeår".to_owned())].into_iter().chain(numbers).collect();
        let chosen = chosen.filter(|chosen| options.iter().any(|(value, _)| value == chosen)).unwrap_or(NOW);
        return html! { (year.settled(options.clone(), chosen)) (before.select(no_comparison.chain(options))) };
    };
    let chosen = years.named(chosen).unwrap_or(years.current());
    html! {
        (years.select(year, chosen, true))
        (years.note(chosen))
        (before.select(no_comparison.chain(years.options())))
    }
}

/// JSON lines of progress, then one with a summary or a failure, and then the file itself.
fn with_progress(mut call: Call) -> Result<Reply> {
    Ok(Reply::streamed(move |events| match run(&mut call, events, None) {
        Ok(Finished { summary, notes, file, .. }) => {
            let html = result(&summary, &notes).into_string();
            send(events, &json!({ "html": html, "resume": summary.counts(), "bytes": file.len() }))?;
            events.write_all(&file)
        }
        Err(error) => send(events, &Failure::of(&Labels::of_list().error(error))),
    }))
}

fn result(summary: &Summary, notes: &[String]) -> Markup {
    let labels = Labels::of_list();
    let rejected: Vec<String> = summary.first_messages.iter().map(|message| labels.word(message)).collect();
    let notes: Vec<String> = notes.iter().map(|note| labels.tell(note)).filter(|note| !note.is_empty()).collect();
    html! {
        article.document {
            header { h2 { "Kundeliste" } }
            @for sentence in summary.sentences(summary.first_messages.len()) { p { (labels.tell(&sentence)) } }
            (section("Afviste rækker", &rejected))
            @if summary.incomplete + summary.unlikely > 0 { div.flagged { p { "Finder rækkerne, der skal ses efter …" } } }
            (section("Bemærk", &notes))
        }
    }
}
