//! A table of numbers, and how it is read between and outside its rows.

use crate::value::number::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Between {
    Linear,
    RowBelow,
    RowAbove,
    Nearest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outside {
    EndRow,
    Extend,
    Refuse,
}

#[derive(Debug)]
pub struct LookupTable {
    /// In its sheet's list of tables.
    pub position: usize,
    pub label: String,
    pub reference: Option<String>,
    /// At least two, by rising key.
    pub rows: Vec<(Number, Number)>,
    pub between: Between,
    pub outside: Outside,
    /// The sheet does not say how to read between its rows.
    pub between_is_assumed: bool,
    pub outside_is_assumed: bool,
}

/// Where a key falls. The index is that of the row, or of the lower of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Row(usize),
    Between(usize),
    Outside(usize),
}

/// How a table is read at a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    Row,
    Between(Between),
    Outside(Outside),
}

impl LookupTable {
    pub fn place(&self, key: Number) -> Place {
        match self.rows.binary_search_by(|(row_key, _)| row_key.cmp(&key)) {
            Ok(index) => Place::Row(index),
            Err(0) => Place::Outside(0),
            Err(index) if index == self.rows.len() => Place::Outside(index - 1),
            Err(index) => Place::Between(index - 1),
        }
    }

    /// `None` where the table refuses keys outside its rows.
    pub fn value(&self, key: Number, place: Place) -> Option<Number> {
        match (place, self.outside) {
            (Place::Row(index), _) | (Place::Outside(index), Outside::EndRow) => Some(self.rows[index].1),
            (Place::Outside(index), Outside::Extend) => Some(self.on_line(index.saturating_sub(1), key)),
            (Place::Outside(_), Outside::Refuse) => None,
            (Place::Between(index), _) => {
                let (below, above) = (self.rows[index], self.rows[index + 1]);
                Some(match self.between {
                    Between::Linear => self.on_line(index, key),
                    Between::RowBelow => below.1,
                    Between::Nearest if key - below.0 < above.0 - key => below.1,
                    Between::Nearest | Between::RowAbove => above.1,
                })
            }
        }
    }

    /// Whether an assumption, rather than the sheet, decided the value at this place.
    pub fn is_assumed(&self, place: Place) -> bool {
        match place {
            Place::Row(_) => false,
            Place::Between(index) => self.between_is_assumed && self.rows[index].1 != self.rows[index + 1].1,
            Place::Outside(_) => self.outside_is_assumed,
        }
    }

    pub fn reading(&self, place: Place) -> Reading {
        match place {
            Place::Row(_) => Reading::Row,
            Place::Between(_) => Reading::Between(self.between),
            Place::Outside(_) => Reading::Outside(self.outside),
        }
    }

    fn on_line(&self, lower: usize, key: Number) -> Number {
        let ((from_key, from), (to_key, to)) = (self.rows[lower], self.rows[lower + 1]);
        from + (to - from) * (key - from_key) / (to_key - from_key)
    }
}
