//! Works out how a text file is encoded, and reads small ones whole.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::message::error::{Error, Result};

/// The largest tariff or data file.
pub const MOST_TEXT_BYTES: u64 = 1 << 20;

/// The upper half of code page 850. The Nordic 865 has the Danish letters in the same places.
const DOS_CHARACTERS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
    └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";

/// Each 8-bit charset with its bytes for æ, ø, å, Æ, Ø and Å, but for those that are ’ and ® in Windows.
const DANISH_LETTERS: [(Charset, &[u8]); 3] = [
    (Charset::Standard(WINDOWS_1252), b"\xe6\xf8\xe5\xc6\xd8\xc5"),
    (Charset::Dos, b"\x91\x9b\x86\x9d\x8f"),
    (Charset::Standard(MACINTOSH), b"\xbe\xbf\x8c\xaf\x81"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    Standard(&'static Encoding),
    Dos,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextEncoding {
    pub charset: Charset,
    pub has_bom: bool,
}

impl TextEncoding {
    /// Reads to the end if need be: the first æ of a Windows-1252 file can be on its last line.
    pub fn detect(mut source: impl Read, path: &Path) -> Result<Self> {
        const BLOCK: u64 = 1 << 16;
        let mut read_block = |buffer: &mut Vec<u8>| {
            source.by_ref().take(BLOCK).read_to_end(buffer).map_err(|error| Error::reading(path, &error))
        };
        let mut buffer = Vec::new();
        read_block(&mut buffer)?;
        let marked = Encoding::for_bom(&buffer).map(|(charset, _)| charset);
        let has_bom = marked.is_some();
        if let Some(charset) = marked.or_else(|| unmarked_utf16(&buffer)).filter(|&charset| charset != UTF_8) {
            return Ok(Self { charset: Charset::Standard(charset), has_bom });
        }
        let mut tally = Utf8Tally::default();
        loop {
            if buffer.contains(&0) {
                return Err(Error::file(format!("{} er ikke en tekstfil.", path.display()))
                    .hint("Gem den som almindelig tekst i UTF-8."));
            }
            let unfinished = tally.count(&buffer);
            buffer.drain(..buffer.len() - unfinished);
            if read_block(&mut buffer)? == 0 {
                tally.invalid += unfinished;
                break;
            }
        }
        match tally {
            Utf8Tally { invalid: 0, .. } => Ok(Self { charset: Charset::Standard(UTF_8), has_bom }),
            // A few Windows-1252 pairs, such as "Å”", are valid UTF-8 by chance.
            Utf8Tally { invalid, multibyte, .. } if !has_bom && multibyte * 20 < invalid => {
                Ok(Self { charset: tally.likeliest_charset(), has_bom })
            }
            _ => Err(Error::file(format!("{} blander UTF-8 med et andet tegnsæt.", path.display()))
                .hint("Åbn filen, ret de forkerte æ, ø og å, og gem den som UTF-8.")),
        }
    }

    pub fn is_utf16(self) -> bool {
        [UTF_16LE, UTF_16BE].map(Charset::Standard).contains(&self.charset)
    }

    /// The name of a charset that was inferred from the letters, since the file cannot state it.
    pub fn inferred_name(self) -> Option<&'static str> {
        match self.charset {
            Charset::Dos => Some("MS-DOS (tegntabel 850)"),
            Charset::Standard(charset) if charset == MACINTOSH => Some("Mac Roman"),
            Charset::Standard(charset) => (charset == WINDOWS_1252).then_some("Windows-1252"),
        }
    }

    /// The source as UTF-8, without its byte-order mark.
    pub fn decode<'s>(self, source: impl Read + 's) -> Box<dyn Read + 's> {
        let Charset::Standard(charset) = self.charset else {
            return Box::new(DosReader { source, decoded: io::Cursor::default() });
        };
        let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new();
        decoder.encoding(Some(charset).filter(|&charset| charset != UTF_8)).utf8_passthru(true).strip_bom(true);
        Box::new(decoder.build(source))
    }

    /// UTF-8 text in this encoding. A character that it lacks becomes `?`.
    pub fn encode(self, utf8: Vec<u8>) -> Vec<u8> {
        if self.charset == Charset::Standard(UTF_8) {
            return utf8;
        }
        let text = String::from_utf8_lossy(&utf8);
        if self.charset == Charset::Standard(UTF_16LE) {
            return text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        }
        if self.charset == Charset::Standard(UTF_16BE) {
            return text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        }
        let single_byte = |character: char| match self.charset {
            Charset::Dos => {
                DOS_CHARACTERS.chars().position(|other| other == character).map_or(b'?', |at| 128 + at as u8)
            }
            Charset::Standard(charset) => match *charset.encode(character.encode_utf8(&mut [0; 4])).0 {
                [byte] => byte,
                _ => b'?',
            },
        };
        text.chars()
            .map(|character| if character.is_ascii() { character as u8 } else { single_byte(character) })
            .collect()
    }
}

struct DosReader<R> {
    source: R,
    decoded: io::Cursor<String>,
}

impl<R: Read> Read for DosReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.decoded.position() == self.decoded.get_ref().len() as u64 {
            let length = self.source.read(buffer)?;
            self.decoded = io::Cursor::new(from_dos(&buffer[..length]));
        }
        self.decoded.read(buffer)
    }
}

fn from_dos(bytes: &[u8]) -> String {
    let upper_half = |byte: u8| DOS_CHARACTERS.chars().nth(byte.checked_sub(128)?.into());
    bytes.iter().map(|&byte| upper_half(byte).unwrap_or(byte.into())).collect()
}

#[derive(Default)]
struct Utf8Tally {
    multibyte: usize,
    invalid: usize,
    /// How many of the invalid bytes would be Danish letters inside a word, in each 8-bit charset.
    letters: [usize; DANISH_LETTERS.len()],
}

impl Utf8Tally {
    fn likeliest_charset(&self) -> Charset {
        let counted = DANISH_LETTERS.iter().zip(self.letters).rev();
        counted.max_by_key(|(_, count)| *count).map_or(Charset::Standard(WINDOWS_1252), |((charset, _), _)| *charset)
    }

    /// Returns how many bytes at the end may begin a character that the next block finishes.
    fn count(&mut self, mut bytes: &[u8]) -> usize {
        while !bytes.is_ascii() {
            let error = std::str::from_utf8(bytes).err();
            let (valid, rest) = bytes.split_at(error.map_or(bytes.len(), |error| error.valid_up_to()));
            self.multibyte += valid.iter().filter(|&&byte| byte >= 0xc0).count();
            let Some(length) = error.and_then(|error| error.error_len()) else {
                return rest.len();
            };
            self.invalid += 1;
            // In Windows, 0x91 before a word is a quotation mark.
            let begins_word = rest[0] != 0x91 && rest.get(1).is_some_and(u8::is_ascii_lowercase);
            if begins_word || valid.last().is_some_and(u8::is_ascii_alphabetic) {
                for (count, (_, letters)) in self.letters.iter_mut().zip(DANISH_LETTERS) {
                    *count += usize::from(letters.contains(&rest[0]));
                }
            }
            bytes = &rest[length..];
        }
        0
    }
}

/// Western text in UTF-16 has a zero in nearly every other byte.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let zeros = |offset: usize| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > start.len() / 3 && even < odd / 10 + 1 => Some(UTF_16LE),
        (even, odd) if even > start.len() / 3 && odd < even / 10 + 1 => Some(UTF_16BE),
        _ => None,
    }
}

/// A tariff or data file as Notepad may have saved it, with `\n` line ends.
pub fn read_text(path: &Path) -> Result<String> {
    let read = || -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        File::open(path)?.take(MOST_TEXT_BYTES + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    let bytes = read().map_err(|error| Error::reading(path, &error))?;
    if bytes.len() as u64 > MOST_TEXT_BYTES {
        return Err(Error::file(format!("{} er større end grænsen på 1 MiB.", path.display()))
            .hint("Et takstblad fylder normalt under 20 KiB. Er det den rigtige fil?"));
    }
    let encoding = TextEncoding::detect(bytes.as_slice(), path)?;
    let text = match encoding.charset {
        Charset::Standard(charset) => charset.decode_with_bom_removal(&bytes).0,
        Charset::Dos => from_dos(&bytes).into(),
    };
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn charset_of(bytes: &[u8]) -> Option<Charset> {
        TextEncoding::detect(bytes, Path::new("fil")).ok().map(|encoding| encoding.charset)
    }

    #[test]
    fn a_late_danish_letter_decides() {
        let late = [vec![b'a'; 200_000], vec![0xe6]].concat();
        assert_eq!(charset_of(&late), Some(Charset::Standard(WINDOWS_1252)));
    }

    #[test]
    fn a_letter_across_two_blocks_is_still_utf8() {
        let split = ["a".repeat((1 << 16) - 1), "ø".to_owned()].concat();
        assert_eq!(charset_of(split.as_bytes()), Some(Charset::Standard(UTF_8)));
    }

    #[test]
    fn the_danish_letters_tell_the_charset() {
        assert_eq!(charset_of(b"Freml\x9bb \xf8C"), Some(Charset::Dos));
        assert_eq!(from_dos(b"\x91\x9b\x86\x92\x9d\x8f \xf8\xfd\xfc"), "æøåÆØÅ °²³");
        assert_eq!(charset_of(b"K\xbelder;"), Some(Charset::Standard(MACINTOSH)));
        assert_eq!(charset_of(b"O\x92Brien \x91huset\x92;"), Some(Charset::Standard(WINDOWS_1252)));
    }

    #[test]
    fn mixed_and_binary_files_are_refused() {
        assert_eq!(charset_of(b"S\xc3\xb8nderborg N\xe6rum"), None);
        assert_eq!(charset_of(b"%PDF\0\x01\x02 1.7 and more"), None);
    }
}
