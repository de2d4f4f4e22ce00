//! Splits a workbook's XML into nodes. A worksheet is millions of tiny elements, and a general parser spends
//! several times as long on each.

use std::borrow::Cow;
use std::io::Read;
use std::ops::ControlFlow;

use crate::message::error::Result;
use crate::table::source::Source;

/// The XML of one row or one text.
const MOST_ELEMENT_BYTES: usize = 16 << 20;
const BLOCK_BYTES: usize = 1 << 16;
const LITERAL_START: &str = "<![CDATA[";

/// Names are without their prefixes. An empty element both opens and closes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node<'n> {
    Open(&'n str, Attributes<'n>),
    /// As written, with its entities.
    Text(&'n str),
    /// A CDATA section, which has none.
    Literal(&'n str),
    Close(&'n str),
}

/// Yields each name and its value as written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Attributes<'n>(&'n str);

impl<'n> Iterator for Attributes<'n> {
    type Item = (&'n str, &'n str);

    fn next(&mut self) -> Option<Self::Item> {
        let (text, bytes) = (self.0, self.0.as_bytes());
        let equals = find(bytes, 0, |byte| byte == b'=')?;
        let opening = find(bytes, equals, is_quote)?;
        let closing = find(bytes, opening + 1, |byte| byte == bytes[opening])?;
        self.0 = &text[closing + 1..];
        Some((local(text[..equals].trim_ascii()), &text[opening + 1..closing]))
    }
}

/// An attribute's value, with its entities resolved.
pub fn attribute<'n>(mut element: Attributes<'n>, name: &str) -> Option<Cow<'n, str>> {
    unescaped(element.find(|(found, _)| *found == name)?.1)
}

/// `None` if it has an unknown entity.
pub fn unescaped(text: &str) -> Option<Cow<'_, str>> {
    if text.bytes().any(|byte| byte == b'&') { quick_xml::escape::unescape(text).ok() } else { Some(text.into()) }
}

/// Hands over the nodes until `visit` breaks. An element at `row_depth` or above it must end within the limit.
pub fn walk(
    mut xml: impl Read,
    source: &Source,
    row_depth: usize,
    mut visit: impl FnMut(Node<'_>) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let (mut buffer, mut depth, mut row_bytes) = (Vec::new(), 0_usize, 0);
    loop {
        let room = MOST_ELEMENT_BYTES.saturating_sub(row_bytes + buffer.len());
        if room == 0 {
            return Err(source.too_large("en række fylder udpakket over grænsen på 16 MiB."));
        }
        // A long node is searched anew after each reading, so the readings double.
        let wanted = buffer.len().max(BLOCK_BYTES).min(room);
        buffer.reserve(wanted);
        if xml.by_ref().take(wanted as u64).read_to_end(&mut buffer).map_err(|_| source.damaged())? == 0 {
            return if buffer.starts_with(b"<") { Err(source.damaged()) } else { Ok(()) };
        }
        let text = whole_characters(&buffer).ok_or_else(|| source.damaged())?;
        let mut rest = text;
        while let Some((token, length)) = token(rest) {
            rest = &rest[length..];
            row_bytes += length;
            let (flow, closed) = match token {
                Token::Open { name, attributes, is_empty } => {
                    depth += 1;
                    (visit(Node::Open(name, attributes))?, is_empty.then_some(name))
                }
                Token::Close(name) => (ControlFlow::Continue(()), Some(name)),
                Token::Content(node) => (visit(node)?, None),
                Token::Remark => continue,
                Token::Doctype => return Err(source.damaged()),
            };
            if flow.is_break() {
                return Ok(());
            }
            let Some(name) = closed else { continue };
            if depth <= row_depth {
                row_bytes = 0;
            }
            depth = depth.saturating_sub(1);
            if visit(Node::Close(name))?.is_break() {
                return Ok(());
            }
        }
        let used = text.len() - rest.len();
        buffer.drain(..used);
    }
}

/// The bytes may end inside a character.
fn whole_characters(bytes: &[u8]) -> Option<&str> {
    match std::str::from_utf8(bytes) {
        Err(error) if error.error_len().is_none() => std::str::from_utf8(&bytes[..error.valid_up_to()]).ok(),
        text => text.ok(),
    }
}

enum Token<'t> {
    Open {
        name: &'t str,
        attributes: Attributes<'t>,
        is_empty: bool,
    },
    Close(&'t str),
    Content(Node<'t>),
    Remark,
    /// No spreadsheet writes one, and its entities could hide anything.
    Doctype,
}

/// The first token and its length, if the text holds all of it.
fn token(text: &str) -> Option<(Token<'_>, usize)> {
    let bytes = text.as_bytes();
    match bytes {
        [b'<', b'/', ..] => {
            let end = find(bytes, 2, |byte| byte == b'>')?;
            Some((Token::Close(local(text[2..end].trim_ascii_end())), end + 1))
        }
        [b'<', b'!' | b'?', ..] => rare_token(text),
        [b'<', ..] => {
            let name_end = find(bytes, 1, |byte| byte <= b' ' || byte == b'/' || byte == b'>')?;
            let mut end = name_end;
            loop {
                end = find(bytes, end, |byte| byte == b'>' || is_quote(byte))?;
                if bytes[end] == b'>' {
                    break;
                }
                end = find(bytes, end + 1, |byte| byte == bytes[end])? + 1;
            }
            let (name, attributes) = (local(&text[1..name_end]), Attributes(&text[name_end..end]));
            Some((Token::Open { name, attributes, is_empty: bytes[end - 1] == b'/' }, end + 1))
        }
        _ => find(bytes, 0, |byte| byte == b'<').map(|end| (Token::Content(Node::Text(&text[..end])), end)),
    }
}

#[cold]
fn rare_token(text: &str) -> Option<(Token<'_>, usize)> {
    let enclosed = |start: &str, end: &str| {
        let inner = text.strip_prefix(start)?.split_once(end)?.0;
        Some((inner, start.len() + inner.len() + end.len()))
    };
    let remark = |start, end| enclosed(start, end).map(|(_, length)| (Token::Remark, length));
    match text {
        _ if text.starts_with("<?") => remark("<?", "?>"),
        _ if text.starts_with("<!--") => remark("<!--", "-->"),
        _ if text.starts_with(LITERAL_START) => {
            enclosed(LITERAL_START, "]]>").map(|(inner, length)| (Token::Content(Node::Literal(inner)), length))
        }
        _ => (text.len() >= LITERAL_START.len()).then_some((Token::Doctype, 0)),
    }
}

fn find(bytes: &[u8], from: usize, is_sought: impl Fn(u8) -> bool) -> Option<usize> {
    (from..bytes.len()).find(|&index| is_sought(bytes[index]))
}

fn is_quote(byte: u8) -> bool {
    byte == b'"' || byte == b'\''
}

fn local(name: &str) -> &str {
    find(name.as_bytes(), 0, |byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn nodes(xml: &[u8]) -> Result<String> {
        let mut shown = String::new();
        walk(xml, &Source::in_memory("a.xlsx", &[]), 1, |node| {
            shown += &match node {
                Node::Open(name, attributes) => format!("({name}{:?}", attributes.collect::<Vec<_>>()),
                Node::Text(text) | Node::Literal(text) => text.trim().to_owned(),
                Node::Close(name) => format!("{name})"),
            };
            Ok(ControlFlow::Continue(()))
        })
        .map(|()| shown)
    }

    #[test]
    fn the_nodes_are_the_same_wherever_a_block_ends() {
        let xml = "<?xml?><x:c x:r = 'A>\"1'><!-- <f/> --><v/>æ<![CDATA[<ø>]]></x:c >";
        for before in 0..xml.len() {
            let padded = " ".repeat(BLOCK_BYTES - before) + xml;
            assert_eq!(nodes(padded.as_bytes()).unwrap(), r#"(c[("r", "A>\"1")](v[]v)æ<ø>c)"#);
        }
    }

    #[test]
    fn what_no_spreadsheet_writes_is_damage() {
        for xml in [&b"<c r=\"A1"[..], b"<t>\xe6ble</t>", b"<!DOCTYPE a [<!ENTITY b 'c'>]><a/>"] {
            assert!(nodes(xml).unwrap_err().cause().contains("beskadiget"));
        }
    }
}
