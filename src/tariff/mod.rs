//! The tariff format: its model, its loader, and the catalogue of sheets and data files.

mod catalog;
mod diagnostic;
mod facts;
mod inputs;
mod keys;
mod load;
mod model;
mod reader;
mod schema;
mod syntax;
mod utility;

pub use catalog::{Catalog, Source, sheet_files};
pub use diagnostic::{Diagnostic, report};
pub use facts::{DataFile, Norms, RateSeries};
pub use inputs::{Input, InputKind, slot};
pub use load::load;
pub use model::*;
pub use schema::json_schema;
pub use utility::{Part, Utility};
#[cfg(test)]
pub use {inputs::RESERVED_NAMES, keys::all_key_names};
