//! Cuts a document into strips, and the strips into pages.

use super::fonts::Fonts;
use crate::report::chart;
use crate::report::document::{
    Anchor, Block, Colour, Document, Drawing, FOOTER, Row, RowKind, Shape, Table, TextStyle,
};

/// A4 in points.
pub const PAGE: (f32, f32) = (595.28, 841.89);
const WIDTH: f32 = Drawing::WIDTH;
const LEFT: f32 = (PAGE.0 - WIDTH) / 2.0;
const TOP: f32 = 50.0;
const BOTTOM: f32 = PAGE.1 - 60.0;
const LEADING: f32 = 1.42;
const PADDING: f32 = 5.0;
/// A longer paragraph may break across pages.
const MOST_LINES_KEPT_TOGETHER: usize = 8;

const TITLE: TextStyle = TextStyle { size: 20.0, colour: Colour::ACCENT, ..TextStyle::BOLD };
const SUBTITLE: TextStyle = TextStyle { size: 11.0, colour: Colour::MUTED, ..TextStyle::BODY };
const HEADING: TextStyle = TextStyle { size: 11.5, ..TITLE };
const LABEL: TextStyle = TextStyle { colour: Colour::MUTED, ..TextStyle::BODY };
const COLUMN_HEADING: TextStyle = TextStyle { is_bold: true, ..TextStyle::SMALL };

/// A band across the page that is never split. Its shapes are placed from its own top left.
#[derive(Clone, Default)]
struct Strip {
    height: f32,
    shapes: Vec<Shape>,
    stays_with_next: bool,
    is_page_break: bool,
    /// Repeated above it if it comes first on a page.
    table_header: Option<Box<Strip>>,
}

pub fn pages(document: &Document, fonts: &Fonts) -> Vec<Vec<Shape>> {
    let mut layout = Layout { fonts, strips: Vec::new() };
    layout.paragraph(&document.title, TITLE, 0.0);
    layout.paragraph(&document.subtitle, SUBTITLE, 0.0);
    layout.strips.push(Strip { height: 20.0, shapes: vec![rule(7.0, Colour::ACCENT, 1.5)], ..Strip::default() });
    document.blocks.iter().for_each(|block| layout.block(block));

    let mut pages = vec![Vec::new()];
    let mut y = TOP;
    for group in layout.strips.split_inclusive(|strip| !strip.stays_with_next) {
        let height: f32 = group.iter().map(|strip| strip.height).sum();
        for (index, strip) in group.iter().enumerate() {
            let needed = if index == 0 && height <= BOTTOM - TOP { height } else { strip.height };
            let overflows = y + needed > BOTTOM && group.iter().any(|strip| !strip.shapes.is_empty());
            let starts_page = y > TOP && (overflows || strip.is_page_break);
            if starts_page {
                pages.push(Vec::new());
                y = TOP;
            }
            for strip in strip.table_header.as_deref().filter(|_| starts_page).into_iter().chain([strip]) {
                pages
                    .last_mut()
                    .into_iter()
                    .for_each(|page| page.extend(strip.shapes.iter().map(|shape| moved(shape, LEFT, y))));
                y += strip.height;
            }
        }
    }
    let count = pages.len();
    for (number, page) in (1..).zip(&mut pages) {
        let footer = [
            rule(0.0, Colour::RULE, 0.6),
            Shape::Text((0.0, 13.0), FOOTER.to_owned(), TextStyle::SMALL),
            Shape::Text((WIDTH, 13.0), format!("Side {number} af {count}"), TextStyle::SMALL.anchored(Anchor::End)),
        ];
        page.extend(footer.iter().map(|shape| moved(shape, LEFT, BOTTOM + 12.0)));
    }
    pages
}

fn rule(y: f32, colour: Colour, width: f32) -> Shape {
    Shape::Line(vec![(0.0, y), (WIDTH, y)], colour, width)
}

fn moved(shape: &Shape, right: f32, down: f32) -> Shape {
    let mut shape = shape.clone();
    let points = match &mut shape {
        Shape::Area(points, _) | Shape::Line(points, ..) => points.as_mut_slice(),
        Shape::Text(point, ..) => std::slice::from_mut(point),
    };
    points.iter_mut().for_each(|(x, y)| (*x, *y) = (*x + right, *y + down));
    shape
}

struct Layout<'f> {
    fonts: &'f Fonts,
    strips: Vec<Strip>,
}

impl Layout<'_> {
    fn block(&mut self, block: &Block) {
        match block {
            Block::Heading(text) => {
                self.space(8.0);
                self.paragraph(text, HEADING, 0.0);
                self.keep_with_next();
                self.space(4.0);
                return self.keep_with_next();
            }
            Block::Paragraph(text) => self.paragraph(text, TextStyle::BODY, 0.0),
            Block::Facts(facts) => {
                let column = facts
                    .iter()
                    .map(|(label, _)| self.fonts.width(label, &LABEL) + 16.0)
                    .fold(0.0, f32::max)
                    .min(WIDTH * 0.45);
                for (label, value) in facts {
                    self.labelled(label, value, column);
                }
                self.space(4.0);
            }
            Block::Bullets(items) => items.iter().for_each(|item| self.labelled("•", item, 12.0)),
            Block::Item(title, lines) => {
                self.paragraph(title, TextStyle::BOLD, 0.0);
                for line in lines {
                    self.keep_with_next();
                    self.paragraph(line, TextStyle::BODY, 0.0);
                }
            }
            Block::Table(table) => self.table(table),
            Block::Bars(bars) => chart::bars(bars).iter().for_each(|drawing| self.figure(drawing)),
            Block::Figure(drawing) => self.figure(drawing),
            Block::PageBreak => return self.strips.push(Strip { is_page_break: true, ..Strip::default() }),
        }
        self.space(7.0);
    }

    fn space(&mut self, height: f32) {
        self.strips.push(Strip { height, ..Strip::default() });
    }

    fn keep_with_next(&mut self) {
        self.strips.last_mut().into_iter().for_each(|strip| strip.stays_with_next = true);
    }

    fn figure(&mut self, drawing: &Drawing) {
        self.strips.push(Strip { height: drawing.height + 5.0, shapes: drawing.shapes.clone(), ..Strip::default() });
    }

    /// One strip a line.
    fn paragraph(&mut self, text: &str, style: TextStyle, indent: f32) {
        let lines = self.fonts.wrap(text, &style, WIDTH - indent);
        let count = lines.len();
        self.strips.extend(lines.into_iter().enumerate().map(|(index, line)| Strip {
            height: style.size * LEADING,
            shapes: vec![Shape::Text((indent, style.size * 1.05), line, style)],
            stays_with_next: index + 1 < count && count <= MOST_LINES_KEPT_TOGETHER,
            ..Strip::default()
        }));
    }

    fn labelled(&mut self, label: &str, text: &str, indent: f32) {
        let first = self.strips.len();
        self.paragraph(text, TextStyle::BODY, indent);
        for (index, line) in self.fonts.wrap(label, &LABEL, indent - 6.0).into_iter().enumerate() {
            if first + index == self.strips.len() {
                self.space(LABEL.size * LEADING);
            }
            self.strips[first + index].shapes.insert(0, Shape::Text((0.0, LABEL.size * 1.05), line, LABEL));
        }
    }

    /// The last text column takes the room that the others leave.
    fn column_widths(&self, table: &Table) -> Vec<f32> {
        let natural = |column: usize| {
            let cells = table.rows.iter().filter(|row| row.kind != RowKind::Group).map(|row| &row.cells[column]);
            let widest = cells
                .chain([&table.headings[column]])
                .map(|cell| self.fonts.width(cell, &TextStyle::BOLD))
                .fold(0.0, f32::max);
            (widest + 3.0 * PADDING).min(WIDTH / 3.0)
        };
        let mut widths: Vec<f32> = (0..table.headings.len()).map(natural).collect();
        widths[table.text_columns - 1] = 0.0;
        widths[table.text_columns - 1] = (WIDTH - widths.iter().sum::<f32>()).max(60.0);
        widths
    }

    fn table(&mut self, table: &Table) {
        let widths = self.column_widths(table);
        let headings = Row { kind: RowKind::Plain, cells: table.headings.clone(), notes: Vec::new() };
        let mut header = self.row(&headings, &widths, table.text_columns, COLUMN_HEADING);
        header.shapes.push(rule(header.height, Colour::RULE, 0.6));
        self.strips.push(Strip { stays_with_next: true, ..header.clone() });
        for (index, row) in table.rows.iter().enumerate() {
            let mut strip = match row.kind {
                RowKind::Group => self.row(row, &[WIDTH], 1, TextStyle::BOLD),
                RowKind::Total => self.row(row, &widths, table.text_columns, TextStyle::BOLD),
                RowKind::Plain | RowKind::Sum => self.row(row, &widths, table.text_columns, TextStyle::BODY),
            };
            match row.kind {
                RowKind::Sum => strip.shapes.push(rule(0.0, Colour::RULE, 0.6)),
                RowKind::Total => {
                    strip.shapes.insert(0, Shape::rectangle((0.0, 0.0), WIDTH, strip.height, Colour::TINT))
                }
                RowKind::Plain | RowKind::Group => {}
            }
            let leads_to_total = table.rows.get(index + 1).is_some_and(|next| next.kind == RowKind::Total);
            strip.stays_with_next = matches!(row.kind, RowKind::Group | RowKind::Sum) || leads_to_total;
            strip.table_header = Some(Box::new(header.clone()));
            self.strips.push(strip);
        }
    }

    fn row(&self, row: &Row, widths: &[f32], text_columns: usize, style: TextStyle) -> Strip {
        let mut strip = Strip::default();
        let mut left = 0.0;
        for (column, (cell, width)) in row.cells.iter().zip(widths).enumerate() {
            let (x, anchor) = if column < text_columns {
                (left + PADDING, Anchor::Start)
            } else {
                (left + width - PADDING, Anchor::End)
            };
            let notes = row.notes.iter().filter(|_| column + 1 == text_columns).map(|note| (note, TextStyle::SMALL));
            let mut y = 2.5;
            for (text, style) in std::iter::once((cell, style)).chain(notes) {
                for line in self.fonts.wrap(text, &style, width - 2.0 * PADDING) {
                    strip.shapes.push(Shape::Text((x, y + style.size * 1.05), line, style.anchored(anchor)));
                    y += style.size * LEADING;
                }
            }
            strip.height = strip.height.max(y + 2.0);
            left += width;
        }
        strip
    }
}
