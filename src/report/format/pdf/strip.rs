//! The pieces that pages are filled with.

use std::rc::Rc;

use crate::report::document::{Colour, Drawing, Shape};

/// A4 in points.
pub const PAGE: (f32, f32) = (595.28, 841.89);
pub const WIDTH: f32 = Drawing::WIDTH;
pub const LEFT: f32 = (PAGE.0 - WIDTH) / 2.0;
pub const TOP: f32 = 50.0;

/// A band across the page that is never split. Its shapes are placed from its own top left.
#[derive(Clone, Default)]
pub struct Strip {
    pub height: f32,
    pub shapes: Vec<Shape>,
    pub stays_with_next: bool,
    pub is_page_break: bool,
    /// Repeated above it if it comes first on a page.
    pub table_header: Option<Rc<Strip>>,
    /// Narrow strips that run down one column and then the next, in its place.
    pub columns: Vec<Strip>,
}

impl Strip {
    pub fn new(height: f32, shapes: Vec<Shape>) -> Self {
        Self { height, shapes, ..Self::default() }
    }
}

pub fn rule(y: f32, colour: Colour, width: f32) -> Shape {
    Shape::Line(vec![(0.0, y), (WIDTH, y)], colour, width)
}
