//! Places on the disk: one that is pasted, and a folder to browse. Only names are shown, never what a file holds.

use std::path::{Path, PathBuf};

use maud::{Markup, html};
use serde_json::json;

use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::web::call::Call;
use crate::web::reply::Reply;

const MOST_SHOWN: usize = 1000;
/// What is browsed for: the title, and the endings of the files that are shown.
const KINDS: [(&str, (&str, &[&str])); 3] = [
    ("tabel", ("Vælg en CSV-fil eller et regneark", &["csv", "tsv", "txt", "xlsx", "xlsm", "xlsb", "xls", "ods"])),
    ("billede", ("Vælg et billede", &["png", "jpg", "jpeg"])),
    ("mappe", ("Vælg en mappe", &[])),
];
const HOME_FOLDERS: [(&str, [&str; 2]); 3] = [
    ("Skrivebord", ["Desktop", "Skrivebord"]),
    ("Dokumenter", ["Documents", "Dokumenter"]),
    ("Overførsler", ["Downloads", "Hentet"]),
];

/// Windows' "Kopiér som sti" adds quotation marks, and its file properties an invisible mark of direction.
pub fn pasted(text: &str) -> Result<PathBuf> {
    let bare = text.trim_matches(|it: char| it.is_whitespace() || "\"'“”\u{202a}\u{202c}\u{200e}".contains(it));
    let from_home = || Some(std::env::home_dir()?.join(Path::new(bare).strip_prefix("~").ok()?));
    Some(from_home().unwrap_or_else(|| bare.into())).filter(|path| path.is_absolute()).ok_or_else(|| {
        Error::input(format!("{} er ikke en hel sti på denne computer.", quoted(bare)))
            .hint("Indsæt hele stien, eller find stedet med Gennemse.")
    })
}

/// The folder at `sti`. A file there is the answer, unless `begynd` says that it is only where to start.
pub fn folder(mut call: Call) -> Result<Reply> {
    let (title, endings) = call.choice("slags", &KINDS)?.unwrap_or(KINDS[0].1);
    let typed = pasted(&call.take("sti")?.unwrap_or_default());
    let folder = if call.switch("begynd")? {
        let near = typed.iter().flat_map(|path| path.ancestors()).map(Path::to_owned);
        let places = near.chain(shortcuts().into_iter().map(|(_, path)| path));
        places.into_iter().find(|path| path.read_dir().is_ok()).unwrap_or_default()
    } else {
        typed?
    };
    if folder.is_file() && !endings.is_empty() {
        return Ok(Reply::json(&json!({ "fil": folder.to_string_lossy() })));
    }
    Ok(Reply::json(&json!({ "html": listing(title, &folder, &entries(&folder, endings)?).into_string() })))
}

/// The folders, then the files with those endings. Hidden ones, and Excel's marks of an open file, are left out.
fn entries(folder: &Path, endings: &[&str]) -> Result<Vec<(bool, PathBuf)>> {
    let all = folder.read_dir().map_err(|error| Error::reading(folder, &error))?.flatten();
    let visible = all.filter(|entry| !entry.file_name().to_string_lossy().starts_with(['.', '~', '$']));
    let has_ending =
        |path: &Path| endings.iter().any(|it| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(it)));
    let marked = visible.map(|entry| entry.path()).map(|path| (!path.is_dir(), path));
    let mut entries: Vec<_> = marked.filter(|(is_file, path)| !is_file || has_ending(path)).collect();
    entries.sort_by_cached_key(|(is_file, path)| (*is_file, path.to_string_lossy().to_lowercase()));
    Ok(entries)
}

fn shortcuts() -> Vec<(String, PathBuf)> {
    let home = std::env::home_dir();
    let within = |(label, names): (&str, [&str; 2])| {
        let mut paths = home.iter().flat_map(|home| names.map(|name| home.join(name)));
        Some((label.to_owned(), paths.find(|path| path.is_dir())?))
    };
    let drives: Vec<(String, PathBuf)> = match cfg!(windows) {
        true => ('C'..='Z').map(|letter| (format!("{letter}:"), format!("{letter}:\\").into())).collect(),
        false => vec![("Computeren".to_owned(), "/".into())],
    };
    let own = home.iter().map(|home| ("Hjem".to_owned(), home.clone()));
    own.chain(HOME_FOLDERS.into_iter().filter_map(within)).chain(drives).filter(|(_, path)| path.is_dir()).collect()
}

fn listing(title: &str, folder: &Path, entries: &[(bool, PathBuf)]) -> Markup {
    html! {
        h2 #steder-titel { (title) }
        div.shortcuts {
            @if let Some(parent) = folder.parent() { button type="button" data-path=(parent.display()) { "↑ Mappen over" } }
            @for (label, path) in shortcuts() { button type="button" data-path=(path.display()) { (label) } }
        }
        div.field {
            label for="steder-sti" { "Sti" }
            div.control { input #steder-sti value=(folder.display()) autocomplete="off" spellcheck="false"; }
        }
        ul.scrolling {
            @for (is_file, path) in entries.iter().take(MOST_SHOWN) {
                li {
                    button.folder[!is_file] type="button" data-path=(path.display()) {
                        (path.file_name().unwrap_or_default().display())
                        @if !is_file { " " small { "mappe" } }
                    }
                }
            }
            @if entries.is_empty() { li.help { "Her er intet af den slags." } }
            @if entries.len() > MOST_SHOWN { li.help { "Kun de første " (MOST_SHOWN) " vises. Indsæt stien ovenfor." } }
        }
    }
}
