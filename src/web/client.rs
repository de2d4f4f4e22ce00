//! Whether anyone still waits for a reply.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::message::error::{Error, Result};

#[derive(Clone, Default)]
pub struct Client(Arc<AtomicBool>);

impl Client {
    pub fn leave(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Fails once the client has left, so that `?` ends long work.
    pub fn is_waiting(&self) -> Result<()> {
        if self.0.load(Ordering::Relaxed) { Err(Error::file("Forbindelsen er lukket.")) } else { Ok(()) }
    }
}
