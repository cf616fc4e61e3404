//! Every form of file, with its right value or its right refusal.

mod common;
mod lists;
mod mutation;
mod tables;
mod workbooks;
mod writers;
