//! Matroids, and optimisation over them when the labels of a solution must not sum to zero.
//!
//! - The [`Matroid`] trait asks only for an independence test; [`FromFn`] takes it as a closure.
//! - Kinds: [`Graphic`], [`Forests`], [`Uniform`], [`Partition`], [`Linear`].
//! - Operations: [`Union`], [`Dual`], [`Truncation`], [`Minor`].
//! - Optimisation: [`max_weight_basis`], [`max_weight_non_zero_basis`],
//!   [`max_weight_non_zero_independent_set`], [`min_weight_non_zero_spanning_set`].
//! - Density: [`PrimePartition`] gives a graph's fractional arboricity and strength.
//!
//! ```
//! use nucleolus_matroid::{Cyclic, Graphic, max_weight_non_zero_basis};
//!
//! // The heaviest spanning tree of a triangle that has an odd number of red edges.
//! let triangle = Graphic::from_edges(3, [(0, 1), (1, 2), (2, 0)])?;
//! let red = [1, 1, 0].map(Cyclic::<2>::new);
//! let tree = max_weight_non_zero_basis(&triangle, &[9, 7, 4], &red)?.unwrap();
//! assert_eq!((tree.elements, tree.weight), (vec![0, 2], 13));
//! # Ok::<(), nucleolus_matroid::Error>(())
//! ```

mod error;
mod greedy;
mod kinds;
mod matroid;
mod non_zero;
mod operations;
mod prime;

pub use error::Error;
pub use greedy::{Selection, max_weight_basis, max_weight_independent_set};
pub use kinds::{Forests, FromFn, Graphic, Linear, Partition, Uniform};
pub use matroid::{IndependentSet, Matroid};
pub use non_zero::{
    max_weight_non_zero_basis, max_weight_non_zero_independent_set,
    min_weight_non_zero_spanning_set,
};
pub use nucleolus_exact::{Cyclic, Group, Integer, Rational, ShapeError, Weight};
pub use operations::{Dual, Minor, Truncation, Union};
pub use petgraph;
pub use prime::PrimePartition;
