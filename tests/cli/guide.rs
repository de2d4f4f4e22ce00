//! The guide, through a real pseudo-terminal.

use rexpect::session::{PtySession, spawn_command};

use crate::support::{BINARY, Desk};

const ESCAPE: &str = "\u{1b}";

pub struct Terminal(PtySession);

impl Terminal {
    fn open(desk: &Desk) -> Self {
        Self::running(desk, "guide")
    }

    pub fn running(desk: &Desk, arguments: &str) -> Self {
        let mut command = desk.program("sh");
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
}

#[test]
fn a_bill_is_asked_for_corrected_and_saved() {
    let desk = Desk::new();
    let mut terminal = Terminal::open(&desk);
    terminal.answers(&[
        ("Hvilken forsyning?", "Norfors"),
        ("Hvad drejer", ""),
        ("Hvilken periode?", ""),
        ("? Antal m", ""),
    ]);
    terminal.answers(&[
        ("? Areal", "-2000"),
        ("er negativt", "\u{7f}\u{7f}\u{7f}\u{7f}\u{7f}2000"),
        ("? Varmeforbrug", "40"),
    ]);
    terminal.answers(&[("? Omr", ""), ("? Returtemperatur", "")]);
    terminal.sees("110.250,00");
    terminal.sees("varmeregning beregn --forsyning norfors --areal 2000 --mwh 40\r\n");

    // Holte is judged on cooling, so that is the one new question.
    terminal.answers(&[("Hvad nu?", "Ret"), ("Hvilket svar?", "Omr"), ("? Omr", "Holte"), ("? Afk", "25")]);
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
fn an_empty_plot_is_not_asked_for_its_area() {
    let desk = Desk::new();
    let mut terminal = Terminal::open(&desk);
    let shown = terminal.answers(&[
        ("Hvilken forsyning?", "NOFF"),
        ("Hvad drejer", "Aconto"),
        ("Hvilken periode?", ""),
        ("? Ubebygget", "Ja"),
        ("? Varmeforbrug", ""),
        ("? Takstomr", ""),
        ("? Godkendt lavenergihus", ""),
        ("? Dokumentationsdato", ""),
        ("? Kunden er konverteret", ""),
        ("? Sidste", ""),
    ]);
    assert!(!(shown + &terminal.sees("7.437,50")).contains("Areal"));
    terminal.sees("varmeregning aconto --forsyning noff --ubebygget\r\n");
    terminal.sees("Hvad nu?");
    terminal.press(ESCAPE);
    terminal.sees("slutkode 0");
}

#[test]
fn of_many_extras_only_the_marked_are_asked_for() {
    let desk = Desk::new();
    let mut terminal = Terminal::open(&desk);
    terminal.answers(&[
        ("Hvilken forsyning?", "nderborg"),
        ("Hvad drejer", ""),
        ("Hvilken periode?", "andet"),
        ("? Varme", "2022"),
        ("? Kundetype", ""),
        ("? Areal", "130"),
        ("? Varmeforbrug", "18,1"),
        ("? Postnummer", ""),
        ("er uden el", ""),
        ("? Antal m", ""),
        ("Hvad af dette", " "),
        ("? Antal S-units", "2"),
        ("? Returtemperatur", ""),
    ]);
    terminal.sees("--areal 130 --mwh 18,1 --s-unit 2\r\n");
}

#[test]
fn without_a_terminal_it_says_so() {
    Desk::new().run("guide").exits(2).says("terminal");
}
