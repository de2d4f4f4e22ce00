//! Redirections and signals.

use std::process::Stdio;

use crate::support::{BINARY, Desk, Outcome};

#[test]
fn a_file_that_the_shell_opened_keeps_its_lines() {
    let bill = "\"$0\" beregn --forsyning norfors --areal 2000 --mwh 40 --kun-total -o";
    for script in [
        format!("echo a > log; {bill} /dev/stdout >> log; echo b >> log"),
        format!("(echo a; {bill} /dev/stdout; echo b) > log"),
        format!("echo a > log; {bill} /dev/fd/3 3>> log; echo b >> log"),
        format!("ln -s /dev/stdout ud; echo a > log; {bill} ud >> log; echo b >> log"),
    ] {
        let desk = Desk::new();
        Outcome::of(desk.program("sh").args(["-c", &script, BINARY])).exits(0);
        assert_eq!(desk.read("log"), "a\n110250.00\nb\n", "{script}");
    }
}

/// The exit code of a batch that ignores hang-ups and is sent `signal` while it writes, and the names it leaves.
fn after(signal: &str, rows: usize) -> (Option<i32>, Vec<String>) {
    let desk = Desk::new();
    desk.write("k.csv", format!("areal,mwh\n{}", "130,18\n".repeat(rows)));
    let script = "trap '' HUP; exec \"$0\" batch k.csv --forsyning noff -o ud.csv --dokumenter breve";
    let mut child = desk.program("sh").args(["-c", script, BINARY]).stderr(Stdio::null()).spawn().unwrap();
    while !desk.path("breve").exists() && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    Outcome::of(desk.program("sh").args(["-c", &format!("kill -{signal} {}", child.id())]));
    (child.wait().unwrap().code(), desk.names_in(""))
}

#[test]
fn an_ignored_hang_up_stays_ignored() {
    assert_eq!(after("HUP", 20), (Some(0), ["breve", "k.csv", "ud.csv"].map(String::from).to_vec()));
}

#[cfg(target_os = "linux")]
#[test]
fn the_other_signals_still_clean_up() {
    assert_eq!(after("TERM", 100_000), (Some(130), ["breve", "k.csv"].map(String::from).to_vec()));
}
