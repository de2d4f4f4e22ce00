//! The format's keys as a Danish page, from the same lists as the loader and the schema use.

use super::keys::{FILE, Key, Keys, Shape};
use crate::message::text::list;

/// Markdown: a table for each part of a file.
pub fn key_list() -> String {
    let mut page = "# Tariffilens nøgler\n\nSiden er skrevet af `varmeregning tarif noegler`. \
                    [Kogebogen](kogebog.md) viser nøglerne i brug. Tal skrives med decimalpunktum,\ntekster og formler \
                    i anførselstegn, og datoer som 2027-01-01.\n"
        .to_owned();
    let mut parts: Vec<(Vec<String>, Keys)> = vec![(vec!["Øverst i filen".to_owned()], FILE)];
    collect(FILE, true, &mut parts);
    for (names, keys) in parts {
        page += &format!("\n## {}\n\n| Nøgle | Værdi | Betydning |\n|---|---|---|\n", list(names, "og"));
        for Key { name, shape, is_required, help } in keys {
            let need = if *is_required { ". Skal stå" } else { "" };
            page += &format!("| `{name}` | {} | {help}{need} |\n", value_words(shape));
        }
    }
    page
}

/// Each list of keys once, with the names that it stands under.
fn collect(keys: Keys, is_top: bool, parts: &mut Vec<(Vec<String>, Keys)>) {
    for key in keys {
        let Some(inner) = section_in(&key.shape) else { continue };
        let name = match key.shape {
            _ if !is_top => format!("`{}`", key.name),
            Shape::List(_) => format!("`[[{}]]`", key.name),
            Shape::Named(_) => format!("`[{}.NAVN]`", key.name),
            _ => format!("`[{}]`", key.name),
        };
        let is_same = |other: Keys| other.iter().map(|key| key.help).eq(inner.iter().map(|key| key.help));
        match parts.iter_mut().find(|(_, known)| is_same(known)) {
            Some((names, _)) if names.contains(&name) => {}
            Some((names, _)) => names.push(name),
            None => {
                let is_taken = parts.iter().any(|(names, _)| names.contains(&name));
                parts.push((vec![if is_taken { format!("{name} i et tillæg eller fradrag") } else { name }], inner));
                collect(inner, false, parts);
            }
        }
    }
}

fn section_in(shape: &Shape) -> Option<Keys> {
    match shape {
        Shape::Section(keys) => Some(keys),
        Shape::List(inner) | Shape::Named(inner) => section_in(inner),
        Shape::Either(first, second) => section_in(first).or(section_in(second)),
        _ => None,
    }
}

fn value_words(shape: &Shape) -> String {
    match shape {
        Shape::Text => "tekst".to_owned(),
        Shape::Number => "tal".to_owned(),
        Shape::Whole => "helt tal".to_owned(),
        Shape::Truth => "`true` eller `false`".to_owned(),
        Shape::Date => "dato".to_owned(),
        Shape::Any => "tal, tekst, dato, `true` eller `false`".to_owned(),
        Shape::Word(words) => list(words.iter().map(|word| format!("`\"{word}\"`")), "eller"),
        Shape::Section(_) => "afsnit".to_owned(),
        Shape::List(inner) => format!("liste: {}", value_words(inner)),
        Shape::Named(inner) => format!("navne, hvert med {}", value_words(inner)),
        Shape::Either(first @ (Shape::Number | Shape::Date), Shape::Text) => {
            format!("{} eller formel", value_words(first))
        }
        Shape::Either(one, Shape::List(many)) if value_words(one) == value_words(many) => {
            format!("{}, eller en liste af dem", value_words(one))
        }
        Shape::Either(first, second) => format!("{}, eller {}", value_words(first), value_words(second)),
    }
}
