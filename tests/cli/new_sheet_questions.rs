//! `tarif ny`'s questions, through a real pseudo-terminal.

use crate::guide::Terminal;
use crate::support::Desk;

#[test]
fn the_prices_are_gone_through_and_enter_keeps_one() {
    let desk = Desk::new();
    let mut terminal = Terminal::running(&desk, "tarif ny --forsyning aars");
    terminal.answers(&[
        ("dag med de nye priser", "1.1.2027"),
        ("med eller uden moms?", ""),
        ("Forbrugsbidrag [290,00", "298,70"),
        ("Abonnementsbidrag", "721"),
        ("Effektbidrag", ""),
        ("Energisparebidrag, fast", ""),
        ("Energisparebidrag, forbrug", ""),
        ("Motivationstarif, till", ""),
        ("Motivationstarif, fradrag", ""),
        ("tilslutning?", "Nej"),
        ("gebyrerne?", "Nej"),
    ]);
    terminal.sees("9.747,46");
    terminal.sees("slutkode 0");
}

#[test]
fn an_unknown_utility_is_interviewed_and_bills() {
    let desk = Desk::new();
    desk.run("tarif ny --forsyning ny-varme --fra 1.7.2027").exits(2).says("i en terminal");
    let mut terminal = Terminal::running(&desk, "tarif ny --forsyning ny-varme --fra 1.7.2027 --tarifmappe t");
    terminal.answers(&[
        ("som en ny forsyning?", "Ja"),
        ("fulde navn", "Ny \"Varme\""),
        ("begynder varme", "Juli"),
        ("med eller uden moms?", "Med"),
        ("varmeprisen opgivet?", "kr. pr. kWh"),
        ("Varmepris:", "625"),
        ("for arealet?", "Trin:"),
        ("Trin 1", "100"),
        ("Pris i kr.", "25"),
        ("Trin 2", ""),
        ("Pris i kr.", "12,50"),
        ("Abonnement", "1.000"),
        ("motivationstarif?", "returtemp"),
        ("g over hvor mange", "40"),
        ("Procent af", "2"),
        ("Fradrag under", ""),
        ("aconto i?", " "),
        ("et gebyr", "Rykker"),
        ("Gebyret i kr.", "100"),
        ("momsfrit?", "Ja"),
        ("et gebyr", ""),
    ]);
    terminal.sees("usandsynligt");
    terminal.answers(&[("varmeprisen opgivet?", "MWh"), ("Varmepris:", "625")]);
    // 18.1 × 625 + 100 × 25 + 30 × 12.50 + 1000
    terminal.sees("15.187,50");
    terminal.sees("slutkode 0");
    // 6250 and 10 % of that, 2500, 1000 and the fee.
    let bill = "beregn --tarifmappe t --forsyning ny-varme --areal 100 --mwh 10 --retur 45 --gebyr rykker --kun-total";
    desk.run(bill).exits(0).shows("10475.00");
    assert!(desk.read("t/ny-varme/2027.toml").contains("[aconto]\nmaaneder = [1]"));
}

#[test]
fn leaving_the_questions_saves_nothing() {
    let desk = Desk::new();
    let mut terminal = Terminal::running(&desk, "tarif ny --forsyning aars --fra 1.1.2027 --tarifmappe t");
    terminal.sees("med eller uden moms?");
    terminal.press("\u{1b}");
    terminal.sees("Intet er gemt");
    assert!(!desk.path("t").exists());
}

#[test]
fn an_older_whole_sheet_is_offered_and_enter_does_not_confirm_its_prices() {
    let desk = Desk::new();
    let mut terminal = Terminal::running(&desk, "tarif ny --forsyning norfors --fra 1.1.2028 --tarifmappe t");
    terminal.answers(&[("ud fra Takstblad 2024", "Ja"), ("med eller uden moms?", ""), ("lerafgift [880,00", "900")]);
    let kept = ["[36,50", "[29,20", "[21,90", "[14,60", "[5,50", "[650,00", "ling, till", "retur, till"];
    terminal.answers(&kept.map(|question| (question, "")));
    terminal.answers(&[("tilslutning?", "Nej")]);
    terminal.sees("slutkode 0");
    let sheet = desk.read("t/norfors/2028.toml");
    assert!(sheet.contains("»Arealafgift« har priser fra") && !sheet.contains("»Fast målerafgift« har priser fra"));
}
