//! A4 pages with an embedded font, made without any outside program.

mod checks;
mod embedding;
mod file;
mod fonts;
mod layout;
mod letterhead;
mod pages;
mod paint;
mod strip;

pub use file::PdfFile;
pub use paint::Painted;

use crate::message::error::{Error, Result};
use crate::report::document::Document;

pub fn render(document: &Document) -> Result<Vec<u8>> {
    let mut file = PdfFile::new(Vec::new());
    let title = format!("{} – {}", document.title, document.subtitle);
    file.add(Painted::of(document)).and_then(|()| file.finish(&title)).map_err(|_| {
        Error::file("PDF-filen kunne ikke dannes.").hint("Brug ⟦format⟧ html, og udskriv siden fra en browser.")
    })
}
