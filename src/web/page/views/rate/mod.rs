//! Rentelovens rate: the half-years that are known, and the next one to add.

use maud::{Markup, html};
use serde_json::json;

use crate::desk::{clock, new_rate};
use crate::input::Field;
use crate::message::error::{Error, Kind, Result};
use crate::tariff::{NewRate, RateSeries, StatedRate};
use crate::value::number::Number;
use crate::value::period::{Day, Period};
use crate::web::call::Call;
use crate::web::page::asset::embedded;
use crate::web::page::controls::Control;
use crate::web::page::view::View;
use crate::web::page::wording::Labels;
use crate::web::reply::Reply;

pub static VIEW: View = View {
    id: "rentesats",
    label: "Rentesats",
    script: embedded!("views/rate/view.js"),
    assets: &[],
    routes: &[("/side/rentesats/formular", form), ("/side/rentesats", draft), ("/side/privat/rentesats", save)],
    actions: || html! { button #gem-rentesats .primary type="button" data-needs-result { "Gem satsen" } },
    drop_zone: None,
};

const LENDING: (&str, &str) = ("udlaansrente", "Nationalbankens udlånsrente");
const WHOLE: (&str, &str) = ("morarente", "Hele morarenten");
const CONFIRMED: (&str, &str) = ("bekraeft", "Satsen er rigtig, selv om den ligger langt fra den seneste");

fn form(mut call: Call) -> Result<Reply> {
    let all = call.context(false)?.catalog.rates()?;
    let next = RateSeries::named(&all, RateSeries::STATUTORY)?.known_through + 1;
    let options = [(next, "Nyt halvår"), (half_year(next - 1).first, "Ret det seneste")];
    let options = options.map(|(first, what)| (first.iso(), format!("{what}: {}", half_year(first).short())));
    let control = |(name, label)| Control::new(VIEW.id, name, label);
    Ok(Reply::html(html! {
        div.fields {
            (control(("fra", "Halvår")).wide().select(options))
            (control(LENDING).helped("Pr. 1. januar eller 1. juli; morarenten er den plus 8").wide().number("%", ""))
            (control(WHOLE).helped("I stedet for udlånsrenten").wide().number("%", ""))
            (control(CONFIRMED).checkbox("ja"))
        }
    }))
}

/// The known rates, and what would be saved.
fn draft(mut call: Call) -> Result<Reply> {
    let all = call.context(false)?.catalog.rates()?;
    let series = RateSeries::named(&all, RateSeries::STATUTORY)?;
    let receipt = typed(&mut call, series)?.map(|rate| rate.receipt());
    let (known, is_overdue) = (series.known_through, clock::today()? > series.known_through);
    let html = html! {
        @if let Some(receipt) = &receipt {
            div.notice { p { (receipt) } }
        } @else if is_overdue {
            div.notice.warning { p { "Satsen for " (half_year(known + 1)) " mangler. Tast den, når den er offentliggjort." } }
        }
        (known_rates(series))
    };
    let gist = if receipt.is_some() { "Endnu ikke gemt".to_owned() } else { format!("Kendt til og med {known}") };
    Ok(Reply::json(&json!({ "html": html.into_string(), "resume": gist, "kan_gemmes": receipt.is_some() })))
}

fn save(mut call: Call) -> Result<Reply> {
    let context = call.context(false)?;
    let all = context.catalog.rates()?;
    let rate = typed(&mut call, RateSeries::named(&all, RateSeries::STATUTORY)?)?;
    let rate = rate.ok_or_else(|| Error::new(Kind::Missing, "Satsen mangler.").about(LENDING.0))?;
    let path = new_rate::save(&rate, &context.own_folder()?)?;
    Ok(Reply::json(&[rate.receipt(), format!("Den ligger i {} og bruges med det samme.", path.display())]))
}

fn typed<'s>(call: &mut Call, series: &'s RateSeries) -> Result<Option<NewRate<'s>>> {
    let mut read = || {
        let first = call.take("fra")?.map_or(Ok(series.known_through + 1), |text| clock::date("fra", &text))?;
        let (name, stated) = match (percent(call, LENDING.0)?, percent(call, WHOLE.0)?) {
            (None, None) => return Ok(None),
            (Some(lending), None) => (LENDING.0, StatedRate::Lending(lending)),
            (None, Some(whole)) => (WHOLE.0, StatedRate::Whole(whole)),
            (Some(_), Some(_)) => return Err(Error::input("Udfyld kun den ene af de to satser.").about(WHOLE.0)),
        };
        let (rate, is_confirmed) = (NewRate::new(series, first, None, stated)?, call.switch(CONFIRMED.0)?);
        call.finish()?;
        match rate.doubt().filter(|_| !is_confirmed) {
            Some(doubt) => Err(doubt.hint("Er den rigtig, så sæt flueben ved det.").about(name)),
            None => Ok(Some(rate)),
        }
    };
    read().map_err(|error| Labels::named(&[LENDING, WHOLE]).error(error))
}

/// The lending rate has been negative.
fn percent(call: &mut Call, name: &str) -> Result<Option<Number>> {
    let (least, most) = (-Number::HUNDRED, Number::HUNDRED);
    let read = |text: String| Field::typed(name, &text).number_within("%", &least, &most, |it| format!("{it} %"));
    Ok(call.take(name)?.map(read).transpose()?.map(|parsed| parsed.value))
}

fn half_year(day: Day) -> Period {
    let first = Day::clamped(day.year(), if day.month() <= 6 { 1 } else { 7 }, 1);
    Period { first, last: first.next(6, 30).min(first.next(12, 31)) }
}

fn known_rates(series: &RateSeries) -> Markup {
    let lasts = series.rates.keys().skip(1).map(|&next| next - 1).chain([series.known_through]);
    let rows: Vec<_> =
        series.rates.iter().zip(lasts).map(|((&first, rate), last)| (Period { first, last }, rate)).collect();
    html! {
        article.document {
            header { h2 { (series.label) } p { "Bruges, hvor takstbladet ikke nævner en anden rente" } }
            table {
                thead { tr { th { "Periode" } th.figure { "Pr. år" } } }
                tbody { @for (days, rate) in rows.iter().rev() { tr { td { (days) } td.figure { (rate.danish(2)) " %" } } } }
            }
            p { "Kilde: " (series.references.join("; ")) "." }
        }
    }
}
