//! What tells the user who started the server from the machine's other users.

use hyper::header::{AUTHORIZATION, HeaderMap};

use crate::message::error::{Error, Result};

/// Every address that begins so needs the secret.
pub const PRIVATE: &str = "/side/privat/";
const FIELD: &str = "Authorization";

pub struct Secret(String);

impl Secret {
    pub fn new() -> Result<Self> {
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes)
            .map_err(|error| Error::file(format!("Skranken kan ikke lave sin nøgle: systemet svarer »{error}«.")))?;
        Ok(Self(format!("{:032x}", u128::from_ne_bytes(bytes))))
    }

    /// The end of an address that hands it to the page. A browser sends a fragment to no server.
    pub fn as_fragment(&self) -> String {
        format!("#noegle={}", self.0)
    }

    pub fn is_in(&self, headers: &HeaderMap) -> bool {
        let given = headers.get(AUTHORIZATION).and_then(|value| value.as_bytes().strip_prefix(b"Bearer "));
        // Every byte is compared, so that the time taken says nothing of how near a guess was.
        given.is_some_and(|given| {
            given.len() == self.0.len() && given.iter().zip(self.0.bytes()).fold(0, |odd, (a, b)| odd | (a ^ b)) == 0
        })
    }
}

pub fn missing() -> Error {
    Error::input("Kunder og indstillinger kan kun bruges af den, der har startet skranken.")
        .hint("Åbn adressen med nøglen, som står i skrankens vindue, eller start skranken igen.")
        .about(FIELD)
}

pub fn is_missing(error: &Error) -> bool {
    error.field() == Some(FIELD)
}
