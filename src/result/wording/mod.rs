//! Puts what the engine recorded into Danish, as a clerk would say it.

mod caveats;
mod fees;
mod inputs;
mod line;
mod omissions;
mod terms;
mod traces;

pub use caveats::caveat_text;
pub use fees::{FeeRow, fee_rows};
pub use inputs::{UsedInput, used_inputs};
pub use line::{Worded, explanation_of, open_explanation, open_reason};
pub use omissions::left_out;
pub use terms::{function_phrase, operator_sign, reading_method, share_text, shares_text, switch_clause};
