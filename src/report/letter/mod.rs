//! Letters to a customer: the result first, and with a sender, ready for a window envelope.

mod address;
mod addressing;
mod consumption;
mod cooling;
mod draft;
mod grounds;
mod hold;
mod kind;
mod notices;
mod payment;
mod price_rise;
mod reservations;
mod sender;
mod statement;
mod welcome;

pub use address::postcode_at;
pub use addressing::Addressing;
pub use draft::Letter;
pub use hold::{check_letter_date, impossible_figures};
pub use kind::LetterKind;
pub use sender::{Sender, Stationery};
