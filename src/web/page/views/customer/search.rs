//! The box that finds the caller in the desk's list, and the hits under it.

use maud::{Markup, html};
use serde_json::json;

use crate::desk::clock;
use crate::desk::context::{Context, SheetChoice};
use crate::desk::customers::book::Book;
use crate::desk::customers::directory::{Hits, Listed};
use crate::desk::customers::files::{Files, Stamp};
use crate::message::error::Result;
use crate::message::text::quoted;
use crate::value::number::Number;
use crate::web::call::Call;
use crate::web::reply::Reply;

const MOST_HITS: usize = 20;

/// Nothing where the desk has no list.
pub fn field(call: Call) -> Result<Reply> {
    let has_list = call.settings()?.customers.is_some();
    Ok(Reply::html(html! {
        @if has_list {
            label for="find" { "Find kunden" }
            div.control {
                input #find role="combobox" aria-autocomplete="list" aria-expanded="false" aria-controls="fundne"
                    aria-describedby="find-svar" placeholder="Adresse, navn eller nummer" autocomplete="off"
                    spellcheck="false";
            }
            p #find-svar .help role="status" {}
            ul #fundne role="listbox" aria-label="Kunder" tabindex="-1" hidden {}
        }
    }))
}

/// What `search.js` calls `Hits`. No sheet is opened unless the list has changed.
pub fn hits(mut call: Call) -> Result<Reply> {
    let (settings, text) = (call.settings()?, call.take("soegeord")?.unwrap_or_default());
    let files = Files::saved(&settings)?;
    let key = settings.customers.clone().map(|file| (Stamp::of(&file.path), file));
    let directory = call.remembered(key, || {
        let context = Context::open(SheetChoice { settings, ..SheetChoice::default() })?;
        Book::open_for_any_utility(&context, files.clone())?.directory(None)
    })?;
    let (Hits { first, count }, today) = (directory.hits(&text, MOST_HITS), clock::today()?);
    let status = match count {
        0 if text.trim().is_empty() => format!("{}, {}.", files.name(), files.age(today).unwrap_or_default()),
        0 => format!("Ingen i listen passer til {}. Du kan også taste tallene selv.", quoted(text.trim())),
        1 => "1 kunde. Enter åbner kortet.".to_owned(),
        _ if count > first.len() => format!("{} kunder; de første er vist. Skriv mere.", Number::whole(count as i64)),
        _ => format!("{count} kunder. Vælg med pil ned, eller skriv mere."),
    };
    Ok(Reply::json(&json!({
        "html": html! { @for hit in first { (option(hit)) } }.into_string(),
        "status": status,
        "advarsel": directory.warning.clone().or(files.age_warning(today)),
    })))
}

fn option(Listed { who, row, label, .. }: &Listed) -> Markup {
    html! {
        li role="option" id=(format!("fundet-{row}")) data-id=(who.to_string()) {
            (label.address.as_deref().unwrap_or(label.title()))
            small {
                span { (label.name.as_deref().filter(|_| label.address.is_some()).unwrap_or_default()) }
                span { (label.numbers.join(" · ")) }
            }
        }
    }
}
