//! Puts what the engine recorded into Danish, as a clerk would say it.

mod caveats;
mod line;
mod omissions;
mod terms;
mod traces;

pub use caveats::caveat_text;
pub use line::{Worded, open_explanation, open_reason};
pub use omissions::omission_reason;
pub use terms::{function_phrase, operator_sign, reading_method, share_text, shares_text, switch_clause};
