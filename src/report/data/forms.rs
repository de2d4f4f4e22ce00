//! How decimals and dates are written: always as strings, whichever features of rust_decimal a
//! caller turns on. A field names its form with `#[serde(with = "…")]`, which gives its schema too.

use std::fmt::Display;

use serde::Serializer;

macro_rules! form {
    ($name:ident, $or_null:ident, $schema:tt) => {
        pub enum $name {}
        pub enum $or_null {}

        impl $name {
            pub fn serialize<S: Serializer>(value: &impl Display, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(value)
            }
        }

        impl $or_null {
            pub fn serialize<S: Serializer>(value: &Option<impl Display>, serializer: S) -> Result<S::Ok, S::Error> {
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
        #[cfg(feature = "cli")]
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

form!(Amount, AmountOrNull, { "type": "string", "pattern": r"^-?[0-9]+\.[0-9]{2}$" });
form!(Figure, FigureOrNull, { "type": "string", "pattern": r"^-?[0-9]+(\.[0-9]{1,9})?$" });
form!(IsoDate, IsoDateOrNull, { "type": "string", "format": "date" });
form!(Text, TextOrNull, { "type": "string" });
