//! Units: how each is spelt, and what `1.200` most likely means in it.

use crate::message::text::fold;
use crate::value::number::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EnergyUnit {
    Mwh,
    Kwh,
    Gj,
}

impl EnergyUnit {
    pub const ALL: [Self; 3] = [Self::Mwh, Self::Kwh, Self::Gj];

    pub fn parse(text: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|unit| unit.name().eq_ignore_ascii_case(text))
    }

    /// The name of its flag.
    pub fn name(self) -> &'static str {
        ["mwh", "kwh", "gj"][self as usize]
    }

    pub fn symbol(self) -> &'static str {
        ["MWh", "kWh", "GJ"][self as usize]
    }

    /// How many of `other` one of these is: 1 MWh = 1000 kWh = 3.6 GJ.
    pub fn size_in(self, other: Self) -> Number {
        let megajoules = |unit: Self| [(3600, 1), (18, 5), (1000, 1)][unit as usize];
        let ((own, own_parts), (others, other_parts)) = (megajoules(self), megajoules(other));
        if self == other { Number::ONE } else { Number::narrow(own * other_parts, own_parts * others) }
    }
}

pub const CELSIUS: &str = "°C";
pub const KRONER: &str = "kr.";
pub const PIECES: &str = "stk.";
pub const MONTHS: &str = "mdr.";
pub const YEARS: &str = "år";

/// Each unit's symbol and its other spellings, folded and without a closing point.
const SPELLINGS: [(&str, &[&str]); 13] = [
    ("m²", &["m2", "m^2", "kvm", "kvadratmeter"]),
    ("m³", &["m3", "m^3", "kbm", "kubikmeter"]),
    ("m", &["m", "meter"]),
    ("MWh", &["mwh"]),
    ("kWh", &["kwh"]),
    ("GJ", &["gj"]),
    ("kW", &["kw"]),
    ("W", &["w"]),
    ("%", &["%", "pct", "procent"]),
    ("timer", &["t", "time", "timer"]),
    (CELSIUS, &["°c", "ºc", "° c", "℃", "°", "c", "gr", "grader"]),
    (KRONER, &["kr", "dkk", "kroner"]),
    (PIECES, &["stk", "styk"]),
];

/// The symbol of a known unit, however it is spelt.
pub fn known_symbol(text: &str) -> Option<&'static str> {
    let folded = fold(text.trim().trim_end_matches('.'));
    SPELLINGS.iter().find(|(_, spellings)| spellings.contains(&&*folded)).map(|(symbol, _)| *symbol)
}

/// A unit as it is shown. One that is not known stays as written.
pub fn symbol(text: &str) -> &str {
    known_symbol(text).unwrap_or(text)
}

/// Whether three decimals are ordinary in this unit, as on a meter, so that `18.100` is 18.1.
pub fn has_three_decimals(symbol: &str) -> bool {
    matches!(symbol, "MWh" | "GJ" | "m³" | CELSIUS | "%")
}

/// `130 m²`, or the bare number where there is no unit.
pub fn measure(value: Number, symbol: &str) -> String {
    match symbol {
        "" => value.to_string(),
        KRONER => format!("{} {KRONER}", value.danish(2)),
        _ if value == Number::ONE => format!("1 {}", singular(symbol)),
        _ => format!("{value} {symbol}"),
    }
}

pub fn singular(symbol: &str) -> &str {
    match symbol {
        "timer" => "time",
        MONTHS => "md.",
        other => other,
    }
}

/// `36,50 kr./m²`
pub fn rate(price: Number, symbol: &str) -> String {
    if symbol.is_empty() { measure(price, KRONER) } else { format!("{} kr./{}", price.danish(2), singular(symbol)) }
}
