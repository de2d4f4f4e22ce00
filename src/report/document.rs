//! What the terminal, HTML and PDF formats all lay out.

use std::sync::Arc;

use super::logo::Logo;
use crate::message::voice::Voice;
use crate::value::money::Money;

pub struct Document {
    pub title: String,
    pub subtitle: String,
    pub blocks: Vec<Block>,
}

/// Stands on every printed document.
pub const FOOTER: &str = "Dette er en beregning efter takstbladet, ikke en faktura.";

pub enum Block {
    Heading(String),
    Paragraph(String),
    /// Labels and their values.
    Facts(Vec<(String, String)>),
    Bullets(Vec<String>),
    /// A title, and the sentences under it.
    Item(String, Vec<String>),
    Table(Table),
    /// A label, a fixed part and a variable part for each bar.
    Bars(Vec<(String, Money, Money)>),
    /// Left out in the terminal.
    Figure(Drawing),
    /// What follows starts a new page; a blank line in the terminal.
    PageBreak,
    /// Begins a letter, on a sheet of its own. It stands in for the document's title.
    Letterhead(Box<Letterhead>),
    /// What the reader must see first: a label, its figure, and the sentences under them.
    Result(String, String, Vec<String>),
    /// Set in two columns on paper.
    Columns(Vec<Block>),
    /// Set small and in two columns on paper.
    SmallPrint(Vec<Block>),
}

pub struct Letterhead {
    pub sender: String,
    /// How to reach the sender.
    pub sender_lines: Vec<String>,
    pub logo: Option<Arc<Logo>>,
    /// What shows in the envelope's window.
    pub recipient: Vec<String>,
    /// The date, and the numbers to quote.
    pub references: Vec<(String, String)>,
    pub title: String,
}

impl Document {
    pub fn new(title: impl Into<String>, subtitle: impl Into<String>) -> Self {
        Self { title: title.into(), subtitle: subtitle.into(), blocks: Vec::new() }
    }

    pub fn push(&mut self, block: Block) {
        self.blocks.push(block);
    }

    /// The sentence to read aloud, where it begins with one.
    #[cfg(feature = "web")]
    pub fn opening(&self) -> Option<&str> {
        if let Some(Block::Paragraph(text)) = self.blocks.first() { Some(text) } else { None }
    }

    /// As it is told to one reader.
    pub fn worded(self, voice: Voice<'_>) -> Self {
        Self { blocks: worded(self.blocks, voice), ..self }
    }

    pub fn is_letter(&self) -> bool {
        matches!(self.blocks.first(), Some(Block::Letterhead(_)))
    }

    /// Puts what `add` adds inside one block, such as `Block::SmallPrint`.
    pub fn within(&mut self, block: fn(Vec<Block>) -> Block, add: impl FnOnce(&mut Self)) {
        let start = self.blocks.len();
        add(self);
        let added = self.blocks.split_off(start);
        self.blocks.extend((!added.is_empty()).then(|| block(added)));
    }

    /// A heading and its blocks, or nothing if there are none.
    pub fn section(&mut self, heading: &str, blocks: impl IntoIterator<Item = Block>) {
        let is_empty = |block: &Block| match block {
            Block::Bullets(items) => items.is_empty(),
            Block::Table(table) => table.rows.is_empty(),
            _ => false,
        };
        let blocks: Vec<Block> = blocks.into_iter().filter(|block| !is_empty(block)).collect();
        if !blocks.is_empty() {
            self.push(Block::Heading(heading.to_owned()));
            self.blocks.extend(blocks);
        }
    }
}

fn worded(blocks: Vec<Block>, voice: Voice<'_>) -> Vec<Block> {
    let all = |texts: Vec<String>| texts.iter().filter_map(|text| voice.tell(text)).collect::<Vec<_>>();
    let told = |block| match block {
        Block::Paragraph(text) => voice.tell(&text).map(Block::Paragraph),
        Block::Bullets(items) => Some(all(items)).filter(|items| !items.is_empty()).map(Block::Bullets),
        Block::Item(title, sentences) => Some(Block::Item(title, all(sentences))),
        Block::Facts(facts) => Some(Block::Facts(
            facts.into_iter().filter_map(|(label, text)| Some((label, voice.tell(&text)?))).collect(),
        )),
        Block::Columns(inner) => Some(Block::Columns(worded(inner, voice))),
        Block::SmallPrint(inner) => Some(Block::SmallPrint(worded(inner, voice))),
        other => Some(other),
    };
    let (mut kept, mut blocks) = (Vec::new(), blocks.into_iter().peekable());
    while let Some(block) = blocks.next() {
        let ends_section = blocks.peek().is_none_or(|next| {
            matches!(next, Block::Heading(_) | Block::SmallPrint(_) | Block::PageBreak | Block::Letterhead(_))
        });
        match told(block) {
            Some(block) => kept.push(block),
            None if ends_section => drop(kept.pop_if(|last| matches!(last, Block::Heading(_)))),
            None => {}
        }
    }
    kept
}

pub struct Table {
    pub headings: Vec<String>,
    /// The first so many columns hold text; the rest hold figures and are set flush right.
    pub text_columns: usize,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub kind: RowKind,
    pub cells: Vec<String>,
    /// Small print under the last text column.
    pub notes: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowKind {
    Plain,
    /// A heading across the table.
    Group,
    /// Has a rule above it.
    Sum,
    Total,
}

impl Table {
    pub fn new<H: ToString>(headings: &[H], text_columns: usize) -> Self {
        Self { headings: headings.iter().map(H::to_string).collect(), text_columns, rows: Vec::new() }
    }

    pub fn row(&mut self, kind: RowKind, cells: impl IntoIterator<Item = String>, notes: Vec<String>) {
        let mut cells: Vec<String> = cells.into_iter().collect();
        cells.resize(self.headings.len(), String::new());
        self.rows.push(Row { kind, cells, notes });
    }

    /// A label in the first column and an amount in the last.
    pub fn amount(&mut self, kind: RowKind, label: impl Into<String>, amount: Money) {
        let gap = std::iter::repeat_n(String::new(), self.headings.len() - 2);
        self.row(kind, std::iter::once(label.into()).chain(gap).chain([amount.to_string()]), Vec::new());
    }
}

/// In points, from the top left.
pub type Point = (f32, f32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Colour(pub u8, pub u8, pub u8);

impl Colour {
    pub const INK: Self = Self(0x1d, 0x27, 0x33);
    pub const MUTED: Self = Self(0x5b, 0x67, 0x75);
    pub const RULE: Self = Self(0xc9, 0xd1, 0xda);
    pub const TINT: Self = Self(0xee, 0xf3, 0xf8);
    pub const ACCENT: Self = Self(0x1f, 0x4e, 0x79);
    pub const WHITE: Self = Self(0xff, 0xff, 0xff);
}

pub struct Drawing {
    /// What it shows, for those who cannot see it.
    pub description: String,
    pub height: f32,
    pub shapes: Vec<Shape>,
}

impl Drawing {
    /// The width of an A4 page's text.
    pub const WIDTH: f32 = 483.0;
}

#[derive(Clone)]
pub enum Shape {
    Area(Vec<Point>, Colour),
    Line(Vec<Point>, Colour, f32),
    /// The point is on the baseline.
    Text(Point, String, TextStyle),
}

impl Shape {
    pub fn rectangle((x, y): Point, width: f32, height: f32, colour: Colour) -> Self {
        Self::Area(vec![(x, y), (x + width, y), (x + width, y + height), (x, y + height)], colour)
    }
}

#[derive(Clone, Copy)]
pub struct TextStyle {
    pub size: f32,
    pub is_bold: bool,
    pub colour: Colour,
    pub anchor: Anchor,
}

impl TextStyle {
    pub const BODY: Self = Self { size: 9.5, is_bold: false, colour: Colour::INK, anchor: Anchor::Start };
    pub const BOLD: Self = Self { is_bold: true, ..Self::BODY };
    pub const SMALL: Self = Self { size: 8.0, colour: Colour::MUTED, ..Self::BODY };

    pub const fn anchored(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}
