//! The field for one price, and the rows of a price in steps.

use super::card::{Control, Gravity};
use super::pen::{Ask, NewPrice, Pen, ask, shown};
use super::spot::{Spot, replace};
use crate::edit::document::{self, add_row, is_set, retain_rows, written};
use crate::edit::price_list::Measure;
use crate::edit::typed::{LARGEST_PRICE, typed_amount};
use crate::message::text::fold;
use crate::value::number::Number;
use crate::value::unit::{self, EnergyUnit};

/// The ways that a table can give one price.
pub const PRICE_KEYS: [&str; 5] = ["pris", "pris_inkl_moms", "beloeb", "beloeb_inkl_moms", "aaben"];
const MOST_STEPS: usize = 200;

/// How one rule's prices are read.
#[derive(Clone)]
pub struct Style {
    /// What the prices are per; empty for a plain amount.
    pub per: String,
    in_oere: bool,
    vat_factor: Number,
}

impl Style {
    pub fn of(pen: &Pen<'_>, rule: &Spot) -> Self {
        let vat = document::number(pen.read(&Spot::top("takstblad")), "moms_procent").unwrap_or(Number::whole(25));
        let quantity = pen.literal(rule, "maengde").unwrap_or_default();
        let own_unit = || pen.literal(&Spot::top("oplysning").table(&quantity.replace('_', "-")), "enhed");
        let per = match pen.literal(rule, "enhed").or_else(own_unit) {
            Some(written) => unit::symbol(&written).to_owned(),
            None if quantity == "areal" => "m²".to_owned(),
            None => unit::known_symbol(&quantity).unwrap_or_default().to_owned(),
        };
        let is_exempt = is_set(pen.read(rule), "momsfri");
        let vat_factor = if is_exempt { Number::ONE } else { Number::ONE + vat / Number::HUNDRED };
        Self { per, in_oere: is_set(pen.read(rule), "i_oere"), vat_factor }
    }

    pub fn lump_sum(&self) -> Self {
        Self { per: String::new(), in_oere: false, ..*self }
    }

    fn unit(&self) -> String {
        let money = if self.in_oere { "øre" } else { unit::KRONER };
        if self.per.is_empty() { money.to_owned() } else { format!("{money}/{}", unit::singular(&self.per)) }
    }
}

/// Whether a price may be left to be agreed, as a rule's may and a limit's may not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    PriceOrReason,
    Price,
    Optional,
}

enum Typed {
    Price(Number),
    Reason(String),
    /// A formula, or a reason that the sheet gave.
    Kept,
}

/// Gives whether the table now has a price under `key`, in one way or another.
pub fn price(pen: &mut Pen<'_>, spot: &Spot, (key, label): (&'static str, &str), style: &Style, need: Need) -> bool {
    let (table, twin) = (pen.read(spot), format!("{key}_inkl_moms"));
    let is_with_vat = pen.is_with_vat && style.vat_factor != Number::ONE;
    let (net, gross) = (document::number(table, key), document::number(table, &twin));
    let initial = match is_with_vat {
        true => gross.or(net.map(|net| (net * style.vat_factor).rounded(net.exact_decimals().unwrap_or(2).max(2)))),
        false => net.or(gross.map(|gross| (gross / style.vat_factor).rounded(6))),
    };
    let text = initial.map(|price| shown(price, 2)).unwrap_or_default();
    let reason = document::text(table, "aaben").filter(|_| need == Need::PriceOrReason);
    let formula = document::text(table, key).filter(|_| initial.is_none());
    let help = match (reason, formula) {
        (Some(reason), _) => format!("Står uden pris: {reason}"),
        (_, Some(formula)) => format!("Regnes med formlen {formula}, til du taster en pris"),
        _ if initial.is_some() => format!("Før {text}"),
        _ => String::new(),
    };
    let is_kept = reason.or(formula).is_some();
    let ask = Ask { is_required: need != Need::Optional, ..ask(key, label).help(&help) };
    let answer = pen.field(spot, ask, Control::Number { initial: text, unit: style.unit() });
    pen.untouched += usize::from(initial.is_some() && answer.is_none());

    let least = if initial.is_some_and(Number::is_negative) { -LARGEST_PRICE } else { Number::ZERO };
    let measure = if style.in_oere { Measure::Oere } else { Measure::Kroner };
    let parse = |text: &str| match fold(text).starts_with("efter ") && need == Need::PriceOrReason {
        true => Ok(Typed::Reason(text.to_owned())),
        false => typed_amount(text, measure, EnergyUnit::parse(&style.per), least).map(Typed::Price),
    };
    let before = initial.map(Typed::Price).or(is_kept.then_some(Typed::Kept));
    let others = if PRICE_KEYS.contains(&key) { &PRICE_KEYS[..] } else { &[key, &twin] };
    match pen.parsed((spot, ask), answer.filter(|answer| !is_kept || !answer.is_empty()), before, parse) {
        Some(Typed::Kept) => {}
        Some(Typed::Price(value)) if Some(value) == initial => {}
        Some(Typed::Price(value)) if initial.is_some() => {
            pen.repriced.push(NewPrice { spot: spot.clone(), key, value, is_with_vat });
        }
        Some(Typed::Price(value)) => {
            pen.edit(spot, |table| replace(table, others, if is_with_vat { &twin } else { key }, &written(value, 2)));
        }
        Some(Typed::Reason(reason)) => leave_open(pen, spot, &reason),
        // Until it is typed, the rest of the sheet can still be tried.
        None if need == Need::PriceOrReason => leave_open(pen, spot, "prisen er ikke tastet"),
        None => {
            pen.remove(spot, &[key, &twin]);
            return false;
        }
    }
    true
}

pub fn leave_open(pen: &mut Pen<'_>, spot: &Spot, reason: &str) {
    pen.remove(spot, &["i_oere", "andre_enheder"]);
    pen.edit(spot, |table| replace(table, &PRICE_KEYS, "aaben", &toml_edit::Value::from(reason).to_string()));
}

/// Rows up to a limit each. The first without one is the last, so typing a limit there adds a row, and deleting one
/// takes away those after it. `rate` asks for a row's price under a label.
pub fn steps(
    pen: &mut Pen<'_>,
    spot: &Spot,
    (key, unit): (&str, &str),
    mut rate: impl FnMut(&mut Pen<'_>, &Spot, &str),
) {
    let mut floor: Option<Number> = None;
    for position in 0..MOST_STEPS {
        if position == pen.count(spot, key) {
            pen.edit(spot, |table| _ = add_row(table, key, None));
        }
        let (row, name) = (spot.row(key, position), format!("Trin {}", position + 1));
        let (bound, words) = if pen.has(&row, "under") { ("under", "under") } else { ("til", "til og med") };
        // A limit of 1.650 MWh is no fraction, as a consumption may be, so it is read without its unit.
        let (label, unit) = match unit::has_three_decimals(unit) && unit != unit::CELSIUS {
            true => (format!("{name}, {words} ({unit})"), ""),
            false => (format!("{name}, {words}"), unit),
        };
        let limit = pen.number(&row, ask(bound, &label).unit(unit).help("Tomt: resten"));
        rate(pen, &row, &name);
        if limit.is_some() && limit <= floor {
            pen.find(Gravity::Fault, &row.field(bound), "Grænsen skal være højere end i trinnet før.");
        }
        if limit.is_none() {
            return pen.edit(spot, |table| retain_rows(table, key, |other, _| other <= position));
        }
        floor = limit;
    }
}
