//! How a rule is priced: by one price, in steps, or by a choice or a season. The clerk can turn one into another.

use toml_edit::{InlineTable, TableLike, Value};

use super::card::{Gravity, Options, options};
use super::pen::{Pen, ask};
use super::price::{Need, PRICE_KEYS, Style, price, steps};
use super::spot::{Spot, replace};
use super::zones::choices;
use crate::edit::document::{literals, rename, rows};
use crate::message::text::{flag_name, fold, list};

const ONE: &str = "pris";
const TIERS: &str = "trin";
const BRACKETS: &str = "intervaller";
const LUMP_SUMS: &str = "beloeb";
const LISTED: &str = "priser";
const SEASONS: &str = "saeson";
/// It is followed by the name of the choice.
const EACH: &str = "hver-";
const ALL_KEYS: [&str; 6] = [ONE, "pris_inkl_moms", "aaben", TIERS, BRACKETS, LISTED];

pub fn prices(pen: &mut Pen<'_>, rule: &Spot) {
    let initial = shape_of(pen, rule);
    let offered = offered(pen, rule, &initial);
    let shape = match offered.len() {
        1 => initial.clone(),
        _ => pen.ask_choice(rule, ask("form", "Prisens form"), offered, &initial),
    };
    if shape != initial || shape.starts_with(EACH) && is_out_of_step(pen, rule) {
        reshape(pen, rule, &initial, &shape);
    }
    pen.is_folded = false;
    let style = Style::of(pen, rule);
    // What was typed for the rows of one shape is not taken for another's.
    let shaped = rule.clone().named(rule.field(&shape));
    match shape.as_str() {
        ONE => drop(price(pen, rule, ("pris", "Pris"), &style, Need::PriceOrReason)),
        TIERS => priced_steps(pen, rule, (TIERS, ""), &style, false),
        BRACKETS | LUMP_SUMS => priced_steps(pen, &shaped, (BRACKETS, ""), &style, shape == LUMP_SUMS),
        _ => listed(pen, &shaped, &style),
    }
}

fn shape_of(pen: &Pen<'_>, rule: &Spot) -> String {
    let is_lump = |row: &&dyn TableLike| row.contains_key("beloeb") || row.contains_key("beloeb_inkl_moms");
    let shape = match [TIERS, BRACKETS, LISTED].into_iter().find(|key| pen.has(rule, key)) {
        Some(BRACKETS) if rows(pen.read(rule), BRACKETS).first().is_some_and(is_lump) => LUMP_SUMS,
        Some(LISTED) if is_out_of_step(pen, rule) => {
            return format!("{EACH}{}", flag_name(&pen.literal(rule, "efter").unwrap_or_default()));
        }
        shape => shape.unwrap_or(ONE),
    };
    shape.to_owned()
}

/// The rows name an option that is gone, or leave a new one without a price.
fn is_out_of_step(pen: &Pen<'_>, rule: &Spot) -> bool {
    let all = options_of(pen, rule);
    let rows = rows(pen.read(rule), LISTED);
    let named: Vec<String> = rows.iter().flat_map(|row| literals(*row, "valg")).map(|id| fold(&id).into()).collect();
    let has_rest = rows.last().is_some_and(|row| !row.contains_key("valg"));
    let is_known = |id: &String| all.iter().any(|(option, _)| fold(option) == *id);
    !all.is_empty() && (!named.iter().all(is_known) || (!has_rest && named.len() < all.len()))
}

/// Those of the choice that the rule's price depends on.
fn options_of(pen: &Pen<'_>, rule: &Spot) -> Options {
    let by = flag_name(&pen.literal(rule, "efter").unwrap_or_default());
    choices(pen).into_iter().find(|choice| choice.name == by).map(|choice| choice.options).unwrap_or_default()
}

fn offered(pen: &Pen<'_>, rule: &Spot, initial: &str) -> Options {
    let mut all = options(&[(ONE, "Én pris")]);
    if pen.has(rule, "maengde") || [TIERS, BRACKETS, LUMP_SUMS].contains(&initial) {
        all.extend(options(&[
            (TIERS, "Trin: hver pris gælder sin del"),
            (BRACKETS, "Intervaller: én pris gælder det hele"),
            (LUMP_SUMS, "Intervaller med faste beløb"),
        ]));
    }
    if initial == LISTED {
        all.extend(options(&[(LISTED, "Flere priser, som i filen")]));
    }
    for choice in choices(pen) {
        let id = format!("{EACH}{}", choice.name);
        if !choice.is_optional || id == initial {
            all.push((id, format!("En pris pr. {}", choice.label.to_lowercase())));
        }
    }
    if rule.keys().next() == Some("bidrag") && !pen.has(rule, "maaneder") {
        all.extend(options(&[(SEASONS, "To priser, efter årstid")]));
    }
    all
}

/// The prices that there were follow along, as far as they have a place.
fn reshape(pen: &mut Pen<'_>, rule: &Spot, from: &str, to: &str) {
    if [(TIERS, BRACKETS), (BRACKETS, TIERS)].contains(&(from, to)) {
        pen.remove(rule, &["efter"]);
        return pen.edit(rule, |table| rename(table, from, to));
    }
    let table = pen.read(rule);
    let first = [TIERS, BRACKETS, LISTED].iter().find_map(|key| rows(table, key).first().copied()).unwrap_or(table);
    let carried = copied(first, &ALL_KEYS[..2]);
    let choice = choices(pen).into_iter().find(|choice| to.strip_prefix(EACH) == Some(&choice.name));
    let (key, literal) = match (to, &choice) {
        (ONE, _) => {
            carried.iter().next().map_or((ONE.into(), None), |(key, value)| (key.into(), Some(value.to_string())))
        }
        (TIERS | BRACKETS, _) => (to.to_owned(), Some(listing([carried]))),
        (LUMP_SUMS, _) => (BRACKETS.to_owned(), Some(listing([InlineTable::new()]))),
        (_, Some(choice)) => {
            let is_same_choice = pen.literal(rule, "efter").is_some_and(|by| flag_name(&by) == choice.name);
            let by_option = choice.options.iter().map(|(id, _)| row_for(table, id, is_same_choice));
            (LISTED.to_owned(), Some(listing(by_option)))
        }
        _ => (LISTED.to_owned(), Some(listing([carried.clone(), carried]))),
    };
    let keeps_selector = [from, to].iter().all(|shape| [BRACKETS, LUMP_SUMS].contains(shape));
    pen.remove(rule, if keeps_selector { &[] } else { &["efter", "andre_enheder", "afdrages"] });
    if let Some(choice) = choice {
        pen.set_text(rule, "efter", &choice.name.replace('-', "_"));
    }
    match literal {
        Some(literal) => pen.edit(rule, |table| replace(table, &ALL_KEYS, &key, literal.trim())),
        None => pen.remove(rule, &ALL_KEYS),
    }
}

/// The row for one option, with the price that it had.
fn row_for(rule: &dyn TableLike, option: &str, is_same_choice: bool) -> InlineTable {
    let holds = |row: &&dyn TableLike| {
        !row.contains_key("valg") || literals(*row, "valg").iter().any(|id| fold(id) == fold(option))
    };
    let source = rows(rule, LISTED).into_iter().filter(|_| is_same_choice).find(holds).unwrap_or(rule);
    let mut row = InlineTable::from_iter([("valg", option)]);
    row.extend(copied(source, &ALL_KEYS[..4]));
    row.fmt();
    row
}

fn copied(table: &dyn TableLike, keys: &[&str]) -> InlineTable {
    let value = |key: &&str| Some((key.to_string(), table.get(key)?.clone().into_value().ok()?));
    let mut copy: InlineTable = keys.iter().filter_map(value).collect::<Vec<(String, Value)>>().into_iter().collect();
    copy.fmt();
    copy
}

fn listing(rows: impl IntoIterator<Item = InlineTable>) -> String {
    format!("[\n{}]", rows.into_iter().map(|row| format!("  {row},\n")).collect::<String>())
}

/// `within` names the option or the season that the steps are for.
fn priced_steps(pen: &mut Pen<'_>, spot: &Spot, (key, within): (&str, &str), style: &Style, in_lumps: bool) {
    let unit = if key == BRACKETS && pen.has(spot, "efter") { "" } else { &style.per };
    steps(pen, spot, (key, unit), |pen, row, name| {
        let has = |keys: &[&str]| keys.iter().any(|key| pen.has(row, key));
        let is_lump = has(&PRICE_KEYS[2..4]) || (in_lumps && !has(&PRICE_KEYS[..2]));
        let (key, word, style) =
            if is_lump { ("beloeb", "beløb", &style.lump_sum()) } else { ("pris", "pris", style) };
        price(pen, row, (key, &format!("{name}, {word}{within}")), style, Need::PriceOrReason);
    });
}

fn listed(pen: &mut Pen<'_>, rule: &Spot, style: &Style) {
    let (all, count) = (options_of(pen, rule), pen.count(rule, LISTED));
    let mut left: Vec<&(String, String)> = all.iter().collect();
    for position in 0..count {
        let row = rule.row(LISTED, position);
        let named = literals(pen.read(&row), "valg");
        let is_own = |(id, _): &mut &(String, String)| named.is_empty() || named.iter().any(|it| fold(it) == fold(id));
        let label = match list(left.extract_if(.., is_own).map(|(_, label)| label), "og") {
            _ if !pen.has(rule, "efter") => season(pen, &row, position + 1 == count),
            none if none.is_empty() => "Ellers".to_owned(),
            labels => labels,
        };
        if pen.has(&row, TIERS) {
            priced_steps(pen, &row, (TIERS, &format!(": {label}")), style, false);
        } else {
            price(pen, &row, ("pris", &label), style, Need::PriceOrReason);
        }
    }
}

/// Asks for a season's months, and gives the label for its price.
fn season(pen: &mut Pen<'_>, row: &Spot, is_last: bool) -> String {
    if is_last && !pen.has(row, "maaneder") {
        return "Pris resten af året".to_owned();
    }
    if pen.ask_months(row, ask("maaneder", "Sæsonens måneder"), 1).is_empty() {
        pen.find(Gravity::Missing, &row.field("maaneder"), "Vælg mindst én måned.");
    }
    "Pris i de måneder".to_owned()
}
