//! Cooperative games, each with its worth, its non-zero oracle and its shortcuts. Hand one to
//! [`nucleolus_mps::solve`].
//!
//! | game | players | worth of a coalition |
//! | --- | --- | --- |
//! | [`TableGame`] | up to 30 | as listed, or from a closure |
//! | [`ForestGame`] | edges | arboricity, network strength or spanning connectivity |
//! | [`MatchingGame`] | vertices | the heaviest matching or b-matching among them |
//! | [`MatroidCoveringGame`] | elements | fewest independent sets that cover it |
//! | [`MatroidPackingGame`] | elements | most disjoint bases within it |

mod error;
mod matching;
mod matroid;
mod shortlist;
mod table;

pub use error::GameError;
pub use matching::{CycleToExcess, ExcessToMatching, MatchingGame};
pub use matroid::{ForestGame, MatroidCoveringGame, MatroidPackingGame};
pub use table::{Order, TableGame, Worths};
