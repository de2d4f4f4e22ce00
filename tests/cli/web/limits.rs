//! Clients that stall, leave or ask for too much.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::Duration;

use crate::server::{Reply, Server};
use crate::support::Desk;

const IMPATIENT: (&str, &str) = ("VARMEREGNING_VENTETID_SEK", "5");
const JSON_LINES: &[(&str, &str)] = &[("forsyning", "norfors"), ("format", "jsonl")];

fn list(rows: usize) -> Vec<u8> {
    format!("areal;mwh\n{}", "130;18,1\n".repeat(rows)).into()
}

/// A list whose result has about so many megabytes, since it repeats a long column.
fn bulky(server: &Server, megabytes: usize) -> (String, Vec<u8>) {
    let list = format!("areal;mwh;note\n{}", format!("130;18,1;{}\n", "x".repeat(10_000)).repeat(100 * megabytes));
    server.form("/api/batch", &[("forsyning", "norfors")], ("fil", list.as_bytes()))
}

/// An upload that has its slot, which the server tells by asking for the body.
fn begun_upload(server: &Server, head: &str) -> TcpStream {
    let mut stream = server.open(&format!("{head}\r\nExpect: 100-continue"), b"");
    let mut interim = [0; 25];
    stream.read_exact(&mut interim).unwrap();
    assert_eq!(&interim, b"HTTP/1.1 100 Continue\r\n\r\n");
    stream
}

fn three_stalled_uploads(server: &Server) -> [TcpStream; 3] {
    [(); 3].map(|()| begun_upload(server, &server.form_head("/api/batch", 100)))
}

/// The first reply that is no 503.
fn when_free(send: impl Fn() -> Reply) -> Reply {
    let tries = std::iter::repeat_with(send).take(600);
    let mut tries = tries.inspect(|_| std::thread::sleep(Duration::from_millis(100)));
    tries.find(|reply| reply.status != 503).expect("it stays busy")
}

#[test]
fn a_head_that_never_ends_is_closed_and_such_a_body_gets_408() {
    let server = Server::with(Desk::new(), &[IMPATIENT]);
    let mut silent = TcpStream::connect(&server.address).unwrap();
    silent.write_all(b"POST /api/ber").unwrap();
    let failure = server.send(&server.head("/api/beregn", 100), b"{").is(408);
    assert_eq!(failure["fejl"], "Forespørgslen var ikke færdig efter 5 sekunder.");
    assert_eq!(silent.read(&mut [0]).unwrap(), 0);
}

#[test]
fn a_client_that_sends_all_before_it_reads_hears_the_503() {
    let server = Server::start();
    let stalled = (three_stalled_uploads(&server), begun_upload(&server, &server.form_head("/api/batch", 100)));
    // More than the sockets hold, so the write fails unless the server reads on.
    let refusal = server.upload("/api/batch", JSON_LINES, ("fil", &vec![b' '; 32 << 20]));
    assert_eq!(refusal.is(503)["fejl"], "Skranken er optaget af andre filer.");
    server.still_answers();
    drop(stalled);
    assert_eq!(when_free(|| server.upload("/api/batch", JSON_LINES, ("fil", &list(1)))).status, 200);
}

#[test]
fn a_file_over_the_limit_gets_413_whether_its_size_is_stated_or_not() {
    let server = Server::start();
    let (head, body) = server.form("/api/batch", &[], ("fil", &vec![b' '; 64 << 20]));
    assert!(server.send(&head, &body).is(413)["fejl"].as_str().unwrap().contains("64 MiB"));
    let chunked = head.replace(&format!("Content-Length: {}", body.len()), "Transfer-Encoding: chunked");
    server.send(&chunked, &[format!("{:x}\r\n", body.len()).as_bytes(), &body, b"\r\n0\r\n\r\n"].concat()).is(413);
}

#[test]
fn a_client_that_has_closed_its_sending_half_gets_the_whole_reply() {
    let server = Server::start();
    for rows in [1, 3000] {
        let (head, body) = server.form("/api/batch", JSON_LINES, ("fil", &list(rows)));
        let stream = server.open(&head, &body);
        stream.shutdown(Shutdown::Write).unwrap();
        let reply = Reply::read(stream);
        assert!(reply.head.starts_with("HTTP/1.1 200 OK"), "{}", reply.head);
        assert_eq!(reply.text().lines().count(), rows);
    }
}

#[test]
fn a_list_whose_client_has_left_gives_up_its_slot() {
    // Nothing else frees a slot: the others may stall for an hour, and the list would take minutes.
    let server = Server::with(Desk::new(), &[("VARMEREGNING_VENTETID_SEK", "3600")]);
    let _stalled = three_stalled_uploads(&server);
    let (head, body) = server.form("/api/batch", JSON_LINES, ("fil", &list(300_000)));
    let mut leaving = begun_upload(&server, &head);
    leaving.write_all(&body).unwrap();
    drop(leaving);
    assert_eq!(when_free(|| server.upload("/api/batch", JSON_LINES, ("fil", &list(1)))).status, 200);
}

/// A server with 12 MiB for replies, and a client that has asked for more than the sockets hold and reads nothing.
fn with_a_stalled_reader(patience: (&str, &str)) -> (Server, TcpStream) {
    let server = Server::with(Desk::new(), &[("VARMEREGNING_SVAR_MIB", "12"), patience]);
    let (head, body) = bulky(&server, 8);
    let reader = server.open(&head, &body);
    reader.peek(&mut [0]).unwrap();
    (server, reader)
}

fn ask(server: &Server, megabytes: usize) -> Reply {
    let (head, body) = bulky(server, megabytes);
    server.send(&head, &body)
}

#[test]
fn replies_share_their_memory_until_they_are_read() {
    let (server, reader) = with_a_stalled_reader(("VARMEREGNING_VENTETID_SEK", "3600"));
    assert_eq!(ask(&server, 5).is(503)["fejl"], "Skranken er optaget af andre store resultater.");
    server.still_answers();
    assert_eq!(Reply::read(reader).text().lines().count(), 801);
    assert_eq!(ask(&server, 13).is(400)["fejl"], "Resultatet er over grænsen på 12 MiB.");
}

#[test]
fn a_reader_that_stalls_is_given_up() {
    let (server, reader) = with_a_stalled_reader(IMPATIENT);
    assert_eq!(when_free(|| ask(&server, 5)).status, 200);
    assert!(Reply::read(reader).text().lines().count() < 801);
}
