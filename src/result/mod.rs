//! What an errand answers. Each type serializes as the JSON that the command prints, with Danish keys.
//!
//! Amounts are kroner with exactly two decimals. A quantity or a price is exact if nine decimals can
//! hold it. Otherwise, as for 500 kr. / 3.6, it is shown rounded to nine, halves away from zero; the
//! amounts are still worked out from the exact fraction.

// Scripts depend on the Danish keys and their order. A new errand's result is a file here and a variant of `Answer`.
pub(crate) mod account;
pub(crate) mod answer;
pub(crate) mod benchmark;
pub(crate) mod calculation;
pub(crate) mod change;
pub(crate) mod common;
pub(crate) mod comparison;
pub(crate) mod decimals;
pub(crate) mod fees;
pub(crate) mod findings;
pub(crate) mod forecast;
pub(crate) mod forms;
pub(crate) mod handover;
pub(crate) mod line;
pub(crate) mod readings;
pub(crate) mod recipient;
pub(crate) mod repayment;
pub(crate) mod value;
pub(crate) mod wording;

pub use account::{Instalment, Instalments, PaymentPlan, Statement};
pub use answer::Answer;
pub use benchmark::{Benchmark, StandardDwelling};
pub use calculation::{Calculation, Input, Part};
pub use change::{Cause, Change, Weather, YearlyChange};
pub use common::{Caveat, Period, SheetName};
pub use comparison::{Comparison, ComparisonEntry, ComparisonFailure};
pub use fees::{Fee, FeeList};
pub use findings::{Measure, Reconciliation, Savings, Threshold};
pub use forecast::Forecast;
pub use handover::Handover;
pub use line::{LeftOut, Line, OpenItem, Share};
pub use readings::{Meter, Reading, Readings};
pub use repayment::Repayment;
