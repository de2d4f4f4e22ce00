//! What is known about a customer and a period, as typed values.

use std::sync::Arc;

use super::parameter::Parameter;
use crate::formula::Slot;
use crate::input::readings::Readings;
use crate::input::{Field, HeatingYear, Notation, Parsed};
use crate::message::error::Result;
use crate::tariff::{Input, InputKind, Tariff, slot};
use crate::value::given::Given;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Day;

/// What a name stands for.
#[derive(Clone, Debug, PartialEq)]
pub enum Key {
    /// An input that has this slot in every sheet.
    Common(Slot),
    /// An input that only some sheets have.
    Own(String),
    Parameter(&'static Parameter),
}

#[derive(Clone, Debug)]
pub enum Value {
    Number(Number),
    Amount(Money),
    Date(Day),
    Year(HeatingYear),
    Switch(bool),
    Text(String),
    /// Fees with their counts, or lines with their agreed amounts.
    Items(Vec<(String, Number)>),
    Readings(Arc<Readings>),
    /// What was different at another time.
    Facts(Vec<Fact>),
    /// For a sheet's own input, since only that sheet knows its type, its unit and its options.
    Written(String, Notation),
    /// Laid over other facts, it takes this one away.
    Absent,
}

#[derive(Clone, Debug)]
pub struct Fact {
    pub key: Key,
    pub value: Value,
    /// It was given for several utilities at once, so a choice may be one of another's.
    pub is_for_all: bool,
    /// How a number was read that could have meant another.
    pub remark: Option<Box<str>>,
}

impl Key {
    pub fn name(&self) -> &str {
        match self {
            Self::Common(slot) => slot::COMMON_NAMES[*slot],
            Self::Own(name) => name,
            Self::Parameter(parameter) => parameter.name,
        }
    }

    pub fn is(&self, parameter: &Parameter) -> bool {
        matches!(self, Self::Parameter(own) if own.name == parameter.name)
    }

    /// The input's slot in this sheet, if the sheet has it.
    pub fn slot(&self, tariff: &Tariff) -> Option<Slot> {
        match self {
            Self::Common(slot) => Some(*slot),
            Self::Own(name) => tariff.own_slot(name),
            Self::Parameter(_) => None,
        }
    }

    pub fn of_input(tariff: &Tariff, slot: Slot) -> Self {
        if slot < slot::OWN { Self::Common(slot) } else { Self::Own(tariff.inputs[slot].name.clone()) }
    }
}

impl From<&'static Parameter> for Key {
    fn from(parameter: &'static Parameter) -> Self {
        Self::Parameter(parameter)
    }
}

impl From<Slot> for Key {
    fn from(slot: Slot) -> Self {
        Self::Common(slot)
    }
}

impl Value {
    /// From the number that the engine holds for the input.
    pub fn of_input(input: &Input, value: Number) -> Self {
        match input.kind {
            InputKind::Number { .. } => Self::Number(value),
            InputKind::Switch => Self::Switch(!value.is_zero()),
            InputKind::Date => Day::from_serial(value).map_or(Self::Absent, Self::Date),
            InputKind::Choice { .. } if value == Input::NO_CHOICE => Self::Absent,
            InputKind::Choice { .. } => Self::Written(input.typed(value), Notation::Typed),
        }
    }
}

impl Fact {
    pub fn new(key: impl Into<Key>, value: Value) -> Self {
        Self { key: key.into(), value, is_for_all: false, remark: None }
    }

    pub fn name(&self) -> &str {
        self.key.name()
    }

    /// The number that the engine is to hold for the input.
    #[inline]
    pub fn for_input(&self, input: &Input) -> Result<Parsed> {
        match &self.value {
            // A common input was held to its bounds at the door.
            Value::Number(number) if matches!(self.key, Key::Common(_)) || input.allows(number) => {
                Ok(Parsed::exact(*number))
            }
            _ => self.fitted_to(input),
        }
    }

    fn fitted_to(&self, input: &Input) -> Result<Parsed> {
        let given = match (&self.value, &input.kind) {
            (Value::Written(text, notation), _) => return Field::new(self.name(), text, *notation).value(input),
            (Value::Switch(is_set), InputKind::Switch) => return Ok(Parsed::exact((*is_set).into())),
            (Value::Date(day), InputKind::Date) => return Ok(Parsed::exact(day.serial())),
            (Value::Number(number), _) => Given::Number(*number),
            (Value::Switch(is_set), _) => Given::Switch(*is_set),
            (Value::Date(day), _) => Given::Date(*day),
            _ => Given::Text(String::new()),
        };
        Field::of_given(self.name(), &given, |field| field.value(input))
    }

    /// Whether it says "no", "none" or zero.
    pub fn says_nothing(&self) -> bool {
        match &self.value {
            Value::Number(number) => number.is_zero(),
            Value::Switch(is_set) => !is_set,
            Value::Written(text, _) => Field::typed("", text).says_nothing(),
            _ => false,
        }
    }
}
