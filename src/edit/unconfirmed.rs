//! Prices that were copied from an older sheet are marked with a caveat on their line until someone confirms them.

use toml_edit::{DocumentMut, TableLike};

use super::document::{RULE_SECTIONS, add_row, retain_rows, rows, set_text, text};
use crate::message::text::{distinct, quoted};

pub const CODE: &str = "ubekraeftede-priser";
/// How such a caveat ends.
pub const WORDS: &str = "som ikke er bekræftet.";
const CAVEATS: &str = "forbehold";

/// A line's section and id.
pub type Line = (&'static str, String);

pub fn line_at(document: &DocumentMut, (section, position): (&'static str, usize)) -> Option<Line> {
    let rule = *rows(document.as_table(), section).get(position)?;
    Some((section, text(rule, "id")?.to_owned()))
}

pub fn marked(document: &DocumentMut) -> Vec<Line> {
    rows(document.as_table(), CAVEATS).into_iter().filter_map(line_of).collect()
}

/// `origin` is the title of the sheet that the prices are from.
pub fn mark(document: &mut DocumentMut, lines: &[Line], origin: &str) {
    let already = marked(document);
    for (section, id) in distinct(lines).into_iter().filter(|line| !already.contains(line)) {
        let rule = rows(document.as_table(), section).into_iter().find(|rule| text(*rule, "id") == Some(id));
        let name = quoted(rule.and_then(|rule| text(rule, "tekst")).unwrap_or(id));
        let Some(caveat) = add_row(document.as_table_mut(), CAVEATS, None) else { continue };
        set_text(caveat, "kode", CODE);
        set_text(caveat, "linje", id);
        set_text(caveat, "ved", command(section));
        set_text(caveat, "tekst", &format!("{name} har priser fra {origin}, {WORDS}"));
    }
}

pub fn keep_marks(document: &mut DocumentMut, lines: &[Line]) {
    retain_rows(document.as_table_mut(), CAVEATS, |_, caveat| line_of(caveat).is_none_or(|line| lines.contains(&line)));
}

fn line_of(caveat: &dyn TableLike) -> Option<Line> {
    let section = RULE_SECTIONS.into_iter().find(|section| text(caveat, "ved") == Some(command(section)))?;
    text(caveat, "linje").filter(|_| text(caveat, "kode") == Some(CODE)).map(|id| (section, id.to_owned()))
}

fn command(section: &str) -> &'static str {
    match section {
        "tilslutning" => "tilslut",
        "gebyr" => "gebyr",
        _ => "beregn",
    }
}
