//! What will not come out right on paper.

use super::{fonts, letterhead};
use crate::message::text::{distinct, is_control, quoted};
use crate::message::voice::Voice;
use crate::report::document::{Block, Document};

/// An envelope's window shows this many lines, the name included.
const MOST_WINDOW_LINES: usize = 5;

impl Document {
    /// For the clerk, if the name and address take more lines than the window shows.
    pub fn window_warning(&self) -> Option<String> {
        let Some(Block::Letterhead(head)) = self.blocks.first() else { return None };
        let lines = letterhead::window_lines(head).len();
        (lines > MOST_WINDOW_LINES).then(|| {
            format!("Adressen er for lang til ruden: med navnet fylder den {lines} linjer, og der er plads til {MOST_WINDOW_LINES}. Forkort den.")
        })
    }

    /// For the clerk, if the PDF's font lacks some of the letters.
    pub fn font_warning(&self) -> Option<String> {
        let mut texts = vec![&self.title, &self.subtitle];
        self.blocks.iter().for_each(|block| add_texts(block, &mut texts));
        let told = texts.into_iter().filter(|text| !text.is_ascii()).filter_map(|text| Voice::Customer.tell(text));
        let unusual: String = told.map(|text| fonts::composed(&text).into_owned()).collect();
        let is_lacking = |it: &char| !it.is_whitespace() && !is_control(*it) && !fonts::has(*it);
        let lacking: String = distinct(unusual.chars().filter(is_lacking).take(200)).into_iter().collect();
        (!lacking.is_empty()).then(|| {
            format!(
                "Skriften i PDF har ikke tegnene {}, så de står som firkanter. Skriv dem med latinske bogstaver, eller brug HTML.",
                quoted(&lacking)
            )
        })
    }
}

fn add_texts<'b>(block: &'b Block, texts: &mut Vec<&'b String>) {
    let pairs = |pairs: &'b [(String, String)]| pairs.iter().flat_map(|(label, value)| [label, value]);
    match block {
        Block::Heading(text) | Block::Paragraph(text) => texts.push(text),
        Block::Facts(facts) => texts.extend(pairs(facts)),
        Block::Bullets(items) => texts.extend(items),
        Block::Item(title, lines) | Block::Result(title, _, lines) => texts.extend(lines.iter().chain([title])),
        Block::Table(table) => texts.extend(table.rows.iter().flat_map(|row| row.cells.iter().chain(&row.notes))),
        Block::Bars(bars) => texts.extend(bars.iter().map(|(label, ..)| label)),
        Block::Letterhead(head) => {
            texts.extend(head.recipient.iter().chain([&head.sender]).chain(&head.sender_lines));
            texts.extend(pairs(&head.references));
        }
        Block::Columns(blocks) | Block::SmallPrint(blocks) => blocks.iter().for_each(|block| add_texts(block, texts)),
        Block::Figure(_) | Block::PageBreak => {}
    }
}
