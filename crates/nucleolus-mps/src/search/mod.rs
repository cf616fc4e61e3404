//! The part of a round that guesses: stabilised cutting planes in floating point.
//!
//! Nothing here is trusted. A round hands back the rows that seem to bind, and the exact side
//! takes it from there.

mod chart;
mod cutting_planes;
mod lp;
mod rows;
mod scale;

pub(crate) use cutting_planes::Search;
