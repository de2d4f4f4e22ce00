//! Reads the parts of a sheet that are not priced lines: caveats, refusals, payment terms and notes.

use super::inputs::purposes;
use super::names::Scope;
use crate::formula::SlotSet;
use crate::message::text::flag_name;
use crate::message::voice::from_sheet;
use crate::tariff::inputs::{RESERVED_NAMES, slot};
use crate::tariff::keys;
use crate::tariff::model::{
    CaveatRule, Deposit, InstalmentTerms, InterestTerms, Note, Refusal, StatementTerms, Tariff,
};
use crate::tariff::provenance::Provenance;
use crate::tariff::purpose::{Purpose, Purposes};
use crate::tariff::reader::Item;
use crate::value::number::Number;

pub fn caveat(item: Item<'_>, scope: &mut Scope<'_>) -> Option<CaveatRule> {
    let section = item.section(keys::CAVEAT)?;
    let line = section.get("linje").and_then(|item| item.text().and_then(|_| scope.lines(item).pop()));
    let purposes = match (section.get("ved"), line) {
        (Some(item), _) => purposes(item),
        (None, Some(line)) => {
            scope.line_purposes.iter().filter(|(known, _)| *known == line).map(|(_, purpose)| *purpose).collect()
        }
        (None, None) => vec![Purpose::Bill],
    };
    scope.purposes.clone_from(&purposes);
    scope.unavailable = SlotSet::of(&[slot::COUNT]);
    let condition = section.get("hvis").and_then(|item| scope.condition(item));
    let (code, text) = (section.get("kode").and_then(Item::id), section.text("tekst"));
    // A fee can stand on any bill, and its caveat goes with it.
    let is_for_fee = line.is_some() && purposes.contains(&Purpose::Fees);
    let purposes = Purposes::covered_by(if is_for_fee { &Purpose::ALL } else { &purposes });
    Some(CaveatRule { code: code?, text: text?, condition, line, purposes })
}

pub fn refusal(item: Item<'_>, scope: &mut Scope<'_>) -> Option<Refusal> {
    let section = item.section(keys::REFUSAL)?;
    let purposes = section.get("ved").map_or(vec![Purpose::Bill], purposes);
    scope.purposes.clone_from(&purposes);
    scope.unavailable = SlotSet::of(&[slot::COUNT, slot::BALANCE, slot::PAID_OUT]);
    // Refusals are judged before any line is priced.
    scope.earlier_lines.clear();
    let (condition, text) = (section.get("hvis").and_then(|item| scope.condition(item)), section.text("tekst"));
    Some(Refusal {
        text: text?,
        hint: section.text("udvej"),
        condition: condition?,
        purposes: Purposes::covered_by(&purposes),
    })
}

pub fn statement(item: Item<'_>, scope: &mut Scope<'_>) -> Option<StatementTerms> {
    let section = item.section(keys::STATEMENT)?;
    scope.see_all_lines();
    scope.purposes = vec![Purpose::Statement];
    scope.unavailable = SlotSet::of(&[slot::COUNT, slot::PAID_OUT]);
    let due = section.get("forfald").and_then(|item| item.section(keys::DUE));
    Some(StatementTerms {
        due: due.as_ref().and_then(|due| due.get("maaned")?.whole(1..=12).zip(due.get("dag")?.whole(1..=31))),
        due_if: due.and_then(|due| scope.condition(due.get("hvis")?)),
        waived_if: section.get("bortfalder_hvis").and_then(|item| scope.condition(item)),
        reference: section.text("kilde"),
    })
}

pub fn instalments(item: Item<'_>) -> Option<InstalmentTerms> {
    let section = item.section(keys::INSTALMENTS)?;
    let deposit = section.at_most_one(&["depositum_maaneder", "depositum_rater"]).and_then(|(key, item)| {
        item.non_negative("").map(if key == "depositum_rater" { Deposit::Instalments } else { Deposit::Months })
    });
    let months = section.get("maaneder").map(Item::months);
    Some(InstalmentTerms {
        shares: section.get("andele").and_then(|item| shares(item, months.as_ref()?.len())).unwrap_or_default(),
        day: section.get("dag").and_then(|item| item.whole(1..=31)),
        deposit,
        prepayment_percent: section.get("forudbetaling_procent").and_then(|item| item.non_negative("%")),
        prepayment_due: section.get("forudbetaling_forfald").and_then(Item::date),
        reference: section.text("kilde"),
        months: months?,
    })
}

fn shares(item: Item<'_>, count: usize) -> Option<Vec<Number>> {
    let shares: Vec<Number> = item.list().into_iter().map(|share| share.non_negative("%")).collect::<Option<_>>()?;
    match shares.iter().copied().sum::<Number>() {
        _ if shares.len() != count => item.fault(format!("der er {count} måneder, men {} andele", shares.len()), None),
        _ if shares.iter().any(|share| share.is_zero()) => {
            item.fault("en andel er 0", "Slet den og dens måned.".to_owned())
        }
        sum if sum != Number::HUNDRED => item.fault(
            format!("andelene giver {sum} % i alt, ikke 100"),
            "Skriv dem i procent, fx [40, 30, 30].".to_owned(),
        ),
        _ => Some(shares),
    }
}

pub fn interest(item: Item<'_>) -> Option<InterestTerms> {
    let section = item.section(keys::INTEREST)?;
    let margin = section.number("tillaeg", "%").unwrap_or(Number::ZERO);
    let series = section.get("serie")?;
    Some(InterestTerms { series: series.id()?, margin, reference: section.text("kilde"), span: series.span() })
}

pub fn provenance(item: Item<'_>) -> Option<Provenance> {
    let section = item.section(keys::SOURCE)?;
    let is_whole = section.get("helt").and_then(Item::truth).unwrap_or(true);
    if is_whole {
        section.forbid(&["laaner"], "uden helt = false");
    }
    Some(Provenance {
        is_second_hand: section.is_set("andenhaands"),
        is_whole,
        text: section.text("tekst"),
        page: section.text("side"),
        checked: section.get("kontrolleret").and_then(Item::date),
        doubt: section.text("tvivl"),
        gaps: section.list("mangler").into_iter().filter_map(Item::text).collect(),
        borrowed_lines: section.list("laaner").into_iter().filter_map(Item::id).collect(),
        loan: None,
    })
}

pub fn note(item: Item<'_>) -> Option<Note> {
    let section = item.section(keys::NOTE)?;
    let (subject, text) = section.text("emne").zip(section.text("tekst"))?;
    Some(Note { subject, text })
}

/// Lets each front say in its own way which input a text of the sheet speaks of.
pub fn point_at_inputs(tariff: &mut Tariff) {
    let Tariff { inputs, caveats, refusals, provenance, notes, .. } = tariff;
    let names: Vec<String> = inputs.iter().map(|input| input.name.clone()).collect();
    let is_input = |name: &str| RESERVED_NAMES.contains(&name) || names.iter().any(|own| *own == flag_name(name));
    let texts = (inputs.iter_mut().filter_map(|input| input.help.as_mut()))
        .chain(caveats.iter_mut().map(|caveat| &mut caveat.text))
        .chain(refusals.iter_mut().flat_map(|refusal| refusal.hint.iter_mut().chain([&mut refusal.text])))
        .chain(provenance.gaps.iter_mut().chain(&mut provenance.doubt))
        .chain(notes.iter_mut().map(|note| &mut note.text));
    texts.filter(|text| text.contains('{') || text.contains("--")).for_each(|text| *text = from_sheet(text, is_input));
}
