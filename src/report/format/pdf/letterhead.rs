//! The top of a letter's first page, placed from the top left of its text.

use super::fonts;
use super::layout::TITLE;
use super::strip::{LEFT, Strip, TOP, WIDTH};
use crate::report::document::{Colour, Letterhead, Point, Shape, TextStyle};
use crate::report::logo::Logo;

const MM: f32 = 72.0 / 25.4;
/// Where the address begins. However the folded sheet slides, a window to the left shows it from 15 to 100 mm across
/// and from 44 to 65 mm down, in both C5 and M65; docs/da/breve.md has the envelopes' measures.
const WINDOW: Point = (0.0, 44.0 * MM - TOP);
const WINDOW_WIDTH: f32 = 80.0 * MM;
/// Five lines end within those 21 mm.
const WINDOW_LEADING: f32 = 4.1 * MM;
/// From the top, and the length of the mark: for M65, for C5, and M65's second.
const FOLDS: [(f32, f32); 3] = [(105.0, 3.0), (148.5, 5.0), (210.0, 3.0)];
/// Nothing but the address may show in the window, even when the sheet slides.
const BELOW_WINDOW: f32 = 80.0 * MM - TOP;
const SIDE_WIDTH: f32 = 62.0 * MM;
const SIDE: f32 = WIDTH - SIDE_WIDTH;
const LABEL_WIDTH: f32 = 70.0;
const LOGO_ROOM: (f32, f32) = (60.0 * MM, 17.0 * MM);

const ADDRESS: TextStyle = TextStyle { size: 10.0, ..TextStyle::BODY };
const REFERENCE: TextStyle = TextStyle { size: 9.0, ..TextStyle::BODY };

pub fn strip(head: &Letterhead) -> Strip {
    let mut shapes = Vec::new();
    // Gives the height that the text ends at.
    let mut write = |text: &str, (x, top): Point, room: f32, style: TextStyle| {
        fonts::wrap(text, &style, room).into_iter().fold(top, |y, line| {
            shapes.push(Shape::Text((x, y + style.size), line, style));
            y + style.size * 1.28
        })
    };
    let address_end = window_lines(head).iter().fold(WINDOW.1, |y, line| {
        write(line, (WINDOW.0, y), WINDOW_WIDTH, ADDRESS);
        y + WINDOW_LEADING
    });
    let mut y = write(&head.sender, (SIDE, 0.0), SIDE_WIDTH, TextStyle { size: 10.0, ..TITLE }) + 1.0;
    y = head.sender_lines.iter().fold(y, |y, line| write(line, (SIDE, y), SIDE_WIDTH, TextStyle::SMALL));
    y = (y + 8.0).max(WINDOW.1 + 1.0);
    for (label, value) in &head.references {
        write(label, (SIDE, y), LABEL_WIDTH, TextStyle { colour: Colour::MUTED, ..REFERENCE });
        y = write(value, (SIDE + LABEL_WIDTH, y), SIDE_WIDTH - LABEL_WIDTH, REFERENCE) + 1.0;
    }
    shapes.extend(FOLDS.map(|(down, length)| {
        let ends = [6.0, 6.0 + length].map(|across| (across * MM - LEFT, down * MM - TOP));
        Shape::Line(ends.into(), Colour::MUTED, 0.3)
    }));
    Strip::new((y.max(address_end) + 8.0).max(BELOW_WINDOW), shapes)
}

/// The name and address, as they break in the window.
pub fn window_lines(head: &Letterhead) -> Vec<String> {
    head.recipient.iter().flat_map(|line| fonts::wrap(line, &ADDRESS, WINDOW_WIDTH)).collect()
}

/// As large as fits its room.
pub fn logo_size(logo: &Logo) -> (f32, f32) {
    let (width, height) = (logo.size.0 as f32, logo.size.1 as f32);
    let scale = (LOGO_ROOM.0 / width).min(LOGO_ROOM.1 / height);
    (width * scale, height * scale)
}
