//! A4 pages with an embedded font, made without any outside program.

mod fonts;
mod layout;

use krilla::color::rgb;
use krilla::geom::{Path, PathBuilder, Point};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, Stroke};
use krilla::surface::Surface;

use crate::message::error::{Error, Result};
use crate::message::text::printable;
use crate::report::document::{Anchor, Colour, Document, Shape};
use fonts::Fonts;

pub fn render(document: &Document) -> Result<Vec<u8>> {
    let failed =
        || Error::file("PDF-filen kunne ikke dannes.").hint("Brug --format html, og udskriv siden fra en browser.");
    let fonts = Fonts::load().ok_or_else(failed)?;
    let mut pdf = krilla::Document::new();
    let title = printable(&format!("{} – {}", document.title, document.subtitle));
    pdf.set_metadata(Metadata::new().title(title).language("da".to_owned()).creator("varmeregning".to_owned()));
    for shapes in layout::pages(document, &fonts) {
        let mut page = pdf.start_page_with(PageSettings::from_wh(layout::PAGE.0, layout::PAGE.1).ok_or_else(failed)?);
        let mut surface = page.surface();
        shapes.iter().for_each(|shape| paint(&mut surface, shape, &fonts));
        surface.finish();
        page.finish();
    }
    pdf.finish().map_err(|_| failed())
}

fn paint(surface: &mut Surface<'_>, shape: &Shape, fonts: &Fonts) {
    let rgb = |&Colour(red, green, blue): &Colour| rgb::Color::new(red, green, blue).into();
    let fill = |colour| Some(Fill { paint: rgb(colour), ..Fill::default() });
    let (fill, stroke) = match shape {
        Shape::Area(_, colour) => (fill(colour), None),
        Shape::Text(_, _, style) => (fill(&style.colour), None),
        Shape::Line(_, colour, width) => {
            (None, Some(Stroke { paint: rgb(colour), width: *width, ..Stroke::default() }))
        }
    };
    surface.set_fill(fill);
    surface.set_stroke(stroke);
    match shape {
        Shape::Area(points, _) | Shape::Line(points, ..) => {
            path(points).iter().for_each(|path| surface.draw_path(path))
        }
        Shape::Text((x, y), text, style) => {
            let (face, text) = (fonts.face(style), printable(text));
            let shift = match style.anchor {
                Anchor::Start => 0.0,
                Anchor::Middle => fonts.width(&text, style) / 2.0,
                Anchor::End => fonts.width(&text, style),
            };
            surface.draw_glyphs(
                Point::from_xy(x - shift, *y),
                &face.glyphs(&text),
                face.font.clone(),
                &text,
                style.size,
                false,
            );
        }
    }
}

fn path(points: &[(f32, f32)]) -> Option<Path> {
    let ((x, y), rest) = points.split_first()?;
    let mut builder = PathBuilder::new();
    builder.move_to(*x, *y);
    rest.iter().for_each(|(x, y)| builder.line_to(*x, *y));
    builder.finish()
}
