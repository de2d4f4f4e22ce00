//! A price that is shared out over time in another way than it was meant.

use super::finding::{Finding, found};
use super::subject::{Subject, kroner, prices, unit_price};
use super::words::Words;
use crate::check::probe::{MOST_CUSTOMERS, Probe};
use crate::formula::{Expr, Formula, Operator, Slot, SlotSet};
use crate::tariff::{Basis, Pricing, Purpose, Rule, slot};
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

/// Each period's name, the ways to say it, and how many a year has.
const PERIODS: [(&str, &[&str], i64); 5] = [
    ("måned", &["pr maaned", "om maaneden", "maanedlig", "maanedligt", "maanedsleje", "maanedsabonnement"], 12),
    ("kvartal", &["pr kvartal", "i kvartalet", "kvartalsvis", "kvartalsvist"], 4),
    ("halvår", &["pr halvaar", "halvaarlig", "halvaarligt"], 2),
    ("uge", &["pr uge", "om ugen"], 52),
    ("dag", &["pr dag", "om dagen"], 365),
];
const YEARLY: [&str; 5] = ["pr aar", "om aaret", "aarlig", "aarligt", "aarsabonnement"];
/// These say how often something is done, and not what the price is per.
const ROUTINES: [&str; 8] = ["opkraev", "betal", "afregn", "faktur", "rate", "aflaes", "opgoer", "regning"];
/// These say that a quantity is a basis fixed beforehand.
const FIXED: [&str; 13] = [
    "fast",
    "kapacitet",
    "effekt",
    "snit",
    "sidste",
    "forrige",
    "tidligere",
    "normal",
    "budget",
    "forvent",
    "grundlag",
    "rumfang",
    "abonne",
];

pub fn wrong_period(subject: &Subject<'_>) -> Option<Finding> {
    let Subject { rule, words, .. } = subject;
    let price = subject.price().filter(|_| !subject.is_converted())?;
    let paid = |times: i64| kroner(price * Number::whole(times));
    let versus = |times, meant| {
        format!("En pris på {} bliver til {} om året i stedet for {}", paid(1), paid(times), paid(meant))
    };
    let is_plain = rule.quantity.is_none() || subject.plain_input().is_some_and(|slot| !counts_periods(subject, slot));
    let named = PERIODS.into_iter().find(|(_, phrases, _)| words.says(phrases));
    match (rule.basis, named, words.says(&YEARLY)) {
        (Basis::Month, ..) if rule.quantity.as_ref().and_then(Formula::as_constant) == Some(Number::whole(12)) => {
            Some(found("maengde", "de 12 måneder tælles både af maengde og af pr", versus(144, 12), "Slet maengde."))
        }
        (Basis::Month, None, true) if is_plain && !words.mentions(&["maaned"]) => {
            Some(found("pr", "teksten siger pr. år, men prisen er pr. måned", versus(12, 1), "Skriv pr = \"aar\"."))
        }
        (Basis::Year, Some((name, _, times)), false) if is_plain && !words.mentions(&ROUTINES) => {
            let times_quantity = |factor: &str| match &rule.quantity {
                Some(quantity) => format!("maengde = \"{} * {factor}\"", quantity.source),
                None => format!("maengde = \"{factor}\""),
            };
            let remedy = match times {
                12 => "Skriv pr = \"maaned\".".to_owned(),
                365 => format!("Skriv {} og pr = \"gang\".", times_quantity("dage")),
                _ => format!("Skriv {}.", times_quantity(&times.to_string())),
            };
            Some(found("tekst", format!("teksten siger pr. {name}, men prisen er pr. år"), versus(1, times), remedy))
        }
        _ => None,
    }
}

/// Whether the input is itself a number of days, months or the like.
fn counts_periods(subject: &Subject<'_>, slot: Slot) -> bool {
    let input = &subject.tariff.inputs[slot];
    Words::of(&format!("{} {} {}", input.name, input.label, input.unit))
        .mentions(&["dag", "uger", "maaned", "kvartal", "halvaar"])
}

/// Whether the quantity also reads an energy that is not used up in the period, such as last year's.
fn mixes_energies(subject: &Subject<'_>, quantity: &Formula) -> bool {
    let inputs = || quantity.inputs.iter().map(|slot| &subject.tariff.inputs[slot]);
    quantity.inputs.intersects(slot::ENERGY)
        && inputs().any(|input| !input.is_consumption && EnergyUnit::parse(&input.unit).is_some())
}

pub fn guessed_basis(subject: &Subject<'_>) -> Option<Finding> {
    let quantity = subject.rule.quantity.as_ref()?;
    let is_guessed = subject.rule.basis == Basis::Energy && !subject.written.has("pr");
    let says_fixed = |slot: Slot| Words::of(&subject.tariff.inputs[slot].label).mentions(&FIXED);
    let is_fixed = subject.words.mentions(&FIXED) || quantity.inputs.iter().any(says_fixed);
    let is_excess = has_part(quantity, |part| operators(part).any(|operator| operator == Operator::Subtract));
    (is_guessed && mixes_energies(subject, quantity) && is_fixed && !is_excess).then(|| {
        found(
            "maengde",
            "reglen har ingen pr, og fordi mængden nævner forbruget, følger et fast bidrag forbruget",
            "En regning for januar alene opkræver hele årets bidrag i stedet for 31/365 af det.",
            "Skriv pr = \"aar\".",
        )
    })
}

pub fn shared_twice(subject: &Subject<'_>) -> Option<Finding> {
    days_twice(subject).or_else(|| consumption_twice(subject))
}

/// A price for a year or a month that, for some customer, itself grows with the number of days.
fn days_twice(&Subject { rule, tariff, .. }: &Subject<'_>) -> Option<Finding> {
    let dates = SlotSet::of(&[slot::DAYS, slot::FIRST_DAY, slot::LAST_DAY]);
    if !matches!(rule.basis, Basis::Year | Basis::Month) || !rule.formulas().any(|it| it.inputs.intersects(dates)) {
        return None;
    }
    let quantity = rule.quantity.iter();
    let charged = prices(rule).into_iter().map(|price| ("maengde", quantity.clone().chain([&price.formula]).collect()));
    let limits = [("mindst", &rule.least), ("hoejst", &rule.most)];
    let limits = limits.into_iter().filter_map(|(key, limit)| Some((key, vec![&limit.as_ref()?.formula])));
    let (key, january) = charged.chain(limits).find_map(|(key, factors): (_, Vec<&Formula>)| {
        let mut customers = Probe::all_for(tariff, factors.iter().copied().chain(&rule.condition)).take(MOST_CUSTOMERS);
        customers.find_map(|customer| {
            let [one, two, four] = [31, 62, 124].map(|days| amount_over(days, &customer, rule, &factors));
            (one?.abs() < two?.abs() && two?.abs() < four?.abs()).then_some((key, one?))
        })
    })?;
    let consequence = match rule.basis {
        Basis::Year => {
            format!("Januar koster {} i stedet for {}", kroner(january * Number::ratio(31, 365)), kroner(january))
        }
        _ => "En regning for et helt år opkræver årets dage 12 gange.".to_owned(),
    };
    let remedy = if key == "maengde" { "Skriv pr = \"gang\"." } else { "Skriv beløbet for et helt år." };
    Some(found(key, "beløbet tæller dage og fordeles så efter dage igen", consequence, remedy))
}

/// The product of the factors for the sheet's first days, unless the customer gets no such line.
fn amount_over(days: i32, customer: &Probe<'_>, rule: &Rule, factors: &[&Formula]) -> Option<Number> {
    let (tariff, first) = (customer.tariff, customer.tariff.valid.first);
    let period = [
        (slot::DAYS, days.into()),
        (slot::FIRST_DAY, first.serial()),
        (slot::LAST_DAY, (first + (days - 1)).serial()),
        (slot::WHOLE_YEAR, Number::ZERO),
    ];
    let grown = |&(slot, value): &(Slot, Number)| {
        (slot, if tariff.inputs[slot].is_consumption { value * days.into() } else { value })
    };
    let probe = Probe { tariff, given: period.into_iter().chain(customer.given.iter().map(grown)).collect() };
    let is_refused = tariff.refusals.iter().any(|refusal| refusal.condition.expr.holds(&probe) == Ok(true));
    let product = factors.iter().try_fold(Number::ONE, |product, it| Some(product * it.expr.value(&probe).ok()?));
    product.filter(|_| probe.may_get(rule) && !is_refused)
}

fn consumption_twice(subject: &Subject<'_>) -> Option<Finding> {
    let Subject { rule, tariff, .. } = subject;
    let quantity = rule.quantity.as_ref().filter(|it| rule.basis == Basis::Year && !it.inputs.contains(slot::DAYS))?;
    unit_price(rule)?;
    let mut conditions = rule.formulas().chain(tariff.refusals.iter().map(|refusal| &refusal.condition));
    if conditions.any(|formula| formula.inputs.contains(slot::WHOLE_YEAR)) {
        return None;
    }
    let chooses = has_part(quantity, |part| matches!(part, Expr::If(_)));
    let is_consumption = subject.plain_input().is_some_and(|slot| tariff.inputs[slot].is_consumption);
    (is_consumption || (mixes_energies(subject, quantity) && !chooses)).then(|| {
        found(
            "maengde",
            "mængden bruger periodens forbrug og fordeles så efter dage igen",
            "For januar alene tæller kun januars forbrug, og af det betales kun 31/365.",
            "Brug en [oplysning] med hele årets forbrug, eller tilføj en [[afvis]] med hvis = \"ikke helt_aar\".",
        )
    })
}

pub fn consumption_by_days(subject: &Subject<'_>) -> Option<Finding> {
    let input = &subject.tariff.inputs[subject.plain_input()?];
    let label = Words::of(&input.label);
    let is_metered = input.unit == "m³" || EnergyUnit::parse(&input.unit).is_some();
    let is_used_up = label.mentions(&["forbrug", "brugsvand", "spaedevand"]) || label.says(&["varmt vand"]);
    let is_fixed =
        label.mentions(&FIXED) || label.mentions(&["aar", "beholder", "20"]) || subject.words.mentions(&FIXED);
    let price = unit_price(subject.rule).filter(|_| subject.rule.basis == Basis::Year && !subject.written.has("pr"))?;
    (is_metered && is_used_up && !is_fixed).then(|| {
        let paid = kroner(price * Number::ratio(31, 365));
        found(
            "maengde",
            format!("{} ligner et forbrug, men fordeles efter dage som et fast bidrag", input.name),
            format!("1 {} i januar koster {paid} i stedet for {}", input.unit, kroner(price)),
            format!("Skriv forbrug = true under [oplysning.{}].", input.name),
        )
    })
}

pub fn one_off(subject: &Subject<'_>) -> Option<Finding> {
    let Subject { rule, words, written, .. } = subject;
    let is_one_off = needs_a_move(rule) || words.mentions(&["engangs"]) || words.says(&["pr gang"]);
    let price = subject.price().filter(|_| is_one_off && rule.basis == Basis::Year && !written.has("pr"))?;
    Some(found(
        "hvis",
        "et engangsbeløb fordeles over årets dage",
        format!(
            "En regning for januar opkræver {} i stedet for {}",
            kroner(price * Number::ratio(31, 365)),
            kroner(price)
        ),
        "Skriv pr = \"gang\".",
    ))
}

pub fn fee_on_moving(subject: &Subject<'_>) -> Option<Finding> {
    let rule = subject.rule;
    let is_priced = !matches!(rule.pricing, Pricing::Open(_));
    (subject.purpose == Purpose::Fees && needs_a_move(rule) && is_priced && !rule.has_alternatives).then(|| {
        found(
            "hvis",
            "hvis sætter ikke et gebyr på regningen; det gør kun ⟦gebyr⟧",
            format!("En regning med ⟦flytning⟧ opkræver 0 kr. for det, medmindre der også står ⟦gebyr⟧ {}.", rule.id),
            "Skriv [[bidrag]] i stedet for [[gebyr]], og tilføj pr = \"gang\".",
        )
    })
}

fn needs_a_move(rule: &Rule) -> bool {
    let is_move = |expr: &Expr| matches!(expr, Expr::Input(slot::MOVING));
    rule.condition.as_ref().is_some_and(|condition| match &condition.expr {
        Expr::All(parts) => parts.iter().any(is_move),
        whole => is_move(whole),
    })
}

fn has_part(formula: &Formula, is_it: impl Fn(&Expr) -> bool) -> bool {
    let mut has = false;
    formula.expr.walk(&mut |part| has |= is_it(part));
    has
}

fn operators(expr: &Expr) -> impl Iterator<Item = Operator> {
    let rest = if let Expr::Arithmetic(_, rest) = expr { &rest[..] } else { &[] };
    rest.iter().map(|(operator, _)| *operator)
}
