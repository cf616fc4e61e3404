//! The command, run as users run it.

mod behaviour;
mod cases;
mod check;
mod harness;
mod proofs;
mod solve;
