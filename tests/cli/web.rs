//! `skranke`: the API and its guards. The page is tested in `tests/browser/`.

mod limits;

use std::io::{BufRead, BufReader, Read};
use std::net::TcpStream;

use serde_json::{Value, json};

use crate::server::Server;
use crate::support::{Desk, in_project, utf16, windows_1252};

/// A command line's flags as a JSON object, each with a list of its values.
fn as_object(words: &[String]) -> Value {
    let mut object = json!({});
    for (position, word) in words.iter().enumerate() {
        let Some(flag) = word.strip_prefix("--") else { continue };
        let next =
            words.get(position + 1).filter(|next| !next.starts_with("--")).map_or(json!(true), |next| json!(next));
        let (name, value) = flag.split_once('=').map_or((flag, next), |(name, value)| (name, json!(value)));
        object.as_object_mut().unwrap().entry(name).or_insert(json!([])).as_array_mut().unwrap().push(value);
    }
    object
}

#[test]
fn the_api_answers_every_case_as_the_command_line_does() {
    let server = Server::start();
    for file in ["accounts.txt", "edges.txt", "prices.txt"] {
        let table = std::fs::read_to_string(in_project(&format!("tests/fixtures/cases/{file}"))).unwrap();
        for (arguments, _) in
            table.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(" => "))
        {
            let words = shlex::split(arguments).unwrap();
            let reply = server.post(&format!("/api/{}", words[0]), as_object(&words));
            let outcome = server.desk.run(&format!("{arguments} --format json"));
            match outcome.code {
                Some(2) if outcome.stderr.contains("Kommandoen") => assert_eq!(reply.status, 404, "{arguments}"),
                Some(2) => assert_eq!(reply.status, 400, "{arguments}"),
                _ => assert_eq!((reply.status, reply.text()), (200, outcome.stdout), "{arguments}"),
            }
        }
    }
}

#[test]
fn a_json_number_is_read_exactly() {
    // 880 + 1.5 × 36.50 + 18.125 × 650 = 12,716.00, and VAT.
    let reply = Server::start().post("/api/beregn", r#"{"forsyning": "norfors", "areal": 1.500, "mwh": 18.125}"#);
    assert_eq!(reply.is(200)["total"], "15895.00");
}

#[test]
fn bad_input_gets_the_message_the_field_and_the_way_out() {
    let server = Server::start();
    for (flags, field, way_out) in [
        (r#""areal": -1, "mwh": 40"#, "areal", "Skriv 0 eller mere"),
        (r#""areal": 130"#, "mwh", "Oplys --mwh"),
        (r#""areal": 130, "areal": 140, "mwh": 40"#, "areal", "Behold kun"),
        (r#""m2": 130, "mwh": 40"#, "m2", "--areal"),
        (r#""--areal": 130, "mwh": 40"#, "--areal", "uden streger"),
        (r#""areal": 130, "mwh": 40, "betalt": 100"#, "betalt", "/openapi.json"),
    ] {
        let failure = server.post("/api/beregn", format!(r#"{{"forsyning": "norfors", {flags}}}"#)).is(400);
        assert_eq!(failure["felt"], field);
        assert!(failure["fejl"].is_string() && failure["udveje"].to_string().contains(way_out), "{failure}");
    }
}

#[test]
fn it_listens_on_loopback_and_refuses_a_foreign_host_or_origin() {
    let server = Server::start();
    let port = server.address.strip_prefix("127.0.0.1:").unwrap();
    let status = |headers: String| server.send(&format!("GET / HTTP/1.1\r\n{headers}"), b"").status;
    assert_eq!(status(format!("Host: localhost:{port}\r\nOrigin: http://localhost:{port}")), 200);
    for host in [format!("a.example:{port}"), format!("127.0.0.1.a.example:{port}"), "127.0.0.1:1".to_owned()] {
        assert_eq!(status(format!("Host: {host}")), 403);
        assert_eq!(status(format!("Host: {}\r\nOrigin: http://{host}", server.address)), 403);
    }
    assert_eq!(status(format!("Host: {}\r\nOrigin: null", server.address)), 403);
    assert_eq!(status("Accept: */*".to_owned()), 403);
    // The kernel's table has 127.0.0.1 as 0100007F, and 0A for a socket that listens.
    if let Ok(sockets) = std::fs::read_to_string("/proc/net/tcp") {
        assert!(sockets.contains(&format!("0100007F:{:04X} 00000000:0000 0A", port.parse::<u16>().unwrap())));
    }
}

#[test]
fn no_request_names_a_file_and_nothing_is_kept_or_logged() {
    let mut server = Server::start();
    for name in ["tarif", "tarifmappe", "output", "o", "aflaesninger", "aflæsninger", "dokumenter", "FIL", "--tarif"] {
        for path in ["/api/beregn", "/api/batch", "/api/tarif/ny"] {
            let failure = server.post(path, json!({"forsyning": "norfors", name: "ud.json"})).is(400);
            assert!(failure["fejl"].as_str().unwrap().contains("peger på en fil"), "{failure}");
        }
    }
    server.get("/../Cargo.toml").is(404);
    let list = server.upload("/api/batch", &[("forsyning", "norfors")], ("fil", b"kunde;areal;mwh\nK-4711;x;40\n"));
    assert!(list.text().contains("K-4711"));
    assert_eq!(server.desk.names_in(""), [""; 0]);
    server.process.kill().unwrap();
    let mut log = String::new();
    server.process.stderr.take().unwrap().read_to_string(&mut log).unwrap();
    assert_eq!(log.lines().count(), 1, "{log}");
}

#[test]
fn a_large_broken_or_stalled_request_is_refused_and_stops_nothing() {
    let server = Server::start();
    let _stalled = [server.open(&server.head("/api/beregn", 100), b"{"), TcpStream::connect(&server.address).unwrap()];
    server.send(&server.head("/api/beregn", 65_537), b"").is(413);
    let form = "\r\nContent-Type: multipart/form-data; boundary=grns";
    server.send(&(server.head("/api/batch", (64 << 20) + 1) + form), b"").is(413);
    server.send(&(server.head("/api/batch", 4) + form), b"--gr").is(400);
    let chunked = format!("POST /api/beregn HTTP/1.1\r\nHost: {}\r\nTransfer-Encoding: chunked", server.address);
    server.send(&chunked, format!("10001\r\n{}\r\n0\r\n\r\n", " ".repeat(0x10001)).as_bytes()).is(413);
    for body in ["{", "[]", "\"tekst\"", &"[".repeat(60_000)] {
        server.post("/api/beregn", body).is(400);
    }
    assert_eq!(server.send("ingen HTTP", b"").status, 400);
    server.get("/api/beregn").is(405);
    server.upload("/api/batch", &[("forsyning", "norfors")], ("fil", b"PK\x03\x04 i stykker")).is(400);
    server.still_answers();
}

#[test]
fn a_list_that_is_under_way_does_not_hold_up_a_bill() {
    let server = Server::start();
    let list = format!("areal;mwh\n{}", "130;18,1\n".repeat(100_000));
    let (head, body) =
        server.form("/side/liste", &[("forsyning", "norfors"), ("format", "jsonl")], ("fil", list.as_bytes()));
    // Its reply is far larger than the socket holds, so it cannot end while nobody reads on.
    let mut lines = BufReader::new(server.open(&head, &body)).lines();
    assert!(lines.any(|line| line.unwrap().contains("promille")));
    server.still_answers();
}

#[test]
fn lists_and_readings_come_as_uploads() {
    let server = Server::start();
    let list = server.upload("/api/batch", &[("forsyning", "norfors")], ("fil", b"areal;mwh\n2000;40\n"));
    assert!(list.text().contains(";110250,00;"), "{}", list.text());
    let readings = b"dato;mwh\n1.1.2024;100\n1.1.2025;140\n";
    let bill = server.upload("/api/beregn", &[("forsyning", "norfors"), ("areal", "2000")], ("aflaesninger", readings));
    assert_eq!(bill.is(200)["total"], "110250.00");
}

#[test]
fn users_text_stays_text_under_a_strict_policy() {
    let server = Server::start();
    let flags = json!({"forsyning": "norfors", "areal": 130, "mwh": 18, "kunde": "<img src=x>"});
    let html = server.post("/side/svar/beregn", flags).is(200)["html"].to_string();
    assert!(html.contains("&lt;img src=x&gt;") && !html.contains("<img"));
    let head = server.get("/").head;
    assert!(head.contains("default-src 'none'; script-src 'self';") && !head.contains("unsafe"), "{head}");
    assert!(head.contains("cache-control: no-store") && head.contains("nosniff"));
}

#[test]
fn a_new_sheet_is_saved_in_the_users_folder_and_never_over_a_file() {
    let server = Server::start();
    let renewal = |from| json!({"forsyning": "norfors", "fra": from, "til": "31.12.2025", "pris": ["forbrug=700"], "bekraeft": true});
    server.post("/api/tarif/ny", renewal("1.1.2025")).is(200);
    let path = "config/varmeregning/tariffer/norfors/2025.toml";
    let saved = server.desk.read(path);
    // 40 MWh at 50 kr. more, with VAT.
    let bill = server.post("/api/beregn", json!({"forsyning": "norfors", "areal": 2000, "mwh": 40, "aar": 2025}));
    assert_eq!(bill.is(200)["total"], "112750.00");
    for from in ["1.1.2025", "1.7.2025"] {
        server.post("/api/tarif/ny", renewal(from)).is(400);
    }
    assert_eq!(server.desk.read(path), saved);
    assert_eq!(server.desk.names_in("config/varmeregning/tariffer/norfors"), ["2025.toml"]);
}

#[test]
fn the_desks_own_utility_is_preset() {
    let desk = Desk::new();
    desk.write("config/varmeregning/indstillinger.toml", "format = 1\nforsyning = \"norfors\"\n");
    let server = Server::at(desk);
    assert!(server.get("/").text().contains(r#"data-id="norfors""#));
    assert_eq!(server.post("/api/beregn", json!({"areal": 2000, "mwh": 40})).is(200)["total"], "110250.00");
    let without = server.post("/api/beregn", json!({"areal": 2000, "mwh": 40, "uden-indstillinger": true}));
    assert_eq!(without.is(400)["felt"], "forsyning");
}

#[test]
fn the_openapi_document_describes_a_request_and_its_reply() {
    let server = Server::start();
    let document = server.get("/openapi.json").is(200);
    let post = &document["paths"]["/api/beregn"]["post"];
    let fits = |schema: &Value, instance: &Value| {
        jsonschema::is_valid(&json!({"allOf": [schema], "components": document["components"]}), instance)
    };
    let schema = |part: &Value| part["content"]["application/json"]["schema"].clone();
    let request = json!({"forsyning": "norfors", "areal": 130, "mwh": "18,1", "zone": "holte", "afkoeling": 30});
    assert!(fits(&schema(&post["requestBody"]), &request));
    assert!(!fits(&schema(&post["requestBody"]), &json!({"tarif": "a.toml"})));
    assert!(fits(&schema(&post["responses"]["200"]), &server.post("/api/beregn", request).is(200)));
    assert!(fits(&schema(&post["responses"]["400"]), &server.post("/api/beregn", "{}").is(400)));
}

#[test]
fn a_private_address_needs_the_secret_of_this_start() {
    let (server, other) = (Server::start(), Server::start());
    let path = "/side/privat/ukendt";
    let refused = server.post(path, "{}");
    assert!(refused.is(401)["udveje"][0].as_str().unwrap().contains("adressen med nøglen"));
    assert!(refused.head.contains("www-authenticate: Bearer"));
    for wrong in ["", &server.secret[..31], &other.secret] {
        server.send(&format!("{}\r\nAuthorization: Bearer {wrong}", server.head(path, 0)), b"").is(401);
    }
    server.post_with_secret(path, "{}").is(404);
    assert!(!server.get("/").text().contains(&server.secret));
}

#[test]
fn changed_settings_count_without_a_restart() {
    let (server, house) = (Server::start(), json!({"areal": 2000, "mwh": 40}));
    assert_eq!(server.post("/api/beregn", &house).is(400)["felt"], "forsyning");
    server.desk.write("config/varmeregning/indstillinger.toml", "format = 1\nforsyning = \"norfors\"\n");
    assert_eq!(server.post("/api/beregn", &house).is(200)["total"], "110250.00");
}

#[test]
fn a_csv_reply_names_its_charset() {
    let (server, list) = (Server::start(), "kunde;areal;mwh\nSøren;2000;40\n");
    for (file, charset) in [(list.into(), "utf-8"), (windows_1252(list), "windows-1252"), (utf16(list), "utf-16")] {
        let head = server.upload("/api/batch", &[("forsyning", "norfors")], ("fil", &file)).head;
        assert!(head.contains(&format!("content-type: text/csv; charset={charset}\r\n")), "{head}");
    }
    let bill = server.post("/api/beregn", json!({"forsyning": "norfors", "areal": 130, "mwh": 18, "format": "csv"}));
    assert!(bill.head.contains("text/csv; charset=utf-8"));
}

#[test]
fn an_upload_may_be_named_in_windows_charset_or_be_left_unchosen() {
    let server = Server::start();
    let send = |naming: &str, content: &str| {
        let flags = [("forsyning", "norfors"), ("areal", "2000"), ("mwh", "40")];
        let (_, body) = server.form("", &flags[..if content.is_empty() { 3 } else { 2 }], ("", content.as_bytes()));
        let body = windows_1252(&String::from_utf8(body).unwrap().replace(r#"name=""; filename="målere.csv""#, naming));
        server.send(&server.form_head("/api/beregn", body.len()), &body)
    };
    let (named, readings) = (r#"name="aflæsninger"; filename="målere.csv""#, "dato;mwh\n1.1.2024;100\n1.1.2025;140\n");
    for (naming, content) in
        [(named, readings), (r#"name="aflaesninger"; filename="""#, ""), (r#"name="aflaesninger""#, "")]
    {
        assert_eq!(send(naming, content).is(200)["total"], "110250.00", "{naming}");
    }
    assert_eq!(send(named, "").is(400)["fejl"], "Filen »målere.csv« er tom.");
}

#[test]
fn a_guess_at_a_utility_is_marked() {
    let server = Server::start();
    for words in ["horsens", "horsnes"] {
        let found = server.post("/api/forsyninger", json!({"soegeord": words})).is(200);
        assert_eq!(found, server.desk.json(&format!("forsyninger {words}")));
        assert_eq!(found[0]["gaet"] == true, words == "horsnes", "{found}");
    }
}
