//! The guide, through a real pseudo-terminal.

use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

use crate::support::{BINARY, Desk};

const ESCAPE: &str = "\u{1b}";
const ERRAND: &str = "Hvad drejer";

pub struct Terminal(PtySession);

impl Terminal {
    fn open(desk: &Desk) -> Self {
        Self::running(desk, "guide")
    }

    fn on(desk: &Desk, today: &str) -> Self {
        let mut shell = desk.program("sh");
        shell.env("VARMEREGNING_I_DAG", today);
        Self::in_shell(shell, "guide")
    }

    pub fn running(desk: &Desk, arguments: &str) -> Self {
        Self::in_shell(desk.program("sh"), arguments)
    }

    fn in_shell(mut command: Command, arguments: &str) -> Self {
        let script = format!("stty cols 160 rows 50; \"$0\" {arguments}; echo \"slutkode $?\"");
        command.args(["-c", &script, BINARY]).env("NO_COLOR", "1");
        Self(spawn_command(command, Some(30_000)).unwrap())
    }

    /// Waits for `text`, and returns what came before it. rexpect reads bytes, so `text` is ASCII.
    #[track_caller]
    pub fn sees(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    pub fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// Answers each question in turn, and returns all that was shown.
    #[track_caller]
    pub fn answers(&mut self, answers: &[(&str, &str)]) -> String {
        let mut shown = String::new();
        for (question, answer) in answers {
            shown += &self.sees(question);
            self.press(&format!("{answer}\r"));
        }
        shown
    }

    #[track_caller]
    fn goes_back_from(&mut self, question: &str) {
        self.sees(question);
        self.press(ESCAPE);
    }
}

fn at(desk: &Desk, utility: &str, errand: &str) -> Terminal {
    let mut terminal = Terminal::open(desk);
    terminal.answers(&[("Hvilken forsyning?", utility), (ERRAND, errand)]);
    terminal
}

const HOUSE: [(&str, &str); 3] = [("? Areal", "130"), ("? Varmeforbrug", "18,1"), ("? Returtemperatur", "")];

#[test]
fn a_bill_is_shown_added_to_and_saved() {
    let desk = Desk::new();
    let mut terminal = at(&desk, "Norfors", "");
    terminal.answers(&[
        ("? Areal", "-2000"),
        ("er negativt", "\u{7f}\u{7f}\u{7f}\u{7f}\u{7f}2000"),
        ("? Varmeforbrug", "40"),
        ("? Returtemperatur", ""),
    ]);
    terminal.sees("110.250,00");
    terminal.sees("varmeregning beregn --forsyning norfors --areal 2000 --mwh 40\r\n");

    terminal.answers(&[("Hvad nu?", "rlige"), ("for kunden?", "Omr"), ("? Omr", "Holte")]);
    terminal.sees("--mwh 40 --zone holte\r\n");
    terminal.answers(&[("Hvad nu?", "rlige"), ("for kunden?", "Afk"), ("? Afk", "25")]);
    terminal.sees("120.000,00");
    terminal.sees("--zone holte --afkoeling 25\r\n");

    terminal.answers(&[
        ("Hvad nu?", "PDF"),
        ("? Kundens navn", "Kunde 42"),
        ("? Kundens adresse", ""),
        ("? Filnavn", "brev"),
    ]);
    terminal.sees("Gemt som brev.pdf");
    terminal.answers(&[("Hvad nu?", "Afslut")]);
    terminal.sees("slutkode 0");
    assert!(std::fs::read(desk.path("brev.pdf")).unwrap().starts_with(b"%PDF-"));
}

#[test]
fn what_everyone_has_is_all_that_comes_before_the_bill() {
    let desk = Desk::new();
    let mut terminal = at(&desk, "Aars", "");
    let shown = terminal.answers(&HOUSE) + &terminal.sees("Samme beregning");
    assert!(!shown.contains("? Antal m") && !shown.contains("? Uopvarm"));
    terminal.sees("varmeregning beregn --forsyning aars --areal 130 --mwh 18,1\r\n");
}

#[test]
fn an_empty_plot_needs_neither_area_nor_consumption() {
    let desk = Desk::new();
    let mut terminal = at(&desk, "NOFF", "Acontorater");
    terminal.answers(&[
        ("? Areal", ""),
        ("? Varmeforbrug", ""),
        ("kunden oplyse?", "Ingen"),
        ("Hvad vil du?", "rlige"),
    ]);
    terminal.answers(&[("for kunden?", "Ubebygget"), ("? Ubebygget", "Ja"), ("? Sidste", "")]);
    terminal.sees("7.437,50");
    terminal.sees("varmeregning aconto --forsyning noff --ubebygget\r\n");
}

#[test]
fn escape_goes_one_question_back_and_enter_keeps_an_answer() {
    let desk = Desk::new();
    let mut terminal = at(&desk, "Aars", "");
    terminal.answers(&[("? Areal", "103"), ("? Varmeforbrug", "18,1")]);
    terminal.goes_back_from("? Returtemperatur");
    terminal.goes_back_from("Enter beholder 18,1 MWh");
    terminal.answers(&[("Enter beholder 103", "130"), ("Enter beholder 18,1 MWh", ""), ("? Returtemperatur", "40")]);
    terminal.sees("--areal 130 --mwh 18,1 --retur 40\r\n");
    terminal.goes_back_from("Hvad nu?");
    terminal.answers(&[("Enter beholder 40", "-")]);
    terminal.sees("--areal 130 --mwh 18,1\r\n");
}

#[test]
fn an_unlikely_answer_is_queried_before_the_next_question() {
    let desk = Desk::new();
    let mut terminal = at(&desk, "Aars", "");
    terminal.answers(&[("? Areal", "18100"), ("? Varmeforbrug", "30")]);
    assert!(!terminal.sees("30 MWh p").contains("Returtemperatur"));
    terminal.answers(&[("Kan det passe?", "Ret areal"), ("Enter beholder 18100", "130")]);
    terminal.answers(&[("? Returtemperatur", "4"), ("Kan det passe?", "rigtigt")]);
    terminal.sees("--areal 130 --mwh 30 --retur 4\r\n");
}

#[test]
fn two_readings_stand_in_for_the_consumption() {
    let desk = Desk::new();
    let mut terminal = at(&desk, "Norfors", "");
    terminal.answers(&[("? Areal", "2000"), ("? Varmeforbrug", ""), ("kunden oplyse?", ""), ("leren i?", "kWh")]);
    terminal.answers(&[("? Startafl", "112400"), ("? Slutafl", "152400"), ("? Returtemperatur", "")]);
    terminal.sees("110.250,00");
    terminal.sees("--kwh-primo 112400 --kwh-ultimo 152400\r\n");
}

#[test]
fn the_next_errand_keeps_the_answers_and_the_next_customer_does_not() {
    let desk = Desk::new();
    desk.run("opsaet --forsyning aars").exits(0);
    let mut terminal = Terminal::open(&desk);
    assert!(!terminal.answers(&[(ERRAND, "")]).contains("Hvilken forsyning"));
    terminal.answers(&HOUSE);
    terminal.answers(&[("Hvad nu?", "samme kunde"), (ERRAND, "Acontorater"), ("? Sidste", ""), ("rater forud?", "")]);
    terminal.sees("varmeregning aconto --forsyning aars --areal 130 --mwh 18,1\r\n");

    // A year's consumption is not that of the days before a move.
    terminal.answers(&[("Hvad nu?", "samme kunde"), (ERRAND, "Flytning")]);
    terminal.answers(&[("rste dag:", "1.1.2020"), ("sidste dag:", "31.3.2020")]);
    terminal.answers(&[("Enter beholder 18,1 MWh", "7"), ("? Betalt", "5000"), ("? Gebyrer", "")]);
    terminal.sees("--areal 130 --fra 1.1.2020 --til 31.3.2020 --mwh 7 --betalt 5000 --flytning\r\n");

    terminal.answers(&[("Hvad nu?", "ste kunde"), (ERRAND, "")]);
    let shown = terminal.answers(&[("? Areal", "75"), ("? Varmeforbrug", "15"), ("? Returtemperatur", "")]);
    assert!(!shown.contains("Enter beholder"));
    terminal.sees("varmeregning beregn --forsyning aars --areal 75 --mwh 15\r\n");
}

#[test]
fn a_utility_is_found_however_its_town_is_spelt() {
    let desk = Desk::new();
    for spelling in ["soenderborg", "sonderborg", "sonderborg fjernvarme"] {
        let mut terminal = at(&desk, spelling, "");
        terminal.answers(&HOUSE);
        terminal.sees("--forsyning soenderborg");
    }
}

#[test]
fn a_guess_at_the_utility_is_marked_and_takes_more_than_enter() {
    let desk = Desk::new();
    let mut terminal = Terminal::open(&desk);
    assert!(!terminal.answers(&[("Hvilken forsyning?", "norfros")]).contains("Mente du"));
    terminal.sees("Mente du Norfors");
    // Only the list before anything is typed begins with Aabenraa.
    assert!(!terminal.sees("> Aabenraa").contains(ERRAND));
    terminal.press("norfros\u{1b}[B\r");
    terminal.answers(&[(ERRAND, "")]);
    terminal.answers(&HOUSE);
    terminal.sees("--forsyning norfors");
}

#[test]
fn an_errand_is_asked_for_from_its_declaration() {
    let desk = Desk::new();
    let mut terminal = at(&desk, "Aars", "Ejerskifte");
    terminal.answers(&[("rste dag:", "1.7.2020"), ("? Areal", "130")]);
    terminal.answers(&[("leren i?", ""), ("? Startafl", "100"), ("ved ejerskiftet", "110")]);
    terminal.answers(&[("? Slutafl", "118"), ("? Returtemperatur", ""), ("har betalt", "5000"), ("? Gebyrer", "")]);
    terminal.sees("--dato 1.7.2020 --areal 130 --mwh-primo 100 --mwh-skifte 110 --mwh-ultimo 118 --betalt 5000\r\n");

    terminal.answers(&[("Hvad nu?", "samme kunde"), (ERRAND, "dyrere"), ("? Varmeforbrug", "18,1")]);
    terminal.answers(&[("anderledes f", "Varmeforbrug "), ("? Varmeforbrug", "16")]);
    terminal.sees("varmeregning forskel --forsyning aars --areal 130 --mwh 18,1 --foer mwh=16\r\n");
}

#[test]
fn a_statement_is_offered_for_the_last_ended_year_first() {
    let desk = Desk::new();
    desk.run("opsaet --forsyning norfors --dette-aar ja").exits(0);
    let mut terminal = Terminal::on(&desk, "2027-01-15");
    terminal.answers(&[(ERRAND, ""), ("? Areal", "130"), ("? Varmeforbrug", "18,1")]);
    terminal.answers(&[("Hvad nu?", "samme kunde"), (ERRAND, "rsopg"), ("2026 (senest afsluttet)", "")]);
    // The consumption was given for 2027, so it is asked for again.
    terminal.answers(&[("Enter beholder 18,1 MWh", ""), ("? Betalt", "24000")]);
    terminal.sees("1.085,35");
    terminal.sees("--aar 2026");
}

#[test]
fn without_a_terminal_it_says_so() {
    Desk::new().run("guide").exits(2).says("terminal");
}

#[test]
fn with_a_list_the_call_starts_with_the_search_and_only_what_is_lacking_is_asked() {
    let desk = Desk::new();
    let rows = "101;Kirkevej 4;2000;40;100000;2024\n102;Kirkevej 6;130;18,1;;2024\n";
    desk.write("kunder.csv", format!("Kundenr;Adresse;Areal;MWh;Betalt;Aar\n{rows}"));
    desk.run("opsaet --forsyning norfors --kundeliste kunder.csv").exits(0);
    let mut terminal = Terminal::open(&desk);
    terminal.answers(&[("Hvem ringer", "kirkevej 9"), ("Ingen i kundelisten", "kirkevej"), ("Hvilken kunde?", "102")]);
    assert!(terminal.sees(ERRAND).contains("21.737,50"));
    terminal.press("rsopg\r");
    terminal.answers(&[("? Returtemperatur", ""), ("? Betalt aconto", "21000")]);
    let shown = terminal.sees("Hvad nu?");
    assert!(shown.contains("737,50") && shown.contains("--find 102 --betalt 21000"), "{shown}");
    terminal.press("ste kunde\r");
    terminal.answers(&[("Hvem ringer", ""), (ERRAND, "rets regning")]);
    terminal.sees("? Areal");
}
