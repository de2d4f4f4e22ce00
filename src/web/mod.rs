//! `skranke`: the page and its API, served on this machine alone.

mod body;
mod calculate;
mod call;
mod caller;
mod client;
mod desk;
mod guard;
mod json;
mod limits;
mod list;
mod memory;
mod openapi;
mod page;
mod renewal;
mod reply;
mod room;
mod routes;
mod secret;
mod server;
mod sheets;
mod socket;

pub use desk::Start;
pub use server::Server;
