//! The zip file around a workbook, and the limits that keep unpacking it within memory.

use std::io::{self, BufReader, Read, Seek, SeekFrom, Write};

use zip::ZipArchive;

use super::xml::{self, Node};
use crate::message::error::Result;
use crate::table::source::{Opened, Source};

const MIB: u64 = 1 << 20;
/// A full worksheet of a million rows and twenty columns unpacks to less.
const MOST_UNPACKED_BYTES: u64 = 1024 * MIB;
/// Real rows pack to about a tenth. A file that unpacks to little may be packed at will.
const MOST_PACKING: u64 = 100;
const FREELY_PACKED_BYTES: u64 = 64 * MIB;
/// The parts that are held in memory: a word of the name, the most MiB and the most elements.
const HELD_PARTS: [(&str, u64, u64); 7] = [
    ("sharedstrings", 256, 10_000_000),
    ("styles", 32, 1_000_000),
    ("workbook", 32, 1_000_000),
    ("theme", 32, 1_000_000),
    (".rels", 32, 1_000_000),
    ("manifest", 32, 1_000_000),
    ("mimetype", 32, 1_000_000),
];
/// Where the two copies of an entry's time stamp lie in their headers.
const LOCAL_STAMP: u64 = 10;
const CENTRAL_STAMP: u64 = 12;

pub struct Package<'s> {
    pub source: &'s Source,
    archive: ZipArchive<BufReader<Opened>>,
}

/// Report generators stamp an entry's two headers a moment apart, which the zip reader takes for damage.
pub fn mend_time_stamps(source: &mut Source) -> Result<()> {
    let (package, mut file) = (Package::unchecked(source)?, source.open()?);
    let mut stamp_at = |position: u64| {
        let mut stamp = [0; 4];
        let read = file.seek(SeekFrom::Start(position)).and_then(|_| file.read_exact(&mut stamp));
        read.map(|()| stamp).map_err(|_| source.damaged())
    };
    let mut corrections = Vec::new();
    for index in 0..package.archive.len() {
        let entry = package.archive.by_index_data(index).map_err(|_| source.damaged())?;
        let local = entry.header_start().saturating_add(LOCAL_STAMP);
        let stamp = stamp_at(entry.central_header_start() + CENTRAL_STAMP)?;
        corrections.extend((stamp_at(local)? != stamp).then_some((local, stamp)));
    }
    if corrections.is_empty() {
        return Ok(());
    }
    source.mend(|copy| {
        corrections
            .iter()
            .try_for_each(|(at, stamp)| copy.seek(SeekFrom::Start(*at)).and_then(|_| copy.write_all(stamp)))
    })
}

impl<'s> Package<'s> {
    fn unchecked(source: &'s Source) -> Result<Self> {
        Ok(Self { source, archive: ZipArchive::new(BufReader::new(source.open()?)).map_err(|_| source.damaged())? })
    }

    /// The stated sizes are checked first, which is instant, and then that they are true.
    pub fn open(source: &'s Source) -> Result<Self> {
        let mut package = Self::unchecked(source)?;
        let mut parts = Vec::new();
        for index in 0..package.archive.len() {
            let entry = package.archive.by_index_data(index).map_err(|_| source.damaged())?;
            parts.push((String::from_utf8_lossy(entry.name_raw()).to_lowercase(), entry.size()));
        }
        let total = parts.iter().fold(0, |total: u64, (_, size)| total.saturating_add(*size));
        let packed = source.size()?;
        if total > MOST_UNPACKED_BYTES {
            return Err(source.too_large("udpakket fylder filen over grænsen på 1 GiB."));
        }
        if total > FREELY_PACKED_BYTES.max(packed * MOST_PACKING) {
            let cause = format!("udpakket fylder filen {} MiB, over {MOST_PACKING} gange sin størrelse.", total / MIB);
            return Err(source.too_large(&cause));
        }
        for (index, (name, stated)) in parts.iter().enumerate() {
            let limits = HELD_PARTS.iter().find(|(word, ..)| name.contains(word));
            let beyond = |limit: String| source.too_large(&format!("delen {name} er over grænsen på {limit}."));
            if let Some((_, most, _)) = limits.filter(|(_, most, _)| *stated > most * MIB) {
                return Err(beyond(format!("{most} MiB")));
            }
            let entry = package.archive.by_index(index).map_err(|_| source.damaged())?;
            let mut tags = TagCounter { is_counting: limits.is_some() && !name.ends_with(".bin"), marks: 0 };
            if io::copy(&mut entry.take(stated + 1), &mut tags).map_err(|_| source.damaged())? > *stated {
                return Err(source.damaged());
            }
            if let Some((.., most)) = limits.filter(|(.., most)| tags.marks > 2 * most) {
                return Err(beyond(format!("{most} elementer")));
            }
        }
        Ok(package)
    }

    /// The first part whose name ends so, whatever its case and slashes.
    pub fn find(&self, ending: &str) -> Option<usize> {
        let ending = format!("/{}", ending.trim_start_matches(['/', '.']).to_lowercase());
        let path = |name: &[u8]| format!("/{}", String::from_utf8_lossy(name)).to_lowercase().replace('\\', "/");
        let paths = || self.archive.file_names_raw().map(path);
        paths().position(|path| path == ending).or_else(|| paths().position(|path| path.ends_with(&ending)))
    }

    /// Hands over an XML part's nodes. An element at `row_depth` or above it must end within the limit.
    pub fn walk(&mut self, part: usize, row_depth: usize, visit: impl FnMut(Node<'_>) -> Result<()>) -> Result<()> {
        let source = self.source;
        xml::walk(self.archive.by_index(part).map_err(|_| source.damaged())?, source, row_depth, visit)
    }
}

/// Every element has one `<` and one `/` at least, so half their number bounds the elements.
struct TagCounter {
    is_counting: bool,
    marks: u64,
}

impl Write for TagCounter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_counting {
            self.marks += bytes.iter().filter(|byte| matches!(byte, b'<' | b'/')).count() as u64;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
