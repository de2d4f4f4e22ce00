//! A utility's next sheet, or a corrected one: from choosing what to copy until it is saved.

mod draft;
#[cfg(feature = "web")]
pub mod editor;
mod model;
#[cfg(feature = "web")]
pub mod undo;
#[cfg(feature = "web")]
pub mod verdict;

pub use crate::edit::typed::{price_change, typed_amount, typed_price};
pub use draft::{Draft, check_period, free_path};
pub use model::{fuller_model, model_for, model_named, outdated_title};
