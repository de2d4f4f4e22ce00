//! Walks a workbook's XML for what calamine does not tell, and within limits that it does not keep.

use std::borrow::Cow;
use std::io::{BufReader, Read};

use quick_xml::Reader;
use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesStart, Event};

use crate::message::error::Result;
use crate::table::source::Source;

/// The XML of one row or one text.
const MOST_ELEMENT_BYTES: u64 = 16 << 20;

pub type Element<'e> = &'e BytesStart<'e>;

/// Names are without their prefixes. An empty element both opens and closes.
#[derive(Clone, Copy)]
pub enum Node<'n> {
    Open(&'n str, Element<'n>),
    /// A text may come in several pieces.
    Text(&'n str),
    Close(&'n str),
}

/// Each name, and its value as written.
pub fn attributes<'e>(element: Element<'e>) -> impl Iterator<Item = (&'e str, Cow<'e, str>)> {
    let mut all = element.attributes();
    all.with_checks(false);
    all.map_while(Result::ok).map(|attribute| (attribute.key.local_name().into_inner(), attribute.value))
}

/// An attribute's value, with its entities resolved.
pub fn attribute<'e>(element: Element<'e>, name: &str) -> Option<Cow<'e, str>> {
    let (_, value) = attributes(element).find(|(found, _)| *found == name)?;
    if value.contains('&') { Some(unescape(&value).ok()?.into_owned().into()) } else { Some(value) }
}

/// An element at `row_depth` or above it must end within the limit.
pub fn walk(
    xml: impl Read,
    source: &Source,
    row_depth: usize,
    mut visit: impl FnMut(Node<'_>) -> Result<()>,
) -> Result<()> {
    let mut reader = Reader::from_reader(BufReader::new(xml).take(MOST_ELEMENT_BYTES));
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut depth) = (Vec::new(), 0);
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        if reader.get_ref().limit() == 0 {
            return Err(source.too_large("en række fylder udpakket over grænsen på 16 MiB."));
        }
        match event.map_err(|_| source.damaged())? {
            Event::Start(element) => {
                depth += 1;
                visit(Node::Open(element.local_name().into_inner(), &element))?;
            }
            Event::End(element) => {
                if depth <= row_depth {
                    reader.get_mut().set_limit(MOST_ELEMENT_BYTES);
                }
                depth = depth.saturating_sub(1);
                visit(Node::Close(element.local_name().into_inner()))?;
            }
            Event::Text(text) => visit(Node::Text(&text))?,
            Event::CData(text) => visit(Node::Text(&text))?,
            Event::GeneralRef(name) => visit(Node::Text(resolve_predefined_entity(&name).unwrap_or("\u{fffd}")))?,
            Event::Eof if depth == 0 => return Ok(()),
            // No spreadsheet writes a document type, and its entities could hide anything.
            Event::Eof | Event::DocType(_) => return Err(source.damaged()),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_no_spreadsheet_writes_is_damage() {
        for xml in [&b"<c r=\"A1"[..], b"<a><b/>", b"<t>\xe6ble</t>", b"<!DOCTYPE a [<!ENTITY b 'c'>]><a/>"] {
            let walked = walk(xml, &Source::in_memory("a.xlsx", &[]), 1, |_| Ok(()));
            assert!(walked.unwrap_err().cause().contains("beskadiget"));
        }
    }
}
