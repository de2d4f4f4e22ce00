//! Writes a new sheet and its shortened predecessor: both or neither, and only among the sheets that they were fitted to.

use std::collections::BTreeSet;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use crate::encoding::TextEncoding;
use crate::files::lock::Lock;
use crate::files::output::Output;
use crate::files::set::{self, FileSet};
use crate::message::error::{Error, Result};
use crate::tariff::Catalog;

/// In a utility's folder: the fingerprint of its files after the last saving that can be undone, and those it wrote.
const LAST_SAVING: &str = ".senest-gemt";

pub struct SheetFile {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    /// The file that is there, if this is an edit of it.
    pub before: Option<Vec<u8>>,
}

impl SheetFile {
    /// In the encoding and with the line ends of the file that the text came from.
    pub fn new(path: PathBuf, text: &str, origin: Option<&Path>) -> Result<Self> {
        let Some(origin) = origin else { return Ok(Self { path, bytes: text.into(), before: None }) };
        let old = fs::read(origin).map_err(|error| Error::reading(origin, &error))?;
        let encoding = TextEncoding::detect(old.as_slice(), origin)?;
        let mark = if encoding.has_bom { "\u{feff}" } else { "" };
        let text = if old.contains(&b'\r') { text.replace('\n', "\r\n") } else { text.to_owned() };
        let bytes = encoding.encode(format!("{mark}{text}").into_bytes());
        Ok(Self { before: (path == origin).then_some(old), path, bytes })
    }

    fn is_overtaken(&self) -> bool {
        self.before.as_ref().is_some_and(|before| fs::read(&self.path).ok().as_ref() != Some(before))
    }

    fn add_to(&self, set: &FileSet) -> Result<()> {
        if self.before.is_some() {
            return put(set, &self.path, &self.bytes);
        }
        refuse_existing(&self.path)?;
        make_folder_of(&self.path)?;
        let mut output = Output::within(set, Some(&self.path), &[])?;
        output.put(&self.bytes)?;
        output.finish_as_new()
    }
}

pub fn put(set: &FileSet, path: &Path, bytes: &[u8]) -> Result<()> {
    make_folder_of(path)?;
    Output::within(set, Some(path), &[])?.write_whole(bytes)
}

fn make_folder_of(path: &Path) -> Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all).map_err(|error| Error::writing(path, &error))
}

/// Its ending keeps it from being read as a sheet.
pub fn earlier_copy(path: &Path) -> PathBuf {
    path.with_added_extension("forrige.bak")
}

/// Tells whether files are still the same. Another version of the program may not agree, which only counts as a change.
pub fn fingerprint(contents: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut hasher = DefaultHasher::new();
    contents.into_iter().for_each(|content| content.as_ref().hash(&mut hasher));
    format!("{:016x}", hasher.finish())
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
    paths: BTreeSet<PathBuf>,
}

impl SheetFolder {
    pub fn as_read(catalog: &Catalog, folder: &Path, utility: &str) -> Self {
        let sources = || catalog.sources(utility).into_iter().flatten().flatten();
        let texts = sources().map(|source| source.text.into_owned()).collect();
        let paths = sources().filter_map(|source| source.path).collect();
        Self { folder: folder.to_owned(), utility: utility.to_owned(), texts, paths }
    }

    pub fn lock(&self) -> Result<Lock> {
        Lock::on_folder(&self.folder)
    }

    pub fn note_path(&self) -> PathBuf {
        self.folder.join(&self.utility).join(LAST_SAVING)
    }

    /// The utility's own files, in order, once those are written.
    pub fn paths_with(&self, written: &[&SheetFile]) -> Vec<PathBuf> {
        let all: BTreeSet<&PathBuf> = self.paths.iter().chain(written.iter().map(|file| &file.path)).collect();
        all.into_iter().cloned().collect()
    }

    pub fn fingerprint_with(&self, written: &[&SheetFile]) -> String {
        fingerprint(self.paths_with(written).iter().map(|path| match written.iter().find(|file| file.path == *path) {
            Some(file) => file.bytes.clone(),
            None => fs::read(path).unwrap_or_default(),
        }))
    }

    fn keep_for_undoing(&self, set: &FileSet, written: &[&SheetFile]) -> Result<()> {
        let (paths, mut note) = (self.paths_with(written), self.fingerprint_with(written));
        for file in written {
            file.before.iter().try_for_each(|before| put(set, &earlier_copy(&file.path), before))?;
            let kind = if file.before.is_some() { "rettet" } else { "ny" };
            note += &format!("\n{kind} {}", paths.partition_point(|path| *path < file.path));
        }
        put(set, &self.note_path(), note.as_bytes())
    }

    pub fn write(&self, new: &SheetFile, earlier: Option<&SheetFile>, is_undoable: bool) -> Result<()> {
        let _lock = self.lock()?;
        if new.before.is_none() {
            refuse_existing(&new.path)?;
        }
        // In this order the two never overlap, not even for a bill that is priced meanwhile.
        let written: Vec<&SheetFile> = earlier.into_iter().chain([new]).collect();
        let now = Self::as_read(&Catalog::open(vec![self.folder.clone()])?, &self.folder, &self.utility);
        // A sheet that was edited or added has a text that is new. One that was removed makes no overlap.
        if !now.texts.is_subset(&self.texts) || written.iter().any(|file| file.is_overtaken()) {
            let cause = format!("Takstbladene for {} er ændret af en anden undervejs, så intet er gemt.", self.utility);
            return Err(Error::file(cause).hint(format!("Se ændringen i {}, og prøv så igen.", self.folder.display())));
        }
        let set = FileSet::default();
        if is_undoable {
            self.keep_for_undoing(&set, &written)?;
        }
        written.iter().try_for_each(|file| file.add_to(&set))?;
        set.commit().map(drop)
    }
}
