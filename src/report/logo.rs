//! A sender's logo, checked and made ready once for all letters.

use std::io::{Cursor, Read, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;

use crate::message::error::{Error, Result};

const MOST_MEGABYTES: u64 = 5;
const MOST_PIXELS_A_SIDE: u32 = 6000;

pub struct Logo {
    pub file: Vec<u8>,
    pub media_type: &'static str,
    /// In pixels.
    pub size: (u32, u32),
    /// Deflated RGB; `None` where a PDF can hold the file as it is.
    pub pixels: Option<Vec<u8>>,
}

impl Logo {
    pub fn read(path: &Path) -> Result<Self> {
        let refusal = |fault: &str| {
            Error::file(format!("Logoet {} {fault}.", path.display())).hint(format!(
                "Vælg en PNG- eller JPEG-fil på højst {MOST_MEGABYTES} MB og {MOST_PIXELS_A_SIDE} punkter på hver led \
                 med »⟦varmeregning⟧ opsaet ⟦logo⟧ FIL«, eller skriv ⟦logo⟧ ingen."
            ))
        };
        if !path.is_file() {
            return Err(refusal("findes ikke"));
        }
        let (mut file, most_bytes) = (Vec::new(), MOST_MEGABYTES << 20);
        std::fs::File::open(path)
            .and_then(|opened| opened.take(most_bytes + 1).read_to_end(&mut file))
            .map_err(|_| refusal("kan ikke åbnes"))?;
        let logo = match file.as_slice() {
            bytes if bytes.len() as u64 > most_bytes => return Err(refusal("fylder for meget")),
            [0x89, b'P', b'N', b'G', ..] => Self::png(file),
            [0xff, 0xd8, ..] => Self::jpeg(file),
            _ => return Err(refusal("er hverken PNG eller JPEG")),
        };
        logo.ok_or_else(|| refusal("er beskadiget eller har for mange punkter"))
    }

    /// What is transparent becomes the white of the paper.
    fn png(file: Vec<u8>) -> Option<Self> {
        let mut decoder = png::Decoder::new(Cursor::new(&file));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().ok()?;
        let size = within_limit(reader.info().size())?;
        let mut samples = vec![0; reader.output_buffer_size()?];
        let frame = reader.next_frame(&mut samples).ok().filter(|frame| (frame.width, frame.height) == size)?;
        let on_white = |value: u8, alpha: u8| 255 - (u16::from(255 - value) * u16::from(alpha) / 255) as u8;
        let rgb = samples.chunks_exact(frame.color_type.samples()).flat_map(|pixel| match *pixel {
            [grey, alpha] => [on_white(grey, alpha); 3],
            [red, green, blue] => [red, green, blue],
            [red, green, blue, alpha] => [red, green, blue].map(|value| on_white(value, alpha)),
            _ => [pixel[0]; 3],
        });
        let pixels = Some(deflated(&rgb.collect::<Vec<u8>>(), Compression::default()));
        drop(reader);
        Some(Self { file, media_type: "image/png", size, pixels })
    }

    fn jpeg(file: Vec<u8>) -> Option<Self> {
        let mut decoder = JpegDecoder::new(ZCursor::new(&file));
        decoder.set_options(decoder.options().set_strict_mode(true));
        decoder.decode_headers().ok()?;
        let info = decoder.info()?;
        let size = within_limit((info.width.into(), info.height.into()))?;
        let rgb = decoder.decode().ok().filter(|rgb| rgb.len() == 3 * (size.0 * size.1) as usize)?;
        let pixels = (info.components != 3).then(|| deflated(&rgb, Compression::default()));
        Some(Self { file, media_type: "image/jpeg", size, pixels })
    }
}

fn within_limit(size: (u32, u32)) -> Option<(u32, u32)> {
    [size.0, size.1].iter().all(|side| (1..=MOST_PIXELS_A_SIDE).contains(side)).then_some(size)
}

pub fn deflated(bytes: &[u8], effort: Compression) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), effort);
    // Writing to memory does not fail.
    encoder.write_all(bytes).and_then(|()| encoder.finish()).unwrap_or_default()
}
