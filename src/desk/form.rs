//! What to ask a customer, and in which order. The guide and the page both ask from this.

use crate::errand::{ERRANDS, Errand, Question, Reach};
use crate::formula::Slot;
use crate::request::parameter::{Group, Need, Parameter};
use crate::request::parameters::{FROM, MOVING, TO, YEAR};
use crate::tariff::{Input, Tariff, slot};

/// One entry of the menu.
#[derive(Clone, Copy)]
pub struct Task {
    pub errand: &'static Errand,
    pub question: &'static Question,
}

#[derive(Clone, Copy)]
pub enum Entry<'t> {
    /// The consumption, in whichever unit the customer has it.
    Energy,
    Input(&'t Input),
    Parameter(&'static Parameter),
}

pub struct Form<'t> {
    /// What every customer has, in the order to ask for it.
    pub common: Vec<Entry<'t>>,
    pub rare: Vec<Entry<'t>>,
}

impl Task {
    pub fn all() -> impl Iterator<Item = Self> {
        ERRANDS.iter().flat_map(|errand| errand.questions.iter().map(|question| Self { errand, question }))
    }

    /// Those that the sheet can answer.
    pub fn offered(sheet: &Tariff) -> impl Iterator<Item = Self> {
        Self::all().filter(|task| (task.errand.is_offered)(sheet))
    }

    /// `None` for a parameter that is not to be asked for.
    pub fn need_of(self, parameter: &Parameter, sheet: &Tariff) -> Option<Need> {
        self.need(parameter).filter(|need| *need != Need::Unlisted && (parameter.applies)(sheet))
    }

    /// Whatever the sheet; `None` for a parameter that has no place in the question.
    pub fn need(self, parameter: &Parameter) -> Option<Need> {
        let is_moving = self.question.implies.contains(&MOVING.name);
        match parameter.name {
            name if self.question.implies.contains(&name) => None,
            name if is_moving && [FROM.name, TO.name].contains(&name) => Some(Need::Required),
            name if is_moving && name == YEAR.name => None,
            _ => self.question.need_of(parameter),
        }
    }

    pub fn form(self, sheet: &Tariff) -> Form<'_> {
        let mut form = Form { common: Vec::new(), rare: Vec::new() };
        for slot in self.slots(sheet) {
            let entry = if slot == slot::MWH { Entry::Energy } else { Entry::Input(&sheet.inputs[slot]) };
            form.add(entry, is_common(slot, sheet));
        }
        for group in [Group::Customer, Group::Period, Group::Result] {
            for parameter in self.errand.parameters().filter(|parameter| parameter.group == group) {
                if let Some(need) = self.need_of(parameter, sheet) {
                    form.add(Entry::Parameter(parameter), need <= Need::Usual);
                }
            }
        }
        form
    }

    /// The inputs that the errand reads, with MWh standing for all three units of energy.
    fn slots(self, sheet: &Tariff) -> Vec<Slot> {
        let read: Vec<Slot> = match self.errand.reach {
            Reach::Chosen => sheet.inputs_for(self.errand.purpose).iter().collect(),
            Reach::All => (0..slot::COMMON_NAMES.len()).collect(),
        };
        let is_asked = |&slot: &Slot| !self.question.omits.contains(&sheet.inputs[slot].name.as_str());
        read.into_iter().filter(|slot| ![slot::KWH, slot::GJ].contains(slot)).filter(is_asked).collect()
    }
}

fn is_common(slot: Slot, sheet: &Tariff) -> bool {
    match slot {
        // Flow and return give the cooling, and few customers know their water.
        slot::COOLING | slot::VOLUME => false,
        _ => sheet.inputs[slot].default.is_none(),
    }
}

impl<'t> Form<'t> {
    fn add(&mut self, entry: Entry<'t>, is_common: bool) {
        if is_common { self.common.push(entry) } else { self.rare.push(entry) }
    }
}
