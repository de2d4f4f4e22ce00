//! Plain text without colours, the same in a terminal and in a pipe.

use comfy_table::{CellAlignment, presets};
use textwrap::core::display_width;

use crate::message::text::printable;
use crate::report::document::{Block, Document, RowKind, Table};
use crate::value::money::Money;
use crate::value::number::Number;

/// Stands in the table for a rule or a group's heading, which are drawn across all columns afterwards.
/// Users' text cannot hold it: control characters have been replaced.
const PLACEHOLDER: &str = "\u{1}";
const LONGEST_LABEL: usize = 46;
const NARROWEST_TEXT: usize = 20;

pub fn render(document: &Document, width: usize) -> String {
    let title = if document.subtitle.is_empty() {
        document.title.clone()
    } else {
        format!("{} – {}", document.title, document.subtitle)
    };
    wrap(&title, "", "", width) + &blocks(&document.blocks, width)
}

fn blocks(blocks: &[Block], width: usize) -> String {
    let mut out = String::new();
    let mut follows_heading = false;
    for block in blocks {
        let text = match block {
            Block::Heading(text) => wrap(&text.to_uppercase(), "", "", width),
            Block::Paragraph(text) => wrap(text, "", "", width),
            Block::Facts(facts) => self::facts(facts, width),
            Block::Bullets(items) => items.iter().map(|item| wrap(item, "- ", "  ", width)).collect(),
            Block::Item(title, lines) => {
                lines.iter().fold(wrap(title, "", "", width), |text, line| text + &wrap(line, "  ", "  ", width))
            }
            Block::Table(table) => self::table(table, width),
            Block::Bars(bars) => self::bars(bars, width),
            Block::Result(label, figure, lines) => {
                wrap(&format!("{label}: {figure} {}", lines.join(" ")), "", "", width)
            }
            Block::Columns(inner) | Block::SmallPrint(inner) => {
                out += &self::blocks(inner, width);
                continue;
            }
            Block::Figure(_) | Block::Letterhead(_) => continue,
            Block::PageBreak => String::new(),
        };
        out += if follows_heading { "" } else { "\n" };
        out += &text;
        follows_heading = matches!(block, Block::Heading(_));
    }
    out
}

/// The text made printable and broken into lines, but never inside a flag or a path.
pub fn wrap(text: &str, first_indent: &str, indent: &str, width: usize) -> String {
    let options = textwrap::Options::new(width)
        .initial_indent(first_indent)
        .subsequent_indent(indent)
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .break_words(false);
    textwrap::fill(&printable(text), options) + "\n"
}

fn padded(text: &str, width: usize) -> String {
    let text = printable(text);
    format!("{text}{}", " ".repeat(width.saturating_sub(display_width(&text))))
}

fn facts(facts: &[(String, String)], width: usize) -> String {
    let column = facts
        .iter()
        .map(|(label, _)| display_width(label))
        .filter(|&length| length <= LONGEST_LABEL)
        .max()
        .unwrap_or(0)
        + 2;
    let fact = |(label, value): &(String, String)| {
        wrap(value, &padded(&format!("{label}  "), column), &" ".repeat(column), width)
    };
    facts.iter().map(fact).collect()
}

/// The last text column gets what the others leave. comfy-table's own wrapping would lose the notes' indent.
fn room_for_text(table: &Table, width: usize) -> usize {
    let rows =
        || table.rows.iter().filter(|row| row.kind != RowKind::Group).map(|row| &row.cells).chain([&table.headings]);
    let widest = |column: usize| rows().map(|cells| display_width(&cells[column])).max().unwrap_or(0);
    let others: usize = (0..table.headings.len())
        .filter(|column| column + 1 != table.text_columns)
        .map(|column| widest(column) + 2)
        .sum();
    width.saturating_sub(others).max(NARROWEST_TEXT)
}

fn table(table: &Table, width: usize) -> String {
    let mut grid = comfy_table::Table::new();
    grid.load_style(presets::NOTHING);
    grid.add_row(table.headings.iter().map(|heading| printable(heading)));
    let room = room_for_text(table, width);
    // What each placeholder stands for: a group's heading, or else a rule.
    let mut across: Vec<Option<&str>> = vec![None];
    grid.add_row([PLACEHOLDER]);
    for row in &table.rows {
        if row.kind != RowKind::Plain {
            across.push((row.kind == RowKind::Group).then_some(&row.cells[0]));
            grid.add_row([PLACEHOLDER]);
        }
        if row.kind != RowKind::Group {
            let mut cells: Vec<String> = row.cells.iter().map(|cell| printable(cell)).collect();
            let text = &mut cells[table.text_columns - 1];
            *text =
                row.notes.iter().fold(wrap(text, "", " ", room), |lines, note| lines + &wrap(note, "  ", "   ", room));
            text.pop();
            grid.add_row(cells);
        }
    }
    for (index, column) in grid.column_iter_mut().enumerate() {
        column.set_padding((if index == 0 { 0 } else { 2 }, 0));
        if index >= table.text_columns {
            column.set_cell_alignment(CellAlignment::Right);
        }
    }
    let lines: Vec<String> = grid.lines().collect();
    let rule = "─".repeat(lines.iter().map(|line| display_width(line.trim_end())).max().unwrap_or(0)) + "\n";
    let mut across = across.into_iter();
    let draw = |line: &String| match line.starts_with(PLACEHOLDER).then(|| across.next().flatten()) {
        Some(Some(heading)) => wrap(&format!("{heading}:"), "", "", width),
        Some(None) => rule.clone(),
        None => format!("{}\n", line.trim_end()),
    };
    lines.iter().map(draw).collect()
}

fn bars(bars: &[(String, Money, Money)], width: usize) -> String {
    let column = bars.iter().map(|(label, ..)| display_width(label)).max().unwrap_or(0) + 2;
    let longest = bars.iter().map(|(_, fixed, variable)| *fixed + *variable).max().unwrap_or_default();
    let room = width.saturating_sub(column).min(60);
    let cells = |amount: Money| {
        let exact = amount.kroner() * Number::whole(room as i64) / longest.kroner();
        exact.scaled(0).and_then(|cells| usize::try_from(cells).ok()).unwrap_or(0).min(room)
    };
    let bar = |(label, fixed, variable): &(String, Money, Money)| {
        let (dark, all) = (cells(*fixed), cells(*fixed + *variable));
        format!("{}{}{}\n", padded(label, column), "█".repeat(dark), "░".repeat(all.saturating_sub(dark)))
    };
    bars.iter().map(bar).collect::<String>() + &padded("", column) + "█ fast  ░ variabelt\n"
}
