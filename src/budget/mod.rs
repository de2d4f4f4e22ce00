//! What must the price be next year? A proposal, and what a whole list brings in under it.

pub mod adjustment;
mod cover;
mod customers;
mod normal_year;
mod plan;
mod proposal;
mod revenue;
mod saving;
mod spread;
mod survey;
mod tally;

pub use cover::{Goal, Target};
pub use customers::{Customers, Reading};
pub use plan::Plan;
pub use proposal::{Proposal, lender_of};
pub use revenue::Pricer;
pub use saving::draft;
pub use survey::{Wishes, survey};
