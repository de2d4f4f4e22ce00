//! Noto Sans, which covers Latin, Greek and Cyrillic, and the measuring of text in it.

use std::sync::LazyLock;

use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::{GlyphMetrics, Metrics};
use skrifa::{FontRef, MetadataProvider};

use crate::report::document::TextStyle;

/// Regular and bold.
pub static FACES: LazyLock<[Face; 2]> =
    LazyLock::new(|| [Face::load("NotoSans", notosans::REGULAR_TTF), Face::load("NotoSans-Bold", notosans::BOLD_TTF)]);

pub struct Face {
    pub name: &'static str,
    pub data: &'static [u8],
    /// In thousandths of an em, as all widths here.
    pub metrics: Metrics,
    charmap: Charmap<'static>,
    glyphs: GlyphMetrics<'static>,
    latin_widths: Vec<f32>,
}

impl Face {
    fn load(name: &'static str, data: &'static [u8]) -> Self {
        let font = FontRef::new(data).expect("the built-in font is valid");
        let (size, location) = (Size::new(1000.0), LocationRef::default());
        let (metrics, glyphs) = (font.metrics(size, location), font.glyph_metrics(size, location));
        let mut face = Self { name, data, metrics, charmap: font.charmap(), glyphs, latin_widths: Vec::new() };
        face.latin_widths = ('\0'..='ÿ').map(|character| face.width(character)).collect();
        face
    }

    /// A character that the font lacks shows as an empty box, unless it has a plain twin, as in CO₂.
    pub fn glyph(&self, character: char) -> u16 {
        let twin = || match character {
            '₀'..='₉' => char::from_digit(character as u32 - '₀' as u32, 10),
            '‐' | '‑' | '−' => Some('-'),
            _ => None,
        };
        self.charmap.map(character).or_else(|| self.charmap.map(twin()?)).map_or(0, |id| id.to_u32() as u16)
    }

    pub fn width(&self, character: char) -> f32 {
        let known = self.latin_widths.get(character as usize).copied();
        known.or_else(|| self.glyphs.advance_width(self.glyph(character).into())).unwrap_or(0.0).round()
    }
}

pub fn width(text: &str, style: &TextStyle) -> f32 {
    let face = &FACES[usize::from(style.is_bold)];
    text.chars().map(|character| face.width(character)).sum::<f32>() * style.size / 1000.0
}

/// Breaks between words, and inside one that is wider than the line.
pub fn wrap(text: &str, style: &TextStyle, room: f32) -> Vec<String> {
    let space = width(" ", style);
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0.0);
    for word in text.split_whitespace() {
        let length = width(word, style);
        if !line.is_empty() && used + space + length > room {
            lines.push(std::mem::take(&mut line));
        }
        if line.is_empty() {
            line.reserve(text.len().min(128));
            used = 0.0;
        } else {
            line.push(' ');
            used += space;
        }
        if length <= room {
            line += word;
            used += length;
            continue;
        }
        for character in word.chars() {
            let advance = width(character.encode_utf8(&mut [0; 4]), style);
            if used + advance > room + 0.1 && !line.is_empty() {
                lines.push(std::mem::take(&mut line));
                used = 0.0;
            }
            line.push(character);
            used += advance;
        }
    }
    lines.extend((!line.is_empty()).then_some(line));
    lines
}
