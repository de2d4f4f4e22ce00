//! Jobs that are repeated, stopped or run twice at once, and files that others have access to.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::process::{Child, Stdio};

use crate::support::{BINARY, Desk, Outcome, sheet};

const BILL: &str = "beregn --forsyning aars --areal 130 --mwh 18,1 -o ud.csv";

fn at_once<const N: usize>(desk: &Desk, commands: [&str; N]) -> [Outcome; N] {
    std::thread::scope(|scope| commands.map(|command| scope.spawn(|| desk.run(command))).map(|run| run.join().unwrap()))
}

fn hidden_in(desk: &Desk, folder: &str) -> Vec<String> {
    desk.names_in(folder).into_iter().filter(|name| name.starts_with('.')).collect()
}

/// A list that is still being priced, with its result begun.
fn busy(desk: &Desk, flags: &str) -> Child {
    desk.write("lang.csv", format!("areal,mwh\n{}", "130,18\n".repeat(100_000)));
    let mut command = desk.command(&format!("batch lang.csv --forsyning noff {flags}"));
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    let has_begun = |name: &String| desk.names_in(name).len() > 1;
    while !hidden_in(desk, "").iter().any(has_begun) {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    child
}

fn customers(numbers: std::ops::RangeInclusive<u32>) -> String {
    numbers.fold("kunde;areal;mwh\n".to_owned(), |list, number| list + &format!("Kunde {number};130;18,1\n"))
}

#[test]
fn a_folder_holds_the_last_runs_documents_and_the_users_own_files() {
    let (desk, batch) = (Desk::new(), "batch k.csv --forsyning aars --dokumenter breve");
    desk.write("k.csv", customers(101..=103)).run(batch).exits(0);
    fs::copy(desk.path("breve/000002-kunde-101.pdf"), desk.path("breve/gemt.pdf")).unwrap();
    desk.write("breve/000009-scannet.pdf", "%PDF-min").write("k.csv", customers(102..=103));
    desk.run(&format!("{batch} --dokumentformat html"))
        .exits(0)
        .says("3 dokumenter fra en tidligere kørsel er fjernet");
    desk.run(batch).exits(0);
    let names = ["000002-kunde-102.pdf", "000003-kunde-103.pdf", "000009-scannet.pdf", "gemt.pdf"];
    assert_eq!(desk.names_in("breve"), names);

    desk.write("breve/000003-kunde-103.pdf", "min").run(batch).exits(1).says("bliver ikke overskrevet");
    assert_eq!(desk.read("breve/000003-kunde-103.pdf"), "min");
}

#[test]
fn two_runs_into_one_folder_are_not_mixed() {
    let desk = Desk::new();
    desk.write("a.csv", customers(101..=110)).write("b.csv", customers(201..=210));
    let commands =
        ["a", "b"].map(|list| format!("batch {list}.csv --forsyning aars --dokumenter breve --dokumentformat html"));
    for outcome in at_once(&desk, commands.each_ref().map(String::as_str)) {
        outcome.exits(0);
    }
    let (first, second): (Vec<_>, Vec<_>) =
        desk.names_in("breve").into_iter().partition(|name| name.contains("kunde-1"));
    assert!(matches!((first.len(), second.len()), (10, 0) | (0, 10)), "{first:?} {second:?}");
}

#[test]
fn a_run_that_fails_or_is_stopped_changes_no_file() {
    let (desk, flags) = (Desk::new(), "-o ud.xlsx --dokumenter breve");
    desk.write("k.csv", customers(101..=101)).run(&format!("batch k.csv --forsyning aars {flags}")).exits(0);
    let content = |name| fs::read(desk.path(name)).unwrap();
    let state =
        || (desk.names_in("breve"), hidden_in(&desk, ""), ["breve/000002-kunde-101.pdf", "ud.xlsx"].map(content));
    let before = state();

    // No cell of a workbook can hold the note.
    desk.write("k.csv", format!("kunde;areal;mwh;note\nKunde 101;75;15;{}\n", "x".repeat(40_000)));
    desk.run(&format!("batch k.csv --forsyning aars {flags}")).exits(1).says("32.767");
    assert!(state() == before);

    let child = busy(&desk, flags);
    Outcome::of(desk.program("sh").args(["-c", &format!("kill -TERM {}", child.id())])).exits(0);
    let stopped = child.wait_with_output().unwrap();
    assert!(String::from_utf8_lossy(&stopped.stderr).contains("Afbrudt. Ingen filer er ændret."));
    assert!(stopped.status.code() == Some(130) && state() == before);
}

#[test]
fn settings_saved_at_once_are_all_kept() {
    let desk = Desk::new();
    let commands = ["opsaet --forsyning aars", "opsaet --dette-aar ja", "opsaet --tarifmappe egne"];
    for outcome in at_once(&desk, commands) {
        outcome.exits(0);
    }
    desk.run("opsaet").shows("Forsyning: aars").shows("dette varmeår").shows("egne");
    assert_eq!(desk.names_in("config/varmeregning"), ["indstillinger.toml"]);
}

#[test]
fn rates_saved_at_once_are_all_kept() {
    let desk = Desk::new();
    let commands = [
        "tarif rente --fra 1.1.2027 --sats 12,11",
        "tarif rente --fra 5.5.2026 --til 30.6.2026 --sats 2,22 --serie udlaansrente",
    ];
    for outcome in at_once(&desk, commands) {
        outcome.exits(0);
    }
    let saved = desk.read("config/varmeregning/tariffer/renter.toml");
    assert!(saved.contains("12.11") && saved.contains("2.22"), "{saved}");
}

#[test]
fn sheets_made_at_once_never_overlap() {
    for second in ["1.9.2024", "1.4.2024"] {
        let desk = Desk::new();
        let own = sheet("gaelder_til = 2024-12-31\n[[bidrag]]\nid = 'a'\ntekst = 'A'\npris = 800\n");
        desk.write("config/varmeregning/tariffer/test/2024.toml", own);
        let commands = ["1.4.2024", second].map(|day| format!("tarif ny --forsyning test --fra {day} --bekraeft"));
        let outcomes = at_once(&desk, commands.each_ref().map(String::as_str));
        let (saved, refused): (Vec<_>, Vec<_>) = outcomes.iter().partition(|outcome| outcome.code == Some(0));
        assert!(!saved.is_empty(), "{refused:?}");
        let is_true = |text: &str| text.contains("er ændret af en anden") || text.contains("findes allerede");
        assert!(refused.iter().all(|outcome| is_true(&outcome.stderr)), "{refused:?}");
        assert_eq!(desk.names_in("config/varmeregning/tariffer/test").len(), 1 + saved.len());
        desk.run("beregn --forsyning test --aar 2024").exits(0);
    }
}

#[test]
fn unfinished_files_are_private_and_cleared_once_their_run_is_dead() {
    let desk = Desk::new();
    let mut child = busy(&desk, "-o lang.jsonl --dokumenter breve.pdf");
    let unfinished = hidden_in(&desk, "");
    assert!(unfinished.iter().all(|name| desk.path(name).metadata().unwrap().mode() & 0o077 == 0));
    desk.run(BILL).exits(0);
    assert_eq!(hidden_in(&desk, ""), unfinished);

    child.kill().and_then(|()| child.wait()).unwrap();
    desk.write(".varmeregning-mappe/i-brug", "min").write(".varmeregning-noter", "mine").run(BILL).exits(0);
    assert_eq!(hidden_in(&desk, ""), [".varmeregning-mappe", ".varmeregning-noter"]);
}

#[test]
fn a_limit_on_file_sizes_is_explained() {
    let desk = Desk::new();
    let script = "ulimit -f 4; exec \"$0\" beregn --forsyning aars --areal 130 --mwh 18,1 -o ud.pdf";
    Outcome::of(desk.program("sh").args(["-c", script, BINARY])).exits(1).says("grænse for en fils størrelse");
    assert!(desk.names_in("").is_empty());
}

#[test]
fn a_new_file_gets_the_usual_access_and_a_replaced_one_keeps_its_own() {
    let desk = Desk::new();
    let access = |name| desk.path(name).metadata().map(|file| (file.mode(), file.uid(), file.gid())).unwrap();
    desk.write("almindelig", "").run(BILL).exits(0);
    assert_eq!(access("ud.csv"), access("almindelig"));

    fs::set_permissions(desk.path("ud.csv"), Permissions::from_mode(0o640)).unwrap();
    // Only root can give the file away; for others the test is of the mode alone.
    let _ = std::os::unix::fs::chown(desk.path("ud.csv"), Some(4321), Some(8765));
    let before = access("ud.csv");
    desk.run(BILL).exits(0);
    assert_eq!(access("ud.csv"), before);
}

#[cfg(target_os = "linux")]
#[test]
fn a_replaced_file_keeps_its_access_list_and_gets_none_from_its_folder() {
    const LIST: &str = "system.posix_acl_access";
    // Version 2, then each entry's kind, rights and id: the owner, user 4321, the group, the mask and all others.
    let entries = [(1_u16, 7_u16, u32::MAX), (2, 6, 4321), (4, 0, u32::MAX), (16, 6, u32::MAX), (32, 0, u32::MAX)];
    let entries =
        entries.map(|(kind, rights, id)| [&kind.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat());
    let list = [2_u32.to_le_bytes().to_vec(), entries.concat()].concat();
    let desk = Desk::new();
    let file = desk.write("ud.csv", "").path("ud.csv");
    if xattr::set(&file, LIST, &list).is_err() {
        return eprintln!("skipped: the file system has no access lists");
    }
    desk.run(BILL).exits(0);
    assert_eq!(xattr::get(&file, LIST).unwrap().as_ref(), Some(&list));

    xattr::remove(&file, LIST).and_then(|()| xattr::set(desk.path(""), "system.posix_acl_default", &list)).unwrap();
    desk.run(BILL).exits(0);
    assert_eq!(xattr::get(&file, LIST).unwrap(), None);
}

/// Two PCs that have joined one folder, which the first has filled.
fn two_pcs() -> (Desk, Desk, std::path::PathBuf) {
    let (first, second) = (Desk::new(), Desk::new());
    first
        .write("config/varmeregning/tariffer/test/2024.toml", sheet("[[bidrag]]\nid = 'a'\ntekst = 'A'\npris = 800\n"));
    first.write("drev/kunder.csv", "Nr;Flade;Målt\n101;130;18,1\n");
    first.run("opsaet --forsyning test --telefon 12345678 --kundeliste drev/kunder.csv --kolonne Målt=mwh").exits(0);
    let folder = first.path("drev");
    first.run("opsaet --faellesmappe drev").exits(0).says("har fået denne computers indstillinger og 1 fil");
    second.run(&format!("opsaet --faellesmappe '{}'", folder.display())).exits(0).says("der lå i fællesmappen");
    (first, second, folder)
}

#[test]
fn a_second_pc_gets_the_sheets_the_sender_and_the_columns() {
    let (first, second, folder) = two_pcs();
    second.run("beregn --kun-total").exits(0).shows("1000.00");
    second.run("opsaet").shows("Afsender på breve fra test").shows("kunder.csv, »Målt« som mwh");

    // Another PC may know the drive by another name.
    fs::rename(folder, second.path("z")).unwrap();
    second.run("opsaet --faellesmappe z").exits(0).shows(&second.path("z/kunder.csv").display().to_string());
    first.run("opsaet --faellesmappe ingen").exits(0).shows("Fællesmappe: ingen").shows("Forsyning: test");
}

#[test]
fn two_pcs_that_save_at_once_lose_nothing() {
    let (first, second, _) = two_pcs();
    let of_first = ["opsaet --cvr 11111111", "opsaet --kolonne Nr=kunde", "opsaet --maaneder 2,8"];
    let of_second = ["opsaet --email a@example.com", "opsaet --kolonne Flade=areal", "opsaet --forfaldsdag 5"];
    std::thread::scope(|scope| {
        for (desk, commands) in [(&first, of_first), (&second, of_second)] {
            scope.spawn(move || at_once(desk, commands).map(|outcome| drop(outcome.exits(0))));
        }
    });
    let saved = first.read("drev/indstillinger.toml");
    for kept in ["12345678", "11111111", "a@example.com", "\"mwh\"", "\"kunde\"", "\"areal\"", "[2, 8]", "dag = 5"] {
        assert!(saved.contains(kept), "{kept} is not in {saved}");
    }
}

#[test]
fn a_share_that_is_gone_is_named_and_is_not_made_anew() {
    let (first, _, folder) = two_pcs();
    fs::remove_dir_all(&folder).unwrap();
    first.run("beregn").exits(1).says("fællesmappe").says("kan ikke nås").says("--uden-indstillinger");
    first.run("opsaet --cvr 11111111").exits(1).says("kan ikke nås");
    first.run("opsaet --faellesmappe drev/varme").exits(1).says("findes ikke");
    assert!(!folder.exists());
    first.run("opsaet --faellesmappe ingen").exits(0);
    first.run("beregn --kun-total").exits(0).shows("1000.00");
}

#[test]
fn a_tariff_folder_that_is_gone_is_not_made_anew_by_another_setting() {
    let desk = Desk::new();
    desk.run("opsaet --forsyning aars --tarifmappe egne").exits(0);
    fs::remove_dir(desk.path("egne")).unwrap();
    desk.run("opsaet --telefon 12345678").exits(0);
    assert!(!desk.path("egne").exists());
}
