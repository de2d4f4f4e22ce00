//! Which keys the file has, and where: the loaded sheet no longer tells a default from a choice.

use std::ops::Range;

use crate::message::text::fold;
use crate::tariff::Item;

/// A table of the file, as the loader's reader sees it.
#[derive(Clone, Copy)]
pub struct Written<'d>(Option<Item<'d>>);

impl<'d> Written<'d> {
    pub fn header(file: Item<'d>) -> Self {
        Self(file.child("takstblad"))
    }

    /// The rule whose id begins at this byte.
    pub fn rule_at(file: Item<'d>, start: usize) -> Self {
        let mut tables = file.children().into_iter().flat_map(Item::children);
        Self(tables.find(|table| table.child("id").is_some_and(|id| id.span().start == start)))
    }

    pub fn span(self, key: &str) -> Option<Range<usize>> {
        self.0?.child(key).map(Item::span)
    }

    pub fn has(self, key: &str) -> bool {
        self.span(key).is_some()
    }

    /// Whether any price in it, however deep, is given with VAT.
    pub fn has_price_with_vat(self) -> bool {
        let mut below = self.0.into_iter().flat_map(Item::children);
        below.any(|item| item.key.ends_with("_inkl_moms") || Self(Some(item)).has_price_with_vat())
    }

    /// The names under `tavs`. What is no text has an empty name.
    pub fn silenced(self) -> Vec<(String, Range<usize>)> {
        let Some(value) = self.0.and_then(|table| table.child("tavs")) else { return Vec::new() };
        let items = if value.raw().is_array() { value.children() } else { vec![value] };
        let name = |item: Item<'_>| fold(item.raw().as_str().unwrap_or_default().trim()).into_owned();
        items.into_iter().map(|item| (name(item), item.span())).collect()
    }

    pub fn silences(self, name: &str) -> bool {
        self.silenced().iter().any(|(silenced, _)| silenced == name)
    }
}
