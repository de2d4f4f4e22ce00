//! All that a front knows of an errand.

use super::answer::Answer;
use crate::message::error::Result;
use crate::request::Request;
use crate::request::names::Names;
use crate::request::parameter::{Need, Parameter};
use crate::tariff::{Catalog, Purpose, Tariff, Utility};

pub struct Errand {
    /// Its command.
    pub name: &'static str,
    /// One line for the help.
    pub about: &'static str,
    /// The inputs that a usual call has, for the help.
    pub usage: &'static [&'static str],
    /// Its entries in a menu.
    pub questions: &'static [Question],
    /// Which of a sheet's rules it prices, and so which of the sheet's inputs it takes.
    pub purpose: Purpose,
    pub reach: Reach,
    /// What it takes besides the sheet's inputs.
    pub parameters: &'static [&'static [Parameter]],
    /// Whether the sheet has what it takes to answer.
    pub is_offered: fn(&Tariff) -> bool,
    pub work_out: for<'t> fn(&Request<'_, 't>) -> Result<Answer<'t>>,
}

/// One way to ask for an errand.
pub struct Question {
    pub label: &'static str,
    /// The switches that the question itself sets.
    pub implies: &'static [&'static str],
    /// The parameters that it cannot do without, whatever their own need.
    pub asks: &'static [&'static str],
    /// The parameters that have no place in it.
    pub omits: &'static [&'static str],
}

/// Whose sheets an errand uses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Chosen,
    /// Every utility's, unless one is chosen.
    All,
}

impl Question {
    pub const fn plain(label: &'static str) -> Self {
        Self { label, implies: &[], asks: &[], omits: &[] }
    }

    /// How much this question needs one of its errand's parameters; `None` if it is not to be asked for.
    pub fn need_of(&self, parameter: &Parameter) -> Option<Need> {
        match parameter.name {
            name if self.omits.contains(&name) => None,
            name if self.asks.contains(&name) => Some(Need::Required),
            _ => Some(parameter.need),
        }
    }
}

impl Errand {
    pub fn parameters(&self) -> impl Iterator<Item = &'static Parameter> + use<> {
        self.parameters.iter().copied().flatten()
    }

    pub fn parameter(&self, name: &str) -> Option<&'static Parameter> {
        self.parameters().find(|parameter| parameter.name == name)
    }

    /// The names that it takes under the chosen utility, if there is one.
    pub fn names<'t>(&self, catalog: &'t Catalog, utility: Option<&'t Utility>) -> Names<'t> {
        let others = (self.reach == Reach::All).then(|| catalog.working()).into_iter().flatten();
        Names::of(self.parameters()).and_inputs(utility.into_iter().chain(others))
    }

    pub fn answer<'t>(&self, request: &Request<'_, 't>) -> Result<Answer<'t>> {
        (self.work_out)(request)
    }
}
