//! The rows to go through, each to be approved or left.

use maud::{Markup, html};

use crate::batch::{CommonCause, RowKey, RowToSee, Summary, Topic, danish};
use crate::message::text::count;

const MOST_SHOWN: usize = 1000;

pub fn findings(Summary { review, causes, .. }: &Summary) -> Markup {
    let mut rows: Vec<&RowToSee> = review.rows.iter().filter(|it| it.concerns[0].topic != Topic::Rejected).collect();
    let is_cut = review.is_cut || rows.len() > MOST_SHOWN;
    rows.truncate(MOST_SHOWN);
    let heading = |row: &RowToSee| if row.is_approved { "Godkendt i listen" } else { row.concerns[0].topic.label() };
    let waiting = review.flagged - review.approved;
    html! {
        h2 { "Kontrol" }
        p { (review.verdict()) }
        ul.tags aria-label="Fund i alt" { @for (check, rows) in review.counts() { li { (check.label()) " " b { (danish(rows)) } } } }
        @if waiting > 0 {
            div #liste-status data-waiting=(waiting) {
                p role="status" {}
                button type="button" data-fetch="liste" { "Gem listen med godkendelser" }
            }
        }
        @if !causes.common.is_empty() {
            h3 { "Fælles årsag" }
            ul.findings aria-label="Fælles årsag" { @for cause in &causes.common { (common_cause(cause)) } }
        }
        @for group in rows.chunk_by(|one, next| heading(one) == heading(next)) {
            h3 { (heading(group[0])) }
            ul.findings aria-label=(heading(group[0])) { @for row in group { (finding(row)) } }
        }
        @if is_cut { p { "Her vises de " (danish(MOST_SHOWN as u64)) " værste rækker. Alle står i resultatet." } }
    }
}

fn approval(keys: &[RowKey], label: &str, of: &str) -> Markup {
    let keys = keys.iter().map(RowKey::to_string).collect::<Vec<_>>().join(" ");
    html! { label.approve { input type="checkbox" data-keys=(keys) aria-label={ (label) " " (of) }; (label) } }
}

fn letter(row: u64) -> Markup {
    html! { button type="button" data-letter=(row) aria-label={ "Brev til række " (row) } { "Brev" } }
}

fn common_cause(cause: &CommonCause) -> Markup {
    let others = (cause.rows.len() - cause.waiting_rows.len()) as u64;
    html! {
        li {
            div.what {
                p { (cause.sentence()) }
                small {
                    "Ret fejlen i takstbladet eller i afregningssystemet. Godkender du, får brevene de beregnede beløb."
                    @if others > 0 { " " (count(danish(others), "række", "rækker")) " har andre fund og godkendes hver for sig." }
                }
            }
            div.actions {
                @if !cause.waiting_rows.is_empty() { (approval(&cause.waiting_rows, "Godkend alle", "med denne årsag")) }
                (letter(cause.rows[0]))
            }
        }
    }
}

fn finding(it: &RowToSee) -> Markup {
    html! {
        li {
            div.what {
                p { b { @if it.customer.is_empty() { "Række " (it.row) } @else { (it.customer) } } " " span.place {
                    (it.address)
                    @if !it.customer.is_empty() { @if !it.address.is_empty() { " · " } "række " (it.row) }
                } }
                @for concern in &it.concerns { p { (concern.text) } }
                @if it.shares_a_cause { p { "Regningen afviger også, af en fælles årsag." } }
            }
            div.actions {
                @if it.has_findings() && !it.is_approved { (approval(&[it.key], "Godkend", &format!("række {}", it.row))) }
                (letter(it.row))
                button type="button" data-card=(it.row) aria-label={ "Kundekort for række " (it.row) } {
                    "Kundekort"
                }
            }
        }
    }
}
