//! Fills pages with strips.

use std::sync::Arc;

use super::layout::{COLUMN, COLUMN_GAP, Layout, Setting};
use super::letterhead;
use super::strip::{LEFT, PAGE, Strip, TOP, WIDTH, rule};
use crate::report::document::{Anchor, Block, Colour, Document, FOOTER, Shape, TextStyle};
use crate::report::logo::Logo;

const BOTTOM: f32 = PAGE.1 - 60.0;
/// Columns do not begin in less room than this.
const LEAST_COLUMN: f32 = 60.0;

#[derive(Default)]
pub struct Page {
    pub shapes: Vec<Shape>,
    /// At the top left of the text.
    pub logo: Option<Arc<Logo>>,
}

/// Each letter in the document is numbered by itself, and begins on the front of a sheet.
pub fn pages(document: &Document) -> Vec<Page> {
    let mut pages = Vec::new();
    let mut parts = document.blocks.chunk_by(|_, next| !matches!(next, Block::Letterhead(_)));
    for blocks in [parts.next().unwrap_or_default()].into_iter().chain(parts) {
        let head = if let Some(Block::Letterhead(head)) = blocks.first() { Some(head) } else { None };
        let mut layout = Layout::new(if head.is_some() { Setting::LETTER } else { Setting::ROOMY });
        match head {
            Some(head) => layout.strips.push(letterhead::strip(head)),
            None => layout.title(&document.title, &document.subtitle),
        }
        blocks.iter().for_each(|block| layout.block(block));
        let mut filler = Filler { full: Vec::new(), page: Page::default(), y: TOP };
        filler.page.logo = head.and_then(|head| head.logo.clone());
        filler.fill(&mut layout.strips);
        pages.resize_with(pages.len().next_multiple_of(2), Page::default);
        pages.extend(filler.finish());
    }
    pages
}

struct Filler {
    full: Vec<Page>,
    page: Page,
    y: f32,
}

impl Filler {
    fn fill(&mut self, strips: &mut [Strip]) {
        for group in strips.split_inclusive_mut(|strip| !strip.stays_with_next) {
            let has_columns = group.iter().any(|strip| !strip.columns.is_empty());
            let whole = height(group) + if has_columns { LEAST_COLUMN } else { 0.0 };
            let is_visible = has_columns || group.iter().any(|strip| !strip.shapes.is_empty());
            for (index, strip) in group.iter_mut().enumerate() {
                let needed = if index == 0 && whole <= BOTTOM - TOP { whole } else { strip.height };
                if self.y > TOP && (strip.is_page_break || is_visible && self.y + needed > BOTTOM) {
                    self.turn();
                    if let Some(header) = &strip.table_header {
                        self.y = self.put(&mut [Strip::clone(header)], LEFT, self.y);
                    }
                }
                self.y = self.put(std::slice::from_mut(strip), LEFT, self.y);
                self.fill_columns(&mut strip.columns);
            }
        }
    }

    /// The two columns are equally long on their last page.
    fn fill_columns(&mut self, mut strips: &mut [Strip]) {
        while !visible(strips).is_empty() {
            let room = BOTTOM - self.y;
            let longest = |&cut: &usize| height(visible(&strips[..cut])).max(height(visible(&strips[cut..])));
            let near = cuts(strips).take_while(|&cut| height(visible(&strips[..cut])) <= room);
            let even = near.min_by(|one, other| longest(one).total_cmp(&longest(other)).then(other.cmp(one)));
            let even = even.filter(|cut| longest(cut) <= room);
            let top = self.y;
            for (left, cut) in [(LEFT, even), (LEFT + COLUMN + COLUMN_GAP, None)] {
                let (column, rest) = strips.split_at_mut(cut.unwrap_or_else(|| fitting(strips, room, top == TOP)));
                let (start, length) = (blank_start(column), visible(column).len());
                self.y = self.put(&mut column[start..start + length], left, top).max(self.y);
                strips = rest;
            }
            if !visible(strips).is_empty() {
                self.turn();
            }
        }
    }

    /// Moves the strips' shapes to the page, and gives the height that they end at.
    fn put(&mut self, strips: &mut [Strip], left: f32, top: f32) -> f32 {
        strips.iter_mut().fold(top, |y, strip| {
            self.page.shapes.extend(strip.shapes.drain(..).map(|shape| moved(shape, left, y)));
            y + strip.height
        })
    }

    fn turn(&mut self) {
        self.full.push(std::mem::take(&mut self.page));
        self.y = TOP;
    }

    fn finish(mut self) -> Vec<Page> {
        if !self.page.shapes.is_empty() {
            self.turn();
        }
        let count = self.full.len();
        for (number, page) in (1..).zip(&mut self.full) {
            let footer = [
                rule(0.0, Colour::RULE, 0.6),
                Shape::Text((0.0, 13.0), FOOTER.to_owned(), TextStyle::SMALL),
                Shape::Text((WIDTH, 13.0), format!("Side {number} af {count}"), TextStyle::SMALL.anchored(Anchor::End)),
            ];
            page.shapes.extend(footer.map(|shape| moved(shape, LEFT, BOTTOM + 12.0)));
        }
        self.full
    }
}

fn height(strips: &[Strip]) -> f32 {
    strips.iter().map(|strip| strip.height).sum()
}

fn blank_start(strips: &[Strip]) -> usize {
    strips.iter().take_while(|strip| strip.shapes.is_empty()).count()
}

/// Without the space above and below.
fn visible(strips: &[Strip]) -> &[Strip] {
    let strips = &strips[blank_start(strips)..];
    &strips[..strips.iter().rposition(|strip| !strip.shapes.is_empty()).map_or(0, |last| last + 1)]
}

/// Where a column may end.
fn cuts(strips: &[Strip]) -> impl Iterator<Item = usize> {
    (1..=strips.len()).filter(|&cut| cut == strips.len() || !strips[cut - 1].stays_with_next)
}

/// How many strips go in a column. What is too long even for a whole page is cut anywhere.
fn fitting(strips: &[Strip], room: f32, is_whole_page: bool) -> usize {
    let fits = |cut: &usize| height(visible(&strips[..*cut])) <= room;
    match cuts(strips).take_while(fits).last().filter(|&cut| cut > blank_start(strips)) {
        Some(cut) => cut,
        None if is_whole_page => (1..=strips.len()).take_while(fits).count().max(1).min(strips.len()),
        None => 0,
    }
}

fn moved(mut shape: Shape, right: f32, down: f32) -> Shape {
    let points = match &mut shape {
        Shape::Area(points, _) | Shape::Line(points, ..) => points.as_mut_slice(),
        Shape::Text(point, ..) => std::slice::from_mut(point),
    };
    points.iter_mut().for_each(|(x, y)| (*x, *y) = (*x + right, *y + down));
    shape
}
