//! Weighted matchings without a label constraint.

mod b_matching;
mod matcher;
mod perfect;

pub use b_matching::max_weight_b_matching;
pub use matcher::{Duals, Matcher, max_weight_matching};
pub(crate) use perfect::cheapest_perfect_matching;
pub use perfect::min_cost_perfect_matching;
