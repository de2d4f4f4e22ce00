//! When the heat was used: by readings, or by the weight of the days.

use super::{HEAT, Trial, number};
use crate::engine::{Metering, Register};
use crate::value::testing::day;

/// Heat is free until 1 February, and then 500 kr. a MWh.
fn free_january() -> Trial {
    Trial::of(HEAT.replace("500", "0")).then("2025-02-01", HEAT)
}

fn by_readings(points: &[(&str, &str)]) -> String {
    let points = points.iter().map(|(date, used)| (day(date), number(used))).collect();
    let metering = Metering { energy: Register { points }, volume: None, temperatures: Vec::new() };
    free_january().amount_with("varme", "mwh=10", |case| case.metering = Some(Box::new(metering)))
}

#[test]
fn a_month_weighs_the_same_in_a_year_and_in_a_part_of_one() {
    // January weighs 0.3 × 31/365 + 0.7 × 519/3112 = 0.142221, and February 0.3 × 28/365 + 0.7 × 486/3112 = 0.132332.
    assert_eq!(free_january().amount("varme", "mwh=10"), "4288.89");
    assert_eq!(free_january().over("2025-01-01", "2025-02-28").amount("varme", "mwh=1"), "241.00");
}

#[test]
fn a_reading_on_the_day_of_a_price_change_or_the_day_before_is_used() {
    for date in ["2025-02-01", "2025-01-31"] {
        assert_eq!(by_readings(&[("2025-01-01", "0"), (date, "3"), ("2026-01-01", "10")]), "3500.00");
    }
}

#[test]
fn between_two_readings_the_days_weigh_as_without_any() {
    // February's part of the first MWh, and all of the other nine.
    assert_eq!(by_readings(&[("2025-01-01", "0"), ("2025-03-01", "1"), ("2026-01-01", "10")]), "4741.00");
}
