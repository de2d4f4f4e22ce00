//! One tariff file, outside any catalogue.

use std::path::Path;
use std::sync::Arc;

use super::error::Error;
use crate::tariff::{Source, Utility};

/// One loaded and checked tariff file, for [`Request::sheet`](crate::Request::sheet). It is cheap to clone.
#[derive(Clone, Debug)]
pub struct Sheet(pub(super) Arc<Utility>);

impl Sheet {
    /// Loads a file, as `--tarif` does.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::load(&Source::read(path.as_ref()).map_err(Error::of)?)
    }

    /// Loads a file's text. Results and errors call it by `name`.
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{feff}').to_owned().into();
        Self::load(&Source { name: name.to_owned(), path: Some(name.into()), text })
    }

    fn load(source: &Source) -> Result<Self, Error> {
        let utility = source.tariff().and_then(|tariff| Utility::new(vec![tariff]));
        Ok(Self(Arc::new(utility.map_err(Error::of)?)))
    }
}
