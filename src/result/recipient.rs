//! Whom a result is for.

use crate::request::Request;
use crate::request::parameters::{ADDRESS, NAME};

#[derive(Clone, Copy, Default)]
pub struct Recipient<'r> {
    pub name: Option<&'r str>,
    pub address: Option<&'r str>,
}

impl<'r> Recipient<'r> {
    pub fn of(request: &Request<'r, '_>) -> Self {
        let [name, address] = [&NAME, &ADDRESS].map(|parameter| request.facts.text(parameter));
        Self { name, address }
    }

    /// The next owner, at the same address.
    pub fn successor(self, name: Option<&'r str>) -> Self {
        Self { name, address: self.address }
    }
}
