//! Every game against a brute-force twin.

mod common;
mod convex;
mod dynamic;
mod limits;
mod matching;
mod matroid;
mod sets;
mod table;
