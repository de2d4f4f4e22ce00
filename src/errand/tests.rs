//! Properties that every bill has.

use std::sync::LazyLock;

use proptest::prelude::*;

use super::*;
use crate::engine::{Bill, Detail};
use crate::input::{DecimalMark, Field, Notation};
use crate::message::error::{Kind, Result};
use crate::request::Request;
use crate::request::calculation::{Account, Calculation};
use crate::request::facts::Facts;
use crate::tariff::{Catalog, Purpose, Utility};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Day;
use crate::value::testing::seeded;

static CATALOG: LazyLock<Catalog> = LazyLock::new(|| Catalog::open(Vec::new()).unwrap());

fn utility() -> impl Strategy<Value = &'static Utility> {
    prop::sample::select(CATALOG.working().collect::<Vec<_>>())
}

/// One that has instalments and a whole year's prices, and needs no more than `house` gives.
fn whole_utility() -> impl Strategy<Value = &'static Utility> {
    prop::sample::select(
        ["aabenraa", "aars", "noff", "norfors", "soenderborg"].map(|id| CATALOG.utility(id).unwrap()).to_vec(),
    )
}

fn calculate(utility: &'static Utility, purpose: Purpose, answers: &[(&str, String)]) -> Result<Calculation<'static>> {
    let errand = named(purpose.command()).unwrap();
    let names = names_in_examples(errand, utility);
    let read = |(name, text): &(&str, String)| {
        names.read(&names.required(name)?, Field::new(name, text, Notation::Marked(DecimalMark::Point)))
    };
    let facts: Facts = answers.iter().map(read).collect::<Result<_>>()?;
    let request = Request { detail: Detail::Explanation, ..Request::new(&CATALOG, utility, &facts) };
    match errand.answer(&request)? {
        Answer::Calculation(calculation) | Answer::FeeList(calculation) => Ok(*calculation),
        _ => unreachable!(),
    }
}

fn bill(utility: &'static Utility, answers: &[(&str, String)]) -> Bill<'static> {
    calculate(utility, Purpose::Bill, answers).unwrap().bill
}

fn mwh(kwh: i64) -> String {
    Number::narrow(kwh, 1000).plain(0)
}

fn house(area: i64, kwh: i64, back: i64) -> Vec<(&'static str, String)> {
    vec![
        ("areal", area.to_string()),
        ("mwh", mwh(kwh)),
        ("fremloeb", "66.6".to_owned()),
        ("retur", Number::narrow(back, 10).plain(0)),
    ]
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn lines_add_up_and_each_is_its_own_product(utility in whole_utility(), area in 0..20_000_i64, kwh in 0..3_000_000_i64, back in 200..600_i64, days in 0..365) {
        let year = utility.default_period();
        let period = [("fra", (year.first + days).iso()), ("til", year.last.iso())];
        let bill = bill(utility, &[house(area, kwh, back), period.to_vec()].concat());
        prop_assert_eq!(bill.lines.iter().map(|line| line.amount).sum::<Money>() + bill.vat, bill.total);
        for line in &bill.lines {
            let error = (line.figures.share.applied_to(line.figures.quantity * line.figures.price) - line.amount.kroner()).abs();
            prop_assert!(error <= Number::ratio(1, 200));
        }
    }

    #[test]
    fn more_area_or_energy_never_costs_less(utility in whole_utility(), area in 0..20_000_i64, kwh in 0..3_000_000_i64, back in 200..600_i64, more in 0..2000_i64) {
        let before = bill(utility, &house(area, kwh, back));
        for after in [house(area + more, kwh, back), house(area, kwh + more, back)].map(|answers| bill(utility, &answers)) {
            // A building that grows into a negotiated price loses that line.
            prop_assert!(after.total >= before.total || after.open.len() > before.open.len());
        }
    }

    #[test]
    fn the_unit_of_energy_changes_nothing(utility in whole_utility(), kwh in 0..3_000_000_i64, back in 200..600_i64) {
        let total_in = |unit, amount: Number| {
            let mut answers = house(130, kwh, back);
            answers[1] = (unit, amount.plain(0));
            bill(utility, &answers).total
        };
        let total = total_in("mwh", Number::narrow(kwh, 1000));
        prop_assert_eq!(total_in("kwh", Number::whole(kwh)), total);
        prop_assert_eq!(total_in("gj", Number::narrow(kwh * 36, 10_000)), total);
    }

    #[test]
    fn instalments_add_up_to_the_budget(utility in whole_utility(), area in 0..1700_i64, kwh in 0..300_000_i64, carried in -9_000_000..9_000_000_i64) {
        let carried = Number::narrow(carried, 100);
        let calculation = calculate(utility, Purpose::Instalments, &[house(area, kwh, 350), vec![("saldo", carried.plain(2))]].concat()).unwrap();
        let Account::Instalments(plan) = calculation.account else { unreachable!() };
        let paid: Money = plan.payments.iter().map(|(_, amount)| *amount).sum();
        prop_assert_eq!((paid - plan.paid_out).kroner(), calculation.bill.total.kroner() + carried);
        prop_assert!(plan.payments.iter().all(|(_, amount)| *amount >= Money::ZERO));
    }

    #[test]
    fn two_adjoining_periods_make_the_year(utility in whole_utility(), area in 0..20_000_i64, days in 0..364) {
        let year = utility.default_period();
        let of = |first: Day, last: Day| {
            bill(utility, &[("areal", area.to_string()), ("mwh", mwh(0)), ("fra", first.iso()), ("til", last.iso())])
        };
        let (whole, early, late) = (of(year.first, year.last), of(year.first, year.first + days), of(year.first + days + 1, year.last));
        let error = (early.taxed + late.taxed - whole.taxed).abs().kroner();
        prop_assert!(error <= Number::narrow(whole.lines.len() as i64, 100));
    }

    #[test]
    fn the_parts_of_a_split_period_hold_all_the_energy(kwh in 1000..9_000_000_000_i64, start in 0..366, length in 366..4000) {
        let utility = CATALOG.utility("noff").unwrap();
        let first = utility.default_period().first + start;
        let energy = Number::narrow(kwh * 1000 + 7, 1_000_000);
        let answers = [("areal", "130".to_owned()), ("mwh", energy.plain(0)), ("fra", first.iso()), ("til", (first + length).iso())];
        let bill = bill(utility, &answers);
        prop_assert_eq!(bill.lines.iter().filter(|line| line.id == "forbrug").map(|line| line.figures.quantity).sum::<Number>(), energy);
    }

    #[test]
    fn fuzz_answers(utility in utility(), purpose in prop::sample::select(&Purpose::ALL[..]), picks in prop::collection::vec((any::<prop::sample::Index>(), ANY_VALUE), 0..6)) {
        let options = ["aar", "fra", "til", "dato", "gebyr", "aftalt", "betalt", "saldo", "flytning", "beloeb", "forfald", "betalt-dato", "sats"];
        let names: Vec<&str> = utility.newest().inputs.iter().map(|input| input.name.as_str()).chain(options).collect();
        let picked = picks.iter().map(|(index, value)| (*index.get(&names), value.clone()));
        let answers: Vec<(&str, String)> = house(130, 18_100, 400).into_iter().chain([("betalt", "0".to_owned())]).chain(picked).collect();
        match calculate(utility, purpose, &answers) {
            Ok(Calculation { bill, .. }) => prop_assert_eq!(bill.taxed + bill.vat + bill.untaxed, bill.total),
            Err(error) => prop_assert!(!error.cause().is_empty() && error.kind() != Kind::File),
        }
    }
}

const ANY_VALUE: &str =
    "-?[0-9]{1,3}|[0-9]{1,11}\\.[0-9]{1,12}|ja|0|(19|20|21)[0-9]{2}(-[01][0-9]-[0-3][0-9])?|rykker=[0-9]{1,5}|.{0,5}";
