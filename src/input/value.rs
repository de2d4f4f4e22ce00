//! One text from a flag, a cell or a question, and the ways to read it.

use super::date::{HeatingYear, parse_date, parse_year};
use super::number::{Notation, Parsed, parse_number, plain_number};
use crate::message::error::{Error, Result};
use crate::message::text::{did_you_mean, fold, list, quoted};
use crate::tariff::{Input, InputKind};
use crate::value::given::Given;
use crate::value::money::Money;
use crate::value::number::Number;
use crate::value::period::Day;
use crate::value::unit::KRONER;

const MOST_KRONER: Number = Number::whole(100_000_000_000);
const MOST_QUANTITY: Number = Number::whole(999_999_999_999);

#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    /// The input that it is for.
    pub name: &'a str,
    pub text: &'a str,
    pub notation: Notation,
    /// Set where it came as a number, and the text is only for messages.
    exact: Option<&'a Number>,
}

impl<'a> Field<'a> {
    pub fn new(name: &'a str, text: &'a str, notation: Notation) -> Self {
        Self { name, text, notation, exact: None }
    }

    pub fn typed(name: &'a str, text: &'a str) -> Self {
        Self::new(name, text, Notation::Typed)
    }

    pub fn named(self, name: &'a str) -> Self {
        Self { name, ..self }
    }

    /// Lets a value that came with its type meet the same checks as one that was typed.
    pub fn of_given<T>(name: &str, given: &Given, read: impl FnOnce(Field<'_>) -> T) -> T {
        let exact = if let Given::Number(number) = given { Some(number) } else { None };
        read(Field { exact, ..Field::typed(name, &given.to_string()) })
    }

    #[cold]
    pub fn blame(&self, error: Error) -> Error {
        error.blaming(self.name)
    }

    /// The usual case in a customer list: a plain number within its bounds.
    #[inline]
    pub fn plain_value(&self, input: &Input) -> Option<Number> {
        self.exact.copied().or_else(|| plain_number(self.text, self.notation)).filter(|number| input.allows(number))
    }

    pub fn value(&self, input: &Input) -> Result<Parsed> {
        let plain = Parsed::exact;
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
        match self.exact.map_or_else(|| parse_number(self.text, unit, self.notation), |it| Ok(Parsed::exact(*it))) {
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

    pub fn percent(&self) -> Result<Number> {
        Ok(self.number_within("%", &Number::ZERO, &Number::HUNDRED, |bound| format!("{bound} %"))?.value)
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

    /// Where the front has a clock, `i dag` is a date.
    pub fn date_or(&self, today: Option<Day>) -> Result<Day> {
        self.date().or_else(|error| today.filter(|_| self.is_one_of(&["idag", "nu"])).ok_or(error))
    }

    /// Where the front has a clock, `nu` is a heating year.
    pub fn year_or(&self, today: Option<Day>) -> Result<HeatingYear> {
        let now = || today.filter(|_| self.is_one_of(&["nu", "iaar", "idag"])).map(HeatingYear::Around);
        self.year().or_else(|error| now().ok_or(error))
    }

    fn is_one_of(&self, words: &[&str]) -> bool {
        words.contains(&fold(self.text).replace([' ', '-', '_'], "").as_str())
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
