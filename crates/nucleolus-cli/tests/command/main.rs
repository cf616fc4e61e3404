//! The command, run as users run it.

mod cases;
mod harness;
mod solve;
