//! Exact fractions. A decimal type would cut `GJ / 3.6` and `days / 365` short, and the product
//! could then land on the wrong side of a half øre.

mod bounds;
mod digits;
mod fraction;
#[cfg(test)]
mod oracle_tests;
#[cfg(test)]
mod tests;
mod text;
mod wide;

pub use digits::Digits;
pub use fraction::Number;
