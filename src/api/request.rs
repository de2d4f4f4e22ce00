//! A question about one customer.

use super::reading::MeterReading;
use super::sheet::Sheet;
use crate::result::value::Value;

/// An errand and what is known about the customer. Names are those of the command line, without `--`.
/// Nothing is checked until a [`Catalog`](crate::Catalog) answers it.
///
/// ```
/// use varmeregning::{Catalog, Date, Decimal, Request};
///
/// let request = Request::new("rente")
///     .set("beloeb", Decimal::new(365_000, 2))
///     .set("sats", 10)
///     .set("forfald", Date::new(2023, 3, 1)?)
///     .set("betalt-dato", Date::new(2023, 3, 31)?);
/// assert_eq!(Catalog::built_in()?.calculate(&request)?.total, Decimal::from(30));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Request {
    pub(super) errand: String,
    pub(super) prices: Option<Prices>,
    pub(super) given: Vec<Said>,
    pub(super) readings: Option<Vec<MeterReading>>,
    pub(super) is_explained: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Prices {
    Utility(String),
    Sheet(Sheet),
}

#[derive(Clone, Debug)]
pub(super) struct Said {
    pub name: String,
    /// The `ID` of `ID=VALUE`.
    pub id: Option<String>,
    pub value: Value,
}

impl Request {
    /// A request for the errand with this command's name, such as `beregn`, `opgoer` or `sammenlign`.
    pub fn new(errand: &str) -> Self {
        Self { errand: errand.to_owned(), prices: None, given: Vec::new(), readings: None, is_explained: false }
    }

    /// Uses the catalogue's sheets for this utility, in place of any earlier choice.
    pub fn utility(self, id: &str) -> Self {
        Self { prices: Some(Prices::Utility(id.to_owned())), ..self }
    }

    /// Uses this sheet, in place of any earlier choice.
    pub fn sheet(self, sheet: &Sheet) -> Self {
        Self { prices: Some(Prices::Sheet(sheet.clone())), ..self }
    }

    /// Gives an input its value, in place of any earlier one.
    ///
    /// A number is taken exactly. One with more than nine decimals is refused, and so is an amount with more than two.
    pub fn set(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.given.retain(|given| given.name != name);
        self.given.push(Said { name: name.to_owned(), id: None, value: value.into() });
        self
    }

    /// Adds one `ID=VALUE` to an input that takes several: `add("gebyr", "rykker", 2)`.
    pub fn add(mut self, name: &str, id: &str, value: impl Into<Value>) -> Self {
        self.given.push(Said { name: name.to_owned(), id: Some(id.to_owned()), value: value.into() });
        self
    }

    /// Takes the consumption and the temperatures from a meter's readings, in any order, in place of any earlier ones.
    pub fn readings(self, readings: impl IntoIterator<Item = MeterReading>) -> Self {
        Self { readings: Some(readings.into_iter().collect()), ..self }
    }

    /// Also asks how each line came about and what was left out, as `--forklar` does.
    pub fn explained(self) -> Self {
        Self { is_explained: true, ..self }
    }
}
