//! The texts of an xlsx file: those that cells share, and the way that each is written.

use std::borrow::Cow;

use super::package::Package;
use super::xml::{Node, attribute, unescaped};
use crate::message::error::Result;

const TEXT_DEPTH: usize = 2;

/// In one buffer, as there is one for each customer.
#[derive(Default)]
pub struct SharedTexts {
    all: String,
    ends: Vec<usize>,
}

impl SharedTexts {
    pub fn read(package: &mut Package<'_>) -> Result<Self> {
        let (mut texts, mut runs, source) = (Self::default(), Runs::default(), package.source);
        let Some(part) = package.find("sharedStrings.xml") else { return Ok(texts) };
        let mut is_whole = false;
        package.walk(part, TEXT_DEPTH, |node| {
            match node {
                Node::Close("si") => texts.ends.push(texts.all.len()),
                Node::Close("sst") => is_whole = true,
                _ => runs.step(node, &mut texts.all).ok_or_else(|| source.damaged())?,
            }
            Ok(())
        })?;
        if is_whole { Ok(texts) } else { Err(source.damaged()) }
    }

    pub fn get(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        Some(&self.all[index.checked_sub(1).map_or(0, |previous| self.ends[previous])..end])
    }
}

/// Joins the runs of a text that changes font on its way, without its guides to pronunciation.
#[derive(Default)]
pub struct Runs {
    run: String,
    is_in_run: bool,
    keeps_spaces: bool,
    is_in_guide: bool,
}

impl Runs {
    /// `None` if the text is damaged.
    pub fn step(&mut self, node: Node<'_>, text: &mut String) -> Option<()> {
        match node {
            Node::Open("rPh", _) => self.is_in_guide = true,
            Node::Close("rPh") => self.is_in_guide = false,
            Node::Open("t", run) if !self.is_in_guide => {
                self.run.clear();
                (self.is_in_run, self.keeps_spaces) = (true, attribute(run, "space").as_deref() == Some("preserve"));
            }
            Node::Close("t") if self.is_in_run => {
                self.is_in_run = false;
                *text += &without_codes(if self.keeps_spaces { &self.run } else { self.run.trim_ascii() });
            }
            _ if self.is_in_run => append(node, &mut self.run)?,
            _ => {}
        }
        Some(())
    }
}

/// Adds what the node says, if it is text. `None` if it is damaged.
pub fn append(node: Node<'_>, text: &mut String) -> Option<()> {
    match node {
        Node::Text(written) => *text += &unescaped(&with_line_feeds(written))?,
        Node::Literal(written) => *text += &with_line_feeds(written),
        _ => {}
    }
    Some(())
}

fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if text.bytes().any(|byte| byte == b'\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

/// Excel writes what XML cannot hold as `_x000D_`, in UTF-16.
pub fn without_codes(text: &str) -> Cow<'_, str> {
    const CODE_LENGTH: usize = "_x000D_".len();
    if !text.bytes().any(|byte| byte == b'_') {
        return text.into();
    }
    let code = |rest: &str| {
        let digits = rest.get(..CODE_LENGTH)?.strip_prefix("_x")?.strip_suffix('_')?;
        u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
    };
    let (mut units, mut rest) = (Vec::new(), text);
    while let Some(character) = rest.chars().next() {
        let unit = code(rest);
        match unit {
            Some(unit) => units.push(unit),
            None => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
        }
        rest = &rest[unit.map_or(character.len_utf8(), |_| CODE_LENGTH)..];
    }
    String::from_utf16_lossy(&units).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_become_characters_and_other_underscores_stay() {
        assert_eq!(without_codes("Sø_x000D_vej_x005F_x0041_ a_b _xD83D__xDE00_"), "Sø\rvej_x0041_ a_b 😀");
    }
}
