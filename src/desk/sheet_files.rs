//! Writes a new sheet and its shortened predecessor: both or neither.

use std::fs;
use std::path::{Path, PathBuf};

use crate::encoding::TextEncoding;
use crate::files::output::Output;
use crate::message::error::{Error, Result};

pub struct SheetFile {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    /// It is an edit of the file that is there.
    pub replaces: bool,
}

impl SheetFile {
    /// In the encoding and with the line ends of the file that the text came from.
    pub fn new(path: PathBuf, text: &str, origin: Option<&Path>) -> Result<Self> {
        let Some(origin) = origin else { return Ok(Self { path, bytes: text.into(), replaces: false }) };
        let old = fs::read(origin).map_err(|error| Error::reading(origin, &error))?;
        let encoding = TextEncoding::detect(old.as_slice(), origin)?;
        let mark = if encoding.has_bom { "\u{feff}" } else { "" };
        let text = if old.contains(&b'\r') { text.replace('\n', "\r\n") } else { text.to_owned() };
        Ok(Self { replaces: path == origin, path, bytes: encoding.encode(format!("{mark}{text}").into_bytes()) })
    }

    fn prepare(&self) -> Result<Output> {
        if !self.replaces {
            refuse_existing(&self.path)?;
            self.path
                .parent()
                .map(fs::create_dir_all)
                .transpose()
                .map_err(|error| Error::writing(&self.path, &error))?;
        }
        let mut output = Output::create(Some(&self.path), &[])?;
        output.put(&self.bytes)?;
        Ok(output)
    }

    fn finish(&self, output: Output) -> Result<()> {
        if self.replaces { output.finish() } else { output.finish_as_new() }
    }
}

pub fn already_there(path: &Path) -> Error {
    Error::input(format!("{} findes allerede og bliver ikke overskrevet.", path.display()))
        .hint("Ret priserne i filen, slet den først, eller vælg en anden første dag med --fra.")
}

pub fn refuse_existing(path: &Path) -> Result<()> {
    if path.symlink_metadata().is_ok() { Err(already_there(path)) } else { Ok(()) }
}

pub fn write(new: &SheetFile, earlier: Option<&SheetFile>) -> Result<()> {
    let earlier = earlier.map(|file| Ok::<_, Error>((file, file.prepare()?))).transpose()?;
    new.finish(new.prepare()?)?;
    // Alone, the new sheet would overlap the earlier one and stop every bill.
    earlier.map_or(Ok(()), |(file, output)| file.finish(output)).inspect_err(|_| drop(fs::remove_file(&new.path)))
}
