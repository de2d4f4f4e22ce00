//! A running `skranke`, and a client for it over a plain socket.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use serde_json::Value;

use crate::support::Desk;

const NORFORS: &str = r#"{"forsyning": "norfors", "areal": 2000, "mwh": 40}"#;

pub struct Server {
    pub process: Child,
    /// `127.0.0.1:PORT`.
    pub address: String,
    pub secret: String,
    pub desk: Desk,
}

pub struct Reply {
    pub status: u16,
    pub head: String,
    pub body: Vec<u8>,
}

impl Server {
    pub fn start() -> Self {
        Self::at(Desk::new())
    }

    pub fn at(desk: Desk) -> Self {
        Self::with(desk, &[])
    }

    pub fn with(desk: Desk, variables: &[(&str, &str)]) -> Self {
        let mut command = desk.command("skranke --port 0 --ingen-browser");
        command.envs(variables.iter().copied());
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(process.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let address = lines.next().unwrap().strip_prefix("http://").unwrap().to_owned();
        let secret = lines.next().unwrap().strip_prefix(&format!("http://{address}/#noegle=")).unwrap().to_owned();
        Self { address, secret, process, desk }
    }

    pub fn open(&self, head: &str, body: &[u8]) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.write_all(&[format!("{head}\r\nConnection: close\r\n\r\n").as_bytes(), body].concat()).unwrap();
        stream
    }

    pub fn send(&self, head: &str, body: &[u8]) -> Reply {
        Reply::read(self.open(head, body))
    }

    pub fn head(&self, path: &str, length: usize) -> String {
        format!("POST {path} HTTP/1.1\r\nHost: {}\r\nContent-Length: {length}", self.address)
    }

    pub fn get(&self, path: &str) -> Reply {
        self.send(&format!("GET {path} HTTP/1.1\r\nHost: {}", self.address), b"")
    }

    pub fn post(&self, path: &str, json: impl ToString) -> Reply {
        self.send(&self.head(path, json.to_string().len()), json.to_string().as_bytes())
    }

    pub fn post_with_secret(&self, path: &str, json: impl ToString) -> Reply {
        let head = format!("{}\r\nAuthorization: Bearer {}", self.head(path, json.to_string().len()), self.secret);
        self.send(&head, json.to_string().as_bytes())
    }

    pub fn form(&self, path: &str, flags: &[(&str, &str)], (name, file): (&str, &[u8])) -> (String, Vec<u8>) {
        let part = |naming: String| format!("--grns\r\nContent-Disposition: form-data; {naming}\r\n\r\n");
        let flags: String = flags.iter().map(|(name, text)| part(format!("name=\"{name}\"")) + text + "\r\n").collect();
        let opening = flags + &part(format!("name=\"{name}\"; filename=\"målere.csv\""));
        let body = [opening.as_bytes(), file, b"\r\n--grns--\r\n"].concat();
        (self.form_head(path, body.len()), body)
    }

    pub fn form_head(&self, path: &str, length: usize) -> String {
        self.head(path, length) + "\r\nContent-Type: multipart/form-data; boundary=grns"
    }

    pub fn upload(&self, path: &str, flags: &[(&str, &str)], file: (&str, &[u8])) -> Reply {
        let (head, body) = self.form(path, flags, file);
        self.send(&head, &body)
    }

    #[track_caller]
    pub fn still_answers(&self) {
        assert_eq!(self.post("/api/beregn", NORFORS).is(200)["total"], "110250.00");
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

impl Reply {
    pub fn read(mut stream: impl Read) -> Self {
        let mut bytes = Vec::new();
        // A request that is no HTTP may be reset once it has been refused.
        let _ = stream.read_to_end(&mut bytes);
        let end = bytes.windows(4).position(|window| window == b"\r\n\r\n").unwrap();
        let head = String::from_utf8(bytes[..end].to_vec()).unwrap();
        Self { status: head[9..12].parse().unwrap(), head, body: bytes[end + 4..].to_vec() }
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }

    #[track_caller]
    pub fn is(&self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", self.text());
        serde_json::from_slice(&self.body).unwrap()
    }
}
