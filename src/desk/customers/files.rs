//! The files that customers are looked up in, and how old they are.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use jiff::Timestamp;

use crate::desk::settings::{SavedFile, Settings};
use crate::input::danish_day;
use crate::message::error::{Error, Kind, Result};
use crate::message::text::count;
use crate::readings::FileOptions;
use crate::request::facts::Facts;
use crate::table::Source;
use crate::value::period::Day;

const DAYS_IN_A_MONTH: i32 = 31;

#[derive(Clone)]
pub struct Files {
    pub list: Source,
    pub options: FileOptions,
    /// What holds for the rows that leave a column empty.
    pub defaults: Facts,
    /// One that has gone matters only to a question that needs it.
    pub readings: Option<(Result<Source>, FileOptions)>,
    /// `None` for an upload.
    pub stamp: Option<Stamp>,
}

/// It changes when the file does.
#[derive(Clone, PartialEq)]
pub struct Stamp {
    path: PathBuf,
    size: u64,
    saved: SystemTime,
}

impl Stamp {
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok().filter(|metadata| metadata.is_file())?;
        Some(Self { path: path.to_owned(), size: metadata.len(), saved: metadata.modified().ok()? })
    }
}

impl Files {
    pub fn saved(settings: &Settings) -> Result<Self> {
        let list = settings.customers.as_ref().ok_or_else(|| {
            Error::input("Der er ingen kundeliste at søge i.")
                .hint("Oplys den med ⟦kundeliste⟧ FIL, eller gem den med »⟦varmeregning⟧ opsaet ⟦kundeliste⟧ FIL«.")
        })?;
        Self::on_disk(list, settings.readings.as_ref())
    }

    pub fn on_disk(list: &SavedFile, readings: Option<&SavedFile>) -> Result<Self> {
        Ok(Self {
            stamp: Stamp::of(&list.path),
            list: Source::new(&list.path).map_err(unavailable)?,
            options: list.options.clone(),
            defaults: Facts::default(),
            readings: readings.map(|file| (Source::new(&file.path), file.options.clone())),
        })
    }

    pub fn name(&self) -> String {
        self.list.name.file_name().unwrap_or_default().display().to_string()
    }

    pub fn saved_on(&self) -> Option<Day> {
        danish_day(Timestamp::try_from(self.stamp.as_ref()?.saved).ok()?)
    }

    /// `gemt i går`, `gemt 2.11.2026, for 49 dage siden`.
    pub fn age(&self, today: Day) -> Option<String> {
        let saved = self.saved_on()?;
        Some(match today.index() - saved.index() {
            ..=0 => "gemt i dag".to_owned(),
            1 => "gemt i går".to_owned(),
            days => format!("gemt {}, for {days} dage siden", saved.short()),
        })
    }

    pub fn age_warning(&self, today: Day) -> Option<String> {
        let days = Some(today.index() - self.saved_on()?.index()).filter(|days| *days > DAYS_IN_A_MONTH)?;
        Some(format!("Kundelisten er {} gammel. Hent en ny fra afregningssystemet.", count(days, "dag", "dage")))
    }

    /// Refuses what was read from a file that changed meanwhile.
    pub fn check_unchanged(&self) -> Result<()> {
        match &self.stamp {
            Some(stamp) if Stamp::of(&stamp.path).as_ref() != Some(stamp) => {
                Err(Error::file(format!("{} er ved at blive gemt.", self.name())).hint("Prøv igen om et øjeblik."))
            }
            _ => Ok(()),
        }
    }

    /// Whether the file stops in the middle of a line.
    pub fn lacks_line_end(&self) -> bool {
        let last_bytes = |stamp: &Stamp| {
            let (mut file, mut end) = (File::open(&stamp.path).ok()?, [0; 2]);
            file.seek(SeekFrom::End(-2)).and_then(|_| file.read_exact(&mut end)).ok().map(|()| end)
        };
        self.stamp.as_ref().and_then(last_bytes).is_some_and(|end| !end.contains(&b'\n') && !end.contains(&b'\r'))
    }
}

/// Adds the ways out for a list that cannot be read.
pub fn unavailable(error: Error) -> Error {
    let error = error.within("Kundelisten");
    match error.kind() {
        Kind::File => error
            .hint("Er drevet tilsluttet, og er filen gemt færdig og lukket i Excel?")
            .hint("Imens kan du taste kundens tal selv."),
        _ => error,
    }
}
