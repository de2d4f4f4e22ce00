//! Questions that are answered by running the engine several times, and so hold for any tariff.

pub mod advice;
pub mod check;
pub mod comparison;
pub mod reconcile;
