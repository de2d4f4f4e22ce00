//! Cuts blocks into strips.

use std::rc::Rc;

use super::fonts;
use super::strip::{Strip, WIDTH, rule};
use crate::report::chart;
use crate::report::document::{Anchor, Block, Colour, Drawing, Row, RowKind, Shape, Table, TextStyle};

const PADDING: f32 = 5.0;
/// A longer paragraph may break across pages.
const MOST_LINES_KEPT_TOGETHER: usize = 8;
pub const COLUMN_GAP: f32 = 18.0;
pub const COLUMN: f32 = (WIDTH - COLUMN_GAP) / 2.0;

pub const TITLE: TextStyle = TextStyle { size: 20.0, colour: Colour::ACCENT, ..TextStyle::BOLD };
const SUBTITLE: TextStyle = TextStyle { size: 11.0, colour: Colour::MUTED, ..TextStyle::BODY };
const RESULT: TextStyle = TextStyle { size: 14.0, ..TextStyle::BOLD };
const COLUMN_HEADING: TextStyle = TextStyle { is_bold: true, ..TextStyle::SMALL };

/// How closely text is set.
#[derive(Clone, Copy)]
pub struct Setting {
    size: f32,
    leading: f32,
    /// Between blocks.
    gap: f32,
}

impl Setting {
    pub const ROOMY: Self = Self { size: TextStyle::BODY.size, leading: 1.42, gap: 7.0 };
    pub const LETTER: Self = Self { size: 9.0, leading: 1.35, gap: 5.0 };
    const SMALL_PRINT: Self = Self { size: 8.0, leading: 1.3, gap: 3.5 };
}

pub struct Layout {
    pub strips: Vec<Strip>,
    setting: Setting,
    width: f32,
}

impl Layout {
    pub fn new(setting: Setting) -> Self {
        Self { strips: Vec::new(), setting, width: WIDTH }
    }

    pub fn title(&mut self, title: &str, subtitle: &str) {
        self.paragraph(title, TITLE, 0.0);
        self.paragraph(subtitle, SUBTITLE, 0.0);
        self.strips.push(Strip::new(20.0, vec![rule(7.0, Colour::ACCENT, 1.5)]));
    }

    fn body(&self) -> TextStyle {
        TextStyle { size: self.setting.size, ..TextStyle::BODY }
    }

    fn bold(&self) -> TextStyle {
        TextStyle { is_bold: true, ..self.body() }
    }

    fn label(&self) -> TextStyle {
        TextStyle { colour: Colour::MUTED, ..self.body() }
    }

    pub fn block(&mut self, block: &Block) {
        match block {
            Block::Heading(text) => {
                self.space(self.setting.gap);
                self.paragraph(text, TextStyle { size: self.setting.size + 2.0, ..TITLE }, 0.0);
                self.keep_with_next();
                self.space(self.setting.gap / 2.0);
                return self.keep_with_next();
            }
            Block::Paragraph(text) => self.paragraph(text, self.body(), 0.0),
            Block::Facts(facts) => self.facts(facts),
            Block::Bullets(items) => items.iter().for_each(|item| self.labelled("•", item, 12.0)),
            Block::Item(title, lines) => {
                self.paragraph(title, self.bold(), 0.0);
                for (index, line) in lines.iter().enumerate() {
                    if index < 2 || lines.len() <= MOST_LINES_KEPT_TOGETHER {
                        self.keep_with_next();
                    }
                    self.paragraph(line, self.body(), 0.0);
                }
            }
            Block::Table(table) => self.table(table),
            Block::Bars(bars) => chart::bars(bars).iter().for_each(|drawing| self.figure(drawing)),
            Block::Figure(drawing) => self.figure(drawing),
            Block::PageBreak => return self.strips.push(Strip { is_page_break: true, ..Strip::default() }),
            Block::Letterhead(head) => {
                self.paragraph(&head.title, TextStyle { size: 16.0, ..TITLE }, 0.0);
            }
            Block::Result(label, figure, lines) => self.result(label, figure, lines),
            Block::Columns(blocks) => self.columns(blocks, self.setting),
            Block::SmallPrint(blocks) => {
                self.strips.push(Strip::new(10.0, vec![rule(3.0, Colour::RULE, 0.6)]));
                self.keep_with_next();
                self.columns(blocks, Setting::SMALL_PRINT);
            }
        }
        self.space(self.setting.gap);
    }

    fn space(&mut self, height: f32) {
        self.strips.push(Strip::new(height, Vec::new()));
    }

    fn keep_with_next(&mut self) {
        self.strips.last_mut().into_iter().for_each(|strip| strip.stays_with_next = true);
    }

    fn figure(&mut self, drawing: &Drawing) {
        self.strips.push(Strip::new(drawing.height + 5.0, drawing.shapes.clone()));
    }

    fn columns(&mut self, blocks: &[Block], setting: Setting) {
        let mut column = Self { width: COLUMN, ..Self::new(setting) };
        blocks.iter().for_each(|block| column.block(block));
        self.strips.push(Strip { columns: column.strips, ..Strip::default() });
    }

    fn result(&mut self, label: &str, figure: &str, lines: &[String]) {
        const INSET: f32 = 12.0;
        let mut shapes = vec![
            Shape::Text((INSET, 22.0), label.to_owned(), RESULT),
            Shape::Text((WIDTH - INSET, 22.0), figure.to_owned(), RESULT.anchored(Anchor::End)),
        ];
        let mut y = 25.0;
        for line in lines.iter().flat_map(|line| fonts::wrap(line, &self.body(), WIDTH - 2.0 * INSET)) {
            y += self.setting.size * self.setting.leading;
            shapes.push(Shape::Text((INSET, y), line, self.body()));
        }
        let height = y + 10.0;
        let ground = [(WIDTH, Colour::TINT), (3.0, Colour::ACCENT)];
        shapes.splice(..0, ground.map(|(width, colour)| Shape::rectangle((0.0, 0.0), width, height, colour)));
        self.strips.push(Strip::new(height + 5.0, shapes));
    }

    /// One strip a line.
    fn paragraph(&mut self, text: &str, style: TextStyle, indent: f32) {
        let lines = fonts::wrap(text, &style, self.width - indent);
        let (count, height) = (lines.len(), style.size * self.setting.leading);
        self.strips.extend(lines.into_iter().enumerate().map(|(index, line)| Strip {
            stays_with_next: index + 1 < count && count <= MOST_LINES_KEPT_TOGETHER,
            ..Strip::new(height, vec![Shape::Text((indent, style.size * 1.05), line, style)])
        }));
    }

    fn facts(&mut self, facts: &[(String, String)]) {
        let widths = facts.iter().map(|(label, _)| fonts::width(label, &self.label()) + 16.0);
        let column = widths.fold(0.0, f32::max).min(self.width * 0.45);
        facts.iter().for_each(|(label, value)| self.labelled(label, value, column));
        self.space(4.0);
    }

    fn labelled(&mut self, label: &str, text: &str, indent: f32) {
        let (first, style) = (self.strips.len(), self.label());
        self.paragraph(text, self.body(), indent);
        for (index, line) in fonts::wrap(label, &style, indent - 6.0).into_iter().enumerate() {
            if first + index == self.strips.len() {
                self.keep_with_next();
                self.space(style.size * self.setting.leading);
            }
            self.strips[first + index].shapes.insert(0, Shape::Text((0.0, style.size * 1.05), line, style));
        }
    }

    /// The last text column takes the room that the others leave.
    fn column_widths(&self, table: &Table) -> Vec<f32> {
        let natural = |column: usize| {
            let cells = table.rows.iter().filter(|row| row.kind != RowKind::Group).map(|row| &row.cells[column]);
            let widest =
                cells.chain([&table.headings[column]]).map(|cell| fonts::width(cell, &self.bold())).fold(0.0, f32::max);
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
        let header = Rc::new(header);
        for (index, row) in table.rows.iter().enumerate() {
            let mut strip = match row.kind {
                RowKind::Group => self.row(row, &[WIDTH], 1, self.bold()),
                RowKind::Total => self.row(row, &widths, table.text_columns, self.bold()),
                RowKind::Plain | RowKind::Sum => self.row(row, &widths, table.text_columns, self.body()),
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
            strip.table_header = Some(Rc::clone(&header));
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
                for line in fonts::wrap(text, &style, width - 2.0 * PADDING) {
                    strip.shapes.push(Shape::Text((x, y + style.size * 1.05), line, style.anchored(anchor)));
                    y += style.size * self.setting.leading;
                }
            }
            strip.height = strip.height.max(y + 2.0);
            left += width;
        }
        strip
    }
}
