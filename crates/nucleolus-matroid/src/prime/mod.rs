//! The densest subgraphs and the cheapest cuts of a graph.

mod loads;
mod nesting;
mod partition;

pub use partition::PrimePartition;
