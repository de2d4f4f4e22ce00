//! Reads `[[bidrag]]`, `[[tilslutning]]` and `[[gebyr]]`, which share one shape.

use super::links::Earlier;
use super::motivation;
use super::names::Scope;
use super::price_list::{self, Selection};
use super::prices::{self, PriceStyle};
use crate::formula::{Formula, Function, LineFigure, SlotSet};
use crate::message::text::fold;
use crate::tariff::inputs::slot;
use crate::tariff::keys;
use crate::tariff::model::{Basis, Price, Pricing, Rule, Sign, Window};
use crate::tariff::purpose::Purpose;
use crate::tariff::reader::{Item, Section};
use crate::value::number::Number;
use crate::value::unit::{self, EnergyUnit, PIECES};

const MOST_RULES: usize = 500;
const BOUNDS: [(&str, Function); 2] = [("mindste_maengde", Function::Max), ("hoejeste_maengde", Function::Min)];
const KINDS: [&str; 8] =
    ["pris", "priser", "trin", "intervaller", "rabat_procent", "tillaeg_procent", "motivation", "aaben"];

pub fn read_all(file: &Section<'_>, key: &str, purpose: Purpose, scope: &mut Scope<'_>) -> Vec<Rule> {
    let items = file.list(key);
    if let Some(surplus) = items.get(MOST_RULES) {
        return surplus.fault(format!("filen har over {MOST_RULES} af [[{key}]]"), None).unwrap_or_default();
    }
    scope.purposes = vec![purpose];
    scope.earlier_lines.clear();
    scope.unavailable = SlotSet::of(&[slot::BALANCE, slot::PAID_OUT]);
    if purpose != Purpose::Fees {
        scope.unavailable.insert(slot::COUNT);
    }
    let taken_ids: Vec<String> = scope.line_purposes.iter().map(|&(line, _)| scope.line_ids[line].clone()).collect();
    let ids: Vec<Option<String>> =
        items.iter().map(|item| Some(fold(item.raw().get("id")?.get_ref().as_str()?.trim()).into_owned())).collect();
    let mut rules = Vec::with_capacity(items.len());
    for (index, item) in items.into_iter().enumerate() {
        let alternatives = item.faults.unless_broken(|| {
            let section = item.section(keys::RULE)?;
            if purpose == Purpose::Fees && ids[index].as_ref().is_some_and(|id| taken_ids.contains(id)) {
                section.get("id")?.fault::<()>("et gebyr kan ikke dele id med et bidrag eller en tilslutning", None);
            }
            let has_alternatives = ids.iter().filter(|id| **id == ids[index]).count() > 1;
            let (basis, alone) = (basis(&section, purpose), read(&section, purpose, scope)?);
            let earlier = Earlier { rules: &rules, line_ids: &scope.line_ids, inputs: &scope.inputs };
            let has_alternatives = has_alternatives || alone.len() > 1;
            Some(
                alone
                    .into_iter()
                    .map(|rule| earlier.link(Rule { has_alternatives, ..rule }, basis))
                    .collect::<Vec<_>>(),
            )
        });
        rules.extend(alternatives.into_iter().flatten());
        // A line can be used by others once the last of its rules has been read.
        if let Some(id) = ids[index].as_ref().filter(|_| !ids[index + 1..].contains(&ids[index])) {
            let line = scope.line_id(id);
            scope.earlier_lines.push(line);
            scope.line_purposes.push((line, purpose));
        }
    }
    rules
}

/// The rule, or one for each of its `priser`, as it stands alone; [`Earlier::link`] works out the rest.
fn read(section: &Section<'_>, purpose: Purpose, scope: &mut Scope<'_>) -> Option<Vec<Rule>> {
    let (id, text) = (section.get("id").and_then(Item::id), section.text("tekst"));
    let condition = section.get("hvis").and_then(|item| scope.condition(item));
    let window = window(section, scope);
    let written_unit = section.text("enhed").map(|written| unit::symbol(&written).to_owned());
    let quantity =
        section.get("maengde").and_then(|item| scope.amount(item, written_unit.as_deref().unwrap_or_default()));
    let unit = written_unit.unwrap_or_else(|| match &quantity {
        Some(quantity) => quantity.unit.clone(),
        None if purpose == Purpose::Bill => String::new(),
        None => PIECES.to_owned(),
    });
    let quantity = bounded(section, quantity, &unit, scope);
    let is_taxed = !section.is_set("momsfri");
    let style = PriceStyle {
        vat_factor: if is_taxed { Number::ONE + scope.vat } else { Number::ONE },
        in_oere: section.is_set("i_oere"),
        per_kwh: EnergyUnit::parse(&unit) == Some(EnergyUnit::Kwh),
    };
    let least = prices::price(section, "mindst", style.lump_sum(), scope);
    let most = prices::price(section, "hoejst", style.lump_sum(), scope);
    let constant = |price: &Option<Price>| price.as_ref().and_then(|price| price.formula.as_constant());
    if constant(&least).zip(constant(&most)).is_some_and(|(least, most)| most < least) {
        section.item.fault::<()>("hoejst er mindre end mindst", None);
    }
    if purpose != Purpose::Connection {
        section.forbid(&["afdrages"], "uden for [[tilslutning]]");
    }
    let pricings = pricings(section, &unit, style, scope)?;
    check_unit(section, purpose, quantity.as_ref(), &unit);
    let id = id?;
    let rule = Rule {
        line: scope.line_id(&id),
        id,
        text: text?,
        reference: section.text("kilde"),
        remark: section.text("bemaerkning"),
        condition,
        window,
        basis: Basis::Year,
        quantity,
        energy_unit: EnergyUnit::parse(&unit),
        unit,
        pricing: Pricing::Limit { of: Vec::new() },
        least,
        most,
        is_taxed,
        is_paid_monthly: section.is_set("afdrages"),
        has_consumption_limits: BOUNDS.iter().any(|(key, _)| section.has(key)),
        is_borrowed: false,
        has_alternatives: false,
        reads: Vec::new(),
        follows: Vec::new(),
        follows_figure: LineFigure::Amount,
        sign: Sign::Charge,
        span: section.get("id")?.span(),
    };
    let copies = std::iter::repeat_n(rule, pricings.len());
    Some(
        pricings
            .into_iter()
            .zip(copies)
            .map(|((selection, pricing), rule)| selection.narrow(Rule { pricing, ..rule }))
            .collect(),
    )
}

/// The quantity held within `mindste_maengde` and `hoejeste_maengde`.
fn bounded(section: &Section<'_>, quantity: Option<Formula>, unit: &str, scope: &mut Scope<'_>) -> Option<Formula> {
    if !section.has("maengde") {
        section.forbid(&BOUNDS.map(|(key, _)| key), "uden maengde");
    }
    let limits = BOUNDS.map(|(key, function)| Some((function, scope.amount(section.get(key)?, unit)?)));
    let [least, most] = limits.each_ref().map(|limit| limit.as_ref()?.1.as_constant());
    if least.zip(most).is_some_and(|(least, most)| most < least) {
        section.item.fault::<()>("hoejeste_maengde er mindre end mindste_maengde", None);
    }
    Some(limits.into_iter().flatten().fold(quantity?, |quantity, (function, limit)| quantity.bounded(function, limit)))
}

/// `enhed` only names the quantity's unit; it converts nothing and supplies nothing.
fn check_unit(section: &Section<'_>, purpose: Purpose, quantity: Option<&Formula>, unit: &str) -> Option<()> {
    let item = section.get("enhed")?;
    let is_measured = EnergyUnit::parse(unit).is_some() || ["m²", "m³", "m"].contains(&unit);
    match quantity {
        None if is_measured && purpose != Purpose::Fees && !section.has("maengde") => section.lacks(
            "her mangler maengde",
            &format!("Uden den betales der for 1 {unit}. Skriv fx maengde = \"areal\" eller \"mwh\"."),
        ),
        Some(quantity) if is_measured && unit::known_symbol(&quantity.unit).is_some() && quantity.unit != unit => item
            .fault(
                format!("mængden er i {}, ikke i {unit}", quantity.unit),
                "Slet enhed, eller ret maengde; energi findes som mwh, kwh og gj.".to_owned(),
            ),
        _ => Some(()),
    }
}

fn window(section: &Section<'_>, scope: &mut Scope<'_>) -> Window {
    let [from, to] = ["fra", "til"].map(|key| section.get(key).and_then(|item| scope.date(item)));
    let constant = |formula: &Option<Formula>| formula.as_ref().and_then(Formula::as_constant);
    if let Some(item) = section.get("til")
        && constant(&from).zip(constant(&to)).is_some_and(|(from, to)| to < from)
    {
        item.fault::<()>("til ligger før fra", None);
    }
    Window { from, to, months: section.get("maaneder").map(Item::months).unwrap_or_default(), is_season: false }
}

fn pricings(
    section: &Section<'_>,
    unit: &str,
    style: PriceStyle,
    scope: &mut Scope<'_>,
) -> Option<Vec<(Selection, Pricing)>> {
    let is_limit = ["mindst", "mindst_inkl_moms", "hoejst", "hoejst_inkl_moms"].iter().any(|key| section.has(key));
    let Some((kind, item)) =
        section.at_most_one(&KINDS).or(section.get("af").filter(|_| is_limit).map(|of| ("af", of)))
    else {
        return section
            .lacks("reglen har ingen pris", &format!("Skriv én af {}.", crate::message::text::list(KINDS, "eller")));
    };
    let context = format!("sammen med {kind}");
    for (key, kinds) in [
        ("andre_enheder", &["pris"][..]),
        ("afdrages", &["pris"]),
        ("efter", &["intervaller", "priser"]),
        ("af", &["af", "rabat_procent", "tillaeg_procent"]),
        ("maengde", &["pris", "priser", "trin", "intervaller", "motivation", "aaben"]),
        ("pr", &["pris", "priser", "trin", "intervaller", "motivation", "aaben", "af"]),
        ("i_oere", &["pris", "priser", "trin", "intervaller", "motivation"]),
    ] {
        if !kinds.contains(&kind) {
            section.forbid(&[key], &context);
        }
    }
    match kind {
        "priser" => price_list::read(section, unit, style, scope),
        _ => Some(vec![(Selection::Always, pricing(section, (kind, item), unit, style, scope)?)]),
    }
}

fn pricing(
    section: &Section<'_>,
    (kind, item): (&str, Item<'_>),
    unit: &str,
    style: PriceStyle,
    scope: &mut Scope<'_>,
) -> Option<Pricing> {
    let lacks_quantity =
        || section.lacks("her mangler maengde", "Skriv, hvad rækkerne deler op, fx maengde = \"areal\".");
    Some(match kind {
        "pris" => {
            let price = prices::price(section, "pris", style, scope)?;
            let others = section.list("andre_enheder").into_iter().filter_map(|item| match EnergyUnit::parse(unit) {
                Some(main) => prices::other_unit(item, (main, &price), style, scope),
                None => item.fault("andre_enheder kræver en mængde i MWh, kWh eller GJ", None),
            });
            let others = others.collect();
            Pricing::Flat(price, others)
        }
        "trin" | "intervaller" if !section.has("maengde") && !section.has("efter") => lacks_quantity()?,
        "trin" => Pricing::Tiers(prices::steps(item, unit, style, scope)?),
        "intervaller" => {
            let by = section.get("efter").and_then(|item| scope.amount(item, ""));
            let steps = prices::steps(item, by.as_ref().map_or(unit, |by| &by.unit), style, scope)?;
            Pricing::Brackets { by, steps }
        }
        "motivation" => Pricing::Motivation(Box::new(motivation::read(item, section, style, scope)?)),
        "aaben" => Pricing::Open(item.text()?),
        "af" => Pricing::Limit { of: scope.lines(item) },
        _ => {
            let percent = scope.amount(item, "%").and_then(|percent| motivation::unsigned(item, percent));
            if kind == "rabat_procent"
                && percent.as_ref().and_then(Formula::as_constant).is_some_and(|percent| percent > Number::HUNDRED)
            {
                return item.fault("en rabat kan højst være 100 %", None);
            }
            let of = section
                .get("af")
                .or_else(|| section.lacks("her mangler af", "Skriv id på de linjer, procenten tages af."))?;
            Pricing::Percent { of: scope.lines(of), percent: percent?, is_rebate: kind == "rabat_procent" }
        }
    })
}

/// As `pr` says, if it does.
fn basis(section: &Section<'_>, purpose: Purpose) -> Option<Basis> {
    if purpose != Purpose::Bill {
        section.forbid(&["pr"], "uden for [[bidrag]]");
        return Some(Basis::Once);
    }
    Some([Basis::Year, Basis::Month, Basis::Energy, Basis::Once][section.get("pr")?.word(keys::BASES)?])
}
