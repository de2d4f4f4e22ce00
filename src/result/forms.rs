//! How decimals and dates are written: always as strings, whichever features of rust_decimal a
//! caller turns on. A field names its form with `#[serde(with = "…")]`, which gives its schema too.

use std::fmt::Display;

use jiff::civil::Date;
use rust_decimal::Decimal;
use serde::Serializer;

use super::value::Value;
use crate::value::number::Digits;

macro_rules! form {
    ($name:ident, $or_null:ident, $value:ty, $write:ident, $schema:tt) => {
        pub enum $name {}
        pub enum $or_null {}

        impl $name {
            pub fn serialize<S: Serializer>(value: &$value, serializer: S) -> Result<S::Ok, S::Error> {
                $write(value, serializer)
            }
        }

        impl $or_null {
            pub fn serialize<S: Serializer>(value: &Option<$value>, serializer: S) -> Result<S::Ok, S::Error> {
                match value {
                    Some(value) => $name::serialize(value, serializer),
                    None => serializer.serialize_none(),
                }
            }
        }

        schema!($name, |_| schemars::json_schema!($schema));
        schema!($or_null, <Option<$name>>::json_schema);
    };
}

macro_rules! schema {
    ($name:ident, $make:expr) => {
        #[cfg(feature = "schema")]
        impl schemars::JsonSchema for $name {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                ($make)(generator)
            }
        }
    };
}

form!(Amount, AmountOrNull, Decimal, decimal, { "type": "string", "pattern": r"^-?[0-9]+\.[0-9]{2}$" });
form!(Figure, FigureOrNull, Decimal, decimal, { "type": "string", "pattern": r"^-?[0-9]+(\.[0-9]{1,9})?$" });
form!(IsoDate, IsoDateOrNull, Date, displayed, { "type": "string", "format": "date" });
form!(Text, TextOrNull, impl Display, displayed, { "type": "string" });

pub fn input_value<S: Serializer>(value: &Value, serializer: S) -> Result<S::Ok, S::Error> {
    if let Value::Number(number) = value { decimal(number, serializer) } else { displayed(value, serializer) }
}

fn displayed<S: Serializer>(value: &impl Display, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

/// As `Display` has it, which divides 96 bits for each digit.
fn decimal<S: Serializer>(value: &Decimal, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(Digits::plain(value.mantissa(), value.scale()).as_str())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decimal_is_written_with_all_its_digits() {
        let tiny = "-0.0000000000000000000000000001";
        for text in ["0", "0.00", "7", "-0.05", "1200.50", "18446744073709551615", "-18446744073709551.616", tiny] {
            assert_eq!(decimal(&text.parse().unwrap(), serde_json::value::Serializer).unwrap(), text);
        }
    }
}
