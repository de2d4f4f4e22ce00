//! What must the price be next year? A proposal, and what a whole list brings in under it.

pub mod adjustment;
mod proposal;

pub use proposal::Proposal;
