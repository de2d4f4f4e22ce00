//! Numbers as Danes type them and as spreadsheets save them.

use crate::message::error::{Error, Result};
use crate::message::text::quoted;
use crate::value::number::Number;
use crate::value::unit::{self, KRONER};

/// Further decimals are noise from a program that computed in floats, and are rounded off.
const MOST_DECIMALS: u32 = 9;
const MOST_DIGITS: u32 = 36;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    Comma,
    Point,
}

impl DecimalMark {
    pub const NAMED: [(&str, Self); 2] = [("komma", Self::Comma), ("punktum", Self::Point)];

    pub fn byte(self) -> u8 {
        if self == Self::Comma { b',' } else { b'.' }
    }

    pub fn name(self) -> &'static str {
        if self == Self::Comma { "komma" } else { "punktum" }
    }

    fn other(self) -> Self {
        if self == Self::Comma { Self::Point } else { Self::Comma }
    }
}

/// What settles a lone separator before exactly three digits. Other numbers settle themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Typed by hand: the unit settles it.
    Typed,
    /// From a file whose numbers show nothing: as if typed.
    Unmarked,
    Marked(DecimalMark),
    /// From a file that uses both marks: nothing settles it.
    Mixed,
}

#[derive(Debug, PartialEq)]
pub struct Parsed {
    pub value: Number,
    /// A lone point was taken to group thousands, which the output should say.
    pub is_regrouped: bool,
}

impl Parsed {
    pub fn exact(value: Number) -> Self {
        Self { value, is_regrouped: false }
    }
}

/// The digits and separators of a number, before the doubtful case is settled.
struct Numeral<'a> {
    digits: i128,
    decimals: u32,
    /// The decimal mark that it uses, or that its grouping rules in.
    mark: Option<DecimalMark>,
    is_doubtful: bool,
    /// What follows the number.
    suffix: &'a str,
}

pub fn parse_number(text: &str, unit: &str, notation: Notation) -> Result<Parsed> {
    match plain_number(text, notation) {
        Some(value) => Ok(Parsed { value, is_regrouped: false }),
        None => parse_any(text, unit, notation),
    }
}

/// The usual case in a customer list, read quickly: digits, and at most the file's decimal mark.
#[inline(always)]
pub fn plain_number(text: &str, notation: Notation) -> Option<Number> {
    let mark = if let Notation::Marked(mark) = notation { Some(mark.byte()) } else { None };
    if !(1..=MOST_DECIMALS as usize).contains(&text.len()) {
        return None;
    }
    let (whole, rest) = leading_digits(0, text.as_bytes());
    let Some((&first, decimals)) = rest.split_first() else { return Some(Number::whole(whole)) };
    let (digits, rest) = leading_digits(whole, decimals);
    const SCALES: [i64; 8] = [10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let scale = *SCALES.get(decimals.len().checked_sub(1)?)?;
    (Some(first) == mark && rest.is_empty()).then_some(Number::narrow(digits, scale))
}

/// `value` with the digits that `text` begins with appended, and the rest of the text.
fn leading_digits(mut value: i64, mut text: &[u8]) -> (i64, &[u8]) {
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        (value, text) = (value * 10 + i64::from(digit - b'0'), rest);
    }
    (value, text)
}

#[cold]
fn parse_any(text: &str, unit: &str, notation: Notation) -> Result<Parsed> {
    if unit == KRONER && notation != Notation::Typed && is_accounting_zero(text) {
        return Ok(Parsed { value: Number::ZERO, is_regrouped: false });
    }
    let numeral = numeral(text, unit).ok_or_else(|| not_a_number(text))?;
    if let Some(exponent) = numeral.suffix.strip_prefix(['e', 'E']).and_then(|digits| digits.parse::<i8>().ok()) {
        let scale = Number::ratio(10_i128.pow(exponent.unsigned_abs().min(38).into()), 1);
        let mantissa = Number::ratio(numeral.digits, 10_i128.pow(numeral.decimals));
        let value = (if exponent < 0 { mantissa / scale } else { mantissa * scale }).rounded(MOST_DECIMALS);
        return value.is_defined().then_some(Parsed { value, is_regrouped: false }).ok_or_else(|| not_a_number(text));
    }
    if !numeral.suffix.is_empty() && !unit::symbol(numeral.suffix).eq_ignore_ascii_case(unit) {
        return Err(wrong_suffix(text, numeral.suffix, unit));
    }
    let as_decimal = Number::ratio(numeral.digits, 10_i128.pow(numeral.decimals));
    let as_whole = Number::ratio(numeral.digits, 1);
    let (value, is_regrouped) = match (numeral.mark.filter(|_| numeral.is_doubtful), notation) {
        (None, _) if numeral.decimals > MOST_DECIMALS => (as_decimal.rounded(MOST_DECIMALS), false),
        (None, _) => (as_decimal, false),
        (Some(mark), Notation::Marked(decimal)) => (if mark == decimal { as_decimal } else { as_whole }, false),
        (Some(_), Notation::Typed | Notation::Unmarked) if unit::has_three_decimals(unit) => (as_decimal, false),
        (Some(DecimalMark::Point), Notation::Typed | Notation::Unmarked) => (as_whole, true),
        (Some(_), _) => return Err(ambiguous(text, as_whole, as_decimal, notation)),
    };
    if value.is_defined() { Ok(Parsed { value, is_regrouped }) } else { Err(not_a_number(text)) }
}

/// The accounting format shows 0 kr. as a dash, with or without the currency.
fn is_accounting_zero(text: &str) -> bool {
    let is_currency = |side: &str| side.trim().is_empty() || unit::symbol(side) == KRONER;
    text.split_once(['-', '–', '—', '−']).is_some_and(|(before, after)| is_currency(before) && is_currency(after))
}

fn numeral<'a>(text: &'a str, unit: &str) -> Option<Numeral<'a>> {
    let (is_negative, body) =
        if text.starts_with(|first: char| first.is_ascii_digit()) { (false, text) } else { strip_prefixes(text, unit) };
    let mut digits: i128 = 0;
    // Each separator with the number of digits before it; a space is `None`.
    let mut separators = [(None, 0); 8];
    let (mut separator_count, mut digit_count, mut end) = (0, 0, 0);
    for (index, character) in body.char_indices() {
        let is_before_digit = || body[index + character.len_utf8()..].starts_with(|next: char| next.is_ascii_digit());
        let mark = match character {
            '0'..='9' if digit_count < MOST_DIGITS => {
                digits = digits * 10 + i128::from(character as u8 - b'0');
                (digit_count, end) = (digit_count + 1, index + 1);
                continue;
            }
            ',' if is_before_digit() => Some(DecimalMark::Comma),
            '.' if is_before_digit() => Some(DecimalMark::Point),
            ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’' if is_before_digit() => None,
            _ => break,
        };
        *separators.get_mut(separator_count)? = (mark, digit_count);
        separator_count += 1;
    }
    let (suffix, has_trailing_minus) = if end == body.len() { ("", false) } else { strip_suffixes(&body[end..]) };
    let (mark, decimals, is_doubtful) =
        read_separators(&separators[..separator_count], digit_count, body.starts_with('0'))?;
    let digits = if is_negative || has_trailing_minus { -digits } else { digits };
    (digit_count > 0).then_some(Numeral { digits, decimals, mark, is_doubtful, suffix })
}

/// The decimal mark, the number of decimals, and whether a lone separator could be either kind.
fn read_separators(
    separators: &[(Option<DecimalMark>, u32)],
    digit_count: u32,
    has_leading_zero: bool,
) -> Option<(Option<DecimalMark>, u32, bool)> {
    let can_group = |before: u32| (1..=3).contains(&before) && !has_leading_zero;
    match *separators {
        [] => Some((None, 0, false)),
        [(Some(mark), before)] => {
            Some((Some(mark), digit_count - before, digit_count - before == 3 && can_group(before)))
        }
        [(group, first), ..] => {
            let (last, before_last) = separators[separators.len() - 1];
            let has_decimals = last != group;
            let (groups, whole_digits) = if has_decimals {
                (&separators[..separators.len() - 1], before_last)
            } else {
                (separators, digit_count)
            };
            let in_threes =
                groups.iter().zip(0..).all(|(&(mark, before), index)| mark == group && before == first + 3 * index);
            let is_valid = can_group(first)
                && in_threes
                && whole_digits == first + 3 * groups.len() as u32
                && (last.is_some() || !has_decimals);
            is_valid.then(|| {
                (if has_decimals { last } else { group.map(DecimalMark::other) }, digit_count - whole_digits, false)
            })
        }
    }
}

/// Takes off a spreadsheet's apostrophe, a currency and a sign.
fn strip_prefixes<'a>(text: &'a str, unit: &str) -> (bool, &'a str) {
    let mut rest = text.trim().trim_start_matches('\'');
    let mut is_negative = false;
    for _ in 0..2 {
        if let Some(unsigned) = rest.strip_prefix(['-', '−', '–', '+']).filter(|_| !is_negative) {
            (is_negative, rest) = (!rest.starts_with('+'), unsigned.trim_start());
        }
        let currency = ["kr.", "kr", "dkk"]
            .into_iter()
            .find(|word| rest.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word)));
        if let Some(word) = currency.filter(|_| unit == KRONER) {
            rest = rest[word.len()..].trim_start();
        }
    }
    (is_negative, rest)
}

/// Takes off `,-` for whole kroner and a bookkeeper's trailing minus.
fn strip_suffixes(suffix: &str) -> (&str, bool) {
    match [",-", ".-", "-"].into_iter().find_map(|ending| Some((suffix.strip_prefix(ending)?, ending == "-"))) {
        Some((rest, is_minus)) => (rest.trim(), is_minus),
        None => (suffix.trim(), false),
    }
}

#[cold]
fn not_a_number(text: &str) -> Error {
    let cause =
        if text.trim().is_empty() { "tallet mangler.".to_owned() } else { format!("{} er ikke et tal.", quoted(text)) };
    Error::input(cause).hint("Skriv fx 130, 18,1 eller 1.234,5.")
}

#[cold]
fn wrong_suffix(text: &str, suffix: &str, unit: &str) -> Error {
    match (unit::known_symbol(suffix), unit::EnergyUnit::parse(suffix)) {
        (_, Some(other)) if unit::EnergyUnit::parse(unit).is_some() => {
            Error::input(format!("{} er i {}, ikke i {unit}.", quoted(text), other.symbol()))
                .hint(format!("Brug ⟦{}⟧.", other.name()))
        }
        (Some(other), _) => {
            Error::input(format!("{} er i {other}, som ikke passer her.", quoted(text))).hint(if unit.is_empty() {
                "Skriv tallet uden enhed.".to_owned()
            } else {
                format!("Skriv tallet i {unit}.")
            })
        }
        _ if suffix.starts_with(':') => Error::input(format!("{} er et klokkeslæt og ikke et tal.", quoted(text)))
            .hint("Regnearket gør fx 25.30 til et klokkeslæt. Formatér cellen som tal, og skriv det igen med komma."),
        _ if text.bytes().filter(u8::is_ascii_digit).count() > MOST_DIGITS as usize => {
            Error::input(format!("{} har for mange cifre.", quoted(text)))
        }
        _ => not_a_number(text),
    }
}

#[cold]
fn ambiguous(text: &str, whole: Number, decimal: Number, notation: Notation) -> Error {
    let (whole, decimal) = (whole.plain(0), decimal.plain(0).replace('.', ","));
    let error = Error::input(format!("{} kan både betyde {whole} og {decimal}.", quoted(text)));
    match notation {
        Notation::Typed if decimal.len() == text.trim().len() => error.hint(format!("Skriv {whole} eller {decimal}0.")),
        Notation::Typed => error.hint(format!("Skriv {whole} eller {decimal}.")),
        Notation::Mixed => error.hint("Filen bruger både komma og punktum som decimaltegn; vælg med ⟦decimaltegn⟧."),
        _ => error.hint("Filen viser ikke sit decimaltegn; vælg det med ⟦decimaltegn⟧."),
    }
}

/// What a file's numbers say about its decimal mark.
#[derive(Debug, Default)]
pub struct Evidence {
    /// Comma, then point.
    proven: [bool; 2],
    /// What doubtful numbers would imply if each were read as typed.
    implied: [bool; 2],
    /// A point stands before more than the `.0` that a script may put on a Danish list's whole numbers.
    has_real_point: bool,
}

impl Evidence {
    pub fn observe(&mut self, text: &str, unit: &str) {
        let Some(numeral) = numeral(text.trim(), unit)
            .filter(|numeral| numeral.suffix.is_empty() || unit::symbol(numeral.suffix) == unit)
        else {
            return;
        };
        let is_padded = numeral.decimals == 1 && numeral.digits % 10 == 0;
        self.has_real_point |= numeral.mark == Some(DecimalMark::Point) && !numeral.is_doubtful && !is_padded;
        match numeral.mark {
            Some(mark) if !numeral.is_doubtful => self.proven[mark as usize] = true,
            Some(mark) if unit::has_three_decimals(unit) => self.implied[mark as usize] = true,
            Some(DecimalMark::Point) => self.implied[DecimalMark::Comma as usize] = true,
            _ => {}
        }
    }

    pub fn has_proof(&self) -> bool {
        self.proven != [false; 2]
    }

    pub fn notation(&self) -> Notation {
        match (self.proven, self.implied) {
            ([true, false], _) => Notation::Marked(DecimalMark::Comma),
            ([false, true], [true, _]) if !self.has_real_point => Notation::Mixed,
            ([false, true], _) => Notation::Marked(DecimalMark::Point),
            ([true, true], _) | (_, [true, true]) => Notation::Mixed,
            _ => Notation::Unmarked,
        }
    }

    /// The mark that the file most likely uses, if anything points to one.
    pub fn likely_mark(&self) -> Option<DecimalMark> {
        match if self.has_proof() { self.proven } else { self.implied } {
            [true, false] => Some(DecimalMark::Comma),
            [false, true] => Some(DecimalMark::Point),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::value::testing::{number, seeded};

    fn typed(text: &str, unit: &str) -> Option<Number> {
        parse_number(text, unit, Notation::Typed).ok().map(|parsed| parsed.value)
    }

    #[test]
    fn ordinary_spellings_agree() {
        for text in [
            "1234,5",
            "1234.5",
            "1.234,5",
            "1 234,5",
            "1\u{a0}234,50",
            "1,234.5",
            "1,2345E+03",
            " +1234,5 kr. ",
            "kr. 1.234,50",
        ] {
            assert_eq!(typed(text, KRONER), Some(number("1234.5")), "{text}");
        }
        for text in ["-7000", "−7.000,00", "7.000,00-", "-7.000,-", "-kr. 7000", "kr. -7 000"] {
            assert_eq!(typed(text, KRONER), Some(number("-7000")), "{text}");
        }
        assert_eq!(typed("130 m2", "m²"), Some(number("130")));
        assert_eq!(typed(",5", "MWh"), Some(number("0.5")));
        assert_eq!(typed("1.234.567", "kWh"), Some(number("1234567")));
        assert_eq!(typed("40.300000000000004", "°C"), Some(number("40.3")));
    }

    #[test]
    fn the_unit_settles_three_digits() {
        assert_eq!(typed("18,100", "MWh"), Some(number("18.1")));
        assert_eq!(typed("18.100", "MWh"), Some(number("18.1")));
        assert_eq!(typed("18.100", "kWh"), Some(number("18100")));
        assert_eq!(typed("0.125", "m²"), Some(number("0.125")));
        assert_eq!(typed("18,100", "kWh"), None);
    }

    #[test]
    fn malformed_numbers_are_refused() {
        for text in
            ["", "-", "atten", "1,2,3", "12.34,5", "1.234,5,6", "18 1", "1e99", "NaN", "18 kWh", "--5", "1,5 000"]
        {
            assert_eq!(typed(text, "MWh"), None, "{text}");
        }
    }

    #[test]
    fn a_file_settles_its_own_numbers() {
        let notation = |cells: &[(&str, &str)]| {
            let mut evidence = Evidence::default();
            cells.iter().for_each(|(text, unit)| evidence.observe(text, unit));
            evidence.notation()
        };
        assert_eq!(notation(&[("1.200", "MWh"), ("70,5", "°C")]), Notation::Marked(DecimalMark::Comma));
        assert_eq!(notation(&[("18.1", "MWh"), ("70,5", "°C")]), Notation::Mixed);
        assert_eq!(notation(&[("1.200", "MWh"), ("9.000", "m²")]), Notation::Mixed);
        assert_eq!(notation(&[("18,100", "MWh"), ("9.000", "m²")]), Notation::Unmarked);
        assert_eq!(notation(&[("19,180", "MWh"), ("140.0", "m²")]), Notation::Mixed);
        assert_eq!(notation(&[("19.180", "MWh"), ("140.0", "m²")]), Notation::Marked(DecimalMark::Point));
        assert_eq!(notation(&[("1,200", "MWh"), ("70.5", "°C")]), Notation::Marked(DecimalMark::Point));
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn the_quick_path_reads_as_the_general_one(text in "[0-9.,]{0,10}") {
            for notation in [Notation::Typed, Notation::Marked(DecimalMark::Comma), Notation::Marked(DecimalMark::Point)] {
                prop_assert_eq!(parse_number(&text, KRONER, notation).ok(), parse_any(&text, KRONER, notation).ok());
            }
        }

        #[test]
        fn fuzz_number(text in "[0-9]{0,40}[-0-9.,' \u{a0}−kr²e]{0,12}|.{0,8}", units in -999_999_999_999..999_999_999_999_i128) {
            if let Some(value) = typed(&text, KRONER) {
                prop_assert!(value.is_defined());
            }
            let amount = Number::ratio(units, 100);
            prop_assert_eq!(typed(&amount.danish(2), KRONER), Some(amount));
            prop_assert_eq!(typed(&amount.plain(2), KRONER), Some(amount));
        }
    }
}
