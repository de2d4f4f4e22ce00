//! The library's error.

use std::fmt;

use crate::message::error::{self, Kind};
use crate::message::voice::Voice;

/// Why there is no result: a cause and the ways out, in Danish. The texts name inputs as flags, such as `--areal`.
///
/// ```
/// use varmeregning::{Catalog, ErrorKind, Request};
///
/// let request = Request::new("beregn").utility("norfors").set("mwh", 40);
/// let error = Catalog::built_in()?.calculate(&request).unwrap_err();
/// assert_eq!((error.kind(), error.field()), (ErrorKind::Missing, Some("areal")));
/// # Ok::<(), varmeregning::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Error {
    worded: error::Error,
    cause: String,
}

/// What kind of thing is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read, or a tariff file is faulty.
    File,
    /// Something in the request is wrong.
    Input,
    /// An input is needed and was not given.
    Missing,
}

impl Error {
    pub(super) fn of(error: error::Error) -> Self {
        let worded = error.worded(Voice::Flags);
        Self { cause: worded.cause(), worded }
    }

    /// What kind of thing is wrong.
    pub fn kind(&self) -> ErrorKind {
        match self.worded.kind() {
            Kind::File | Kind::ClosedPipe => ErrorKind::File,
            Kind::Input => ErrorKind::Input,
            Kind::Missing | Kind::Unasked => ErrorKind::Missing,
        }
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// What can be done about it.
    pub fn ways_out(&self) -> &[String] {
        self.worded.ways_out()
    }

    /// The name of the input at fault, where there is one.
    pub fn field(&self) -> Option<&str> {
        self.worded.field()
    }

    /// A faulty tariff file's lines with the faults marked, laid out for a fixed-width font.
    pub fn excerpts(&self) -> Option<&str> {
        self.worded.excerpts()
    }
}

/// The cause and the ways out, as one line.
impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.worded.one_line())
    }
}

impl std::error::Error for Error {}
