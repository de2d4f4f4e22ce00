//! A request with some answers changed, for an errand that is made of other errands' bills.

use crate::input::{DecimalMark, Field, Notation, Role};
use crate::request::Request;
use crate::request::parameter::Parameter;
use crate::request::parameters::{FROM, TO};
use crate::value::number::Number;
use crate::value::period::Period;

#[derive(Clone)]
pub struct Restated<'a, 't> {
    original: Request<'a, 't>,
    kept: Vec<Field<'a>>,
    /// The name, the role and the value as a program writes it.
    added: Vec<(&'t str, Role, String)>,
}

impl<'a, 't> Restated<'a, 't> {
    pub fn of(request: &Request<'a, 't>) -> Self {
        Self { original: *request, kept: request.fields.to_vec(), added: Vec::new() }
    }

    /// Whether the original's answer of that name is still there.
    pub fn has(&self, name: &str) -> bool {
        self.kept.iter().any(|field| field.name == name)
    }

    pub fn keeping(mut self, is_kept: impl Fn(&Field<'a>) -> bool) -> Self {
        self.kept.retain(is_kept);
        self
    }

    pub fn without(self, parameter: &Parameter) -> Self {
        self.remove(parameter.name, Role::Option)
    }

    pub fn without_readings(mut self) -> Self {
        self.original.readings = None;
        self
    }

    /// The answers to `from` become the only ones to `to`.
    pub fn moving(self, from: &Parameter, to: &Parameter) -> Self {
        let mut moved = self.without(to);
        let fields = moved.kept.iter_mut().filter(|field| field.role == Role::Option && field.name == from.name);
        fields.for_each(|field| field.name = to.name);
        moved
    }

    pub fn with_option(self, name: &'static str, text: String) -> Self {
        self.set(name, Role::Option, text)
    }

    pub fn with_input(self, name: &'t str, value: Number) -> Self {
        self.set(name, Field::of_sheet(name, "").role, value.plain(0))
    }

    pub fn over(self, period: Period) -> Self {
        self.with_option(FROM.name, period.first.iso()).with_option(TO.name, period.last.iso())
    }

    pub fn ask<R>(&self, answer: impl FnOnce(&Request<'_, 't>) -> R) -> R {
        let notation = Notation::Marked(DecimalMark::Point);
        let added =
            self.added.iter().map(|(name, role, text)| Field { role: *role, notation, ..Field::typed(name, text) });
        let fields: Vec<Field<'_>> = self.kept.iter().copied().chain(added).collect();
        answer(&Request { fields: &fields, ..self.original })
    }

    fn set(self, name: &'t str, role: Role, text: String) -> Self {
        let mut changed = self.remove(name, role);
        changed.added.push((name, role, text));
        changed
    }

    fn remove(mut self, name: &str, role: Role) -> Self {
        self.kept.retain(|field| (field.name, field.role) != (name, role));
        self.added.retain(|added| (added.0, added.1) != (name, role));
        self
    }
}
