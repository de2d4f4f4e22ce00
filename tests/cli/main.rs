//! Runs the binary as users do.

mod added_flags;
mod architecture;
mod batch;
mod borrowing;
mod budget;
mod cases;
mod change;
mod comparison;
mod customer_base;
mod docs;
mod documents;
mod doubts;
mod find;
mod folders;
mod generated_sheets;
#[cfg(unix)]
mod guide;
mod heating_year;
#[cfg(unix)]
mod letters;
mod library;
mod lists;
mod meter_ends;
mod named_keys;
mod new_sheet;
#[cfg(unix)]
mod new_sheet_questions;
mod output;
mod own_sheets;
mod part_years;
mod rates;
mod readings;
mod readings_as_saved;
mod result_schema;
mod scenarios;
#[cfg(feature = "web")]
mod server;
#[cfg(unix)]
mod settings;
#[cfg(unix)]
mod sharing;
mod shell;
mod support;
mod tariff_files;
mod warnings;
#[cfg(feature = "web")]
mod web;
mod workbooks;
mod year_end;
