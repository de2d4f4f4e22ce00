//! Messages in the page's words: an input goes by its field's label, and a way out that has no field is left out.

use crate::desk::context::Context;
use crate::errand::{ERRANDS, Errand};
use crate::message::error::{Error, Kind};
use crate::message::voice::Voice;
use crate::report::Document;
use crate::request::parameter::{Need, Parameter};
use crate::request::parameters::{BEFORE, LETTER_DATE, READINGS, YEAR};
use crate::tariff::{Input, Tariff, Utility, slot};

/// The fields of one form, by name.
pub struct Labels(Vec<(String, String)>);

impl Labels {
    pub fn of_errand(errand: &Errand, context: &Context) -> Self {
        let sheets = context.chosen().ok().flatten().into_iter().flat_map(Utility::sheets).rev();
        Self::new(errand.parameters(), sheets)
    }

    /// A list's other inputs are its columns, which its own messages name.
    pub fn of_list() -> Self {
        Self::new([YEAR, READINGS, LETTER_DATE].iter(), std::iter::empty())
    }

    /// For a sheet's own texts, which may speak of any question.
    pub fn of_sheet(sheet: &Tariff) -> Self {
        Self::new(ERRANDS.iter().flat_map(|errand| errand.parameters()), std::iter::once(sheet))
    }

    /// For a refusal that no one form has worded.
    pub fn of_any_form() -> Self {
        let mut labels = Self::new(ERRANDS.iter().flat_map(|errand| errand.parameters()), std::iter::empty());
        labels.0.extend(Input::common().iter().map(|input| (input.name.clone(), input.label.clone())));
        labels
    }

    pub fn named(fields: &[(&str, &str)]) -> Self {
        Self(fields.iter().map(|&(name, label)| (name.to_owned(), label.to_owned())).collect())
    }

    fn new<'p, 't>(parameters: impl Iterator<Item = &'p Parameter>, sheets: impl Iterator<Item = &'t Tariff>) -> Self {
        // The other units of energy are a choice beside one field.
        let has_field = |&(position, _): &(usize, _)| ![slot::KWH, slot::GJ].contains(&position);
        let inputs = sheets.flat_map(|sheet| sheet.inputs.iter().enumerate().filter(has_field));
        let parameters = parameters.filter(|parameter| parameter.need != Need::Unlisted);
        let named = parameters.map(|it| (it.name, it.label)).chain(inputs.map(|(_, it)| (&*it.name, &*it.label)));
        Self::named(&named.collect::<Vec<_>>())
    }

    fn label(&self, name: &str) -> Option<String> {
        self.0.iter().find(|(own, _)| own == name).map(|(_, label)| label.clone())
    }

    /// Empty where the page can act on none of it.
    pub fn tell(&self, text: &str) -> String {
        Voice::Labels(&|name| self.label(name)).tell(text).unwrap_or_default()
    }

    /// All of a text that must not be cut, such as why a row was rejected.
    pub fn word(&self, text: &str) -> String {
        Voice::Labels(&|name| self.label(name)).word(text).into_owned()
    }

    pub fn document(&self, document: Document) -> Document {
        document.worded(Voice::Labels(&|name| self.label(name)))
    }

    pub fn error(&self, error: Error) -> Error {
        let at_fault = error.field().map(str::to_owned);
        let in_other_unit = |name: &str| {
            let in_mwh = name.replace("kwh", "mwh").replace("gj", "mwh");
            self.label(&in_mwh).filter(|_| at_fault.as_deref() == Some(name))
        };
        // A way out that shows how to type pairs is of no use where each has a field.
        let error = match error.kind() == Kind::Missing && at_fault.as_deref() == Some(BEFORE.name) {
            true => Error::new(Kind::Missing, "Udfyld det, der var anderledes før.").about(BEFORE.name),
            false => error,
        };
        error.worded(Voice::Labels(&|name| self.label(name).or_else(|| in_other_unit(name))))
    }
}
