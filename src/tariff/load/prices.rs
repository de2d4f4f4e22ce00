//! Reads prices, checks them against their printed with-VAT twins, and reads lists of steps.

use super::names::Scope;
use crate::formula::Formula;
use crate::tariff::diagnostic::Diagnostic;
use crate::tariff::keys;
use crate::tariff::model::{Charge, Price, Step};
use crate::tariff::reader::{Item, Section};
use crate::value::number::Number;
use crate::value::unit::{self, EnergyUnit, KRONER};

const MOST_STEPS: usize = 200;

/// How the prices of one rule are written.
#[derive(Clone, Copy)]
pub struct PriceStyle {
    /// One plus the VAT; one for a VAT-free line.
    pub vat_factor: Number,
    pub in_oere: bool,
    pub per_kwh: bool,
}

impl PriceStyle {
    /// For amounts that are not per unit, and so always in kroner.
    pub fn lump_sum(self) -> Self {
        Self { in_oere: false, per_kwh: false, ..self }
    }

    /// A kWh costs about a krone, so there `1.125` is what it seems.
    fn unit_for_reading(self) -> &'static str {
        if self.per_kwh || self.in_oere { "%" } else { KRONER }
    }
}

/// The price under `key`, `key_inkl_moms` or both. `None` where there is neither.
pub fn price(section: &Section<'_>, key: &str, style: PriceStyle, scope: &mut Scope<'_>) -> Option<Price> {
    let (net_item, gross_item) = (section.get(key), section.twin_of(key));
    let net = net_item.and_then(|item| scope.amount(item, style.unit_for_reading()));
    let gross = gross_item.and_then(|item| item.number(style.unit_for_reading()));
    let scale = if style.in_oere { Number::ratio(1, 100) } else { Number::ONE };
    let Some(net_item) = net_item else {
        let gross = gross? * scale;
        return Some(Price { only_with_vat: Some(gross), ..Price::new(Formula::constant(gross / style.vat_factor)) });
    };
    let formula = net?;
    let Some(net) = formula.as_constant() else {
        section.forbid(&[&format!("{key}_inkl_moms")], "ved en formel");
        if style.in_oere {
            return net_item
                .fault("en pris i øre skal være et tal", "Del med 100 i formlen, og slet i_oere.".to_owned());
        }
        return Some(Price::new(formula));
    };
    let stray_twin = gross_item.zip(gross).and_then(|gross| check_twin((net_item, net), gross, style.vat_factor));
    Some(Price { stray_twin, ..Price::new(Formula::constant(net * scale)) })
}

/// Either price may be the rounded one; what is rounded is taken to have at least two decimals.
/// Sheets do print pairs that miss by one in the last place: those give the printed and the expected price.
fn check_twin(
    (net_item, net): (Item<'_>, Number),
    (gross_item, gross): (Item<'_>, Number),
    vat_factor: Number,
) -> Option<(Number, Number)> {
    let expected = (net * vat_factor).rounded(printed_decimals(gross_item));
    let is_half_rounded_down = (net * vat_factor - gross).abs() * Number::whole(2) == last_place(gross_item);
    if expected == gross || is_half_rounded_down || (gross / vat_factor).rounded(printed_decimals(net_item)) == net {
        return None;
    }
    if (expected - gross).abs() <= last_place(gross_item) {
        return Some((gross, expected));
    }
    let message = format!(
        "{} passer ikke med {}: {} bliver {} med moms",
        gross_item.key,
        net_item.key,
        net.plain(2),
        expected.plain(2)
    );
    let hint = match vat_factor == Number::ONE {
        true => "Linjen er momsfri, så de to priser skal være ens. Slet den ene, eller slet momsfri.",
        false if (gross * vat_factor - net).abs() <= last_place(net_item) => "De to priser er byttet om.",
        false => "Ret den, der er tastet forkert, eller slet den ene. Er linjen momsfri, så skriv momsfri = true.",
    };
    gross_item.faults.add_harmless(
        Diagnostic::new(gross_item.span(), message).also(net_item.span(), "uden moms").hint(hint.to_owned()),
    );
    None
}

fn printed_decimals(item: Item<'_>) -> u32 {
    item.literal().split_once('.').map_or(0, |(_, decimals)| decimals.len()).clamp(2, 9) as u32
}

fn last_place(item: Item<'_>) -> Number {
    Number::ratio(1, 10_i128.pow(printed_decimals(item)))
}

/// The same energy price as printed in another unit. It may differ by its rounding only.
pub fn other_unit(
    item: Item<'_>,
    main: (EnergyUnit, &Price),
    style: PriceStyle,
    scope: &mut Scope<'_>,
) -> Option<(EnergyUnit, Price)> {
    let section = item.section(keys::OTHER_UNIT)?;
    let unit_item = section.get("enhed")?;
    let unit =
        EnergyUnit::parse(&unit_item.text()?).or_else(|| unit_item.fault("enhed skal være MWh, kWh eller GJ", None))?;
    let Some((_, price_item)) = section.at_most_one(&["pris"]) else {
        return section.lacks("her mangler pris", "Skriv pris, pris_inkl_moms eller begge.");
    };
    let price = price(&section, "pris", PriceStyle { per_kwh: unit == EnergyUnit::Kwh, ..style }, scope)?;
    if let (Some(main_price), Some(printed)) = (main.1.formula.as_constant(), price.formula.as_constant()) {
        let expected = main_price * unit.size_in(main.0);
        let rounding = last_place(price_item).at_least(Number::ratio(1, 100) * unit.size_in(main.0));
        if (expected - printed).abs() > rounding.at_most(expected.abs() / Number::HUNDRED) {
            let message = format!(
                "prisen passer ikke med {}, som er {}",
                unit::rate(main_price, main.0.symbol()),
                unit::rate(expected, unit.symbol())
            );
            item.faults.add_harmless(
                Diagnostic::new(price_item.span(), message).hint("Ret prisen i alle enheder.".to_owned()),
            );
        }
    }
    Some((unit, price))
}

pub fn steps(list: Item<'_>, unit: &str, style: PriceStyle, scope: &mut Scope<'_>) -> Option<Vec<Step>> {
    let sections = step_sections(list, keys::STEP)?;
    let limits = limits(&sections, if unit == unit::CELSIUS { unit } else { "" });
    let steps = sections.iter().zip(limits).map(|(section, limit)| {
        let charge = match section.at_most_one(&["pris", "beloeb", "aaben"]) {
            Some(("pris", _)) => Charge::PerUnit(price(section, "pris", style, scope)?),
            Some(("beloeb", _)) => Charge::LumpSum(price(section, "beloeb", style.lump_sum(), scope)?),
            Some((_, reason)) => Charge::Open(reason.text()?),
            None => section.lacks("her mangler en pris", "Skriv pris (pr. enhed), beloeb (fast) eller aaben.")?,
        };
        Some(Step { limit, includes_limit: !section.has("under"), charge })
    });
    steps.collect::<Vec<_>>().into_iter().collect()
}

pub fn step_sections(list: Item<'_>, keys: keys::Keys) -> Option<Vec<Section<'_>>> {
    let items = list.one_or_more();
    if items.len() > MOST_STEPS {
        return list.key_fault(format!("{} har over {MOST_STEPS} rækker", list.key), None);
    }
    items.into_iter().map(|item| item.section(keys)).collect()
}

/// The steps' upper limits, which must rise and leave the last step open.
pub fn limits(sections: &[Section<'_>], unit: &str) -> Vec<Option<Number>> {
    let mut previous: Option<(Number, Item<'_>)> = None;
    let mut limits = Vec::new();
    for (index, section) in sections.iter().enumerate() {
        let is_last = index + 1 == sections.len();
        let limit = match section.at_most_one(&["til", "under"]) {
            None if is_last => None,
            None => section.lacks("her mangler en øvre grænse", "Kun den sidste række står uden til."),
            Some((_, item)) if is_last => item.fault(
                "den sidste række har en øvre grænse, så større mængder får ingen pris",
                "Slet grænsen, eller slut med en række som { aaben = \"efter aftale\" }.".to_owned(),
            ),
            Some((_, item)) => item.non_negative(unit).inspect(|&limit| {
                if let Some((_, earlier)) = previous.filter(|(earlier, _)| limit <= *earlier) {
                    let disorder = Diagnostic::new(item.span(), "grænserne skal stige fra række til række");
                    item.faults.add(disorder.also(earlier.span(), "grænsen før"));
                }
                previous = Some((limit, item));
            }),
        };
        limits.push(limit);
    }
    limits
}
