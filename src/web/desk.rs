//! What all requests share: how the server was started, and what it remembers.

use std::path::PathBuf;

use super::memory::Memory;
use crate::desk::settings::Settings;
use crate::message::error::Result;

/// What `skranke` was told on the command line.
pub struct Start {
    pub folders: Vec<PathBuf>,
    /// Stands in as the desk's own, since a request may name another.
    pub utility: Option<String>,
    pub ignores_settings: bool,
}

pub struct Desk {
    pub start: Start,
    pub memory: Memory,
}

impl Desk {
    /// As they are saved now, so that a change needs no restart.
    pub fn settings(&self) -> Result<Settings> {
        let mut settings = if self.start.ignores_settings { Settings::default() } else { Settings::load()? };
        settings.utility = self.start.utility.clone().or(settings.utility);
        Ok(settings)
    }
}
