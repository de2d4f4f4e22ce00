//! What a list came to, on one page.

use maud::{Markup, html};

use super::findings::findings;
use super::form::labels;
use crate::batch::{BAND_EDGES, Totals, danish};
use crate::message::text::count;
use crate::value::number::Number;
use crate::web::list::Finished;

pub fn of(Finished { summary, notes, .. }: &Finished) -> Markup {
    let labels = labels();
    let told = |lines: &[String]| -> Vec<String> {
        let told = lines.iter().map(|line| labels.tell(line.trim_start_matches("- ")));
        told.filter(|line| !line.is_empty()).collect()
    };
    let rejected: Vec<String> = summary.first_messages.iter().map(|message| labels.word(message)).collect();
    html! {
        div #liste-kvittering role="status" {}
        article.document {
            header { h2 { "Kundeliste" } p { (summary.extent.sentence().unwrap_or_default()) } }
            (key_figures(&summary.totals))
            @for remark in told(&summary.remarks()) { p { (remark) } }
            (section("Forskel", &told(&summary.impact.lines())))
            @if summary.totals.has_balances() { (balances(&summary.totals)) }
            @if !summary.totals.lines.is_empty() { (sums(&summary.totals)) }
            @if !notes.is_empty() {
                details open[notes.iter().any(|note| note.starts_with("Advarsel"))] {
                    summary { "Sådan er listen læst" }
                    ul { @for note in told(notes) { li { (note) } } }
                }
            }
            (section("Afviste rækker", &rejected))
            @if summary.rejected > rejected.len() as u64 { p { "De øvrige afviste rækker har deres besked i resultatet." } }
            (findings(summary))
            h2 { "Se et brev" }
            form #liste-opslag {
                label for="liste-raekke" { "Række i listen" }
                div.control { input #liste-raekke inputmode="numeric" required autocomplete="off"; }
                button { "Vis brevet" }
            }
        }
    }
}

/// Nothing where there are no lines.
fn section(heading: &str, lines: &[String]) -> Markup {
    html! {
        @if !lines.is_empty() {
            h2 { (heading) }
            ul aria-label=(heading) { @for line in lines { li { (line) } } }
        }
    }
}

fn key_figures(totals: &Totals) -> Markup {
    let customers = |number| count(danish(number), "kunde", "kunder");
    let balances = [
        (format!("{} skal betale", customers(totals.owing.customers)), totals.owing.sum),
        (format!("{} har til gode", customers(totals.owed.customers)), totals.owed.sum),
    ];
    let figures = [("Kontroltotal".to_owned(), totals.total())].into_iter();
    let figures = figures.chain(balances.into_iter().filter(|_| totals.has_balances()));
    html! { dl.key-figures { @for (label, amount) in figures { div { dt { (label) } dd { (amount) " kr." } } } } }
}

/// A bar for each band of balances.
fn balances(totals: &Totals) -> Markup {
    let (most, middle) = (totals.bands.iter().copied().max().unwrap_or(0).max(1), totals.bands.len() / 2);
    html! {
        h2 { "Saldoernes fordeling" }
        table.bands {
            thead { tr { th { "Saldo" } td {} th.figure { "Kunder" } } }
            tbody {
                @for (band, customers) in totals.bands.iter().enumerate() {
                    tr.owed[band < middle].owing[band > middle] {
                        td { (band_name(band)) }
                        td { svg aria-hidden="true" { rect height="100%" rx="2" width={ ((customers * 100).div_ceil(most)) "%" } {} } }
                        td.figure { (danish(*customers)) }
                    }
                }
            }
        }
    }
}

fn band_name(band: usize) -> String {
    let edge = |index: Option<usize>| BAND_EDGES.get(index?).map(|edge| Number::whole(*edge));
    match (edge(band.checked_sub(1)), edge(Some(band))) {
        (None, Some(upper)) => format!("Til gode over {} kr.", -upper),
        (Some(lower), Some(upper)) if upper.is_negative() => format!("Til gode {}–{} kr.", -upper, -lower),
        (Some(lower), Some(upper)) if lower.is_negative() => format!("Inden for {upper} kr."),
        (Some(lower), Some(upper)) => format!("Skal betale {lower}–{upper} kr."),
        (lower, None) => format!("Skal betale over {} kr.", lower.unwrap_or_default()),
    }
}

fn sums(totals: &Totals) -> Markup {
    html! {
        details {
            summary { "Summer for hver linje" }
            table {
                thead { tr { th { "Linje" } th.figure { "Beløb, kr." } } }
                tbody {
                    @for line in &totals.lines { tr { td { (line.text) } td.figure { (line.amount) } } }
                    tr.sum { td { "Moms" } td.figure { (totals.vat) } }
                    tr.total { td { "I alt" } td.figure { (totals.total()) } }
                    @if totals.has_balances() { tr { td { "Betalt aconto" } td.figure { (totals.paid) } } }
                }
            }
        }
    }
}
