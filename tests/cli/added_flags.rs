//! `--kun-saldo`, and how a flag that the tariff format does not reserve yields to a sheet.

use crate::support::{Desk, sheet};

#[test]
fn the_balance_comes_alone_with_its_sign() {
    let (desk, statement) = (Desk::new(), "opgoer --forsyning norfors --areal 2000 --mwh 40");
    for (paid, balance) in [("110000", "250.00\n"), ("110250", "0.00\n"), ("111000,50", "-750.50\n")] {
        assert_eq!(desk.run(&format!("{statement} --betalt {paid} --kun-saldo")).exits(0).stdout, balance);
    }
    assert_eq!(desk.run(&format!("{statement} --betalt 110000 --kun-total")).exits(0).stdout, "110250.00\n");
    desk.run(&format!("{statement} --betalt 0 --kun-saldo --kun-total")).exits(2).says("kan ikke bruges sammen");
    desk.run("beregn --forsyning norfors --areal 2000 --mwh 40 --kun-saldo").exits(2).says("efter opgoer");
}

#[test]
fn a_sheet_keeps_an_input_that_has_a_newer_flags_name() {
    let rules = "[oplysning.kun-saldo]\ntekst = \"Kun saldo\"\ntype = \"janej\"\n\
                 [[bidrag]]\nid = \"a\"\ntekst = \"A\"\npris = 80\nhvis = \"kun_saldo\"";
    let (desk, statement) = (Desk::new(), "opgoer --tarif fil.toml --betalt 60");
    desk.write("fil.toml", sheet(rules));
    assert_eq!(desk.json(&format!("{statement} --kun-saldo"))["total"], "100.00");
    assert_eq!(desk.run(&format!("{statement} --kun-saldo --program.kun-saldo")).exits(0).stdout, "40.00\n");
    assert_eq!(desk.run(&format!("{statement} --program.kun-saldo")).exits(0).stdout, "-60.00\n");
}
