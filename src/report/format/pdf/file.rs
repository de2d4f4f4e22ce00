//! A PDF file that is written as its pages come. Only the objects' places and the bookmarks stay in memory.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::sync::Arc;

use pdf_writer::types::PageMode;
use pdf_writer::writers::{Catalog, DocumentInfo};
use pdf_writer::{Chunk, Filter, Name, Rect, Ref, TextStr};

use super::embedding;
use super::paint::{LOGO, Painted};
use super::strip::PAGE;
use crate::message::text::printable;
use crate::report::logo::Logo;

const HEADER: &[u8] = b"%PDF-1.7\n%\x80\x80\x80\x80\n";
const PAGE_TREE: Ref = Ref::new(embedding::OBJECTS + 1);

pub struct PdfFile<W> {
    out: W,
    written: u64,
    /// Where each object begins, by its number less one.
    offsets: Vec<u64>,
    pages: Vec<Ref>,
    bookmarks: Vec<(String, Ref)>,
    logos: Vec<(Arc<Logo>, Ref)>,
    unusual_characters: BTreeSet<char>,
}

impl<W: Write> PdfFile<W> {
    pub fn new(out: W) -> Self {
        let (pages, bookmarks, logos, unusual_characters) = Default::default();
        let offsets = vec![0; PAGE_TREE.get() as usize];
        Self { out, written: 0, offsets, pages, bookmarks, logos, unusual_characters }
    }

    pub fn is_empty(&self) -> bool {
        self.pages.is_empty()
    }

    pub fn add(&mut self, painted: Painted) -> io::Result<()> {
        self.unusual_characters.extend(painted.unusual_characters);
        painted.pages.into_iter().try_for_each(|(content, logo)| self.page(Some(&content), logo))
    }

    /// Adds a blank back where one is needed, so that printing on both sides never puts two customers on a sheet.
    pub fn add_as_sheets(&mut self, bookmark: &str, painted: Painted) -> io::Result<()> {
        let first = self.pages.len();
        self.add(painted)?;
        self.bookmarks.extend(self.pages.get(first).map(|page| (printable(bookmark), *page)));
        if self.pages.len() % 2 == 1 { self.page(None, None) } else { Ok(()) }
    }

    pub fn finish(mut self, title: &str) -> io::Result<W> {
        let fonts = embedding::objects(&self.unusual_characters).ok_or(io::ErrorKind::InvalidData)?;
        (1..).zip(fonts.iter()).try_for_each(|(number, chunk)| self.put(Ref::new(number), chunk))?;
        let pages = std::mem::take(&mut self.pages);
        self.write(PAGE_TREE, |chunk| {
            chunk.pages(PAGE_TREE).count(pages.len() as i32).kids(pages);
        })?;
        let outline = self.outline()?;
        let catalog = self.object(|chunk, id| {
            let mut catalog = chunk.indirect(id).start::<Catalog<'_>>();
            catalog.pages(PAGE_TREE).lang(TextStr("da"));
            // A page that is scaled to fit moves the address out of the window.
            catalog.viewer_preferences().pair(Name(b"PrintScaling"), Name(b"None"));
            if let Some(outline) = outline {
                catalog.outlines(outline).page_mode(PageMode::UseOutlines);
            }
        })?;
        let info = self.object(|chunk, id| {
            let mut info = chunk.indirect(id).start::<DocumentInfo<'_>>();
            info.title(TextStr(&printable(title))).creator(TextStr("varmeregning"));
        })?;
        let (size, root, info) = (self.offsets.len() + 1, catalog.get(), info.get());
        write!(self.out, "xref\n0 {size}\n0000000000 65535 f \n")?;
        self.offsets.iter().try_for_each(|offset| writeln!(self.out, "{offset:010} 00000 n "))?;
        writeln!(self.out, "trailer\n<< /Size {size} /Root {root} 0 R /Info {info} 0 R >>")?;
        writeln!(self.out, "startxref\n{}\n%%EOF", self.written)?;
        Ok(self.out)
    }

    fn page(&mut self, content: Option<&[u8]>, logo: Option<Arc<Logo>>) -> io::Result<()> {
        let stream = |bytes| {
            self.object(|chunk, id| {
                chunk.stream(id, bytes).filter(Filter::FlateDecode);
            })
        };
        let content = content.map(stream).transpose()?;
        let logo = logo.map(|logo| self.logo(logo)).transpose()?;
        let id = self.object(|chunk, id| {
            let mut page = chunk.page(id);
            page.parent(PAGE_TREE).media_box(Rect::new(0.0, 0.0, PAGE.0, PAGE.1));
            if let Some(content) = content {
                page.contents(content);
            }
            let mut resources = page.resources();
            resources.fonts().pairs([0, 1].map(|face| (embedding::NAMES[face], embedding::font_id(face))));
            if let Some(logo) = logo {
                resources.x_objects().pair(LOGO, logo);
            }
        })?;
        self.pages.push(id);
        Ok(())
    }

    /// The file holds it once, however many letters show it.
    fn logo(&mut self, logo: Arc<Logo>) -> io::Result<Ref> {
        if let Some((_, id)) = self.logos.iter().find(|(known, _)| Arc::ptr_eq(known, &logo)) {
            return Ok(*id);
        }
        let id = self.object(|chunk, id| {
            let mut image = chunk.image_xobject(id, logo.pixels.as_ref().unwrap_or(&logo.file));
            image.filter(if logo.pixels.is_some() { Filter::FlateDecode } else { Filter::DctDecode });
            image.width(logo.size.0 as i32).height(logo.size.1 as i32).bits_per_component(8);
            image.color_space().device_rgb();
        })?;
        self.logos.push((logo, id));
        Ok(id)
    }

    fn outline(&mut self) -> io::Result<Option<Ref>> {
        let bookmarks = std::mem::take(&mut self.bookmarks);
        if bookmarks.is_empty() {
            return Ok(None);
        }
        // The items follow their root, so their numbers are known.
        let first = self.offsets.len() as i32 + 2;
        let last = first + bookmarks.len() as i32 - 1;
        let root = self.object(|chunk, id| {
            chunk.outline(id).first(Ref::new(first)).last(Ref::new(last)).count(bookmarks.len() as i32);
        })?;
        for (title, page) in &bookmarks {
            self.object(|chunk, id| {
                let mut item = chunk.outline_item(id);
                item.title(TextStr(title)).parent(root).dest().page(*page).fit();
                if id.get() > first {
                    item.prev(Ref::new(id.get() - 1));
                }
                if id.get() < last {
                    item.next(Ref::new(id.get() + 1));
                }
            })?;
        }
        Ok(Some(root))
    }

    fn object(&mut self, build: impl FnOnce(&mut Chunk, Ref)) -> io::Result<Ref> {
        self.offsets.push(0);
        let id = Ref::new(self.offsets.len() as i32);
        self.write(id, |chunk| build(chunk, id)).map(|()| id)
    }

    fn write(&mut self, id: Ref, build: impl FnOnce(&mut Chunk)) -> io::Result<()> {
        let mut chunk = Chunk::new();
        build(&mut chunk);
        self.put(id, &chunk)
    }

    fn put(&mut self, id: Ref, chunk: &Chunk) -> io::Result<()> {
        if self.written == 0 {
            self.out.write_all(HEADER)?;
            self.written = HEADER.len() as u64;
        }
        self.offsets[id.get() as usize - 1] = self.written;
        self.written += chunk.len() as u64;
        self.out.write_all(chunk.as_bytes())
    }
}
