//! Notice of a price rise: the old and new prices, the day, and what it means to this customer.

use super::addressing::Addressing;
use super::draft::Letter;
use crate::engine::{Line, LineKind, Origin};
use crate::errand::{Cause, Change, notice};
use crate::message::error::{Error, Result};
use crate::message::text::{count, distinct};
use crate::report::document::{Block, RowKind, Table};
use crate::request::calculation::Calculation;
use crate::request::parameters::{LETTER_DATE, NEW_PRICES_FROM};
use crate::tariff::{Notice, step_range};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Day;
use crate::value::unit::rate;

impl Letter {
    /// `None` for a customer who need not be told, or has moved out.
    pub fn price_rise(
        change: &Change<'_>,
        terms: &Notice,
        to: &Addressing<'_, '_>,
        today: Day,
    ) -> Result<Option<Self>> {
        let Change { before, now, .. } = change;
        if change.causes.iter().any(|(cause, amount)| *cause != Cause::Prices && !amount.is_zero()) {
            return Err(Error::input("En varsling handler kun om priser, men her er også kundens egne tal ændret.")
                .hint("Lad ⟦foer⟧ nævne året alene."));
        }
        if !notice::is_due(terms, before, now) {
            return Ok(None);
        }
        let mut letter = Self::begin("Varsling af prisstigning", "", now, to);
        let day = letter.first_day(change, terms, to, to.request.facts.date(&LETTER_DATE).unwrap_or(today))?;
        let house = to.house.map(|house| format!(" på {house}")).unwrap_or_default();
        let document = &mut letter.document;
        document.push(Block::Paragraph(format!("Prisen på din fjernvarme{house} stiger den {day}.")));
        document.push(effect(change));
        document.section("De nye priser", [Block::Table(prices(before, now))]);
        document.section("Det betyder det for din regning", [Block::Table(totals(change)), basis(now)]);
        if distinct(before.case.parts.iter().map(|it| it.part.tariff.valid.first)).len() > 1 {
            let text = "Priserne skiftede undervejs i perioden. Stigningen er regnet fra det, hele perioden kostede.";
            document.push(Block::Paragraph(text.to_owned()));
            letter.notes.push(format!("{text} Regn fra de seneste priser alene med ⟦priser-pr⟧."));
        }
        letter.add_reservations(now);
        Ok(Some(letter))
    }

    /// The day given, or else a coming sheet's first, or else the next heating year's.
    fn first_day(&mut self, change: &Change<'_>, terms: &Notice, to: &Addressing<'_, '_>, dated: Day) -> Result<Day> {
        let sheet_begins = |bill: &Calculation<'_>| bill.last_part().map(|last| last.part.tariff.valid.first);
        let of_sheet =
            sheet_begins(&change.now).filter(|day| *day > dated && Some(*day) > sheet_begins(&change.before));
        let day = match to.request.facts.date(&NEW_PRICES_FROM).or(of_sheet) {
            Some(day) => day,
            None => {
                let day = to.request.utility()?.heating_year_around(dated).last + 1;
                self.notes.push(format!(
                    "Priserne varsles fra næste varmeår, {day}. Vælg en anden dag med ⟦nye-priser-fra⟧."
                ));
                day
            }
        };
        if day <= dated {
            let cause = format!("⟦nye-priser-fra⟧ ({day}) skal ligge efter brevets dato, {dated}.");
            return Err(Error::input(cause).hint("En varsling sendes, før prisen stiger.").about(NEW_PRICES_FROM.name));
        }
        let (last, months) = (notice::last_day(terms, day), count(terms.months, "måneds", "måneders"));
        let late = (dated > last).then(|| format!("Med {months} varsel skulle brevet være sendt senest {last}. "));
        self.notes.push(late.unwrap_or_default() + "Forsyningen skal selv kontrollere sin pligt til at varsle.");
        Ok(day)
    }
}

fn is_whole_year(bill: &Calculation<'_>) -> bool {
    bill.case.period.months() == Number::whole(12)
}

fn effect(change: &Change<'_>) -> Block {
    let (rise, old) = (change.difference(), change.before.bill.total);
    let a_month = (rise.kroner() / change.now.case.period.months()).rounded(0);
    let percent = (old > Money::ZERO).then(|| (rise.kroner() / old.kroner() * Number::HUNDRED).rounded(1));
    let percent = percent.map(|percent| format!(", eller {percent} %")).unwrap_or_default();
    let label = if is_whole_year(&change.now) { "Forventet stigning om året" } else { "Stigning for samme periode" };
    let lines = vec![
        format!("Det er ca. {a_month} kr. om måneden{percent}. Beløbene er med moms."),
        "Dette brev er ikke en regning.".to_owned(),
    ];
    Block::Result(label.to_owned(), format!("{rise} kr."), lines)
}

/// The customer's own prices that change, with VAT as a household pays them.
fn prices(before: &Calculation<'_>, now: &Calculation<'_>) -> Table {
    let mut table = Table::new(&["Pris med moms", "Hidtil", "Fremover"], 1);
    for name in distinct(priced(now).chain(priced(before)).map(name_of)) {
        // Where a period has several sheets, it is the last one's price that is replaced.
        let [old, new] = [before, now].map(|bill| Some((priced(bill).rfind(|line| name_of(line) == name)?, bill)));
        let [net, gross] = [false, true].map(|with_vat| {
            [old, new].map(|side| side.map_or("–".to_owned(), |(line, bill)| price(line, bill, with_vat)))
        });
        if gross[0] != gross[1] {
            let note = (net != gross).then(|| format!("Uden moms: hidtil {}, fremover {}", net[0], net[1]));
            table.row(RowKind::Plain, [name].into_iter().chain(gross), note.into_iter().collect());
        }
    }
    table
}

fn priced<'c, 't>(bill: &'c Calculation<'t>) -> impl DoubleEndedIterator<Item = &'c Line<'t>> {
    bill.bill.lines.iter().filter(|line| line.kind != LineKind::Agreed && !line.is_fee)
}

/// The line's text, and what tells it from the rule's other prices.
fn name_of(line: &Line<'_>) -> String {
    let (text, unit) = line.rule.map_or((line.id, ""), |rule| (&rule.text, &rule.unit));
    match line.record.as_ref().map(|record| record.origin) {
        Some(Origin::Tier { rows, index, is_all: false }) => format!("{text}, {}", step_range(rows, index, unit)),
        Some(Origin::Limit(bound)) => {
            format!("{text}, {}", if bound.is_least { "op til mindstebeløbet" } else { "ned til loftet" })
        }
        _ => text.to_owned(),
    }
}

fn price(line: &Line<'_>, bill: &Calculation<'_>, with_vat: bool) -> String {
    let figures = &line.figures;
    if figures.is_percentage {
        return format!("{} %", (figures.price * Number::HUNDRED).rounded(2));
    }
    let factor = if with_vat && line.is_taxed { Number::ONE + bill.bill.vat_rate } else { Number::ONE };
    // A price for a kWh needs more decimals than øre.
    let decimals = if figures.price.abs() < Number::whole(2) { 4 } else { 2 };
    rate((figures.price * factor).rounded(decimals), figures.unit)
}

fn totals(change: &Change<'_>) -> Table {
    let heading = if change.is_complete() { "Din varme med moms" } else { "Din varme med moms, uden åbne poster" };
    let mut table = Table::new(&[heading, "Beløb, kr."], 1);
    table.amount(RowKind::Plain, "Med de hidtidige priser", change.before.bill.total);
    table.amount(RowKind::Total, "Med de nye priser", change.now.bill.total);
    table
}

fn basis(bill: &Calculation<'_>) -> Block {
    let energy = bill.last_part().and_then(|last| last.values.energy());
    let used = energy.map(|(unit, used)| format!(" på {} {}", used.rounded(3), unit.symbol())).unwrap_or_default();
    let period = bill.case.period;
    let days = if is_whole_year(bill) { "om året".to_owned() } else { format!("i perioden {}", period.short()) };
    Block::Paragraph(format!(
        "Vi har regnet med dit forbrug{used} {days}. Din regning afhænger af, hvor meget varme du faktisk bruger."
    ))
}
