//! Whose sheet it is and when it holds; and how far its figures can be trusted.

use super::card::{Gravity, Part, options};
use super::payment::months;
use super::pen::{Pen, ask};
use super::spot::Spot;
use crate::edit::document::{self, is_set, literals, rows};
use crate::edit::renewal::settle_source;
use crate::edit::unconfirmed;

pub const NAME: &str = "takstblad.navn";
pub const FIRST_DAY: &str = "takstblad.gaelder_fra";
pub const LAST_DAY: &str = "takstblad.gaelder_til";

pub fn period(pen: &mut Pen<'_>, has_fixed_start: bool) {
    let spot = Spot::top("takstblad");
    pen.card(Part::Period, &spot, "Forsyning og periode");
    pen.text(&spot, ask("navn", "Forsyningens navn").required());
    let first = match document::day(pen.read(&spot), "gaelder_fra") {
        Some(first) if has_fixed_start => {
            pen.note(format!(
                "Gælder fra {first}. Dine rettelser gemmes som din egen udgave af det indbyggede takstblad."
            ));
            Some(first)
        }
        _ => pen.date(&spot, ask("gaelder_fra", "Første dag").required()),
    };
    let last = pen.date(&spot, ask("gaelder_til", "Sidste dag").help("Tomt: til det næste begynder"));
    if last.is_some() && last < first {
        pen.find(Gravity::Fault, LAST_DAY, "Sidste dag ligger før den første.");
        pen.remove(&spot, &["gaelder_til"]);
    }
    let initial = pen.literal(&spot, "varmeaar_start").unwrap_or_else(|| "1".to_owned());
    let month = pen.ask_choice(&spot, ask("varmeaar_start", "Varmeåret begynder i"), months(), &initial);
    if month != initial {
        pen.put(&spot, "varmeaar_start", Some(&month));
    }
    pen.is_folded = true;
    pen.text(&spot, ask("titel", "Overskrift").help("Tomt: »Takstblad« og året"));
    pen.show_rest(&spot, &["forsyning", "gaelder_fra"]);
}

/// One choice for all the prices, at first as the sheet gives its first.
pub fn vat(pen: &mut Pen<'_>) {
    let first = rows(pen.document.as_table(), "bidrag")
        .into_iter()
        .find(|rule| rule.contains_key("pris") || rule.contains_key("pris_inkl_moms"));
    let initial = if first.is_some_and(|rule| !rule.contains_key("pris")) { "med" } else { "uden" };
    for part in [Part::Charges, Part::Motivation, Part::Fees, Part::Connection] {
        pen.card(part, &Spot::top("moms").table(part.id()), "");
        let help = "Gælder alle kronebeløb. Skriv »efter regning«, hvor takstbladet ingen pris har.";
        let all = options(&[("uden", "Uden moms"), ("med", "Med moms")]);
        pen.is_with_vat =
            pen.ask_choice(&Spot::default(), ask("moms", "Priserne tastes").help(help), all, initial) == "med";
    }
}

/// What the source was known to lack, until the clerk says that it is typed in.
pub fn gaps(pen: &mut Pen<'_>) {
    let spot = Spot::top("kilde");
    let gaps = literals(pen.read(&spot), "mangler");
    if gaps.is_empty() {
        return;
    }
    pen.card(Part::Charges, &spot, "Sæt flueben ved det, du har udfyldt");
    let mut is_left = |(number, gap): &(usize, &String)| {
        !pen.ask_switch(&spot, ask(&format!("udfyldt{number}"), &gap.replace(['{', '}'], "")), false)
    };
    let left: toml_edit::Array = (1..).zip(&gaps).filter(&mut is_left).map(|(_, gap)| gap).collect();
    if left.len() < gaps.len() {
        pen.put(&spot, "mangler", (!left.is_empty()).then(|| left.to_string()).as_deref());
    }
}

pub fn confirmation(pen: &mut Pen<'_>, is_new_period: bool) {
    let spot = Spot::top("kilde");
    let is_second_hand = is_set(pen.read(&spot), "andenhaands");
    pen.card(Part::Saving, &spot.clone().named("bekraeft"), "");
    let mut is_confirmed = false;
    if is_second_hand || !pen.marks[1].is_empty() {
        let question = ask("bekraeftet", "Alle priser er kontrolleret mod forsyningens eget takstblad");
        let initial = is_second_hand && pen.untouched == 0 && pen.marks[1].is_empty();
        is_confirmed = pen.ask_switch(&spot, question.help("Så bortfalder forbeholdet om dem på regningerne"), initial);
    }
    if is_confirmed || is_new_period {
        settle_source(&mut pen.document, usize::from(!is_confirmed));
    }
    unconfirmed::keep_marks(&mut pen.document, if is_confirmed { &[] } else { &pen.marks[1] });
}
