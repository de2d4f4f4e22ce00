//! Noto Sans, which covers Latin, Greek and Cyrillic, and the measuring of text in it.

use std::borrow::Cow;
use std::sync::LazyLock;

use read_fonts::tables::cmap::CmapSubtable;
use read_fonts::tables::hmtx::Hmtx;
use read_fonts::{FontRef, TableProvider};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::report::document::TextStyle;

/// The font has no lowered digits, as in CO₂, so plain ones are set at this share of the size.
pub const SUBSCRIPT_SIZE: f32 = 0.68;
/// And so far below the line.
pub const SUBSCRIPT_DROP: f32 = 0.14;

/// They stay on the line of their figure.
const UNITS: [&str; 8] = ["kr", "%", "°C", "MWh", "kWh", "GJ", "m²", "m³"];

/// Regular and bold.
pub static FACES: LazyLock<[Face; 2]> = LazyLock::new(|| {
    [("NotoSans", notosans::REGULAR_TTF), ("NotoSans-Bold", notosans::BOLD_TTF)]
        .map(|(name, data)| Face::load(name, data).expect("the built-in font is valid"))
});

/// All measures are in thousandths of an em.
pub struct Face {
    pub name: &'static str,
    pub data: &'static [u8],
    /// Left, bottom, right and top.
    pub bounds: [f32; 4],
    pub ascent: f32,
    pub descent: f32,
    pub cap_height: f32,
    characters: CmapSubtable<'static>,
    advances: Hmtx<'static>,
    scale: f32,
    latin_widths: Vec<f32>,
}

impl Face {
    fn load(name: &'static str, data: &'static [u8]) -> Option<Self> {
        let font = FontRef::new(data).ok()?;
        let (head, lines) = (font.head().ok()?, font.hhea().ok()?);
        let scale = 1000.0 / f32::from(head.units_per_em());
        let scaled = |units: i16| f32::from(units) * scale;
        let mut face = Self {
            name,
            data,
            bounds: [head.x_min(), head.y_min(), head.x_max(), head.y_max()].map(scaled),
            ascent: scaled(lines.ascender().to_i16()),
            descent: scaled(lines.descender().to_i16()),
            cap_height: scaled(font.os2().ok()?.s_cap_height()?),
            characters: font.cmap().ok()?.best_subtable()?.2,
            advances: font.hmtx().ok()?,
            scale,
            latin_widths: Vec::new(),
        };
        face.latin_widths = ('\0'..='ÿ').map(|character| face.width(character)).collect();
        Some(face)
    }

    /// A character that the font lacks shows as an empty box, unless it has a plain twin.
    pub fn glyph(&self, character: char) -> u16 {
        let twin = || match character {
            _ if is_subscript(character) => char::from_digit(character as u32 - '₀' as u32, 10),
            '‐' | '‑' | '−' => Some('-'),
            _ => None,
        };
        let find = |character| Some(self.characters.map_codepoint(character)?.to_u32() as u16).filter(|id| *id != 0);
        find(character).or_else(|| find(twin()?)).unwrap_or(0)
    }

    pub fn width(&self, character: char) -> f32 {
        let known = self.latin_widths.get(character as usize).copied();
        let advance = || Some(f32::from(self.advances.advance(self.glyph(character).into())?) * self.scale);
        known.or_else(advance).unwrap_or(0.0).round()
    }
}

/// A ring that is a character of its own would be set beside its A.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect::<String>().into() }
}

pub fn is_subscript(character: char) -> bool {
    matches!(character, '₀'..='₉')
}

/// Whether the character prints as itself.
pub fn has(character: char) -> bool {
    character.len_utf16() == 1 && FACES.iter().all(|face| face.glyph(character) != 0)
}

pub fn width(text: &str, style: &TextStyle) -> f32 {
    let face = &FACES[usize::from(style.is_bold)];
    let advance = |character| face.width(character) * if is_subscript(character) { SUBSCRIPT_SIZE } else { 1.0 };
    text.chars().map(advance).sum::<f32>() * style.size / 1000.0
}

/// Breaks between words, and inside one that is wider than the line.
pub fn wrap(text: &str, style: &TextStyle, room: f32) -> Vec<String> {
    let space = width(" ", style);
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0.0);
    let text = composed(text);
    let mut words = text.split_whitespace().peekable();
    while let Some(word) = words.next() {
        let length = width(word, style);
        let unit = words.peek().filter(|next| UNITS.contains(&next.trim_end_matches([',', '.'])));
        let with_unit = length + unit.map_or(0.0, |unit| space + width(unit, style));
        if !line.is_empty() && used + space + with_unit > room {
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
