//! `skranke`: the page and its API, served on this machine alone.

mod body;
mod calculate;
mod call;
mod guard;
mod json;
mod list;
mod openapi;
mod page;
mod renewal;
mod reply;
mod routes;
mod server;
mod sheets;

pub use server::Server;
