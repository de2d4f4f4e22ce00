//! A page's shapes as PDF operators.

use std::collections::BTreeSet;
use std::sync::Arc;

use flate2::Compression;
use pdf_writer::{Content, Name, Str};

use super::pages::{Page, pages};
use super::strip::{LEFT, PAGE, TOP};
use super::{embedding, fonts, letterhead};
use crate::message::text::printable;
use crate::report::document::{Anchor, Colour, Document, Point, Shape, TextStyle};
use crate::report::logo::{Logo, deflated};

pub const LOGO: Name<'static> = Name(b"L");

/// A document's finished pages, which can go in any file.
pub struct Painted {
    /// Each deflated, with the logo that it shows.
    pub(super) pages: Vec<(Vec<u8>, Option<Arc<Logo>>)>,
    pub(super) unusual_characters: BTreeSet<char>,
}

impl Painted {
    pub fn of(document: &Document) -> Self {
        let mut unusual_characters = BTreeSet::new();
        let finish = |page: Page| (deflated(&paint(&page, &mut unusual_characters), Compression::fast()), page.logo);
        Self { pages: pages(document).into_iter().map(finish).collect(), unusual_characters }
    }
}

/// Whole hundredths of a point from the bottom left: finer than any printer, and quick to write.
fn place((x, y): Point) -> Point {
    (hundredths(x), hundredths(PAGE.1 - y))
}

fn hundredths(points: f32) -> f32 {
    (points * 100.0).round()
}

fn paint(page: &Page, unusual: &mut BTreeSet<char>) -> Vec<u8> {
    let mut content = Content::new();
    content.transform([0.01, 0.0, 0.0, 0.01, 0.0, 0.0]);
    if let Some(logo) = &page.logo {
        let (width, height) = letterhead::logo_size(logo);
        let (x, y) = place((LEFT, TOP + height));
        content.save_state().transform([hundredths(width), 0.0, 0.0, hundredths(height), x, y]);
        content.x_object(LOGO).restore_state();
    }
    let shares = |Colour(red, green, blue): Colour| [red, green, blue].map(|value| f32::from(value) / 255.0);
    let mut current_fill = None;
    let mut fill_with = |content: &mut Content, colour: Colour| {
        if current_fill.replace(colour) != Some(colour) {
            let [red, green, blue] = shares(colour);
            content.set_fill_rgb(red, green, blue);
        }
    };
    for shape in &page.shapes {
        match shape {
            Shape::Area(points, _) | Shape::Line(points, ..) if points.len() < 2 => {}
            Shape::Area(points, colour) => {
                fill_with(&mut content, *colour);
                trace(&mut content, points).fill_nonzero();
            }
            Shape::Line(points, colour, width) => {
                let [red, green, blue] = shares(*colour);
                trace(content.set_stroke_rgb(red, green, blue).set_line_width(hundredths(*width)), points).stroke();
            }
            Shape::Text(point, text, style) => {
                fill_with(&mut content, style.colour);
                write(&mut content, *point, &printable(text), style, unusual);
            }
        }
    }
    content.finish().into_vec()
}

fn trace<'c>(content: &'c mut Content, points: &[Point]) -> &'c mut Content {
    let placed = points.iter().map(|point| place(*point)).filter(|(x, y)| x.is_finite() && y.is_finite());
    placed.enumerate().fold(content, |content, (index, (x, y))| match index {
        0 => content.move_to(x, y),
        _ => content.line_to(x, y),
    })
}

fn write(content: &mut Content, (x, y): Point, text: &str, style: &TextStyle, unusual: &mut BTreeSet<char>) {
    let (x, y) = match style.anchor {
        Anchor::Start => place((x, y)),
        Anchor::Middle => place((x - fonts::width(text, style) / 2.0, y)),
        Anchor::End => place((x - fonts::width(text, style), y)),
    };
    if !(x + y).is_finite() {
        return;
    }
    let font = embedding::NAMES[usize::from(style.is_bold)];
    content.begin_text().next_line(x, y);
    let mut rest = text;
    while let Some(is_lowered) = rest.chars().next().map(fonts::is_subscript) {
        let run;
        (run, rest) = rest.split_at(rest.find(|it| fonts::is_subscript(it) != is_lowered).unwrap_or(rest.len()));
        let codes = codes(run, unusual);
        if is_lowered {
            content.set_font(font, hundredths(style.size * fonts::SUBSCRIPT_SIZE));
            content.set_rise(-hundredths(style.size * fonts::SUBSCRIPT_DROP)).show(Str(&codes)).set_rise(0.0);
        } else {
            content.set_font(font, hundredths(style.size)).show(Str(&codes));
        }
    }
    content.end_text();
}

fn codes(text: &str, unusual: &mut BTreeSet<char>) -> Vec<u8> {
    let mut codes = Vec::with_capacity(2 * text.len());
    for character in text.chars() {
        let character = if character.len_utf16() == 1 { character } else { char::REPLACEMENT_CHARACTER };
        if !embedding::is_usual(character) {
            unusual.insert(character);
        }
        codes.extend((character as u16).to_be_bytes());
    }
    codes
}
