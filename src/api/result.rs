//! What an errand answers. Each type serializes as the JSON that the command prints, with Danish keys.
//!
//! Amounts are kroner with exactly two decimals. A quantity or a price is exact if nine decimals can
//! hold it. Otherwise, as for 500 kr. / 3.6, it is shown rounded to nine, halves away from zero; the
//! amounts are still worked out from the exact fraction.

pub use crate::report::data::account::{Instalment, Instalments, PaymentPlan, Statement};
pub use crate::report::data::answer::Answer;
pub use crate::report::data::benchmark::{Benchmark, StandardDwelling};
pub use crate::report::data::calculation::{Calculation, Input, Part};
pub use crate::report::data::change::{Cause, Change, Weather, YearlyChange};
pub use crate::report::data::common::{Caveat, Period, SheetName};
pub use crate::report::data::comparison::{Comparison, ComparisonEntry, ComparisonFailure};
pub use crate::report::data::fees::{Fee, FeeList};
pub use crate::report::data::findings::{Measure, Reconciliation, Savings, Threshold};
pub use crate::report::data::forecast::Forecast;
pub use crate::report::data::handover::Handover;
pub use crate::report::data::line::{LeftOut, Line, OpenItem, Share};
pub use crate::report::data::readings::{Meter, Reading, Readings};
pub use crate::report::data::repayment::Repayment;
