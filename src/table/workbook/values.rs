//! The values of an xlsx worksheet's cells.

use std::ops::ControlFlow;

use calamine::{Data, ExcelDateTime, ExcelDateTimeType, Reader, Xlsx};

use super::cells::{RowBuilder, Stored};
use super::formats::NumberFormat;
use super::package::Package;
use super::place::{Holds, Place};
use super::texts::{Runs, SharedTexts, append, without_codes};
use super::xlsx::ROW_DEPTH;
use super::xml::Node;
use crate::message::error::Result;
use crate::table::source::Source;

/// What a workbook's cells refer to. It is read once, however often they are.
pub struct Lookups {
    texts: SharedTexts,
    formats: Vec<NumberFormat>,
    counts_from_1904: bool,
}

impl Lookups {
    pub fn new(texts: SharedTexts, book: &mut Xlsx<impl std::io::Read + std::io::Seek>) -> Self {
        // All sheets share the styles, but calamine only hands them over with one.
        let formats = book.sheet_names().iter().find_map(|name| {
            Some(book.worksheet_cells_reader(name).ok()?.styles().iter().map(NumberFormat::of).collect())
        });
        Self { texts, formats: formats.unwrap_or_default(), counts_from_1904: book.has_1904_epoch() }
    }

    /// Hands the cells of the package's `part` to the builder.
    pub fn scan(&self, source: &Source, part: usize, mut builder: RowBuilder<'_>) -> Result<()> {
        let (mut place, mut runs, mut value) = (Place::default(), Runs::default(), String::new());
        let (mut is_in_value, mut is_in_text, mut is_whole, mut flow) =
            (false, false, false, ControlFlow::Continue(()));
        Package::unchecked(source)?.walk_until(part, ROW_DEPTH, |node| {
            match node {
                Node::Open("c", cell) => {
                    place.enter_cell(cell);
                    value.clear();
                }
                Node::Open("v", _) => is_in_value = place.holds != Holds::OwnText,
                Node::Close("v") => is_in_value = false,
                Node::Close("c") => {
                    let stored = self.stored(&place, &value).ok_or_else(|| source.damaged())?;
                    flow = builder.add(place.row, place.column(), stored)?;
                }
                Node::Open("row", row) => place.enter_row(row),
                Node::Open("is", _) => {
                    (is_in_text, place.holds) = (true, Holds::OwnText);
                    value.clear();
                }
                Node::Close("is") => is_in_text = false,
                Node::Close("sheetData") => {
                    is_whole = true;
                    return Ok(ControlFlow::Break(()));
                }
                _ if is_in_value => append(node, &mut value).ok_or_else(|| source.damaged())?,
                _ if is_in_text => runs.step(node, &mut value).ok_or_else(|| source.damaged())?,
                _ => {}
            }
            Ok(flow)
        })?;
        match flow {
            ControlFlow::Break(()) => Ok(()),
            ControlFlow::Continue(()) if is_whole => builder.finish(),
            ControlFlow::Continue(()) => Err(source.damaged()),
        }
    }

    /// `None` if the cell is damaged.
    fn stored<'v>(&'v self, place: &Place, value: &'v str) -> Option<Stored<'v>> {
        let format = self.formats.get(place.style).copied().unwrap_or_default();
        let bare = value.trim_ascii();
        Some(match place.holds {
            _ if place.is_lost => return None,
            _ if value.is_empty() => Stored::Other(Data::Empty, format),
            Holds::SharedText => Stored::Text(self.texts.get(bare.parse().ok()?)?.into()),
            Holds::Number | Holds::Unstated if format == NumberFormat::Plain && is_as_shown(bare) => {
                Stored::Figure(bare)
            }
            Holds::Number | Holds::Unstated => match bare.parse() {
                Ok(number) => Stored::Other(self.number(number, format), format),
                Err(_) if place.holds == Holds::Unstated => Stored::Text(value.into()),
                Err(_) => return None,
            },
            Holds::OwnText | Holds::Fault => Stored::Text(value.into()),
            Holds::FormulaText => Stored::Text(without_codes(value)),
            Holds::IsoDate => Stored::Other(Data::DateTimeIso(value.to_owned()), format),
            Holds::Truth => match bare.to_ascii_lowercase().as_str() {
                "1" | "true" => Stored::Other(Data::Bool(true), format),
                "0" | "false" => Stored::Other(Data::Bool(false), format),
                _ => return None,
            },
            Holds::Unknown => return None,
        })
    }

    fn number(&self, stored: f64, format: NumberFormat) -> Data {
        let time = |kind| Data::DateTime(ExcelDateTime::new(stored, kind, self.counts_from_1904));
        match format {
            NumberFormat::Moment => time(ExcelDateTimeType::DateTime),
            NumberFormat::Duration => time(ExcelDateTimeType::TimeDelta),
            _ => Data::Float(stored),
        }
    }
}

/// Whether it has at most the 15 digits that a spreadsheet shows, no exponent and no spare zeros.
fn is_as_shown(number: &str) -> bool {
    let bytes = number.as_bytes();
    let (whole, rest) = bytes.split_at(bytes.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let is_fraction = matches!(rest, [b'.', .., b'1'..=b'9']) && rest[1..].iter().all(u8::is_ascii_digit);
    bytes.len() <= 15 && matches!(whole, [_] | [b'1'..=b'9', ..]) && (rest.is_empty() || is_fraction)
}
