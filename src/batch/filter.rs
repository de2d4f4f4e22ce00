//! Keeps the rows for which a formula over their inputs and results holds.

use super::row::{NextInstalments, Priced};
use crate::engine;
use crate::errand::enclosures::last_years_use;
use crate::formula::{self, Environment, Expr, Flaw, LineFigure, LineId, Slot, Stop, Symbol, Type};
use crate::list::List;
use crate::list::control::Check;
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, distinct, quoted};
use crate::request::Request;
use crate::request::parameter::{Group, Kind, Parameter};
use crate::request::parameters::{BILLED, PAID};
use crate::tariff::{Input, InputKind, Purpose, Tariff, Utility, slot};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::unit::EnergyUnit;

pub const ONLY: Parameter = Parameter::new(
    "kun",
    Kind::Choice("FORMEL", &[]),
    "Kun rækker, hvor",
    "Tag kun de rækker med, hvor formlen er sand, fx \"retur > 41\" eller \"saldo > 5000\"",
)
.under(Group::Result);
const EXAMPLES: &str = "Skriv fx \"retur > 41\" eller \"saldo > 5000 og areal < 200\".";

type Amount = fn(&Priced<'_>, &Request<'_, '_>) -> Option<Money>;

const AMOUNTS: [(&str, Amount); 11] = [
    ("total", |it, _| Some(it.calculation.bill.total)),
    ("momsgrundlag", |it, _| Some(it.calculation.bill.taxed)),
    ("moms", |it, _| Some(it.calculation.bill.vat)),
    ("momsfrit", |it, _| Some(it.calculation.bill.untaxed)),
    ("saldo", |it, _| it.calculation.balance()),
    ("betalt", |_, request| request.facts.amount(&PAID)),
    ("regning", |_, request| request.facts.amount(&BILLED)),
    ("afvigelse", |it, _| it.deviation),
    ("total_foer", |it, _| Some(it.change.as_ref()?.before.bill.total)),
    ("forskel", |it, _| Some(it.change.as_ref()?.difference())),
    ("nyt_budget", |it, _| if let NextInstalments::Planned(plan) = &it.next { Some(plan.budget) } else { None }),
];

/// What a name in the formula stands for.
#[derive(Clone, Copy)]
enum Meaning<'t> {
    Common(Slot),
    /// As the first sheet that has it declares it.
    Own(&'t Input),
    Amount(Amount),
    Line(&'t str),
    LastYear(EnergyUnit),
    /// One kind of finding, or any.
    Found(Option<Check>),
    Approved,
}

pub struct Filter<'t> {
    condition: Expr,
    /// By slot.
    used: Vec<(String, Meaning<'t>)>,
    line_ids: Vec<&'t str>,
}

struct Vocabulary<'t> {
    all: Vec<(String, Meaning<'t>)>,
    used: Vec<(String, Meaning<'t>)>,
    line_ids: Vec<&'t str>,
}

impl<'t> Vocabulary<'t> {
    fn of(sheets: &[&'t Tariff]) -> Self {
        let own = sheets.iter().flat_map(|sheet| {
            let inputs = sheet.own_inputs().filter(|(slot, _)| sheet.inputs_for(Purpose::Statement).contains(*slot));
            inputs.map(|(_, input)| (input.name.clone(), Meaning::Own(input)))
        });
        let common =
            Input::common()[..slot::COUNT].iter().zip(0..).map(|(it, at)| (it.name.clone(), Meaning::Common(at)));
        let rules = sheets.iter().flat_map(|sheet| sheet.yearly.iter().chain(&sheet.fees));
        let line_ids = distinct(rules.map(|rule| rule.id.as_str()));
        let all = (common.chain(own))
            .chain(AMOUNTS.map(|(name, amount)| (name.to_owned(), Meaning::Amount(amount))))
            .chain(line_ids.iter().map(|id| (format!("linje_{id}"), Meaning::Line(id))))
            .chain(EnergyUnit::ALL.map(|unit| (format!("sidste_aars_{}", unit.name()), Meaning::LastYear(unit))))
            .chain(Check::ALL.map(|check| (check.code().to_owned(), Meaning::Found(Some(check)))))
            .chain([("kontrol".to_owned(), Meaning::Found(None)), ("godkendt".to_owned(), Meaning::Approved)]);
        Self { all: all.map(|(name, meaning)| (name.replace('-', "_"), meaning)).collect(), used: Vec::new(), line_ids }
    }
}

impl formula::Names for Vocabulary<'_> {
    fn symbol(&mut self, name: &str, _: usize) -> std::result::Result<Option<Symbol>, Flaw> {
        let Some(known) = self.all.iter().find(|(known, _)| known == name) else {
            let is_part = |known: &&String| known.split('_').any(|word| word == name);
            let hyphenated = self.all.iter().map(|(known, _)| known).find(is_part);
            let hint = did_you_mean(name, self.known_names())
                .or(hyphenated.map(|known| format!("Mente du {known}? I formler er bindestreg et minus.")));
            return Err(Flaw::new(0..0, format!("navnet {} er ukendt", quoted(name))).hint(hint));
        };
        let value_type = match known.1 {
            Meaning::Common(slot) => Input::common()[slot].value_type(),
            Meaning::Own(input) => input.value_type(),
            Meaning::Found(_) | Meaning::Approved => Type::Truth,
            Meaning::Amount(_) | Meaning::Line(_) | Meaning::LastYear(_) => Type::Number,
        };
        self.used.push(known.clone());
        Ok(Some(Symbol::Input { slot: self.used.len() - 1, value_type, unit: String::new() }))
    }

    fn line(&self, id: &str) -> std::result::Result<LineId, Flaw> {
        self.line_ids.iter().position(|known| *known == id).ok_or_else(|| {
            Flaw::new(0..0, format!("ingen linje hedder {}", quoted(id))).hint(did_you_mean(id, &self.line_ids))
        })
    }

    fn known_names(&self) -> Vec<String> {
        self.all.iter().map(|(name, _)| name.clone()).collect()
    }
}

impl<'t> Filter<'t> {
    pub fn new(text: &str, list: &List<'t>) -> Result<Self> {
        let others = list.columns.utility.iter().flat_map(|_| list.catalog.working());
        let sheets: Vec<&Tariff> = list.utility.into_iter().chain(others).flat_map(Utility::sheets).collect();
        let mut names = Vocabulary::of(&sheets);
        let formula = formula::compile(text, Some(&Type::Truth), &mut names).map_err(|flaws| {
            let Flaw { message, hint, .. } = flaws[0].clone();
            Error::input(format!("⟦kun⟧: {message}.")).hints(hint).hint(EXAMPLES).about(ONLY.name)
        })?;
        Ok(Self { condition: formula.expr, used: names.used, line_ids: names.line_ids })
    }

    pub fn reads_findings(&self) -> bool {
        self.used.iter().any(|(_, meaning)| matches!(meaning, Meaning::Found(_)))
    }

    /// A rejected row has no `priced`. Where the formula cannot be decided, the error completes »Formlen …«.
    pub fn holds(&self, request: &Request<'_, '_>, priced: Option<&Priced<'_>>) -> std::result::Result<bool, String> {
        let row = Values { filter: self, request, priced };
        decide(&self.condition, &row).map_err(|stop| match stop {
            Stop::Missing(slot) => format!("mangler {}", self.used[slot].0),
            Stop::DivisionByZero => "dividerer med nul".to_owned(),
            _ => "ikke kan regnes ud".to_owned(),
        })
    }
}

/// A part that lacks a figure does not matter where another part settles the question.
fn decide(condition: &Expr, row: &Values<'_, '_>) -> std::result::Result<bool, Stop> {
    let (parts, settling) = match condition {
        Expr::Any(parts) => (parts, true),
        Expr::All(parts) => (parts, false),
        Expr::Not(inner) => return decide(inner, row).map(|holds| !holds),
        other => return other.holds(row),
    };
    let mut outcome = Ok(!settling);
    for part in parts {
        match decide(part, row) {
            Ok(holds) if holds == settling => return Ok(holds),
            other => outcome = outcome.and(other),
        }
    }
    outcome
}

struct Values<'v, 't> {
    filter: &'v Filter<'v>,
    request: &'v Request<'v, 't>,
    priced: Option<&'v Priced<'v>>,
}

impl Values<'_, '_> {
    fn of(&self, meaning: Meaning<'_>) -> Option<Number> {
        let Some(priced) = self.priced else {
            return if let Meaning::Common(slot) = meaning { self.request.facts.number(slot) } else { None };
        };
        let (case, last) = (&priced.calculation.case, priced.calculation.last_part()?);
        match meaning {
            Meaning::Common(slot) if let Some(wanted) = slot::energy_unit(slot) => {
                last.values.energy().map(|(unit, energy)| energy * unit.size_in(wanted))
            }
            Meaning::Common(slot) => last.values.get(slot).or_else(|| engine::input_value(case, slot)),
            Meaning::Own(declared) => {
                let slot = last.part.tariff.own_slot(&declared.name)?;
                let (input, value) = (&last.part.tariff.inputs[slot], engine::input_value(case, slot)?);
                // Sheets may list a choice's options in different orders.
                Some(match input.kind {
                    InputKind::Choice { .. } => declared.option(&input.typed(value)).unwrap_or(Input::NO_CHOICE),
                    _ => value,
                })
            }
            Meaning::Amount(amount) => amount(priced, self.request).map(Money::kroner),
            Meaning::Line(id) => Some(priced.calculation.bill.amount_of(id).kroner()),
            Meaning::LastYear(unit) => last_years_use(self.request, unit).ok()?,
            Meaning::Found(check) => {
                Some(priced.findings.as_ref()?.iter().any(|it| check.is_none_or(|check| it.check == check)).into())
            }
            Meaning::Approved => Some(priced.is_approved.into()),
        }
    }
}

impl Environment for Values<'_, '_> {
    fn input(&self, slot: Slot) -> std::result::Result<Number, Stop> {
        self.of(self.filter.used[slot].1).ok_or(Stop::Missing(slot))
    }

    fn is_given(&self, slot: Slot) -> std::result::Result<bool, Stop> {
        if self.priced.is_some() { Ok(self.input(slot).is_ok()) } else { self.input(slot).map(|_| true) }
    }

    fn line(&self, figure: LineFigure, line: LineId) -> std::result::Result<Number, Stop> {
        let lines = self.priced.ok_or(Stop::OpenLine(line))?.calculation.bill.lines.iter();
        let own = lines.filter(|own| own.id == self.filter.line_ids[line]);
        Ok(own.map(|own| if figure == LineFigure::Amount { own.amount.kroner() } else { own.figures.quantity }).sum())
    }
}
