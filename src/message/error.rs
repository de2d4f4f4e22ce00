//! An error is a cause and the ways out, both in Danish.

use std::fmt;
use std::io::{self, ErrorKind};
use std::path::Path;

use super::voice::{Voice, pointer};

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A file could not be read or written, or a tariff file is faulty.
    File,
    /// The input is wrong.
    Input,
    /// An input is needed and was not given.
    Missing,
    /// The guide has yet to ask for an input that the calculation reads.
    Unasked,
    /// Whoever read the output has stopped reading.
    ClosedPipe,
}

/// Boxed, so that a `Result` is no larger than its value on the hot path.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: Kind,
    /// Where it happened, innermost first.
    places: Vec<String>,
    cause: String,
    hints: Vec<String>,
    field: Option<String>,
    excerpts: Option<String>,
}

impl Error {
    #[cold]
    pub fn new(kind: Kind, cause: impl Into<String>) -> Self {
        let (places, hints) = Default::default();
        Self(Box::new(Details { kind, places, cause: cause.into(), hints, field: None, excerpts: None }))
    }

    pub fn input(cause: impl Into<String>) -> Self {
        Self::new(Kind::Input, cause)
    }

    pub fn file(cause: impl Into<String>) -> Self {
        Self::new(Kind::File, cause)
    }

    #[cold]
    pub fn too_large() -> Self {
        Self::input("Tallene er for store eller har for mange decimaler til at regne med.")
            .hint("Kontrollér tallene og deres enheder.")
    }

    pub fn reading(path: &Path, error: &io::Error) -> Self {
        Self::file(format!("{} kan ikke læses: {}.", path.display(), describe(path, error)))
    }

    pub fn writing(path: &Path, error: &io::Error) -> Self {
        let kind = if error.kind() == ErrorKind::BrokenPipe { Kind::ClosedPipe } else { Kind::File };
        Self::new(kind, format!("{} kan ikke skrives: {}.", path.display(), describe(path, error)))
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hints.push(hint.into());
        self
    }

    pub fn hints(mut self, hints: impl IntoIterator<Item = String>) -> Self {
        self.0.hints.extend(hints);
        self
    }

    /// Names the input at fault, for a customer list to point at its column and the guide to ask again.
    pub fn about(mut self, field: &str) -> Self {
        self.0.field = Some(field.to_owned());
        self
    }

    /// Says where it happened, before the cause.
    pub fn within(mut self, place: &str) -> Self {
        self.0.places.push(place.to_owned());
        self
    }

    /// Says that the fault is in this input's value.
    pub fn blaming(self, input: &str) -> Self {
        self.within(&pointer(input)).about(input)
    }

    /// For a front that shows the error by the input at fault, and so need not name it.
    pub fn at_its_input(mut self) -> Self {
        let own = self.field().map(pointer);
        self.0.places.retain(|place| Some(place) != own.as_ref());
        self
    }

    /// Where the input that it speaks of goes by another name, as the second of two files' options do.
    pub fn redirected(mut self, from: &str, to: &str) -> Self {
        let (Details { places, cause, hints, .. }, [from, to]) = (&mut *self.0, [from, to].map(pointer));
        places.iter_mut().chain(hints).chain([cause]).for_each(|text| *text = text.replace(&from, &to));
        self
    }

    /// As a front says it. A way out that the front does not have is left out.
    pub fn worded(mut self, voice: Voice<'_>) -> Self {
        self.0.cause = voice.word(&self.cause()).into_owned();
        self.0.places.clear();
        self.0.hints = self.0.hints.iter().filter_map(|hint| voice.tell(hint)).collect();
        self
    }

    /// Adds marked excerpts of a file, already laid out and safe to print.
    pub fn with_excerpts(mut self, excerpts: String) -> Self {
        self.0.excerpts = Some(excerpts);
        self
    }

    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    pub fn cause(&self) -> String {
        self.0.places.iter().fold(self.0.cause.clone(), |cause, place| format!("{place}: {cause}"))
    }

    pub fn ways_out(&self) -> &[String] {
        &self.0.hints
    }

    pub fn field(&self) -> Option<&str> {
        self.0.field.as_deref()
    }

    pub fn excerpts(&self) -> Option<&str> {
        self.0.excerpts.as_deref()
    }

    /// The cause and the hints as one line.
    pub fn one_line(&self) -> String {
        self.0.hints.iter().fold(self.cause(), |line, hint| format!("{line} {hint}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&Voice::Flags.word(&self.one_line()))
    }
}

impl std::error::Error for Error {}

/// Whether another program, typically Excel, holds the file open. Only Windows refuses for that reason.
pub fn is_held_open(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    cfg!(windows) && error.raw_os_error() == Some(SHARING_VIOLATION)
}

fn describe(path: &Path, error: &io::Error) -> String {
    let kind = match error.kind() {
        // Windows denies access to a folder that is opened as a file.
        ErrorKind::PermissionDenied if path.read_dir().is_ok() => ErrorKind::IsADirectory,
        kind => kind,
    };
    match kind {
        ErrorKind::NotFound => "filen eller mappen findes ikke".into(),
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
            "der er ikke adgang; er den skrivebeskyttet eller åben i et andet program".into()
        }
        ErrorKind::IsADirectory => "det er en mappe, ikke en fil".into(),
        ErrorKind::NotADirectory | ErrorKind::AlreadyExists => "det er en fil, ikke en mappe".into(),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "der er ikke plads på disken".into(),
        ErrorKind::FileTooLarge => {
            "der er ikke plads under drevets eller systemets grænse for en fils størrelse (ulimit -f)".into()
        }
        ErrorKind::InvalidFilename => "navnet er for langt eller har et tegn, som systemet ikke tillader".into(),
        _ if is_held_open(error) => "filen er åben i et andet program, fx Excel. Luk den, og prøv igen".into(),
        _ => format!("systemet svarer »{error}«"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cause(path: &str, kind: ErrorKind) -> String {
        Error::reading(&Path::new(env!("CARGO_MANIFEST_DIR")).join(path), &kind.into()).one_line()
    }

    #[test]
    fn a_folder_that_is_denied_as_a_file_is_called_a_folder() {
        assert!(cause("src", ErrorKind::PermissionDenied).contains("det er en mappe"));
        assert!(cause("Cargo.toml", ErrorKind::PermissionDenied).contains("der er ikke adgang"));
    }

    #[test]
    fn a_name_that_the_system_refuses_is_explained_in_danish() {
        assert!(cause("hvad?.pdf", ErrorKind::InvalidFilename).contains("et tegn, som systemet ikke tillader"));
    }
}
