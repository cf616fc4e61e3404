//! Every game against a brute-force twin.

mod common;
mod matching;
mod matroid;
mod table;
