//! Every game against a brute-force twin.

mod common;
mod matroid;
mod table;
