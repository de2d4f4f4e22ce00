//! Lists `tariffs/<forsyning>/*.toml`, so that a new sheet is compiled in with no list to maintain.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=tariffs");
    let mut list = String::from("&[\n");
    for folder in sorted_entries(Path::new("tariffs"))?.iter().filter(|path| path.is_dir()) {
        let utility = file_name(folder);
        writeln!(list, "({utility:?}, &[")?;
        for file in sorted_entries(folder)?.iter().filter(|path| path.extension().is_some_and(|end| end == "toml")) {
            let name = file_name(file);
            let path = format!("/tariffs/{utility}/{name}");
            writeln!(list, "({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),")?;
        }
        list.push_str("]),\n");
    }
    list.push(']');
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("built_in_sheets.rs"), list)?)
}

fn sorted_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
