//! Where in an xlsx worksheet a cell is. A row or a cell that does not say follows the one before.

use super::xml::{Attributes, attribute};

/// What a cell's `t` says that it holds.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Holds {
    /// A number, if it reads as one.
    #[default]
    Unstated,
    Number,
    SharedText,
    OwnText,
    FormulaText,
    Truth,
    IsoDate,
    Fault,
    Unknown,
}

#[derive(Default)]
pub struct Place {
    /// From 1.
    pub row: u64,
    next_column: usize,
    pub holds: Holds,
    pub style: usize,
    /// A reference could not be read.
    pub is_lost: bool,
}

impl Place {
    /// From 0.
    pub fn column(&self) -> usize {
        self.next_column.saturating_sub(1)
    }

    pub fn enter_row(&mut self, row: Attributes<'_>) {
        let stated = attribute(row, "r").map(|number| row_number(&number));
        self.is_lost |= stated == Some(None);
        (self.row, self.next_column) = (stated.flatten().unwrap_or(self.row + 1), 0);
    }

    pub fn enter_cell(&mut self, cell: Attributes<'_>) {
        (self.holds, self.style) = (Holds::Unstated, 0);
        for (name, value) in cell {
            match name {
                "r" => match position(value) {
                    Some(position) => (self.row, self.next_column) = position,
                    None => self.is_lost = true,
                },
                "s" => self.style = value.parse().unwrap_or(0),
                "t" => self.holds = holds(value),
                _ => {}
            }
        }
        self.next_column += 1;
    }
}

fn holds(code: &str) -> Holds {
    match code {
        "n" => Holds::Number,
        "s" => Holds::SharedText,
        "inlineStr" | "is" => Holds::OwnText,
        "str" => Holds::FormulaText,
        "b" => Holds::Truth,
        "d" => Holds::IsoDate,
        "e" => Holds::Fault,
        _ => Holds::Unknown,
    }
}

fn row_number(digits: &str) -> Option<u64> {
    digits.parse::<u32>().ok().filter(|&number| number > 0).map(u64::from)
}

/// `B7` is row 7, column 1.
pub fn position(reference: &str) -> Option<(u64, usize)> {
    let length = reference.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (letters, row) = reference.split_at(Some(length).filter(|length| (1..=3).contains(length))?);
    let column = letters.bytes().fold(0, |sum, letter| sum * 26 + usize::from(letter.to_ascii_uppercase() - b'A') + 1);
    Some((row_number(row)?, column - 1))
}
