//! What is in a user's folder: the sheets, and the files that seem meant as sheets but are not read as such.

use std::collections::{HashSet, VecDeque};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::message::error::{Error, Result};
use crate::message::text::fold;
use crate::value::period::Day;

pub const RATES_FILE: &str = "renter.toml";
pub const NORMS_FILE: &str = "normtal.toml";
pub const DEGREE_DAYS_FILE: &str = "graddage.toml";
/// An office may share its settings in the folder of its sheets. They name a utility too.
const SETTINGS_STEM: &str = "indstillinger";

/// Sheets are read in the folder itself, which is level 0, and in those directly below it.
const DEEPEST_USED: usize = 1;
const DEEPEST_SEARCHED: usize = 8;
const MOST_NAMES_SEARCHED: usize = 10_000;
/// Enough to get past a sheet's opening comments.
const OPENING_BYTES: u64 = 16 << 10;
/// Backups, and documents that may well quote a sheet.
const NEIGHBOURS: [&str; 16] = [
    "bak", "backup", "old", "gammel", "orig", "save", "swp", "tmp", "md", "pdf", "html", "json", "csv", "xlsx", "png",
    "jpg",
];

/// A file that seems meant to be used, and is not.
#[derive(Debug)]
pub struct Stray {
    pub path: PathBuf,
    pub error: Error,
    /// It has a sheet's name and place, but does not load.
    pub is_faulty: bool,
    /// These two are what its text says, if it can be made out.
    utility: Option<String>,
    pub first_day: Option<Day>,
}

impl Stray {
    pub fn faulty(path: &Path, error: Error) -> Self {
        Self { path: path.to_owned(), error, is_faulty: true, utility: None, first_day: None }
    }

    fn misplaced(path: &Path, opening: &str, reason: &str, way_out: &str) -> Self {
        let error = Error::file(format!("{} er ikke brugt: {reason}.", path.display())).hint(way_out);
        Self {
            is_faulty: false,
            utility: declared_utility(opening),
            first_day: date_of("gaelder_fra", opening),
            ..Self::faulty(path, error)
        }
    }

    pub fn misspelt(path: &Path, text: &str, written: &str, meant: String) -> Self {
        let reason = format!("den ligger hos {meant}, men har forsyning = \"{written}\"");
        Self { utility: Some(meant), ..Self::misplaced(path, text, &reason, "Ret navnet, eller flyt filen.") }
    }

    pub fn may_belong_to(&self, utility: &str) -> bool {
        self.utility.as_deref().is_none_or(|own| own == utility)
    }

    pub fn warning(&self) -> String {
        if self.is_faulty { format!("{} Se tarif tjek.", self.error.cause()) } else { self.error.one_line() }
    }

    /// A customer may get to read it, and has no use for the whole path.
    pub fn caveat(&self) -> String {
        let name = self.path.file_name().unwrap_or_default().display();
        format!("»{name}« i tarifmappen er ikke brugt, men kan rumme andre priser eller satser for perioden.")
    }
}

#[derive(Default)]
pub struct Contents {
    pub sheets: Vec<PathBuf>,
    pub misplaced: Vec<Stray>,
}

impl Contents {
    pub fn of(folder: &Path) -> Result<Self> {
        let mut contents = Self::default();
        let (mut waiting, mut visited, mut names) = (VecDeque::from([(folder.to_owned(), 0)]), HashSet::new(), 0);
        while let Some((current, level)) = waiting.pop_front() {
            // A link may lead back up.
            if !visited.insert(fs::canonicalize(&current).unwrap_or_default()) && level > DEEPEST_USED {
                continue;
            }
            if level > DEEPEST_USED && (level > DEEPEST_SEARCHED || names > MOST_NAMES_SEARCHED) {
                let reason = "tarifmappen er for dyb eller for stor til at blive gennemset";
                contents.misplaced.push(Stray::misplaced(&current, "", reason, "Giv takstbladene deres egen mappe."));
                break;
            }
            let paths = match entries(&current) {
                Err(_) if level > DEEPEST_USED => {
                    let way_out = "Giv adgang til den, eller flyt den ud af tarifmappen.";
                    contents.misplaced.push(Stray::misplaced(&current, "", "mappen kan ikke læses", way_out));
                    continue;
                }
                paths => paths?,
            };
            names += paths.len();
            for path in paths {
                if path.is_dir() { waiting.push_back((path, level + 1)) } else { contents.add_file(path, level) }
            }
        }
        contents.sheets.sort();
        Ok(contents)
    }

    fn add_file(&mut self, path: PathBuf, level: usize) {
        // Opening a named pipe would wait for a writer. A link to nothing is a sheet that has gone missing.
        if path.exists() && !path.is_file() {
            return;
        }
        let name = lower_case_name(&path);
        if name.starts_with(SETTINGS_STEM) && !opening_of(&path).contains("[takstblad]") {
            return;
        }
        // Notepad adds ".txt", and Explorer then hides it.
        let meant = name.trim_end_matches(".txt");
        let is_toml = meant.ends_with(".toml");
        if [RATES_FILE, NORMS_FILE, DEGREE_DAYS_FILE].contains(&meant) {
            if level > 0 || !same_file::is_same_file(&path, path.with_file_name(meant)).unwrap_or(false) {
                let reason = format!("den skal hedde {meant} og ligge direkte i tarifmappen");
                self.misplaced.push(Stray::misplaced(&path, "", &reason, "Omdøb eller flyt den."));
            }
        } else if is_toml && level <= DEEPEST_USED {
            self.sheets.push(path);
        } else if !is_neighbour(&name) {
            let opening = opening_of(&path);
            if seems_a_sheet(&name, &opening) {
                let (reason, way_out) = match is_toml {
                    true => ("den ligger for dybt", "Flyt den op i tarifmappen eller i en mappe lige under den."),
                    false => ("navnet ender ikke på .toml", "Gem den som ren tekst med endelsen .toml."),
                };
                self.misplaced.push(Stray::misplaced(&path, &opening, reason, way_out));
            }
        }
    }
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let paths = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = paths.map_err(|error| Error::reading(folder, &error))?;
    paths.retain(|path| !lower_case_name(path).starts_with(['.', '~']));
    paths.sort();
    Ok(paths)
}

fn lower_case_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn is_neighbour(name: &str) -> bool {
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    let is_readme = ["readme", "laes"].iter().any(|start| fold(name).starts_with(start));
    is_readme || name.ends_with(['~', '#']) || NEIGHBOURS.contains(&extension)
}

/// The start of a file in whatever encoding, with only its ASCII sure to be right.
fn opening_of(path: &Path) -> String {
    let mut bytes = Vec::new();
    // A file that cannot be read is judged by its name, as an empty one is.
    let _ = File::open(path).and_then(|file| file.take(OPENING_BYTES).read_to_end(&mut bytes));
    bytes.retain(|&byte| byte != 0);
    let text = std::str::from_utf8(&bytes)
        .map_or_else(|_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes).0, Into::into);
    text.trim_start_matches(['\u{feff}', 'ÿ', 'þ']).replace('\r', "\n")
}

fn seems_a_sheet(name: &str, opening: &str) -> bool {
    let mut lines = opening.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let has_heading = lines.clone().any(|line| line.starts_with("[takstblad]"));
    let first = lines.next().unwrap_or_default().replace(' ', "");
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    let has_year = stem.split(|character: char| !character.is_ascii_digit()).any(|digits| digits.len() == 4);
    let is_named_as_sheet = extension == "toml" || (has_year && ["", "txt"].contains(&extension));
    let is_cut_short = is_named_as_sheet && "format=".starts_with(&first);
    // What a word processor saves cannot be looked into.
    has_heading || first.starts_with("format=1") || is_cut_short || stem.ends_with(".toml")
}

/// What follows a key, even with a colon for its equals sign. A last line may be cut short, and does not count.
pub fn value_of<'t>(key: &str, text: &'t str) -> Option<&'t str> {
    text.split_inclusive('\n').filter(|line| line.ends_with('\n')).find_map(|line| {
        let (found, rest) = line.trim_start().split_at_checked(key.len())?;
        found.eq_ignore_ascii_case(key).then_some(rest)?.trim_start().strip_prefix(['=', ':'])
    })
}

/// Whose sheet a text says it is, even if it does not load.
pub fn declared_utility(text: &str) -> Option<String> {
    let is_slip = |key: &&str| strsim::damerau_levenshtein(&fold(key), "forsyning") <= 2;
    let misspelt = || text.lines().filter_map(|line| Some(line.split_once('=')?.0.trim())).find(is_slip);
    let value = value_of("forsyning", text).or_else(|| value_of(misspelt()?, text))?;
    names_in(value.split('#').next()?).next()
}

fn names_in(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|character: char| !character.is_alphanumeric() && !"-_".contains(character));
    words.filter(|word| !word.is_empty()).map(|word| fold(word).into_owned())
}

/// Whether a file that does not load has the utility's id in its name, or above its first rule.
pub fn mentions(path: &Path, text: &str, id: &str) -> bool {
    let head = text.lines().take_while(|line| !line.trim_start().starts_with("[["));
    let name = lower_case_name(path);
    let mut words = head.filter_map(|line| line.split('#').next()).chain([name.as_str()]).flat_map(names_in);
    words.any(|word| word.trim_matches(|character: char| !character.is_alphabetic()) == id || word == id)
}

/// Unlike an empty file, or some other program's.
pub fn may_hold_prices(text: &str) -> bool {
    ["bidrag", "tilslutning", "gebyr", "gaelder"].iter().any(|word| fold(text).contains(word))
}

pub fn date_of(key: &str, text: &str) -> Option<Day> {
    let mut parts = value_of(key, text)?.split_whitespace().next()?.split('-').map(|part| part.parse().ok());
    Day::new(parts.next()??, parts.next()??, parts.next()??)
}
