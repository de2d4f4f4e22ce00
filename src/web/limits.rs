//! How long a client may keep the server waiting, and how much it may make it hold.

use std::time::Duration;

use crate::message::error::{Error, Result};
use crate::message::text::quoted;

#[derive(Clone, Copy)]
pub struct Limits {
    /// For a request's body to arrive, and for a stalled reader to read on.
    pub patience: Duration,
    /// For all replies together.
    pub reply_bytes: usize,
}

impl Limits {
    pub fn from_environment() -> Result<Self> {
        Ok(Self {
            patience: Duration::from_secs(variable("VARMEREGNING_VENTETID_SEK", 30)?.into()),
            reply_bytes: usize::from(variable("VARMEREGNING_SVAR_MIB", 512)?).saturating_mul(1 << 20),
        })
    }

    /// Also how long an idle connection is kept.
    pub fn head_patience(self) -> Duration {
        self.patience / 3
    }
}

fn variable(name: &str, usual: u16) -> Result<u16> {
    let Ok(text) = std::env::var(name) else { return Ok(usual) };
    text.trim().parse().ok().filter(|&number| number > 0).ok_or_else(|| {
        Error::input(format!("{name}: {} er ikke et helt tal fra 1 til {}.", quoted(&text), u16::MAX))
            .hint("Ret eller fjern miljøvariablen.")
    })
}
