//! The form for next year's prices, and what they would come to.

use maud::{Markup, html};

use crate::desk::clock;
use crate::desk::new_sheet::{Draft, model_for};
use crate::edit::difference::Difference;
use crate::edit::{PriceEntry, price_list};
use crate::message::error::Result;
use crate::report::{DifferenceReport, Document, Report};
use crate::tariff::Tariff;
use crate::value::period::Day;
use crate::web::call::Call;
use crate::web::page::asset::embedded;
use crate::web::page::controls::{Control, DATE_HINT};
use crate::web::page::document::document;
use crate::web::page::period::day_so_far;
use crate::web::page::view::View;
use crate::web::page::wording::Labels;
use crate::web::renewal::draft;
use crate::web::reply::Reply;

const FORM: &str = "ny";
const FIRST_DAY: (&str, &str) = ("fra", "Første dag med de nye priser");
const LAST_DAY: (&str, &str) = ("til", "Sidste dag, hvis kendt");
const CONFIRMED: (&str, &str) = ("bekraeft", "De øvrige priser er kontrolleret og gælder stadig");

pub static VIEW: View = View {
    id: FORM,
    label: "Nye priser",
    script: embedded!("views/renewal/view.js"),
    assets: &[],
    routes: &[("/side/priser", form), ("/side/udkast", preview)],
    actions: || html! { button #gem .primary type="button" data-needs-result { "Gem takstbladet" } },
    drop_zone: None,
};

fn form(mut call: Call) -> Result<Reply> {
    let context = call.context(true)?;
    let utility = context.required()?;
    // A second-hand sheet for next year is just what the desk will want to replace.
    let own_start = Some(utility.usual()).filter(|sheet| !sheet.is_provisional()).map(|sheet| sheet.valid.first);
    let next_year = utility.heating_year_around(clock::today()?.max(own_start.unwrap_or(Day::ALWAYS))).last + 1;
    let first = call.take("fra")?.as_deref().and_then(day_so_far).unwrap_or(next_year);
    let model = model_for(utility, first);
    Ok(Reply::html(price_form(model, &price_list(&model.source.text)?, first)))
}

fn preview(mut call: Call) -> Result<Reply> {
    let context = call.context(true)?;
    let labels = Labels::named(&[FIRST_DAY, LAST_DAY, CONFIRMED, ("pris", "Pris"), ("pris-inkl-moms", "Pris")]);
    let (model, draft) = draft(call, &context).map_err(|error| labels.error(error))?;
    let difference = Difference::between(model, &draft.review.tariff, &context.catalog)?;
    let report = DifferenceReport { difference: &difference, lists_unchanged: false };
    Ok(Reply::html(outcome(&draft, report.document(true), &labels)))
}

fn price_form(model: &Tariff, entries: &[PriceEntry], first: Day) -> Markup {
    let asked: Vec<&PriceEntry> = entries.iter().filter(|entry| entry.is_asked()).collect();
    let heading = |section| match section {
        "tilslutning" => "Tilslutning",
        "gebyr" => "Gebyrer",
        "bidrag" => "Årlige bidrag",
        _ => "Andre priser",
    };
    let control = |(name, label)| Control::new(FORM, name, label);
    let vat = Control::new(FORM, "moms", "Priserne tastes");
    html! {
        input type="hidden" name="forsyning" value=(model.utility);
        p.help { "Bygger på " (model.title) ". Et tomt felt beholder prisen." }
        div.fields data-first=(first.short()) {
            (control(FIRST_DAY).text(DATE_HINT))
            (control(LAST_DAY).text(DATE_HINT))
            (vat.select([("pris", "Uden moms"), ("pris-inkl-moms", "Med moms")]))
        }
        @for section in asked.chunk_by(|first, second| first.section == second.section) {
            details id=(format!("{FORM}-{}-fold", section[0].section)) open[section[0].section == "bidrag"] {
                summary { (heading(section[0].section)) span.filled {} }
                div.fields { @for entry in section { (price(entry)) } }
            }
        }
        div.fields { (control(CONFIRMED).checkbox("ja")) }
    }
}

fn price(entry: &PriceEntry) -> Markup {
    let net = entry.net.unwrap_or_default();
    let [without, with] = [net, net * entry.vat_factor].map(|price| price.rounded(5).danish(entry.least_decimals()));
    let help = if without == with { format!("Før {without}") } else { format!("Før {without}; med moms {with}") };
    Control::new(FORM, &entry.key, &entry.label).within("pris").helped(&help).number(&entry.unit(), "")
}

fn outcome(draft: &Draft, difference: Document, labels: &Labels) -> Markup {
    html! {
        @for warning in &draft.review.warnings {
            div.notice.warning {
                p { strong { "Advarsel: " } (labels.word(&warning.message)) }
                p { (labels.tell(&warning.consequence)) }
            }
        }
        @if !draft.notes.is_empty() { div.notice { @for note in &draft.notes { p { (labels.tell(note)) } } } }
        (document(difference, labels))
    }
}
