//! Takes out what only a removed rule had a use for: the loader refuses an input that nothing reads.

use toml_edit::{DocumentMut, TableLike};

use crate::edit::document::{RULE_SECTIONS, retain_rows, rows, text, words};
use crate::message::text::flag_name;

const DECLARED: [&str; 3] = ["stoerrelse", "tabel", "oplysning"];
/// Keys whose texts are no formulas.
const PROSE: [&str; 12] =
    ["id", "tekst", "kilde", "hjaelp", "bemaerkning", "udvej", "aaben", "kode", "linje", "enhed", "valg", "af"];

pub fn is_read(document: &DocumentMut, name: &str) -> bool {
    let sections = RULE_SECTIONS.iter().chain(&["stoerrelse", "forbehold", "afvis", "opgoerelse"]);
    sections.flat_map(|section| rows(document.as_table(), section)).any(|table| reads(table, name))
}

/// Whether a formula in the table, however deep, has the name in it.
pub fn reads(table: &dyn TableLike, name: &str) -> bool {
    table.iter().filter(|(key, _)| !PROSE.contains(key)).any(|(key, item)| match item.as_str() {
        Some(formula) => words(formula).any(|word| flag_name(word) == flag_name(name)),
        None => rows(table, key).into_iter().any(|below| reads(below, name)),
    })
}

pub fn sweep(document: &mut DocumentMut, before: &DocumentMut) {
    let ids = |document: &DocumentMut| -> Vec<String> {
        let rules = RULE_SECTIONS.iter().flat_map(|section| rows(document.as_table(), section));
        rules.filter_map(|rule| text(rule, "id")).map(str::to_owned).collect()
    };
    let (had, has) = (ids(before), ids(document));
    let is_gone = |id: &str| had.iter().any(|old| old == id) && has.iter().all(|own| own != id);
    retain_rows(document.as_table_mut(), "forbehold", |_, caveat| !text(caveat, "linje").is_some_and(is_gone));
    while let Some((section, name)) = orphan(document, before) {
        document.get_mut(section).and_then(|item| item.as_table_like_mut()?.remove(&name));
    }
}

fn orphan(document: &DocumentMut, before: &DocumentMut) -> Option<(&'static str, String)> {
    DECLARED.into_iter().find_map(|section| {
        let mut names = document.get(section)?.as_table_like()?.iter().map(|(name, _)| name);
        Some((section, names.find(|name| is_read(before, name) && !is_read(document, name))?.to_owned()))
    })
}
