//! The form for next year's prices, and what they would come to.

use maud::{Markup, html};

use super::controls::Control;
use super::form::DATE_HINT;
use super::views;
use crate::desk::new_sheet::Draft;
use crate::edit::PriceEntry;
use crate::report::Document;
use crate::tariff::Tariff;
use crate::value::period::Day;

const FORM: &str = "ny";

pub fn price_form(model: &Tariff, entries: &[PriceEntry], first: Day) -> Markup {
    let asked: Vec<&PriceEntry> = entries.iter().filter(|entry| entry.is_asked()).collect();
    let heading = |section| match section {
        "tilslutning" => "Tilslutning",
        "gebyr" => "Gebyrer",
        "bidrag" => "Årlige bidrag",
        _ => "Andre priser",
    };
    let first_day = Control::new(FORM, "fra", "Første dag med de nye priser");
    let vat = Control::new(FORM, "moms", "Priserne tastes");
    html! {
        input type="hidden" name="forsyning" value=(model.utility);
        p.help { "Bygger på " (model.title) ". Et tomt felt beholder prisen." }
        div.fields data-first=(first.short()) {
            (first_day.text(DATE_HINT))
            (Control::new(FORM, "til", "Sidste dag, hvis kendt").text(DATE_HINT))
            (vat.select([("pris", "Uden moms"), ("pris-inkl-moms", "Med moms")]))
        }
        @for section in asked.chunk_by(|first, second| first.section == second.section) {
            details id=(format!("{FORM}-{}-fold", section[0].section)) open[section[0].section == "bidrag"] {
                summary { (heading(section[0].section)) span.filled {} }
                div.fields { @for entry in section { (price(entry)) } }
            }
        }
        div.fields { (Control::new(FORM, "bekraeft", "De øvrige priser er kontrolleret og gælder stadig").checkbox("ja")) }
    }
}

fn price(entry: &PriceEntry) -> Markup {
    let net = entry.net.unwrap_or_default();
    let [without, with] = [net, net * entry.vat_factor].map(|price| price.rounded(5).danish(entry.least_decimals()));
    let help = if without == with { format!("Før {without}") } else { format!("Før {without}; med moms {with}") };
    Control::new(FORM, &entry.key, &entry.label).within("pris").helped(&help).number(&entry.unit(), "")
}

pub fn draft(draft: &Draft, difference: &Document) -> Markup {
    html! {
        @for warning in &draft.review.warnings {
            div.notice.warning {
                p { strong { "Advarsel: " } (warning.message) }
                p { (warning.consequence) }
            }
        }
        @if !draft.notes.is_empty() { div.notice { @for note in &draft.notes { p { (note) } } } }
        (views::document(difference))
    }
}
