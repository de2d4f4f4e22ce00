//! Writes a new sheet and its shortened predecessor: both or neither, and only among the sheets that they were fitted to.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::encoding::TextEncoding;
use crate::files::lock::Lock;
use crate::files::output::Output;
use crate::files::set::{self, FileSet};
use crate::message::error::{Error, Result};
use crate::tariff::Catalog;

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

    fn add_to(&self, set: &FileSet) -> Result<()> {
        if !self.replaces {
            refuse_existing(&self.path)?;
            self.path
                .parent()
                .map(fs::create_dir_all)
                .transpose()
                .map_err(|error| Error::writing(&self.path, &error))?;
        }
        let mut output = Output::within(set, Some(&self.path), &[])?;
        output.put(&self.bytes)?;
        if self.replaces { output.finish() } else { output.finish_as_new() }
    }
}

pub fn already_there(path: &Path) -> Error {
    set::already_there(path).hint("Ret priserne i filen, slet den først, eller vælg en anden første dag med ⟦fra⟧.")
}

pub fn refuse_existing(path: &Path) -> Result<()> {
    if path.symlink_metadata().is_ok() { Err(already_there(path)) } else { Ok(()) }
}

/// The folder that a utility's new sheet goes in, and all the sheets that the utility had when they were read.
pub struct SheetFolder {
    folder: PathBuf,
    utility: String,
    texts: BTreeSet<String>,
}

impl SheetFolder {
    pub fn as_read(catalog: &Catalog, folder: &Path, utility: &str) -> Self {
        let sources = catalog.sources(utility).into_iter().flatten().flatten();
        let texts = sources.map(|source| source.text.into_owned()).collect();
        Self { folder: folder.to_owned(), utility: utility.to_owned(), texts }
    }

    pub fn write(&self, new: &SheetFile, earlier: Option<&SheetFile>) -> Result<()> {
        let _lock = Lock::on_folder(&self.folder)?;
        refuse_existing(&new.path)?;
        let now = Self::as_read(&Catalog::open(vec![self.folder.clone()])?, &self.folder, &self.utility);
        // A sheet that was edited or added has a text that is new. One that was removed makes no overlap.
        if !now.texts.is_subset(&self.texts) || earlier.is_some_and(|file| file.replaces && !file.path.exists()) {
            let cause = format!("Takstbladene for {} er ændret af en anden undervejs, så intet er gemt.", self.utility);
            return Err(Error::file(cause).hint(format!("Se ændringen i {}, og prøv så igen.", self.folder.display())));
        }
        // In this order the two never overlap, not even for a bill that is priced meanwhile.
        let set = FileSet::default();
        earlier.into_iter().chain([new]).try_for_each(|file| file.add_to(&set))?;
        set.commit().map(drop)
    }
}
