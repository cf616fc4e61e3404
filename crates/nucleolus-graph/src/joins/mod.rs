//! T-joins, and the cycles that they are made of.

mod cycles;
mod paths;
mod t_join;

pub use cycles::negative_cycle;
pub(crate) use cycles::{find_negative_cycle, split_into_cycles};
pub(crate) use paths::ShortestPaths;
pub(crate) use t_join::cheapest_join;
pub use t_join::min_cost_t_join;
