//! The columns that say whose a row is, and which installation it is about.

use std::borrow::Cow;

use super::address::AddressColumns;
use super::known::{ACCOUNT, is_helping};
use crate::message::text::fold;
use crate::readings::label_kind;
use crate::table::Row;
use crate::table::heading::{Known, recognise, words};
use crate::table::sum_label::is_sum_label;

pub struct Identity {
    /// The customer's number, or else the name.
    customer: Vec<usize>,
    installation: Option<usize>,
    meter: Option<usize>,
    /// What tells a customer's installations apart where they have no number: the meter and the address.
    whereabouts: Vec<usize>,
    /// The columns of a customer's, an installation's or a meter's number.
    numbers: Vec<usize>,
}

impl Identity {
    /// `label` is the column that results name the row by.
    pub fn new(headings: &[String], known: &[Known], label: Option<usize>, address: &AddressColumns) -> Self {
        let columns_of = |is_meant: fn(&Known) -> bool| -> Vec<usize> {
            (0..headings.len()).filter(|&column| recognise(&headings[column], known).is_some_and(is_meant)).collect()
        };
        let accounts = columns_of(|known| is_helping(known, ACCOUNT));
        // `Kunde` may hold a name, which can be spelt in two ways.
        let number =
            columns_of(|known| known.name == "kunde").into_iter().find(|&it| words(&headings[it]) != ["kunde"]);
        let number = number.or(label.filter(|label| !accounts.contains(label)));
        let installation = headings.iter().position(|heading| label_kind(heading) == Some("installation"));
        let meter = headings.iter().position(|heading| label_kind(heading) == Some("maaler"));
        let whereabouts: Vec<usize> = accounts.iter().copied().chain(address.of_house()).collect();
        let customer = match number {
            Some(number) => vec![number],
            // A name alone may be that of two people.
            None if installation.is_none() && whereabouts.is_empty() => Vec::new(),
            None => address.of_name().chain(label.filter(|_| installation.is_none())).chain(installation).collect(),
        };
        Self { customer, installation, meter, whereabouts, numbers: number.into_iter().chain(accounts).collect() }
    }

    pub fn is_known(&self) -> bool {
        !self.customer.is_empty()
    }

    pub fn has_installations(&self) -> bool {
        self.installation.or(self.meter).is_some()
    }

    /// Equal for the rows of one installation, whoever lives there. Without its number or its meter's, a row is only
    /// joined with the same customer's.
    pub fn place(&self, row: Row<'_>) -> Option<Fingerprint> {
        let numbers = [("i", self.installation), ("m", self.meter)].into_iter();
        let mut numbers = numbers.filter_map(|(kind, column)| Some((kind, row.cell(column?).text.trim())));
        let number = numbers.find(|(_, text)| text.contains(|it: char| it.is_alphanumeric() && it != '0'));
        number.map(|(kind, text)| Fingerprint::EMPTY.and(kind).and(text)).or_else(|| self.fingerprint(row))
    }

    pub fn numbers(&self) -> &[usize] {
        &self.numbers
    }

    pub fn has_number(&self, row: Row<'_>) -> bool {
        let mut cells = self.numbers.iter().map(|&column| row.cell(column).text);
        cells.any(|text| text.contains(|it: char| it.is_ascii_digit()) && !is_sum_label(text))
    }

    /// Equal for the rows of one customer at one installation; `None` for a row that names nobody.
    pub fn fingerprint(&self, row: Row<'_>) -> Option<Fingerprint> {
        let text = |column: &usize| row.cell(*column).text.trim();
        if self.customer.iter().all(|column| text(column).is_empty()) {
            return None;
        }
        let place = match &self.installation {
            Some(column) if !text(column).is_empty() => std::slice::from_ref(column),
            _ => &self.whereabouts,
        };
        Some(self.customer.iter().chain(place).map(text).fold(Fingerprint::EMPTY, Fingerprint::and))
    }
}

/// Texts in eight bytes, by FNV-1a, so that a million rows can be compared without being kept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fingerprint(u64);

impl Fingerprint {
    pub const EMPTY: Self = Self(0xcbf2_9ce4_8422_2325);
    const PRIME: u64 = 0x0100_0000_01b3;

    pub fn and(self, text: &str) -> Self {
        // Folding ASCII letters would cost an allocation for each row.
        let is_plain = text.is_ascii() && text.starts_with(|first: char| first.is_ascii_alphabetic());
        let text = if is_plain { Cow::Borrowed(text) } else { key(text) };
        let bytes = text.bytes().map(|byte| byte.to_ascii_lowercase());
        Self(bytes.chain([0xff]).fold(self.0, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(Self::PRIME)))
    }
}

impl std::fmt::Display for Fingerprint {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{:016x}", self.0)
    }
}

/// A number as it is compared: a spreadsheet drops leading zeros, and case does not matter.
pub fn key(text: &str) -> Cow<'_, str> {
    // A program that took the number for a quantity has given it a decimal.
    let whole = [".0", ",0"].iter().find_map(|decimal| text.trim().strip_suffix(decimal));
    match whole.unwrap_or(text.trim()) {
        digits if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            Cow::Borrowed(Some(digits.trim_start_matches('0')).filter(|rest| !rest.is_empty()).unwrap_or("0"))
        }
        _ => fold(text.trim()),
    }
}
