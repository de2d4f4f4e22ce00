//! Which keys the file has, and where: the loaded sheet no longer tells a default from a choice.

use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::message::text::fold;
use crate::tariff::Rule;

pub struct File<'d>(DeTable<'d>);

impl<'d> File<'d> {
    pub fn parse(text: &'d str) -> Option<Self> {
        DeTable::parse(text).ok().map(|root| Self(root.into_inner()))
    }

    pub fn header(&self) -> Written<'_> {
        Written(self.0.get("takstblad").map(Spanned::get_ref))
    }

    pub fn rule(&self, rule: &Rule) -> Written<'_> {
        self.rule_at(rule.span.start)
    }

    /// The rule whose id begins at this byte.
    pub fn rule_at(&self, start: usize) -> Written<'_> {
        let mut tables = self.0.values().filter_map(|list| list.get_ref().as_array()).flatten().map(Spanned::get_ref);
        Written(tables.find(|table| table.get("id").is_some_and(|id| id.span().start == start)))
    }
}

#[derive(Clone, Copy)]
pub struct Written<'d>(Option<&'d DeValue<'d>>);

impl Written<'_> {
    pub fn span(self, key: &str) -> Option<Range<usize>> {
        self.0?.get(key).map(Spanned::span)
    }

    pub fn has(self, key: &str) -> bool {
        self.span(key).is_some()
    }

    /// Whether any price in it, however deep, is given with VAT.
    pub fn has_price_with_vat(self) -> bool {
        match self.0 {
            Some(DeValue::Table(table)) => table.iter().any(|(key, value)| {
                key.get_ref().ends_with("_inkl_moms") || Written(Some(value.get_ref())).has_price_with_vat()
            }),
            Some(DeValue::Array(items)) => items.iter().any(|item| Written(Some(item.get_ref())).has_price_with_vat()),
            _ => false,
        }
    }

    /// The names under `tavs`. What is no text has an empty name.
    pub fn silenced(self) -> Vec<(String, Range<usize>)> {
        let Some(value) = self.0.and_then(|table| table.get("tavs")) else { return Vec::new() };
        let items = value.get_ref().as_array().map_or_else(|| vec![value], |items| items.iter().collect());
        let name = |item: &Spanned<DeValue<'_>>| fold(item.get_ref().as_str().unwrap_or_default().trim()).into_owned();
        items.into_iter().map(|item| (name(item), item.span())).collect()
    }

    pub fn silences(self, name: &str) -> bool {
        self.silenced().iter().any(|(silenced, _)| silenced == name)
    }
}
