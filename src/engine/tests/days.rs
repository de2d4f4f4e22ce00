//! The share of a price that a period pays.

use super::{Trial, rule};

#[test]
fn a_yearly_price_is_shared_by_the_days_of_its_own_year() {
    let fixed = || Trial::of(rule("fast", "pris = 3650"));
    assert_eq!(fixed().over("2025-01-01", "2025-01-31").amount("fast", ""), "310.00");
    // 3650 × 29/366
    assert_eq!(fixed().over("2028-02-01", "2028-02-29").amount("fast", ""), "289.21");
}

#[test]
fn a_part_of_a_month_counts_by_its_days() {
    let rent = Trial::of(rule("leje", "pr = 'maaned'\npris = 100"));
    assert_eq!(rent.over("2025-02-15", "2025-03-31").amount("leje", ""), "150.00");
}

#[test]
fn a_one_off_amount_is_not_shared() {
    let once = Trial::of(rule("gang", "pr = 'gang'\npris = 100"));
    assert_eq!(once.over("2025-06-01", "2025-06-02").amount("gang", ""), "100.00");
}

#[test]
fn a_rule_is_paid_for_its_own_dates_and_months() {
    assert_eq!(Trial::of(rule("a", "fra = 2025-12-22\npris = 365")).amount("a", ""), "10.00");
    assert_eq!(Trial::of(rule("a", "maaneder = [12, 1]\npris = 365")).amount("a", ""), "62.00");
}
