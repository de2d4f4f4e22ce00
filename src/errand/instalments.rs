//! The budget for a heating year, or for the rest of one, as instalments, and the deposit that may be asked.

use std::borrow::Cow;

use super::consumption::Measured;
use super::declaration::{Errand, Question, Reach};
use super::reconcile::reconciled;
use crate::engine::{self, Bill, Case, Settlement};
use crate::input::Field;
use crate::message::error::{Error, Kind as Failure, Result};
use crate::request::calculation::{Account, Calculation, Instalments, Prepayment};
use crate::request::fact::Value;
use crate::request::parameter::{Kind, Need, Parameter};
use crate::request::parameters::{AGREED, DUE_DAY, FROM, METER_ENDS, MONTHS, NORMAL_YEAR, PAPER, PRICES_ON, TO, YEAR};
use crate::request::{Request, normal_year};
use crate::tariff::{Deposit, InstalmentTerms, Purpose, Tariff};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::{Day, Period, month_names};

const CARRIED: Parameter =
    Parameter::new("saldo", Kind::Balance, "Sidste års saldo", "Sidste års saldo; positiv, når kunden skylder")
        .need(Need::Usual);
const PREPAYS: Parameter =
    Parameter::new("forudbetaling", Kind::Switch, "Kunden betaler alle rater forud", "Kunden betaler alle rater forud")
        .need(Need::Usual)
        .only_if(|sheet| sheet.instalments.as_ref().is_some_and(|terms| terms.prepayment_percent.is_some()));
const USUAL_MONTHS: Parameter = MONTHS.need(Need::Usual).only_if(|sheet| !has_own_terms(sheet));
const STARTS: Parameter = Parameter {
    label: "Budgettet begynder",
    help: "Læg budget fra denne dag til varmeårets slutning, fx for en tilflytter",
    ..FROM
};

pub static ERRAND: Errand = Errand {
    name: "aconto",
    about: "Acontorater, forfaldsdage og depositum",
    usage: &["forsyning", "areal", "mwh"],
    questions: &[
        Question::plain("Acontorater"),
        Question {
            asks: &[STARTS.name, "normalt-mwh"],
            omits: &["mwh", "mwh-primo", "mwh-ultimo", YEAR.name, CARRIED.name, PREPAYS.name],
            ..Question::plain("Aconto for en tilflytter")
        },
    ],
    purpose: Purpose::Instalments,
    reach: Reach::Chosen,
    parameters: &[
        METER_ENDS,
        NORMAL_YEAR,
        &[USUAL_MONTHS, DUE_DAY, CARRIED, PREPAYS, AGREED],
        &[YEAR, STARTS, TO, PRICES_ON],
        PAPER,
    ],
    is_offered: |_| true,
    work_out: |request| reconciled(request, calculate),
};

fn calculate<'t>(request: &Request<'_, 't>) -> Result<Calculation<'t>> {
    request.price_with(Purpose::Instalments, |case, bill| {
        let carried = request.facts.amount(&CARRIED).unwrap_or_default();
        Ok(Account::Instalments(Box::new(plan(request, case, bill, carried)?)))
    })
}

/// `carried` is last year's balance, positive when the customer owes.
fn plan<'t>(
    request: &Request<'_, 't>,
    case: &Case<'t>,
    bill: &mut Bill<'t>,
    carried: Money,
) -> Result<Instalments<'t>> {
    let first = case.parts[0].part;
    let terms = terms(request, first.tariff)?.ok_or_else(|| no_terms(first.tariff))?;
    remark_on(&terms, first.tariff, bill);
    let year = first.heating_year;
    let is_whole_year = case.period == year;
    if case.period.last != year.last || !(is_whole_year || request.facts.has(&STARTS)) {
        return Err(Error::input(format!("Acontorater gælder et helt varmeår, her {year}, eller resten af det."))
            .hint("Vælg året med ⟦aar⟧, eller oplys kun den første dag med ⟦fra⟧."));
    }
    let left = left_after(case.period.first - 1, &terms, year);
    let one_of = |count: usize| Number::ONE / Number::whole(count.max(1) as i64);
    let equal_share = bill.total.times(one_of(left.len()))?;
    let mut payments = spread(bill.total, &left)?;
    let mut paid_out = Money::ZERO;
    if let Some((_, first)) = payments.first_mut() {
        paid_out = (-(*first + carried)).max(Money::ZERO);
        *first += carried + paid_out;
    }
    if !is_whole_year && normal_year::given(request.facts).next().is_none() {
        let text =
            format!("Forbruget er regnet som det for {}. Er det et helt års, så brug ⟦normalt-mwh⟧.", case.period);
        bill.caveat("forbrug-for-resten-af-aaret", text);
    }

    let prepayment = match (request.facts.is_set(&PREPAYS), terms.prepayment_percent) {
        (false, _) => None,
        (true, Some(_)) if left.len() < terms.months.len() => {
            let cause = "Godtgørelsen for forudbetaling gælder alle årets rater, og den første er forfaldet.";
            return Err(Error::input(cause).hint("Udelad ⟦forudbetaling⟧.").about("forudbetaling"));
        }
        (true, None) => {
            let cause = format!("{} giver ingen godtgørelse for forudbetaling.", first.tariff.name);
            return Err(Error::input(cause).hint("Udelad ⟦forudbetaling⟧.").about("forudbetaling"));
        }
        (true, Some(percent)) => {
            let discount = bill.total.times(percent / Number::HUNDRED)?;
            let due = terms.prepayment_due.filter(|&due| case.period.contains(due));
            Some(Prepayment { percent, discount, to_pay: bill.total + carried + paid_out - discount, due })
        }
    };
    let deposit = terms.deposit.map(|deposit| {
        let budget = if is_whole_year { bill.total } else { whole_years_budget(request, case, year)? };
        match deposit {
            Deposit::Months(months) => budget.times(months / Number::whole(12)),
            Deposit::Instalments(instalments) => budget.times(one_of(terms.months.len()))?.times(instalments),
        }
    });
    engine::add_caveats(case, bill, Settlement { balance: Some(carried), paid_out: Some(paid_out) })?;
    let deposit = deposit.transpose()?;
    Ok(Instalments { terms, payments, equal_share, carried, paid_out, deposit, prepayment })
}

fn has_own_terms(sheet: &Tariff) -> bool {
    sheet.instalments.is_some() && sheet.provenance.lender_for(Purpose::Instalments).is_none()
}

/// The terms that hold: as asked for, else the sheet's own, else the desk's, else an older sheet's.
pub fn terms<'t>(request: &Request<'_, '_>, sheet: &'t Tariff) -> Result<Option<Cow<'t, InstalmentTerms>>> {
    let typed =
        |parameter: &'static Parameter| request.facts.text(parameter).map(|it| Field::typed(parameter.name, it));
    let (stated, is_own) = (sheet.instalments.as_ref(), has_own_terms(sheet));
    let desk = Some(&request.catalog.desk_instalments);
    let desk = desk.filter(|desk| desk.utility.as_ref().is_none_or(|own| *own == sheet.utility));
    let months = typed(&MONTHS).map(|field| field.months()).transpose()?;
    let months = months.or_else(|| desk.filter(|_| !is_own)?.months.clone());
    let asked_day = typed(&DUE_DAY).map(|field| field.day_of_month()).transpose()?;
    let stated_day = stated.and_then(|terms| terms.day);
    let day = asked_day.or(stated_day.filter(|_| is_own)).or_else(|| desk?.day).or(stated_day);
    let is_other = |months: &Vec<i32>| {
        stated.is_none_or(|it| it.months.len() != months.len() || months.iter().any(|month| !it.months.contains(month)))
    };
    Ok(match (months.filter(is_other), stated) {
        (None, None) if asked_day.is_some() => return Err(no_terms(sheet)),
        (None, None) => None,
        (None, Some(stated)) if day == stated.day => Some(Cow::Borrowed(stated)),
        (None, Some(stated)) => Some(Cow::Owned(InstalmentTerms { day, ..stated.clone() })),
        (Some(months), _) => Some(Cow::Owned(InstalmentTerms {
            months,
            day,
            // The sheet's shares belong to its own months.
            shares: Vec::new(),
            reference: None,
            deposit: stated.and_then(|terms| terms.deposit),
            prepayment_percent: stated.and_then(|terms| terms.prepayment_percent),
            prepayment_due: stated.and_then(|terms| terms.prepayment_due),
        })),
    })
}

fn no_terms(sheet: &Tariff) -> Error {
    Error::new(Failure::Missing, format!("Takstbladet for {} nævner ingen acontorater.", sheet.name))
        .hint("Oplys ⟦maaneder⟧, fx 2,5,8,11.")
        .hint("Gem dem til næste gang med »⟦varmeregning⟧ opsaet ⟦maaneder⟧ 2,5,8,11«.")
        .about(MONTHS.name)
}

/// Says so where the due days are not the sheet's.
pub fn remark_on(terms: &InstalmentTerms, sheet: &Tariff, bill: &mut Bill<'_>) {
    let stated = sheet.instalments.as_ref();
    let when = match (stated.is_some_and(|stated| stated.months == terms.months), terms.day) {
        (true, Some(day)) if stated.is_some_and(|stated| stated.day != terms.day) => format!("den {day}. i måneden"),
        (true, _) => return,
        (false, Some(day)) => format!("den {day}. {}", month_names(&terms.months)),
        (false, None) => format!("i {}", month_names(&terms.months)),
    };
    bill.caveat(
        "rater-oplyst",
        format!("At raterne forfalder {when}, er oplyst særskilt og ikke taget fra takstbladet."),
    );
}

/// A deposit is measured in months or instalments of a whole year, however late in it the customer comes.
fn whole_years_budget(request: &Request<'_, '_>, case: &Case<'_>, year: Period) -> Result<Money> {
    let share = request.normal_year()?.share(case.period);
    let used = Measured::of(request, Purpose::Instalments)?.used.times(Number::ONE / share);
    let prices_on = Value::Date(case.prices_on.unwrap_or(case.period.first));
    let whole = used.over(request.facts).during(year).with(&PRICES_ON, prices_on);
    let budget = request.with(&whole).for_amounts().price(Purpose::Instalments)?;
    Ok(budget.bill.total)
}

/// The heating year's instalments that fall due after that day.
pub fn left_after(day: Day, terms: &InstalmentTerms, year: Period) -> Vec<(Day, Number)> {
    schedule(terms, year).into_iter().filter(|(due, _)| *due > day).collect()
}

/// A heating year's due days in order, each with its weight.
pub fn schedule(terms: &InstalmentTerms, year: Period) -> Vec<(Day, Number)> {
    let weights = terms.shares.iter().copied().chain(std::iter::repeat(Number::ONE));
    let days = terms.months.iter().map(|&month| year.first.next(month, terms.day.unwrap_or(1)));
    let mut schedule: Vec<(Day, Number)> = days.zip(weights).collect();
    schedule.sort();
    schedule
}

/// The amount by the weights; the last instalment takes the remainder.
pub fn spread(amount: Money, schedule: &[(Day, Number)]) -> Result<Vec<(Day, Money)>> {
    let all: Number = schedule.iter().map(|(_, weight)| *weight).sum();
    let share = |&(day, weight): &(Day, Number)| Ok((day, amount.times(weight / all)?));
    let mut payments = schedule.iter().map(share).collect::<Result<Vec<_>>>()?;
    let remainder = amount - payments.iter().map(|(_, payment)| *payment).sum();
    payments.last_mut().into_iter().for_each(|(_, last)| *last += remainder);
    Ok(payments)
}
