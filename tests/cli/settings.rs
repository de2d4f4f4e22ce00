//! `opsaet`, and what its settings do to the other commands.

use crate::support::{Desk, in_project, sheet, values_at};

const FILE: &str = "config/varmeregning/indstillinger.toml";
const HOUSE: &str = "beregn --areal 130 --mwh 18,1";

fn year_and_utility(desk: &Desk, flags: &str) -> Vec<String> {
    let json = desk.json(&format!("{HOUSE} {flags}"));
    [values_at(&json, "periode/fra"), values_at(&json, "forsyning")].concat()
}

#[test]
fn a_frozen_settings_file_sets_the_utility_and_the_year() {
    let desk = Desk::new();
    desk.write(FILE, std::fs::read(in_project("tests/fixtures/settings-1/indstillinger.toml")).unwrap());
    desk.run(HOUSE).exits(0).says("Fra dine indstillinger: forsyningen noff og dette varmeår.");
    assert_eq!(year_and_utility(&desk, ""), ["2026-01-01", "noff"]);
    assert_eq!(year_and_utility(&desk, "--forsyning aars --aar 2020"), ["2020-01-01", "aars"]);
    assert_eq!(year_and_utility(&desk, "--forsyning noff --uden-indstillinger"), ["2020-01-01", "noff"]);
    desk.run(&format!("{HOUSE} --uden-indstillinger")).exits(2).says("Forsyningen mangler");
    desk.run("sammenlign --standard hus --aar 2020").shows("NOFF er nr.").shows("» NOFF");
    desk.write("k.csv", "areal;mwh\n130;18,1\n")
        .run("batch k.csv --format jsonl")
        .exits(0)
        .shows("\"fra\":\"2026-01-01\"");
}

#[test]
fn saving_keeps_the_rest_of_the_file() {
    let desk = Desk::new();
    desk.write(FILE, "# Min note\nformat = 1\nforsyning = \"aars\"\n");
    desk.write("egne/test/2024.toml", sheet("[[bidrag]]\nid = 'a'\ntekst = 'A'\npris = 800\n"));
    desk.run("opsaet --forsyning Test --tarifmappe egne").exits(0).shows("Forsyning: test");
    assert!(desk.read(FILE).starts_with("# Min note\n"));
    desk.run("beregn --kun-total").exits(0).shows("1000.00");

    desk.run("opsaet --forsyning norfos").exits(2).says("Mente du norfors");
    std::fs::remove_dir_all(desk.path("egne")).unwrap();
    desk.run("beregn").exits(1).says("tarifmappe");
    desk.run("opsaet --forsyning ingen --tarifmappe ingen").exits(0);
    assert_eq!(desk.read(FILE), "# Min note\nformat = 1\ndette_aar = false\n");
}

#[test]
fn a_faulty_settings_file_is_named() {
    let desk = Desk::new();
    desk.write(FILE, "format = 1\nforsynig = \"aars\"\n");
    desk.run(HOUSE).exits(1).says("indstillinger.toml").says("Mente du forsyning?");
    desk.run(&format!("{HOUSE} --forsyning aars --uden-indstillinger")).exits(0);
}

#[test]
fn a_frozen_file_with_lists_and_terms_opens_whole() {
    let desk = Desk::new();
    desk.write(FILE, std::fs::read(in_project("tests/fixtures/settings-1-lists/indstillinger.toml")).unwrap());
    desk.run("opsaet")
        .exits(0)
        .shows("kunder.xlsx, arket »Kunder«, »Målt i år« som mwh, uden »Internt«")
        .shows("aflaesninger.csv")
        .shows("Raternes måneder: 2, 5, 8 og 11")
        .shows("Forfaldsdag: den 5.")
        .shows("4 måneder før en stigning på mindst 7,5 % og 80 kr. om måneden");
}

#[test]
fn the_list_is_saved_by_its_full_path_with_its_choices_and_none_of_its_rows() {
    let desk = Desk::new();
    desk.write("k.csv", "Nr;Flade;Målt\nKunde 101;130;18,1\n");
    desk.run("opsaet --kolonne Målt=mwh").exits(2).says("Tilføj --kundeliste FIL");
    desk.run("opsaet --kundeliste mangler.csv").exits(1).says("findes ikke");
    desk.run("opsaet --kundeliste k.csv --kolonne Målt=gj --kolonne Nr=kunde --kolonne Flade=areal").exits(0);
    desk.run("opsaet --kolonne målt=mwh").exits(0).shows("»Flade« som areal, »målt« som mwh");
    desk.run("opsaet").shows(&desk.path("k.csv").display().to_string());
    assert!(!desk.read(FILE).contains("Kunde 101"));
    desk.run("opsaet --kundeliste ingen").exits(0).shows("Kundeliste: ingen");
    assert!(!desk.read(FILE).contains("kolonner"));
}

#[test]
fn the_desks_terms_are_checked_saved_and_taken_away() {
    let desk = Desk::new();
    desk.run("opsaet --maaneder 2,13").exits(2).says("»13« er ikke en måned fra 1 til 12");
    desk.run("opsaet --maaneder 2,2").exits(2).says("to gange");
    desk.run("opsaet --forfaldsdag 32").exits(2).says("--forfaldsdag");
    desk.run("opsaet --maaneder 2,5,8,11 --forfaldsdag 5 --varsel-procent 7,125")
        .exits(0)
        .shows("Raternes måneder: 2, 5, 8 og 11")
        .shows("3 måneder før en stigning på mindst 7,125 % og 100 kr.");
    desk.run("opsaet --maaneder ingen --forfaldsdag ingen --varsel-procent ingen").exits(0).shows("mindst 10 %");
    assert!(!desk.read(FILE).contains('['));
}

#[test]
fn norms_from_before_notice_still_load() {
    let desk = Desk::new();
    let norms = std::fs::read_to_string(in_project("data/normtal.toml")).unwrap();
    desk.write("config/varmeregning/tariffer/normtal.toml", norms.split("[varsling]").next().unwrap());
    desk.run("opsaet").exits(0).shows("3 måneder før en stigning på mindst 10 % og 100 kr.");
}

#[cfg(feature = "web")]
mod on_the_page {
    use serde_json::json;

    use super::*;
    use crate::server::{Reply, Server};

    const SETUP: &str = "/side/privat/opsaetning";

    fn save(server: &Server, name: &str, (before, text): (&str, &str)) -> Reply {
        server.post_with_secret(&format!("{SETUP}/gem"), json!({"navn": name, "foer": before, "vaerdi": text}))
    }

    #[test]
    fn no_setting_place_or_row_is_reached_without_the_secret() {
        let desk = Desk::new();
        desk.write("k.csv", "Nr;Flade;Målt\nKunde 101;130;18,1\n").run("opsaet --kundeliste k.csv").exits(0);
        let (before, server) = (desk.read(FILE), Server::at(desk));
        for route in ["", "/gem", "/mappe", "/tilstand", "/faerdig"] {
            server.post(&format!("{SETUP}{route}"), json!({})).is(401);
        }
        server.post("/side/kolonner", json!({"slags": "kundeliste"})).is(401);
        assert!(!server.get("/").text().contains("k.csv"));

        let choices = [("trin", "behold"), ("kolonne", "Målt=mwh")];
        let kept = server.upload("/side/kolonner", &choices, ("fil", "Nr;Målt\n1;18,1\n".as_bytes())).is(200);
        assert_eq!(kept["kolonner"], json!(["Målt=mwh"]));
        assert_eq!(server.desk.read(FILE), before);
    }

    #[test]
    fn a_change_made_elsewhere_is_not_overwritten_unseen() {
        let server = Server::start();
        save(&server, "forsyning", ("", "aars")).is(200);
        server.desk.run("opsaet --telefon 11111111").exits(0);
        save(&server, "cvr", ("", "33333333")).is(200);
        assert!(save(&server, "telefon", ("", "22222222")).text().contains("ændret feltet til »11111111«"));
        assert!(server.desk.read(FILE).contains("11111111"));
        save(&server, "telefon", ("11111111", "22222222")).is(200);
        assert!(["22222222", "33333333"].iter().all(|kept| server.desk.read(FILE).contains(kept)));
    }

    #[test]
    fn what_could_not_be_read_again_is_not_saved() {
        let server = Server::start();
        save(&server, "forsyning", ("", "aars")).is(200);
        save(&server, "gennemsnit-mwh", ("", "14,125")).is(200);
        save(&server, "placering", ("", "grøn")).is(200);
        save(&server, "klage", ("", "Skriv til \"os\".\nVi svarer.")).is(200);
        let before = server.desk.read(FILE);
        server.desk.write("uden.csv", "Kunde 101;130;18,1\nKunde 102;140;19\n");
        let headless = server.desk.path("uden.csv").display().to_string();
        let faulty = [
            ("gennemsnit-mwh", "mange"),
            ("placering", "blå"),
            ("graddage", "månen"),
            ("kundeliste", "kunder.csv"),
            ("kundeliste", &headless),
            ("logo", &headless),
            ("format", "2"),
        ];
        for (name, text) in faulty {
            let refusal = save(&server, name, ("", text));
            assert!(refusal.status == 400 && !refusal.text().contains("--"), "{name}: {}", refusal.text());
        }
        assert_eq!(server.desk.read(FILE), before);
        server.desk.run("opsaet").exits(0);
    }

    #[test]
    fn unknown_headings_are_found_below_a_title() {
        let server = Server::start();
        for delimiter in [";", ",", "\t"] {
            let list = "Udtræk af kunder\n\nKonto;Hvem;Målt\n101;Kunde 101;18\n".replace(';', delimiter);
            let preview = server.upload("/side/kolonner", &[], ("fil", list.as_bytes())).is(200);
            assert!(preview["html"].as_str().unwrap().contains("Målt rummer") && preview["skal_vaelges"] == true);
        }
    }

    #[test]
    fn a_column_can_be_chosen_as_all_that_is_offered() {
        let (server, list) = (Server::start(), "Areal;Ukendt\n130;1\n");
        let preview = server.upload("/side/kolonner", &[("forsyning", "aars")], ("fil", list.as_bytes())).is(200);
        let (_, choice) = preview["html"].as_str().unwrap().split_once("Ukendt rummer").unwrap();
        let names: Vec<&str> = choice.split("value=\"").skip(2).map(|rest| rest.split('"').next().unwrap()).collect();
        assert!(["husnr", "maalernr", "sidste-aars-mwh", "regning", "godkendt"].iter().all(|it| names.contains(it)));
        let headings: Vec<String> = (0..names.len()).map(|index| format!("K{index}")).collect();
        let choices: Vec<String> = headings.iter().zip(names).map(|(it, name)| format!("{it}={name}")).collect();
        let flags: Vec<_> = choices.iter().map(|it| ("kolonne", it.as_str())).chain([("trin", "behold")]).collect();
        server.upload("/side/kolonner", &flags, ("fil", headings.join(";").as_bytes())).is(200);
    }

    #[test]
    fn the_page_opens_on_a_share_that_is_gone() {
        let desk = Desk::new();
        desk.run("opsaet --faellesmappe drev").exits(0);
        std::fs::remove_dir_all(desk.path("drev")).unwrap();
        let server = Server::at(desk);
        assert!(server.post_with_secret(SETUP, json!({})).text().contains("kan ikke nås"));
        save(&server, "faellesmappe", ("", "")).is(200);
        server.still_answers();
    }
}
