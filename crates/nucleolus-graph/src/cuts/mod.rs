//! Minimum cuts.

mod flow;
mod odd_sets;

pub use flow::FlowNetwork;
pub use odd_sets::violated_odd_sets;
