//! Properties tried on sheets put together at random from these shapes of rule.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::support::{Desk, oere, values_at};

/// `@` stands for an earlier line, and `#` for a price.
const SHAPES: &[&str] = &[
    "maengde = 'mwh'\npris = #",
    "maengde = 'areal'\npris = #",
    "pris = -#",
    "pr = 'maaned'\npris = #",
    "pr = 'gang'\npris = #",
    "maengde = 'mwh'\ntrin = [{ til = 10, pris = # }, { til = 15, beloeb = 100 }, { pris = 10 }]",
    "maengde = 'gj'\nintervaller = [{ til = 60, pris = # }, { pris = 7 }]",
    "af = '@'\nrabat_procent = 10",
    "af = ['forbrug', 'fast']\ntillaeg_procent = 7",
    "af = '@'\nhoejst = 4000",
    "af = ['forbrug', 'fast']\nmindst = 15000",
    "maengde = \"beloeb('@')\"\npris = 0.02",
    "maengde = \"maengde('forbrug')\"\npris = #",
    "maengde = \"maengde('fast')\"\npris = 3",
    "maengde = \"max(maengde('forbrug') - 15, 0)\"\npris = #",
    "maengde = \"maengde('forbrug')\"\ntrin = [{ til = 10, pris = 50 }, { pris = # }]",
    "pris = \"0.2 * beloeb('@')\"",
    "pris = \"hvis(beloeb('forbrug') > 8000, 200, #)\"",
    "efter = \"beloeb('forbrug')\"\nintervaller = [{ til = 8000, beloeb = # }, { beloeb = 50 }]",
    "motivation = { af = '@', maal = 'retur', tillaeg = { over = 40, procent = 2, hoejst_procent = 12 } }",
    "maengde = 'mwh'\nmotivation = { af = 'fast', maal = 'retur', tillaeg = { over = 40, pris = 5, hoejst_procent = 18 } }",
];
const WHEN: &[&str] = &[
    "",
    "",
    "",
    "maaneder = [11, 12, 1, 2, 3]",
    "til = 2026-08-15",
    "fra = 2026-03-10",
    "hvis = \"beloeb('forbrug') > 8000\"",
    "hvis = \"maengde('forbrug') > 15\"",
];
const LIMITS: &[&str] = &["", "", "", "mindst = 500", "hoejst = 450", "hoejst = \"abs(0.1 * beloeb('forbrug'))\""];
const PERIODS: &[&str] = &["--aar 2026", "--fra 2026-02-14 --til 2026-12-20", "--fra 2026-01-20 --til 2027-05-31"];

fn rules() -> impl Strategy<Value = String> {
    let rule = (select(SHAPES), select(WHEN), select(LIMITS), any::<Index>(), 100..90_000_u32);
    prop::collection::vec(rule, 1..6).prop_map(|rules| {
        let mut ids = vec!["forbrug".to_owned(), "fast".to_owned()];
        let mut text = "[[bidrag]]\nid = 'forbrug'\ntekst = 'Forbrug'\nmaengde = 'mwh'\npris = 500\n\
                        [[bidrag]]\nid = 'fast'\ntekst = 'Fast'\nmaengde = 'areal'\npris = 20\n"
            .to_owned();
        for (shape, when, limit, earlier, price) in rules {
            let limit = if shape.contains("\nmindst") || shape.contains("\nhoejst") { "" } else { limit };
            let price = format!("{}.{:02}", price / 100, price % 100);
            let body = shape.replace('@', earlier.get::<String>(&ids)).replace('#', &price);
            let id = format!("linje{}", ids.len());
            text += &format!("[[bidrag]]\nid = '{id}'\ntekst = '{id}'\n{body}\n{when}\n{limit}\n");
            ids.push(id);
        }
        text
    })
}

/// A desk with the same rules in force from each of these days.
fn desk_with(rules: &str, starts: &[&str]) -> Desk {
    let desk = Desk::new();
    for start in starts {
        let head = format!("format = 1\n[takstblad]\nforsyning = 'test'\nnavn = 'Test'\ngaelder_fra = {start}\n");
        desk.write(&format!("takster/{start}.toml"), head + rules);
    }
    desk
}

/// The total in øre, and the number of lines.
fn bill(desk: &Desk, flags: &str) -> (i64, i64) {
    let json = desk.json(&format!("beregn --tarifmappe takster --forsyning test --areal 130 {flags}"));
    (oere(&values_at(&json, "total")[0]), values_at(&json, "linjer/id").len() as i64)
}

fn thousandths(value: u32) -> String {
    format!("{},{:03}", value / 1000, value % 1000)
}

fn seeded(cases: u32) -> Config {
    let cases = std::env::var("FUZZ_CASES").map_or(cases, |cases| cases.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn an_identical_split_moves_the_total_by_rounding_only(
        rules in rules(),
        cuts in prop::sample::subsequence(vec!["2026-03-01", "2026-07-01", "2026-09-17", "2027-02-01"], 1..4),
        period in select(PERIODS),
        kwh in 0..40_000_u32,
        back in 35..55,
    ) {
        let flags = format!("{period} --kwh {kwh} --retur {back}");
        let (whole, _) = bill(&desk_with(&rules, &["2026-01-01"]), &flags);
        let (split, lines) = bill(&desk_with(&rules, &[&["2026-01-01"], &cuts[..]].concat()), &flags);
        prop_assert!((whole - split).abs() <= lines, "{whole} against {split}");
    }
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn kwh_mwh_and_gj_give_the_same_total(rules in rules(), period in select(PERIODS), units in 0..4000_u32) {
        let desk = desk_with(&rules, &["2026-01-01", "2026-07-01"]);
        let total = |energy: String| bill(&desk, &format!("{period} --retur 46 {energy}")).0;
        let in_kwh = total(format!("--kwh {}", units * 10));
        prop_assert_eq!(total(format!("--mwh {}", thousandths(units * 10))), in_kwh);
        prop_assert_eq!(total(format!("--gj {}", thousandths(units * 36))), in_kwh);
    }

    #[test]
    fn a_list_gives_the_same_totals_as_single_calls(
        rules in rules(),
        period in select(PERIODS),
        customers in prop::collection::vec((0..40_000_u32, 35..55), 3),
        is_split in any::<bool>(),
    ) {
        let desk = desk_with(&rules, &["2026-01-01", "2026-07-01"][..1 + usize::from(is_split)]);
        let rows: String = customers.iter().map(|(kwh, back)| format!("130;{kwh};{back}\n")).collect();
        desk.write("kunder.csv", format!("areal;kwh;retur\n{rows}"));
        let list = desk.run(&format!("batch kunder.csv --tarifmappe takster --forsyning test {period}")).exits(0).stdout;
        let column = list.lines().next().unwrap().split(';').position(|name| name == "total").unwrap();
        let listed: Vec<i64> = list.lines().skip(1).map(|row| oere(row.split(';').nth(column).unwrap())).collect();
        let single = customers.iter().map(|(kwh, back)| bill(&desk, &format!("{period} --kwh {kwh} --retur {back}")).0);
        prop_assert_eq!(listed, single.collect::<Vec<_>>());
    }
}
