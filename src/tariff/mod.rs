//! The tariff format: its model, its loader, and the catalogue of sheets and data files.

mod catalog;
mod coverage;
mod data_reader;
mod degree_days;
mod diagnostic;
mod directory;
mod facts;
mod folder;
mod inputs;
mod key_list;
pub mod keys;
mod load;
mod model;
mod new_rate;
mod notice;
mod provenance;
mod purpose;
mod rates;
mod reader;
mod schema;
mod search;
mod shelf;
mod source;
mod syntax;
mod utility;

pub use catalog::Catalog;
pub use data_reader::read_data;
pub use degree_days::DegreeDays;
pub use diagnostic::{Diagnostic, report};
pub use facts::{DataFile, Norms};
pub use folder::{Contents, Stray};
pub use inputs::{Input, InputKind, RESERVED_NAMES, slot};
pub use key_list::key_list;
#[cfg(test)]
pub use keys::all_key_names;
pub use load::load;
pub use model::*;
pub use new_rate::{NewRate, StatedRate};
pub use notice::Notice;
pub use purpose::Purpose;
pub use rates::RateSeries;
pub use reader::{Item, Section, is_name, look_into};
pub use schema::json_schema;
pub use search::{Hit, Known};
pub use source::Source;
pub use utility::{Part, Utility};
