//! Noto Sans, which covers Latin, Greek and Cyrillic, and the measuring of text in it.

use krilla::text::{Font, GlyphId, KrillaGlyph};
use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::GlyphMetrics;
use skrifa::{FontRef, MetadataProvider};

use crate::report::document::TextStyle;

pub struct Fonts {
    regular: Face,
    bold: Face,
}

pub struct Face {
    pub font: Font,
    charmap: Charmap<'static>,
    metrics: GlyphMetrics<'static>,
}

impl Face {
    fn load(data: &'static [u8]) -> Option<Self> {
        let parsed = FontRef::new(data).ok()?;
        let metrics = parsed.glyph_metrics(Size::unscaled(), LocationRef::default());
        Some(Self { font: Font::new(data.into(), 0)?, charmap: parsed.charmap(), metrics })
    }

    /// The glyph and its width in ems. A character that the font lacks shows as an empty box.
    fn glyph(&self, character: char) -> (u32, f32) {
        let id = self.charmap.map(character).unwrap_or_default();
        (id.to_u32(), self.metrics.advance_width(id).unwrap_or(0.0) / self.font.units_per_em())
    }

    pub fn glyphs(&self, text: &str) -> Vec<KrillaGlyph> {
        let positioned = |(start, character): (usize, char)| {
            let (id, advance) = self.glyph(character);
            KrillaGlyph::new(GlyphId::new(id), advance, 0.0, 0.0, 0.0, start..start + character.len_utf8(), None)
        };
        text.char_indices().map(positioned).collect()
    }
}

impl Fonts {
    pub fn load() -> Option<Self> {
        Some(Self { regular: Face::load(notosans::REGULAR_TTF)?, bold: Face::load(notosans::BOLD_TTF)? })
    }

    pub fn face(&self, style: &TextStyle) -> &Face {
        if style.is_bold { &self.bold } else { &self.regular }
    }

    pub fn width(&self, text: &str, style: &TextStyle) -> f32 {
        text.chars().map(|character| self.face(style).glyph(character).1).sum::<f32>() * style.size
    }

    /// Breaks between words, and inside one that is wider than the line.
    pub fn wrap(&self, text: &str, style: &TextStyle, room: f32) -> Vec<String> {
        let mut lines = Vec::new();
        let mut line = String::new();
        for word in text.split_whitespace() {
            if !line.is_empty() && self.width(&format!("{line} {word}"), style) > room {
                lines.push(std::mem::take(&mut line));
            }
            line += if line.is_empty() { "" } else { " " };
            let mut used = self.width(&line, style);
            for character in word.chars() {
                let advance = self.face(style).glyph(character).1 * style.size;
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
}
