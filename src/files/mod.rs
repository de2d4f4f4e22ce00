//! Output that appears whole or not at all, also after a signal or a panic, and beside other runs.

mod access;
mod claim;
pub mod crash;
pub mod lock;
pub mod output;
pub mod set;
mod signals;
mod special;
pub mod unfinished;
pub mod workshop;
