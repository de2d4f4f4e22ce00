//! What tells the user who started the server from the machine's other users.

use std::sync::atomic::{AtomicBool, Ordering};

use hyper::header::{AUTHORIZATION, HeaderMap};

use crate::message::error::{Error, Result};

/// Every address that begins so needs the secret.
pub const PRIVATE: &str = "/side/privat/";
/// Where the page gets the secret for its ticket.
pub const EXCHANGE: &str = "/side/noegle";
const FIELD: &str = "Authorization";

pub struct Secret {
    key: String,
    /// Gives the key to the first who shows it.
    ticket: String,
    is_ticket_used: AtomicBool,
}

impl Secret {
    pub fn new() -> Result<Self> {
        Ok(Self { key: random()?, ticket: random()?, is_ticket_used: AtomicBool::new(false) })
    }

    /// The end of an address that hands it to the page. A browser sends a fragment to no server.
    pub fn as_fragment(&self) -> String {
        format!("#noegle={}", self.key)
    }

    pub fn ticket_as_fragment(&self) -> String {
        format!("#billet={}", self.ticket)
    }

    pub fn is_in(&self, headers: &HeaderMap) -> bool {
        bears(headers, &self.key)
    }

    pub fn for_ticket_in(&self, headers: &HeaderMap) -> Option<&str> {
        (bears(headers, &self.ticket) && !self.is_ticket_used.swap(true, Ordering::Relaxed)).then_some(&self.key)
    }
}

fn random() -> Result<String> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes)
        .map_err(|error| Error::file(format!("Skranken kan ikke lave sin nøgle: systemet svarer »{error}«.")))?;
    Ok(format!("{:032x}", u128::from_ne_bytes(bytes)))
}

fn bears(headers: &HeaderMap, token: &str) -> bool {
    let given = headers.get(AUTHORIZATION).and_then(|value| value.as_bytes().strip_prefix(b"Bearer "));
    // Every byte is compared, so that the time taken says nothing of how near a guess was.
    given.is_some_and(|given| {
        given.len() == token.len() && given.iter().zip(token.bytes()).fold(0, |odd, (a, b)| odd | (a ^ b)) == 0
    })
}

pub fn missing() -> Error {
    Error::input("Kunder og indstillinger kan kun bruges af den, der har startet skranken.")
        .hint("Åbn adressen med nøglen, som står i skrankens vindue, eller start skranken igen.")
        .about(FIELD)
}

pub fn is_missing(error: &Error) -> bool {
    error.field() == Some(FIELD)
}
