//! Instalments, the statement's due day and interest.

use super::card::{Gravity, Options, Part, options};
use super::pen::{Pen, ask};
use super::spot::Spot;
use crate::edit::document::{self, literals, written};
use crate::message::text::capitalized;
use crate::value::number::Number;
use crate::value::period::MONTH_NAMES;

pub fn months() -> Options {
    (1..).zip(MONTH_NAMES).map(|(number, name): (i32, _)| (number.to_string(), capitalized(name))).collect()
}

pub fn all(pen: &mut Pen<'_>) {
    instalments(pen);
    statement(pen);
    interest(pen);
}

fn instalments(pen: &mut Pen<'_>) {
    let spot = Spot::top("aconto");
    pen.card(Part::Payment, &spot, "Acontorater");
    let shares = literals(pen.read(&spot), "andele").into_iter().map(|share| Number::from_literal(&share));
    let old: Vec<(i32, Option<Number>)> =
        document::months(pen.read(&spot), "maaneder").into_iter().zip(shares).collect();
    let first_month = pen.literal(&Spot::top("takstblad"), "varmeaar_start").and_then(|month| month.parse().ok());
    let months = pen.ask_months(&spot, ask("maaneder", "Raterne betales i"), first_month.unwrap_or(1));
    if months.is_empty() {
        return pen.remove(&Spot::default(), &["aconto"]);
    }
    pen.number(&spot, ask("dag", "Forfaldsdag"));
    pen.is_folded = true;
    if !pen.has(&spot, "depositum_rater") {
        pen.number(&spot, ask("depositum_maaneder", "Største depositum").unit("mdr."));
    }
    if pen.ask_switch(&spot, ask("andele", "Raterne er ikke lige store"), !old.is_empty()) {
        let mut share = |&month: &i32| {
            let initial = old.iter().find(|(other, _)| *other == month).and_then(|(_, share)| *share);
            let (key, label) = (format!("andel{month}"), capitalized(MONTH_NAMES[month as usize - 1]));
            (month, pen.ask_number(&spot, ask(&key, &label).unit("%").required(), initial))
        };
        let new: Vec<(i32, Option<Number>)> = months.iter().map(&mut share).collect();
        if new != old {
            let shares: Option<Vec<String>> = new.iter().map(|(_, share)| Some(written((*share)?, 0))).collect();
            pen.put(&spot, "andele", shares.map(|shares| format!("[{}]", shares.join(", "))).as_deref());
        }
    } else {
        pen.remove(&spot, &["andele"]);
    }
    pen.number(&spot, ask("forudbetaling_procent", "Godtgørelse ved forudbetaling").unit("%"));
    pen.date(&spot, ask("forudbetaling_forfald", "Forudbetalingen forfalder"));
    pen.show_rest(&spot, &[]);
}

fn statement(pen: &mut Pen<'_>) {
    let terms = Spot::top("opgoerelse");
    let spot = terms.table("forfald");
    pen.card(Part::Payment, &terms, "Årsopgørelse");
    let initial = pen.literal(&spot, "maaned").unwrap_or_default();
    let all = options(&[("", "Står ikke på takstbladet")]).into_iter().chain(months()).collect();
    let month = pen.ask_choice(&spot, ask("maaned", "Afregnes i"), all, &initial);
    if month != initial {
        pen.put(&spot, "maaned", Some(&month));
    }
    if month.is_empty() || pen.number(&spot, ask("dag", "Den dag i måneden").required()).is_none() {
        pen.remove(&terms, &["forfald"]);
    }
    pen.show_rest(&spot, &[]);
    pen.show_rest(&terms, &["forfald"]);
}

fn interest(pen: &mut Pen<'_>) {
    let spot = Spot::top("rente");
    pen.card(Part::Payment, &spot, "Rente ved for sen betaling");
    let series = [
        ("", "Står ikke på takstbladet"),
        ("morarente", "Rentelovens sats"),
        ("udlaansrente", "Nationalbankens udlånsrente"),
    ];
    if pen.word(&spot, ask("serie", "Renten følger"), options(&series)) {
        pen.remove(&spot, &["kilde"]);
    }
    if !pen.has(&spot, "serie") {
        return pen.remove(&Spot::default(), &["rente"]);
    }
    let margin = pen.number(&spot, ask("tillaeg", "Plus procentpoint").unit("%"));
    if margin == Some(Number::whole(8)) && pen.literal(&spot, "serie").as_deref() == Some("morarente") {
        pen.find(
            Gravity::Warning,
            &spot.field("tillaeg"),
            "Rentelovens sats er allerede udlånsrenten plus 8 procentpoint.",
        );
    }
    pen.show_rest(&spot, &[]);
}
