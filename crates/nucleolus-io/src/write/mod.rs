//! Results for people and for programs.

mod data;
mod digits;
mod report;
mod summary;
mod table;

pub use data::{write_csv, write_json};
pub use digits::decimal;
pub use report::write_report;
pub use table::write_table;
