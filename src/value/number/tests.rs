use proptest::prelude::*;

use super::*;
use crate::value::testing::{number, seeded};

#[test]
fn halves_round_away_from_zero() {
    assert_eq!((number("170.25") * number("13.14")).scaled(2), Some(223_709));
    assert_eq!(number("-0.005").scaled(2), Some(-1));
    assert_eq!(number("0.025").scaled(2), Some(3));
}

#[test]
fn a_division_loses_nothing() {
    // 47.123 GJ at 342 kr/MWh is exactly 4476.685 kr.
    assert_eq!((number("47.123") / number("3.6") * number("342")).scaled(2), Some(447_669));
}

#[test]
fn undefined_is_passed_on() {
    let huge = number("999999999999999999999999999999");
    for undefined in [Number::ONE / Number::ZERO, huge * huge] {
        assert_eq!((undefined * Number::ZERO + Number::ONE).scaled(2), None);
        assert!(!(Number::ONE / undefined).is_defined());
        assert!(!undefined.at_most(Number::ONE).is_defined());
        assert!(!Number::ONE.at_least(undefined).is_defined());
    }
}

#[test]
fn danish_form_groups_thousands_and_marks_approximations() {
    assert_eq!(number("-1234567.5").danish(2), "-1.234.567,50");
    assert_eq!(number("-123").danish(0), "-123");
    assert_eq!(number("0.4788").danish(2), "0,4788");
    assert_eq!((number("290") / number("3.6")).danish(2), "ca. 80,5556");
    assert_eq!((-Number::ZERO).plain(2), "0.00");
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn no_bits_are_lost_at_the_edge_of_64(offset in -3..3_i128, shift in 62..66_u32, sign in prop_oneof![Just(1), Just(-1)]) {
        let whole = sign * ((1_i128 << shift) + offset);
        let value = Number::ratio(whole, 1);
        prop_assert_eq!((value + value).scaled(0), Some(2 * whole));
        prop_assert_eq!((-value * Number::whole(3)).scaled(2), Some(-300 * whole));
        prop_assert_eq!((value / value).scaled(0), Some(1));
        prop_assert!(value < value + Number::ONE);
    }

    #[test]
    fn wide_arithmetic_agrees_with_narrow(
        a in -9999..9999_i128, b in 1..9999_i128, c in -9999..9999_i128, d in 1..9999_i128,
    ) {
        let widen = |top: i128, bottom: i128| Number::ratio(top << 80, bottom << 80);
        let (left, right) = (Number::ratio(a, b), Number::ratio(c, d));
        prop_assert_eq!(widen(a, b) + widen(c, d), left + right);
        prop_assert_eq!(widen(a, b) * widen(c, d), left * right);
        prop_assert_eq!(widen(a, b).cmp(&widen(c, d)), (a * d).cmp(&(c * b)));
    }
}
