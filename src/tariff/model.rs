//! One tariff sheet, loaded and checked.

use std::ops::Range;
use std::sync::Arc;

use super::inputs::{Input, slot};
use super::provenance::Provenance;
use super::purpose::{Purpose, Purposes};
use super::source::Source;
use crate::formula::{Expr, Formula, LineFigure, LineId, LookupTable, NamedQuantity, Slot, SlotSet};
use crate::value::given::Given;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::{Day, Period};
use crate::value::unit::EnergyUnit;

#[derive(Clone, Debug)]
pub struct Tariff {
    pub source: Source,
    pub utility: String,
    pub name: String,
    pub title: String,
    pub towns: Vec<String>,
    pub provenance: Provenance,
    /// Ends on [`Day::NEVER`] where the sheet prints no end date.
    pub valid: Period,
    pub first_month: i32,
    /// As a fraction: 25 % is 1/4.
    pub vat: Number,
    pub inputs: Vec<Input>,
    pub quantities: Vec<Arc<NamedQuantity>>,
    pub tables: Vec<Arc<LookupTable>>,
    pub line_ids: Vec<String>,
    pub yearly: Vec<Rule>,
    pub connection: Vec<Rule>,
    pub fees: Vec<Rule>,
    pub caveats: Vec<CaveatRule>,
    pub refusals: Vec<Refusal>,
    pub statement: StatementTerms,
    pub instalments: Option<InstalmentTerms>,
    pub interest: Option<InterestTerms>,
    pub notes: Vec<Note>,
    pub examples: Vec<Example>,
    /// The inputs that each purpose can read, in the order of [`Purpose::ALL`].
    pub purpose_inputs: [SlotSet; 6],
}

impl Tariff {
    /// Built in, with the main prices only. Such a sheet is never a default where there is another.
    pub fn is_provisional(&self) -> bool {
        !self.provenance.is_whole && self.source.path.is_none()
    }

    /// Whether it has no end date, and the day lies beyond its first heating year.
    pub fn may_be_outdated(&self, day: Day) -> bool {
        self.valid.last == Day::NEVER && day > self.heating_year(self.valid.first).last
    }

    /// The tables that are its own, or that a borrowed line reads.
    pub fn used_tables(&self) -> impl Iterator<Item = &LookupTable> {
        let mut read = Vec::new();
        for formula in self.rules().flat_map(Rule::formulas) {
            formula.expr.walk(&mut |part| {
                read.extend(if let Expr::Lookup(table, _) = part { Some(table.position) } else { None })
            });
        }
        let lent = self.provenance.loan.as_ref().map_or(0, |loan| loan.tables);
        self.tables
            .iter()
            .map(|table| &**table)
            .filter(move |table| table.position >= lent || read.contains(&table.position))
    }

    /// Its own inputs, less those of an older sheet that nothing here reads.
    pub fn used_inputs(&self) -> impl Iterator<Item = (Slot, &Input)> {
        self.own_inputs().filter(|(slot, _)| self.purpose_inputs.iter().any(|inputs| inputs.contains(*slot)))
    }

    pub fn heating_year(&self, day: Day) -> Period {
        Period::year_around(day, self.first_month)
    }

    pub fn inputs_for(&self, purpose: Purpose) -> SlotSet {
        self.purpose_inputs[purpose as usize]
    }

    /// The slot of an input that a user can give.
    pub fn slot(&self, name: &str) -> Option<Slot> {
        slot::COMMON_NAMES.iter().position(|common| *common == name).or_else(|| self.own_slot(name))
    }

    pub fn own_slot(&self, name: &str) -> Option<Slot> {
        self.inputs[slot::OWN..].iter().position(|input| input.name == name).map(|position| slot::OWN + position)
    }

    pub fn own_inputs(&self) -> impl Iterator<Item = (Slot, &Input)> {
        self.inputs.iter().enumerate().skip(slot::OWN)
    }

    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.yearly.iter().chain(&self.connection).chain(&self.fees)
    }

    /// The rules that a purpose prices, apart from the fees that are asked for.
    pub fn rules_for(&self, purpose: Purpose) -> &[Rule] {
        match purpose {
            Purpose::Connection => &self.connection,
            _ if purpose.is_yearly() => &self.yearly,
            _ => &[],
        }
    }

    /// The text of the first rule for a line.
    pub fn line_text(&self, line: LineId) -> &str {
        self.rules().find(|rule| rule.line == line).map_or(&self.line_ids[line], |rule| &rule.text)
    }

    /// The fixed values that the rules' conditions compare an input with.
    pub fn thresholds(&self, slot: Slot) -> Vec<Number> {
        let mut found = Vec::new();
        for condition in self.rules().filter_map(|rule| rule.condition.as_ref()) {
            condition.expr.walk(&mut |expr| {
                let mut reads_slot = false;
                let mut constants = Vec::new();
                let mut look = |part: &Expr| match part {
                    Expr::Input(read) => reads_slot |= *read == slot,
                    Expr::Constant(value) | Expr::Date(value) => constants.push(*value),
                    Expr::OneOf(_, options) => constants.extend(options),
                    _ => {}
                };
                if matches!(expr, Expr::Compare(..) | Expr::OneOf(..)) {
                    expr.walk(&mut look);
                }
                found.extend(constants.into_iter().filter(|_| reads_slot));
            });
        }
        found.sort();
        found.dedup();
        found
    }
}

/// How one line of a bill is priced. Rules that share an id are alternatives for one line.
#[derive(Clone, Debug)]
pub struct Rule {
    pub line: LineId,
    pub id: String,
    pub text: String,
    /// Where on the printed sheet it stands.
    pub reference: Option<String>,
    pub remark: Option<String>,
    pub condition: Option<Formula>,
    pub window: Window,
    pub basis: Basis,
    pub quantity: Option<Formula>,
    pub unit: String,
    /// Set where the quantity is energy, which is shown in the customer's own unit.
    pub energy_unit: Option<EnergyUnit>,
    pub pricing: Pricing,
    pub least: Option<Price>,
    pub most: Option<Price>,
    pub is_taxed: bool,
    /// Its quantity is a number of monthly payments.
    pub is_paid_monthly: bool,
    /// Its steps, its condition or the bounds on its quantity compare consumption with limits.
    pub has_consumption_limits: bool,
    /// It comes from an older sheet.
    pub is_borrowed: bool,
    /// Other rules share its id.
    pub has_alternatives: bool,
    /// The ids of all the lines that it reads.
    pub reads: Vec<String>,
    /// The ids of those that its amount is made of, and by which of their figures.
    pub follows: Vec<String>,
    pub follows_figure: LineFigure,
    pub sign: Sign,
    /// Where its id stands in the file.
    pub span: Range<usize>,
}

impl Rule {
    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        let mut formulas: Vec<&Formula> =
            [&self.condition, &self.window.from, &self.window.to, &self.quantity].into_iter().flatten().collect();
        formulas.extend([&self.least, &self.most].into_iter().flatten().map(|limit| &limit.formula));
        match &self.pricing {
            Pricing::Flat(price, others) => {
                formulas.extend(
                    [price].into_iter().chain(others.iter().map(|(_, price)| price)).map(|price| &price.formula),
                );
            }
            Pricing::Tiers(steps) => formulas.extend(steps.iter().filter_map(Step::formula)),
            Pricing::Brackets { by, steps } => formulas.extend(by.iter().chain(steps.iter().filter_map(Step::formula))),
            Pricing::Percent { percent, .. } => formulas.push(percent),
            Pricing::Motivation(motivation) => {
                formulas.push(&motivation.measure);
                for side in &motivation.sides {
                    formulas.extend(side.condition.iter().chain([&side.limit]).chain(&side.counted_from));
                    formulas.extend(side.rates.iter().map(|(_, rate)| rate));
                }
            }
            Pricing::Limit { .. } | Pricing::Open(_) => {}
        }
        formulas.into_iter()
    }
}

/// Which way a rule's lines go, which decides what its least and most amount mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Charge,
    Rebate,
    Either,
}

/// The days on which a rule is in force.
#[derive(Clone, Debug, Default)]
pub struct Window {
    pub from: Option<Formula>,
    pub to: Option<Formula>,
    /// Empty for all months.
    pub months: Vec<i32>,
    /// The months are one row of a list of prices, whose limits are the whole year's.
    pub is_season: bool,
}

impl Window {
    /// The months that a least or a most amount holds for.
    pub fn limited_months(&self) -> &[i32] {
        if self.is_season { &[] } else { &self.months }
    }

    pub fn is_always(&self) -> bool {
        self.from.is_none() && self.to.is_none() && self.months.is_empty()
    }

    pub fn has_dates(&self) -> bool {
        self.from.is_some() || self.to.is_some()
    }
}

/// What a price is per, which decides the share that a period pays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    Year,
    Month,
    Energy,
    Volume,
    Once,
    /// It is worked out from other lines, which already have their share.
    Lines,
}

/// A price without VAT, in kroner.
#[derive(Clone, Debug)]
pub struct Price {
    pub formula: Formula,
    /// Set where the sheet prints the price with VAT only.
    pub only_with_vat: Option<Number>,
    /// The printed price with VAT and the one that this gives, where they are an øre apart.
    pub stray_twin: Option<(Number, Number)>,
    /// It is worked out from other lines, which already have the period's share.
    pub is_shared_already: bool,
}

impl Price {
    pub fn new(formula: Formula) -> Self {
        Self { formula, only_with_vat: None, stray_twin: None, is_shared_already: false }
    }
}

#[derive(Clone, Debug)]
pub enum Pricing {
    /// The other prices are those printed for other units of energy.
    Flat(Price, Vec<(EnergyUnit, Price)>),
    /// Each step prices its own slice of the quantity.
    Tiers(Vec<Step>),
    /// One step, chosen by the quantity or by `by`, prices all of it.
    Brackets {
        by: Option<Formula>,
        steps: Vec<Step>,
    },
    Percent {
        of: Vec<LineId>,
        percent: Formula,
        is_rebate: bool,
    },
    /// Only the rule's least and most, applied to the sum of other lines.
    Limit {
        of: Vec<LineId>,
    },
    Motivation(Box<Motivation>),
    /// The sheet gives no price; the text says why.
    Open(String),
}

impl Pricing {
    /// Whether the sheet leaves it, or one of its steps, without a price.
    pub fn has_open_price(&self) -> bool {
        match self {
            Self::Tiers(steps) | Self::Brackets { steps, .. } => steps.iter().any(|step| step.formula().is_none()),
            other => matches!(other, Self::Open(_)),
        }
    }

    /// The lines that a percentage or a limit is taken of.
    pub fn base(&self) -> &[LineId] {
        match self {
            Self::Percent { of, .. } | Self::Limit { of } => of,
            Self::Motivation(motivation) => &motivation.of,
            _ => &[],
        }
    }

    pub fn is_percentage(&self) -> bool {
        match self {
            Self::Motivation(motivation) => motivation.sides.iter().all(|side| side.is_percent),
            other => matches!(other, Self::Percent { .. }),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Step {
    /// `None` on the last step.
    pub limit: Option<Number>,
    pub includes_limit: bool,
    pub charge: Charge,
}

impl Step {
    /// Its price, unless it is open.
    pub fn formula(&self) -> Option<&Formula> {
        match &self.charge {
            Charge::PerUnit(price) | Charge::LumpSum(price) => Some(&price.formula),
            Charge::Open(_) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Charge {
    PerUnit(Price),
    LumpSum(Price),
    Open(String),
}

/// A step's range in words: `over 800 til 1.600 m²`.
pub fn step_range(steps: &[Step], index: usize, unit: &str) -> String {
    let lower = index.checked_sub(1).and_then(|below| Some((steps[below].limit?, steps[below].includes_limit)));
    let from = lower.map(|(limit, was_included)| (if was_included { "over" } else { "fra" }, limit));
    let to = steps[index].limit.map(|limit| match (steps[index].includes_limit, from) {
        (true, None) => ("til og med", limit),
        (true, Some(_)) => ("til", limit),
        (false, None) => ("under", limit),
        (false, Some(_)) => ("til under", limit),
    });
    let space = if unit.is_empty() { "" } else { " " };
    match (from, to) {
        (Some((after, least)), Some((before, most))) => format!("{after} {least} {before} {most}{space}{unit}"),
        (Some((word, limit)), None) | (None, Some((word, limit))) => format!("{word} {limit}{space}{unit}"),
        (None, None) => "alt".to_owned(),
    }
}

#[derive(Clone, Debug)]
pub struct Motivation {
    /// The lines that a percentage is taken of.
    pub of: Vec<LineId>,
    pub measure: Formula,
    pub rounding: Option<DegreeRounding>,
    pub sides: Vec<Side>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DegreeRounding {
    Down,
    Nearest,
    Up,
}

/// The surcharge or the deduction of a motivation rule.
#[derive(Clone, Debug)]
pub struct Side {
    pub is_surcharge: bool,
    pub condition: Option<Formula>,
    /// It applies above the limit, rather than below.
    pub is_above: bool,
    pub limit: Formula,
    pub counted_from: Option<Formula>,
    /// The rates are percentages of lines, rather than kroner per unit of the rule's quantity.
    pub is_percent: bool,
    /// The rate per degree, each up to a number of degrees; the last has no end.
    pub rates: Vec<(Option<Number>, Formula)>,
    pub most_degrees: Option<Number>,
    pub most_percent: Option<Number>,
}

impl Side {
    pub fn name(&self) -> &'static str {
        if self.is_surcharge { "tillæg" } else { "fradrag" }
    }

    /// How many of the degrees fall under each rate.
    pub fn spread(&self, degrees: Number) -> impl Iterator<Item = (Number, &Formula)> {
        let mut counted = Number::ZERO;
        self.rates.iter().filter_map(move |(up_to, rate)| {
            let reached = up_to.map_or(degrees, |up_to| degrees.at_most(up_to));
            let in_step = reached - std::mem::replace(&mut counted, reached);
            (!in_step.is_zero()).then_some((in_step, rate))
        })
    }

    pub fn direction(&self) -> &'static str {
        if self.is_above { "over" } else { "under" }
    }
}

#[derive(Clone, Debug)]
pub struct CaveatRule {
    pub code: String,
    pub text: String,
    pub condition: Option<Formula>,
    /// It is shown only when this line has an amount.
    pub line: Option<LineId>,
    pub purposes: Purposes,
}

#[derive(Clone, Debug)]
pub struct Refusal {
    pub text: String,
    pub hint: Option<String>,
    pub condition: Formula,
    pub purposes: Purposes,
}

#[derive(Clone, Debug, Default)]
pub struct StatementTerms {
    /// The month and day, after the heating year, on which the balance is settled.
    pub due: Option<(i32, i32)>,
    pub due_if: Option<Formula>,
    pub waived_if: Option<Formula>,
    pub reference: Option<String>,
}

#[derive(Clone, Debug)]
pub struct InstalmentTerms {
    pub months: Vec<i32>,
    /// Each month's percentage of the budget; empty where they are equal.
    pub shares: Vec<Number>,
    pub day: Option<i32>,
    pub deposit: Option<Deposit>,
    pub prepayment_percent: Option<Number>,
    pub prepayment_due: Option<Day>,
    pub reference: Option<String>,
}

#[derive(Clone, Copy, Debug)]
pub enum Deposit {
    Months(Number),
    Instalments(Number),
}

#[derive(Clone, Debug)]
pub struct InterestTerms {
    pub series: String,
    /// Percentage points on top of the series.
    pub margin: Number,
    pub reference: Option<String>,
    /// Where the series is named in the file.
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Note {
    pub subject: String,
    pub text: String,
}

#[derive(Clone, Debug)]
pub struct Example {
    pub purpose: Purpose,
    pub inputs: Vec<(String, Given)>,
    pub expectations: Vec<Expectation>,
    pub open: Vec<String>,
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Expectation {
    pub figure: Figure,
    pub amount: Money,
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub enum Figure {
    Total,
    Balance,
    Line(String),
}
