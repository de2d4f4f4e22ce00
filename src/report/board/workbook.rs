//! The board's paper as a workbook, with figures that can be worked on.

use super::figures::Budget;
use super::tables::Grid;
use crate::message::error::Result;
use crate::report::format::xlsx::{self, Worksheet};

pub fn workbook(budget: &Budget) -> Result<Vec<u8>> {
    let mut sheets = vec![money(budget)];
    if budget.has_proposal {
        sheets.push(customers(budget));
    }
    let mut assumptions = Worksheet::new("Forudsætninger", "Forudsætninger");
    budget.assumptions(true).iter().for_each(|text| assumptions.paragraph(text));
    sheets.push(assumptions);
    if !budget.is_complete() {
        let mut faults = Worksheet::new("Mangler", "Rækker, der mangler helt eller delvis");
        faults.list(&["Række og årsag"], budget.faults().map(|fault| vec![fault.into()]));
        sheets.push(faults);
    }
    xlsx::render(&sheets)
}

fn money(budget: &Budget) -> Worksheet {
    let ((title, subtitle), (label, revenue, lines)) = (budget.heading(), budget.gist());
    let mut sheet = Worksheet::new("Budget", &title);
    [subtitle, format!("{label}: {revenue}")].iter().chain(&lines).for_each(|text| sheet.paragraph(text));
    add(&mut sheet, budget.price_grid());
    budget.other_changes().iter().for_each(|text| sheet.paragraph(text));
    add(&mut sheet, budget.revenue_grid());
    budget.fixed_share_sentence().iter().chain(&budget.weather_sentence()).for_each(|text| sheet.paragraph(text));
    add(&mut sheet, budget.dwelling_grid());
    add(&mut sheet, budget.group_grid());
    sheet
}

fn customers(budget: &Budget) -> Worksheet {
    let mut sheet = Worksheet::new("Kunderne", "Sådan rammer det kunderne");
    sheet.paragraph(&budget.spread_sentence());
    add(&mut sheet, budget.band_grid());
    add(&mut sheet, budget.hit_grid());
    sheet.heading("Varsling");
    budget.notice_sentences().iter().for_each(|text| sheet.paragraph(text));
    sheet
}

fn add(sheet: &mut Worksheet, Grid { title, headings, rows }: Grid) {
    if !rows.is_empty() {
        sheet.heading(&title);
        sheet.table(&headings.iter().map(String::as_str).collect::<Vec<_>>(), rows);
    }
}
