//! One labelled control for one flag.

use maud::{Markup, html};

use crate::value::unit::EnergyUnit;

pub const DATE_HINT: &str = "d.m.åååå";

#[derive(Clone, Copy)]
pub struct Control<'a> {
    /// Keeps ids apart where two forms have the same flag.
    pub form: &'a str,
    pub name: &'a str,
    /// The flag's value is `key=…`.
    pub key: Option<&'a str>,
    pub label: &'a str,
    pub help: Option<&'a str>,
    /// Where the same name can mean different things, an answer follows only to a control with the same meaning.
    pub meaning: Option<&'a str>,
    /// Its figure holds for the form's period alone, as a consumption does.
    pub is_for_period: bool,
    /// Nothing is worked out while it is empty.
    pub is_required: bool,
    pub is_wide: bool,
}

impl<'a> Control<'a> {
    pub fn new(form: &'a str, name: &'a str, label: &'a str) -> Self {
        Self {
            form,
            name,
            key: None,
            label,
            help: None,
            meaning: None,
            is_for_period: false,
            is_required: false,
            is_wide: false,
        }
    }

    /// The same question, answered as one of another flag's pairs.
    pub fn within(self, flag: &'a str) -> Self {
        Self { name: flag, key: Some(self.name), help: None, is_for_period: false, ..self }
    }

    pub fn helped(self, help: &'a str) -> Self {
        Self { help: Some(help).filter(|help| !help.is_empty() && *help != self.label), ..self }
    }

    pub fn wide(self) -> Self {
        Self { is_wide: true, ..self }
    }

    pub fn id(self) -> String {
        [self.form, self.name].into_iter().chain(self.key).collect::<Vec<_>>().join("-")
    }

    fn help_id(self) -> Option<String> {
        self.help.map(|_| self.id() + "-hjaelp")
    }

    fn field(self, control: Markup) -> Markup {
        html! {
            div.field.wide[self.is_wide] {
                label for=(self.id()) { (self.label) }
                div.control { (control) }
                @if let Some(help) = self.help { p.help id=[self.help_id()] { (help) } }
            }
        }
    }

    fn input(self, placeholder: &str, is_number: bool, is_energy: bool) -> Markup {
        html! {
            input id=(self.id()) name=(self.name) data-key=[self.key] data-energy[is_energy] placeholder=(placeholder)
                data-meaning=[self.meaning] data-for-period[self.is_for_period] required[self.is_required]
                inputmode=[is_number.then_some("decimal")] aria-describedby=[self.help_id()] spellcheck="false";
        }
    }

    pub fn text(self, placeholder: &str) -> Markup {
        self.field(self.input(placeholder, false, false))
    }

    pub fn number(self, unit: &str, placeholder: &str) -> Markup {
        self.field(html! { (self.input(placeholder, true, false)) @if !unit.is_empty() { span.unit { (unit) } } })
    }

    /// Its name has `mwh` in it, which the chosen unit replaces.
    pub fn energy(self) -> Markup {
        self.field(html! {
            (self.input("", true, true))
            select.unit id=(self.id() + "-enhed") data-unit aria-label=(format!("Enhed for {}", self.label)) {
                @for unit in EnergyUnit::ALL { option value=(unit.name()) { (unit.symbol()) } }
            }
        })
    }

    /// Values and their labels. An empty value leaves the flag out.
    pub fn select<V: AsRef<str>, L: AsRef<str>>(self, options: impl IntoIterator<Item = (V, L)>) -> Markup {
        self.field(html! {
            select id=(self.id()) name=(self.name) data-key=[self.key] aria-describedby=[self.help_id()] {
                @for (value, label) in options { option value=(value.as_ref()) { (label.as_ref()) } }
            }
        })
    }

    /// A choice that the server has settled, and that the script leaves as it comes.
    pub fn settled<V: AsRef<str>, L: AsRef<str>>(
        self,
        options: impl IntoIterator<Item = (V, L)>,
        chosen: &str,
    ) -> Markup {
        self.field(html! {
            select id=(self.id()) name=(self.name) data-settled aria-describedby=[self.help_id()] {
                @for (value, label) in options {
                    option value=(value.as_ref()) selected[value.as_ref() == chosen] { (label.as_ref()) }
                }
            }
        })
    }

    pub fn checkbox(self, value: &str) -> Markup {
        html! {
            div.field.check {
                input type="checkbox" id=(self.id()) name=(self.name) value=(value) data-meaning=[self.meaning]
                    aria-describedby=[self.help_id()];
                label for=(self.id()) { (self.label) }
                @if let Some(help) = self.help { p.help id=[self.help_id()] { (help) } }
            }
        }
    }

    /// The browser's own file control speaks the browser's language, so a label stands in for it.
    pub fn file(self) -> Markup {
        html! {
            div.field.file {
                label for=(self.id()) { (self.label) }
                div.control {
                    input type="file" id=(self.id()) name=(self.name) aria-describedby=[self.help_id()];
                    span.chosen aria-hidden="true" data-empty="Vælg en fil, eller slip den her" {}
                    button.remove type="button" aria-label=(format!("Fjern: {}", self.label)) hidden { "Fjern" }
                }
                @if let Some(help) = self.help { p.help id=[self.help_id()] { (help) } }
            }
        }
    }
}
