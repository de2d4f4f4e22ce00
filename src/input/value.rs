//! One named answer, from a flag, a cell or a question, and its typed value.

use super::date::{HeatingYear, parse_date, parse_year};
use super::meter_register::MeterRegister;
use super::number::{Notation, Parsed, parse_number, plain_number};
use crate::formula::Slot;
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, fold, list, quoted};
use crate::tariff::{Input, InputKind, slot};
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Day;
use crate::value::unit::KRONER;

const MOST_KRONER: Number = Number::whole(100_000_000_000);
const MOST_QUANTITY: Number = Number::whole(999_999_999_999);

/// What a name stands for. A customer list works this out once a column, not once a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The period, fees, payments and meter readings, which are no sheet's inputs.
    Option,
    /// An input that has this slot in every sheet.
    Common(Slot),
    Own,
}

impl Role {
    pub fn of(name: &str) -> Self {
        const OPTIONS: [&str; 14] = [
            "aar",
            "fra",
            "til",
            "dato",
            "gebyr",
            "aftalt",
            "betalt",
            "flytning",
            "saldo",
            "forudbetaling",
            "beloeb",
            "forfald",
            "betalt-dato",
            "sats",
        ];
        match slot::COMMON_NAMES.iter().position(|common| *common == name) {
            Some(slot) => Self::Common(slot),
            None if OPTIONS.contains(&name) || MeterRegister::read_by(name).is_some() => Self::Option,
            None => Self::Own,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    /// The flag's name, without hyphens in front.
    pub name: &'a str,
    pub role: Role,
    pub text: &'a str,
    pub notation: Notation,
    /// It was given for several utilities at once, so a choice may be one of another's.
    pub is_for_all: bool,
}

impl<'a> Field<'a> {
    pub fn typed(name: &'a str, text: &'a str) -> Self {
        Self { name, role: Role::of(name), text, notation: Notation::Typed, is_for_all: false }
    }

    /// A value for one of an errand's parameters, whatever a sheet calls its inputs.
    pub fn of_errand(name: &'a str, text: &'a str) -> Self {
        Self { role: Role::Option, ..Self::typed(name, text) }
    }

    /// A value for one of a sheet's inputs, whatever an errand calls its parameters.
    pub fn of_sheet(name: &'a str, text: &'a str) -> Self {
        let field = Self::typed(name, text);
        if field.role == Role::Option { Self { role: Role::Own, ..field } } else { field }
    }

    /// Puts the flag's name on an error.
    #[cold]
    pub fn blame(&self, error: Error) -> Error {
        error.blaming(self.name)
    }

    /// The usual case in a customer list: a plain number within its bounds, or an option as the sheet spells it.
    #[inline(always)]
    pub fn plain_value(&self, input: &Input) -> Option<Number> {
        match &input.kind {
            InputKind::Number { is_whole, least, most } => plain_number(self.text, self.notation)
                .filter(|value| least <= value && value <= most && (!is_whole || value.to_integer().is_some())),
            InputKind::Choice { options, .. } => {
                options.iter().position(|option| option == self.text).map(|index| Number::whole(index as i64))
            }
            InputKind::Switch | InputKind::Date => None,
        }
    }

    pub fn value(&self, input: &Input) -> Result<Parsed> {
        let plain = |value| Parsed { value, is_regrouped: false };
        match &input.kind {
            InputKind::Number { is_whole, least, most } => {
                let parsed = self.number_within(&input.unit, least, most, |bound| input.shown(bound))?;
                if *is_whole && parsed.value.to_integer().is_none() {
                    return Err(self.blame(Error::input(format!("{} er ikke et helt tal.", quoted(self.text)))));
                }
                Ok(parsed)
            }
            InputKind::Switch => self.switch().map(|is_set| plain(is_set.into())),
            InputKind::Date => self.date().map(|day| plain(day.serial())),
            InputKind::Choice { options, .. } => {
                input.option(self.text).map_or_else(|| self.unusual_option(input, options), Ok).map(plain)
            }
        }
    }

    #[cold]
    fn unusual_option(&self, input: &Input, options: &[String]) -> Result<Number> {
        // A spreadsheet may have turned the option 1 into 1,0.
        let as_number = || input.option(&parse_number(self.text, "", self.notation).ok()?.value.plain(0));
        let as_none = || input.default.filter(|&default| default == Input::NO_CHOICE && self.says_nothing());
        input.option(self.text.trim()).or_else(as_number).or_else(as_none).ok_or_else(|| {
            let error = Error::input(format!("{} er ikke en af mulighederne.", quoted(self.text)));
            let suggestion = did_you_mean(self.text, options).filter(|_| self.text.len() > 3);
            self.blame(error.hints(suggestion).hint(format!("Vælg {}.", list(options, "eller"))))
        })
    }

    pub fn number_within(
        &self,
        unit: &str,
        least: &Number,
        most: &Number,
        shown: impl Fn(Number) -> String,
    ) -> Result<Parsed> {
        match parse_number(self.text, unit, self.notation) {
            Ok(parsed) if *least <= parsed.value && parsed.value <= *most => Ok(parsed),
            Ok(parsed) => Err(self.out_of_range(parsed.value, *least, *most, &shown)),
            Err(error) => Err(self.blame(error)),
        }
    }

    #[cold]
    fn out_of_range(&self, value: Number, least: Number, most: Number, shown: &dyn Fn(Number) -> String) -> Error {
        let (fault, way_out) = match value {
            value if value > most => ("for stort", format!("Den største tilladte værdi er {}", shown(most))),
            _ if least.is_zero() => ("negativt", "Skriv 0 eller mere".to_owned()),
            _ => ("for lille", format!("Den mindste tilladte værdi er {}", shown(least))),
        };
        let way_out = format!("{}.", way_out.trim_end_matches('.'));
        self.blame(Error::input(format!("{} er {fault}.", quoted(self.text))).hint(way_out))
    }

    /// A number that is not negative, such as a meter's reading.
    pub fn quantity(&self, unit: &str) -> Result<Parsed> {
        self.number_within(unit, &Number::ZERO, &MOST_QUANTITY, |bound| bound.to_string())
    }

    /// An amount of money, and whether a point in it was taken to group thousands.
    pub fn money(&self, may_be_negative: bool) -> Result<(Money, bool)> {
        let least = if may_be_negative { -MOST_KRONER } else { Number::ZERO };
        let parsed = self.number_within(KRONER, &least, &MOST_KRONER, |bound| format!("{bound} kr."))?;
        let amount = Money::round(parsed.value)?;
        // A spreadsheet shows a computed amount rounded, but stores all its decimals.
        if amount.kroner() != parsed.value && self.notation == Notation::Typed {
            let error = Error::input(format!("{} har mere end to decimaler.", quoted(self.text)));
            return Err(self.blame(error.hint("Skriv beløbet i kroner og øre.")));
        }
        Ok((amount, parsed.is_regrouped))
    }

    pub fn date(&self) -> Result<Day> {
        parse_date(self.text, self.notation).map_err(|error| self.blame(error))
    }

    pub fn year(&self) -> Result<HeatingYear> {
        let day = || self.date().ok().filter(|day| self.notation == Notation::Typed && day.iso() == self.text);
        parse_year(self.text)
            .or_else(|error| day().map(HeatingYear::Around).ok_or(error))
            .map_err(|error| self.blame(error))
    }

    pub fn switch(&self) -> Result<bool> {
        parse_switch(self.text)
            .ok_or_else(|| self.blame(Error::input(format!("{} er hverken ja eller nej.", quoted(self.text)))))
    }

    /// Whether the answer is "no", "none" or zero.
    pub fn says_nothing(&self) -> bool {
        parse_switch(self.text) == Some(false)
    }
}

fn parse_switch(text: &str) -> Option<bool> {
    match &*fold(text.trim()) {
        "ja" | "j" | "x" | "1" | "1,0" | "1.0" | "sand" | "true" | "yes" | "y" | "✓" => Some(true),
        "nej" | "n" | "0" | "0,0" | "0.0" | "falsk" | "false" | "no" | "-" | "ingen" => Some(false),
        _ => None,
    }
}
