//! `indstillinger.toml`: what holds at this desk unless a flag says otherwise.

mod by_name;
mod document;
mod model;
mod saved_file;
mod sender;
mod sharing;
mod store;
mod terms;

pub use model::Settings;
pub use saved_file::{Layout, SavedFile};
pub use sender::RANKINGS;
pub use sharing::{share, stop_sharing};
pub use store::{config_folder, shared_folder};
pub use terms::Terms;
