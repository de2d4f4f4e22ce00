//! A sheet that is not whole takes what it lacks from the last whole one.
//!
//! It is loaded on top of that sheet's inputs, tables and line ids, so the borrowed rules hold as they are.

use crate::formula::{Formula, SlotSet};
use crate::tariff::inputs::slot;
use crate::tariff::model::{CaveatRule, Rule, Tariff};
use crate::tariff::provenance::Loan;
use crate::tariff::purpose::{Purpose, Purposes};
use crate::value::period::Day;

/// The last whole sheet that begins before `sheet_start`.
pub fn lender<'t>(sheets: &[&'t Tariff], sheet_start: Day) -> Option<&'t Tariff> {
    let earlier = sheets.iter().copied().filter(|sheet| sheet.provenance.is_whole && sheet.valid.first < sheet_start);
    earlier.max_by_key(|sheet| sheet.valid.first)
}

/// Fills in the sheet, and adds what the borrowed formulas read to `used`.
pub fn borrow(sheet: &mut Tariff, lender: &Tariff, has_statement_terms: bool, used: &mut [SlotSet; 6]) {
    let terms = &lender.statement;
    let lacking = [
        (Purpose::Statement, !has_statement_terms && (terms.due.is_some() || terms.waived_if.is_some())),
        (Purpose::Instalments, sheet.instalments.is_none() && lender.instalments.is_some()),
        (Purpose::Connection, sheet.connection.is_empty() && !lender.connection.is_empty()),
        (Purpose::Fees, sheet.fees.is_empty() && !lender.fees.is_empty()),
        (Purpose::Interest, sheet.interest.is_none() && lender.interest.is_some()),
    ];
    let purposes: Vec<Purpose> = lacking.into_iter().filter(|(_, lacks)| *lacks).map(|(purpose, _)| purpose).collect();
    let end_of_file = sheet.source.text.len();
    // They are shown after the sheet's own lines, as if they stood last in its file.
    let lent = |rule: &Rule| Rule {
        is_borrowed: true,
        span: rule.span.start + end_of_file..rule.span.end + end_of_file,
        ..rule.clone()
    };
    let is_named = |rule: &&Rule| sheet.provenance.borrowed_lines.contains(&rule.id);
    let lines: Vec<Rule> = lender.yearly.iter().filter(is_named).map(lent).collect();
    let mut read = |purpose: Purpose, formulas: &mut dyn Iterator<Item = &Formula>| {
        formulas.for_each(|formula| used[purpose as usize] = used[purpose as usize].union(formula.inputs));
    };
    read(Purpose::Bill, &mut lines.iter().flat_map(Rule::formulas));
    sheet.yearly.extend(lines);
    for &purpose in &purposes {
        match purpose {
            Purpose::Statement => sheet.statement = terms.clone(),
            Purpose::Instalments => sheet.instalments = lender.instalments.clone(),
            Purpose::Connection => sheet.connection = lender.connection.iter().map(lent).collect(),
            Purpose::Fees => sheet.fees = lender.fees.iter().map(lent).collect(),
            Purpose::Interest => sheet.interest = lender.interest.clone(),
            Purpose::Bill => {}
        }
    }
    read(Purpose::Statement, &mut sheet.statement.due_if.iter().chain(&sheet.statement.waived_if));
    read(Purpose::Connection, &mut sheet.connection.iter().flat_map(Rule::formulas));
    read(Purpose::Fees, &mut sheet.fees.iter().flat_map(Rule::formulas));

    // What holds for the older bill as such does not carry over; what holds for a borrowed part does.
    let home =
        |all: Purposes| purposes.iter().copied().find(|&purpose| all.contains(purpose) && !all.contains(Purpose::Bill));
    for refusal in &lender.refusals {
        if let Some(purpose) = home(refusal.purposes) {
            read(purpose, &mut [&refusal.condition].into_iter());
            sheet.refusals.push(refusal.clone());
        }
    }
    let home_of_caveat = |caveat: &CaveatRule, sheet: &Tariff| {
        let has_line = |rules: &[Rule]| rules.iter().any(|rule| rule.is_borrowed && Some(rule.line) == caveat.line);
        let reads_balance = caveat.condition.as_ref().is_some_and(|condition| condition.inputs.contains(slot::BALANCE));
        match home(caveat.purposes) {
            _ if has_line(&sheet.fees) => Some(Purpose::Fees),
            _ if has_line(&sheet.yearly) => Some(Purpose::Bill),
            Some(Purpose::Statement) if !reads_balance => None,
            purpose => purpose,
        }
    };
    for caveat in &lender.caveats {
        if let Some(purpose) = home_of_caveat(caveat, sheet) {
            read(purpose, &mut caveat.condition.iter());
            sheet.caveats.push(caveat.clone());
        }
    }
    if purposes.contains(&Purpose::Connection) {
        used[Purpose::Connection as usize] =
            used[Purpose::Connection as usize].union(lender.inputs_for(Purpose::Connection));
    }
    sheet.provenance.loan = Some(Loan { title: lender.title.clone(), purposes, tables: lender.tables.len() });
}
