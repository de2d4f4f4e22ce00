//! Compact JSON for a list's rows. serde_json would search each field's name for what to escape, which is a third
//! of a row's time, and would leave the control characters above the space as they are.

use std::fmt::{Display, Error, Write};

use serde::ser::{Impossible, Serialize, SerializeMap, SerializeSeq, SerializeStruct, Serializer};

use crate::message::text::is_control;
use crate::value::number::Digits;

type Written = Result<(), Error>;

/// Each member is followed by a comma, which the closing bracket takes back.
pub struct Writer<'o>(pub &'o mut Vec<u8>);

/// The bytes that a character in need of escaping can begin with.
const MAY_NEED_ESCAPE: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < table.len() {
        table[byte] = matches!(byte as u8, ..b' ' | b'"' | b'\\' | 0x7f | 0xc2 | 0xd8 | 0xe2);
        byte += 1;
    }
    table
};

impl Writer<'_> {
    fn put(&mut self, json: &str) -> Written {
        self.0.extend_from_slice(json.as_bytes());
        Ok(())
    }

    #[cold]
    fn escaped(&mut self, mut text: &str) -> Written {
        while let Some(position) = text.bytes().position(|byte| MAY_NEED_ESCAPE[usize::from(byte)]) {
            let (plain, rest) = text.split_at(position);
            let mut rest = rest.chars();
            self.put(plain)?;
            rest.next().map_or(Ok(()), |character| self.character(character))?;
            text = rest.as_str();
        }
        self.put(text)
    }

    fn character(&mut self, character: char) -> Written {
        match character {
            '"' => self.put("\\\""),
            '\\' => self.put("\\\\"),
            '\u{8}' => self.put("\\b"),
            '\t' => self.put("\\t"),
            '\n' => self.put("\\n"),
            '\u{c}' => self.put("\\f"),
            '\r' => self.put("\\r"),
            control if is_control(control) => self.put(&format!("\\u{:04x}", u32::from(control))),
            other => self.put(other.encode_utf8(&mut [0; 4])),
        }
    }

    fn member(&mut self, value: &(impl Serialize + ?Sized)) -> Written {
        value.serialize(&mut *self)?;
        self.put(",")
    }

    fn close(&mut self, bracket: &str) -> Written {
        self.0.pop_if(|last| *last == b',');
        self.put(bracket)
    }
}

/// Writes inside a JSON string.
impl Write for Writer<'_> {
    fn write_str(&mut self, text: &str) -> Written {
        let is_plain = text.bytes().fold(true, |is_plain, byte| is_plain & !MAY_NEED_ESCAPE[usize::from(byte)]);
        if is_plain { self.put(text) } else { self.escaped(text) }
    }
}

macro_rules! whole_numbers {
    ($($method:ident($whole:ty)),+) => {
        $(fn $method(self, value: $whole) -> Written {
            self.put(Digits::plain(value.into(), 0).as_str())
        })+
    };
}

/// What no result holds.
macro_rules! refused {
    ($($method:ident($($argument:ty),*) -> $output:ty;)+) => {
        $(fn $method(self, $(_: $argument),*) -> Result<$output, Error> {
            Err(Error)
        })+
    };
}

type Never = Impossible<(), Error>;

impl Serializer for &mut Writer<'_> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Self;
    type SerializeMap = Self;
    type SerializeStruct = Self;
    type SerializeTuple = Never;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeStructVariant = Never;

    whole_numbers!(serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64));
    whole_numbers!(serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64));
    refused! {
        serialize_f32(f32) -> ();
        serialize_f64(f64) -> ();
        serialize_char(char) -> ();
        serialize_bytes(&[u8]) -> ();
        serialize_unit_struct(&'static str) -> ();
        serialize_tuple(usize) -> Never;
        serialize_tuple_struct(&'static str, usize) -> Never;
        serialize_tuple_variant(&'static str, u32, &'static str, usize) -> Never;
        serialize_struct_variant(&'static str, u32, &'static str, usize) -> Never;
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(self, _: &str, _: u32, _: &str, _: &T) -> Written {
        Err(Error)
    }

    fn serialize_bool(self, truth: bool) -> Written {
        if truth { self.put("true") } else { self.put("false") }
    }

    fn serialize_str(self, text: &str) -> Written {
        self.put("\"")?;
        self.write_str(text)?;
        self.put("\"")
    }

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Written {
        self.put("\"")?;
        write!(self, "{value}")?;
        self.put("\"")
    }

    fn serialize_unit(self) -> Written {
        self.put("null")
    }

    fn serialize_none(self) -> Written {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Written {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Written {
        value.serialize(self)
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Written {
        self.serialize_str(variant)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Self, Error> {
        self.put("[").map(|()| self)
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Self, Error> {
        self.put("{").map(|()| self)
    }

    fn serialize_struct(self, _: &str, _: usize) -> Result<Self, Error> {
        self.serialize_map(None)
    }
}

impl SerializeSeq for &mut Writer<'_> {
    type Ok = ();
    type Error = Error;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Written {
        self.member(value)
    }

    fn end(self) -> Written {
        self.close("]")
    }
}

impl SerializeMap for &mut Writer<'_> {
    type Ok = ();
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Written {
        key.serialize(&mut **self)?;
        self.put(":")
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Written {
        self.member(value)
    }

    fn end(self) -> Written {
        self.close("}")
    }
}

impl SerializeStruct for &mut Writer<'_> {
    type Ok = ();
    type Error = Error;

    /// A field's name is the program's own, and needs no escaping.
    #[inline(always)]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Written {
        self.put("\"")?;
        self.put(name)?;
        self.put("\":")?;
        self.member(value)
    }

    fn end(self) -> Written {
        self.close("}")
    }
}
