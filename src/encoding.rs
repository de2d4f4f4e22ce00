//! Works out how a text file is encoded, and reads small ones whole.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};

/// The largest tariff or data file.
pub const MOST_TEXT_BYTES: u64 = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextEncoding {
    pub charset: &'static Encoding,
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
            return Ok(Self { charset, has_bom });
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
            Utf8Tally { invalid: 0, .. } => Ok(Self { charset: UTF_8, has_bom }),
            // A few Windows-1252 pairs, such as "Å”", are valid UTF-8 by chance.
            Utf8Tally { invalid, multibyte } if !has_bom && multibyte * 20 < invalid => {
                Ok(Self { charset: WINDOWS_1252, has_bom })
            }
            _ => Err(Error::file(format!("{} blander UTF-8 med et andet tegnsæt.", path.display()))
                .hint("Åbn filen, ret de forkerte æ, ø og å, og gem den som UTF-8.")),
        }
    }

    /// The source as UTF-8, without its byte-order mark.
    pub fn decode(self, source: impl Read) -> impl Read {
        encoding_rs_io::DecodeReaderBytesBuilder::new()
            .encoding(Some(self.charset).filter(|&charset| charset != UTF_8))
            .utf8_passthru(true)
            .strip_bom(true)
            .build(source)
    }

    /// UTF-8 text in this encoding. A character that it lacks becomes `?`.
    pub fn encode(self, utf8: Vec<u8>) -> Vec<u8> {
        if self.charset == UTF_8 {
            return utf8;
        }
        let text = String::from_utf8_lossy(&utf8);
        if self.charset == UTF_16LE {
            return text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        }
        if self.charset == UTF_16BE {
            return text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        }
        let single_byte = |character: char| match *self.charset.encode(character.encode_utf8(&mut [0; 4])).0 {
            [byte] => byte,
            _ => b'?',
        };
        text.chars()
            .map(|character| if character.is_ascii() { character as u8 } else { single_byte(character) })
            .collect()
    }
}

#[derive(Default)]
struct Utf8Tally {
    multibyte: usize,
    invalid: usize,
}

impl Utf8Tally {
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
    let text = encoding.charset.decode_with_bom_removal(&bytes).0;
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn charset_of(bytes: &[u8]) -> Option<&'static Encoding> {
        TextEncoding::detect(bytes, Path::new("fil")).ok().map(|encoding| encoding.charset)
    }

    #[test]
    fn a_late_danish_letter_decides() {
        let late = [vec![b'a'; 200_000], vec![0xe6]].concat();
        assert_eq!(charset_of(&late), Some(WINDOWS_1252));
    }

    #[test]
    fn a_letter_across_two_blocks_is_still_utf8() {
        let split = ["a".repeat((1 << 16) - 1), "ø".to_owned()].concat();
        assert_eq!(charset_of(split.as_bytes()), Some(UTF_8));
    }

    #[test]
    fn mixed_and_binary_files_are_refused() {
        assert_eq!(charset_of(b"S\xc3\xb8nderborg N\xe6rum"), None);
        assert_eq!(charset_of(b"%PDF\0\x01\x02 1.7 and more"), None);
    }
}
