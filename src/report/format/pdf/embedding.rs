//! The part of the fonts that a file carries. A character's code on a page is its Unicode number, so pages can be
//! painted before it is known which characters the file will hold.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, LazyLock};

use flate2::Compression;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Chunk, Filter, Name, Rect, Ref, Str};
use subsetter::GlyphRemapper;

use super::fonts::{FACES, Face};
use crate::report::logo::deflated;

/// With ASCII, what nearly every Danish document keeps to. Their fonts are cut out once.
const USUAL: &str = "ÆØÅæøåÉéÄÖÜäöü§°²³×·»«–•…₂";
const OBJECTS_A_FACE: i32 = 6;
/// The fonts are a file's first objects.
pub const OBJECTS: i32 = 2 * OBJECTS_A_FACE;
pub const NAMES: [Name<'static>; 2] = [Name(b"R"), Name(b"B")];
const SYSTEM: SystemInfo<'static> = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub fn is_usual(character: char) -> bool {
    matches!(character, ' '..='~') || USUAL.contains(character)
}

pub fn font_id(face: usize) -> Ref {
    Ref::new(1 + face as i32 * OBJECTS_A_FACE)
}

/// One chunk an object.
pub fn objects(unusual: &BTreeSet<char>) -> Option<Arc<[Chunk]>> {
    static FOR_THE_USUAL: LazyLock<Option<Arc<[Chunk]>>> = LazyLock::new(|| cut(&BTreeSet::new()));
    if unusual.is_empty() { FOR_THE_USUAL.clone() } else { cut(unusual) }
}

fn cut(unusual: &BTreeSet<char>) -> Option<Arc<[Chunk]>> {
    let characters: BTreeSet<char> = (' '..='~').chain(USUAL.chars()).chain(unusual.iter().copied()).collect();
    let [regular, bold] = [0, 1].map(|index| face_objects(&FACES[index], font_id(index), &characters));
    Some(regular?.into_iter().chain(bold?).collect())
}

fn face_objects(face: &Face, id: Ref, characters: &BTreeSet<char>) -> Option<[Chunk; OBJECTS_A_FACE as usize]> {
    let [glyphs_id, descriptor_id, program_id, map_id, text_id] = [1, 2, 3, 4, 5].map(|step| Ref::new(id.get() + step));
    let (mut kept, mut map, mut text) = (GlyphRemapper::new(), Vec::new(), UnicodeCmap::new(Name(b"Custom"), SYSTEM));
    for &character in characters {
        map.resize(2 * character as usize, 0);
        map.extend(kept.remap(face.glyph(character)).to_be_bytes());
        text.pair(character as u16, character);
    }
    let program = subsetter::subset(face.data, 0, &kept).ok()?;
    let name = format!("{}+{}", subset_tag(characters), face.name);
    let name = Name(name.as_bytes());

    let [mut font, mut glyphs, mut descriptor] = std::array::from_fn(|_| Chunk::new());
    font.type0_font(id)
        .base_font(name)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(glyphs_id)
        .to_unicode(text_id);
    {
        let mut glyphs = glyphs.cid_font(glyphs_id);
        glyphs.subtype(CidFontType::Type2).base_font(name).system_info(SYSTEM).font_descriptor(descriptor_id);
        glyphs.cid_to_gid_map_stream(map_id);
        let mut widths = glyphs.widths();
        for run in Vec::from_iter(characters).chunk_by(|one, next| **one as u32 + 1 == **next as u32) {
            widths.consecutive(*run[0] as u16, run.iter().map(|character| face.width(**character)));
        }
    }
    let [left, bottom, right, top] = face.bounds;
    descriptor
        .font_descriptor(descriptor_id)
        .name(name)
        .flags(FontFlags::SYMBOLIC)
        .bbox(Rect::new(left, bottom, right, top))
        .italic_angle(0.0)
        .ascent(face.ascent)
        .descent(face.descent)
        .cap_height(face.cap_height)
        .stem_v(95.0)
        .font_file2(program_id);
    let stream = |id: Ref, bytes: &[u8]| {
        let (mut chunk, packed) = (Chunk::new(), deflated(bytes, Compression::default()));
        let length = (id == program_id).then_some((Name(b"Length1"), bytes.len() as i32));
        chunk.stream(id, &packed).filter(Filter::FlateDecode).pairs(length);
        chunk
    };
    Some([
        font,
        glyphs,
        descriptor,
        stream(program_id, &program),
        stream(map_id, &map),
        stream(text_id, &text.finish()),
    ])
}

/// Six capitals that tell one cut of a font from another.
fn subset_tag(characters: &BTreeSet<char>) -> String {
    let mut hasher = DefaultHasher::new();
    characters.hash(&mut hasher);
    hasher.finish().to_le_bytes()[..6].iter().map(|byte| char::from(b'A' + byte % 26)).collect()
}
