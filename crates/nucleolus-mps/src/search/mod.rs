//! The part of a round that guesses, in floating point.
//!
//! Nothing here is trusted: a round hands back a [`Hint`] at the rows that bind, and the exact side
//! takes it from there. `phases` says which method runs when:
//!
//! - `cutting_planes` solves a linear program, which is best while the rows are few or sparse;
//! - `bundle` finds the optimum where that drags on;
//! - `herding` then collects tight rows that balance, however many are tight.
//!
//! They share a `probe`: the round's `rows` in the coordinates of a `chart`, and the oracle. Where
//! rows differ by less than floats can see, `zoom` magnifies the neighbourhood of an exact corner.

mod bundle;
mod chart;
mod cutting_planes;
mod herding;
mod hint;
mod kernels;
mod lp;
mod phases;
mod probe;
mod projection;
mod rows;
mod scale;
mod state;
mod zoom;

pub(crate) use hint::Hint;
pub(crate) use state::Search;
