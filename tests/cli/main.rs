//! Runs the binary as users do.

mod added_flags;
mod batch;
mod cases;
mod comparison;
mod docs;
mod documents;
#[cfg(unix)]
mod guide;
mod lists;
mod meter_ends;
mod output;
mod own_sheets;
mod readings;
mod readings_as_saved;
mod support;
mod tariff_files;
mod workbooks;
