//! A workbook's sheets for people: what the list came to, and the rows to look at.

use super::review::RowToSee;
use super::some_rows::danish;
use super::summary::Summary;
use super::totals::{Balances, Totals};
use crate::message::text::count;
use crate::report::RowKind::{self, Plain, Sum, Total};
use crate::report::Worksheet;
use crate::report::xlsx::Cell;
use crate::value::money::Money;

pub const ALL_ROWS: &str = "Beregning";
const TO_SEE: &str = "Se efter";

type Row = (RowKind, Vec<Cell>);

/// The summary comes first. The other is left out when there is nothing to look at.
pub fn sheets(summary: &Summary) -> Vec<Worksheet> {
    [overview(summary)].into_iter().chain(rows_to_see(summary)).collect()
}

fn overview(summary: &Summary) -> Worksheet {
    let mut sheet = Worksheet::new("Oversigt", "Oversigt over kundelisten");
    summary.extent.sentence().iter().for_each(|extent| sheet.paragraph(extent));
    sheet.paragraph(&match summary.review.rows.len() {
        0 => format!("Alle rækker står på arket »{ALL_ROWS}«."),
        rows => format!(
            "Begynd med {} på arket »{TO_SEE}«. Alle står på »{ALL_ROWS}«.",
            count(danish(rows as u64), "række", "rækker")
        ),
    });
    sheet.heading("Rækker");
    sheet.table(&["Status", "Antal"], counts(summary));
    add_findings(&mut sheet, summary);
    if summary.rows() > summary.rejected {
        sheet.heading("Beløb");
        sheet.table(&["Post", "", "Beløb, kr."], sums(&summary.totals));
    }
    if summary.incomplete + summary.rejected > 0 {
        sheet.paragraph("Afviste rækker og åbne poster er ikke med i beløbene.");
    }
    if summary.totals.has_balances() {
        sheet.heading("Til afregning");
        sheet.table(&["Saldo", "Antal", "Beløb, kr."], balances(&summary.totals));
    }
    for (heading, lines) in [("Ændringen", summary.impact.lines()), ("Bemærkninger", summary.remarks())] {
        if !lines.is_empty() {
            sheet.heading(heading);
            lines.iter().for_each(|line| sheet.paragraph(line));
        }
    }
    sheet
}

fn counts(summary: &Summary) -> Vec<Row> {
    let held = Some(summary.held.letters).filter(|letters| *letters > 0);
    let rows = [
        (Plain, "Beregnet", summary.complete),
        (Plain, "Ufuldstændige, med åbne poster", summary.incomplete),
        (Plain, "Afvist", summary.rejected),
        (Total, "I alt", summary.rows()),
    ];
    let rows = rows.into_iter().chain(held.map(|letters| (Plain, "Breve, der er holdt tilbage", letters)));
    rows.map(|(kind, label, rows)| (kind, vec![label.into(), rows.into()])).collect()
}

fn add_findings(sheet: &mut Worksheet, summary: &Summary) {
    let (review, causes) = (&summary.review, summary.causes.lines());
    if summary.is_controlled {
        sheet.heading("Kontrol");
        sheet.paragraph(&review.verdict());
    } else if !causes.is_empty() {
        sheet.heading("Afregningssystemets regninger");
    }
    if summary.is_controlled && review.flagged > 0 {
        let found = review.counts().map(|(check, rows)| (Plain, vec![check.label().into(), rows.into()]));
        sheet.table(&["Fund", "Antal"], found);
    }
    causes.iter().for_each(|line| sheet.paragraph(line));
}

fn sums(totals: &Totals) -> Vec<Row> {
    let row = |kind, label: &str, amount: Money| (kind, vec![label.into(), Cell::Empty, amount.into()]);
    let mut rows: Vec<Row> = totals.lines.iter().map(|line| row(Plain, &line.text, line.amount)).collect();
    rows.push(row(Sum, "I alt uden moms", totals.taxed + totals.untaxed));
    rows.extend((!totals.untaxed.is_zero()).then(|| row(Plain, "Heraf momsfrit", totals.untaxed)));
    rows.extend([row(Plain, "Moms", totals.vat), row(Total, "I alt med moms", totals.total())]);
    rows.extend(totals.has_balances().then(|| row(Plain, "Betalt aconto", totals.paid)));
    rows
}

fn balances(Totals { owing, owed, .. }: &Totals) -> [Row; 3] {
    let row = |label: &str, side: &Balances| (Plain, vec![label.into(), side.customers.into(), side.sum.into()]);
    let net = if owing.sum < owed.sum { "Netto til udbetaling" } else { "Netto til indbetaling" };
    [
        row("Kunder, der skal betale", owing),
        row("Kunder, der har til gode", owed),
        (Total, vec![net.into(), Cell::Empty, (owing.sum - owed.sum).abs().into()]),
    ]
}

fn rows_to_see(Summary { review, .. }: &Summary) -> Option<Worksheet> {
    // None is a heading that a list may have, so that reading the workbook again finds the rows' own sheet.
    const HEADINGS: [&str; 8] =
        ["Række i listen", "Hvem", "Hvor", "Fund", "Hvad der er set", "I alt, kr.", "Saldo, kr.", "Set efter"];
    review.rows.first()?;
    let mut sheet = Worksheet::new(TO_SEE, "Rækker, der skal ses efter");
    sheet.paragraph(match review.is_cut {
        true => "De værste står øverst. Der er flere, end der er plads til her; ret disse, og regn listen igen.",
        false => "De værste står øverst. Ret dem i kundelisten, og regn den igen.",
    });
    let cells = |it: &RowToSee| {
        vec![
            it.row.into(),
            it.customer.as_str().into(),
            it.address.as_str().into(),
            it.labels().into(),
            it.text().into(),
            it.total.into(),
            it.balance.into(),
            it.is_approved.then_some("ja").into(),
        ]
    };
    sheet.list(&HEADINGS, review.rows.iter().map(cells));
    Some(sheet)
}
