//! What can go wrong.

use nucleolus_exact::{Cancelled, Overflow};

/// Why an algorithm gave no answer. Edges are numbered in the order of `edge_references`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum Error {
    #[error("there is no {what} {index} among {count}, numbered from 0")]
    #[non_exhaustive]
    OutOfRange { what: &'static str, index: usize, count: usize },
    #[error("there are {found} {what}, and {expected} are needed")]
    #[non_exhaustive]
    WrongLength { what: &'static str, found: usize, expected: usize },
    #[error("the costs are not conservative: the edges {cycle:?} form a negative cycle")]
    #[non_exhaustive]
    NotConservative { cycle: Vec<usize> },
    #[error("an arc enters vertex {vertex} after one has left it, or a cycle leads to it")]
    #[non_exhaustive]
    NotAcyclic { vertex: usize },
    #[error("{what} {index} is negative")]
    #[non_exhaustive]
    Negative { what: &'static str, index: usize },
    #[error("the edges at vertex {vertex} carry more than 1 in all")]
    #[non_exhaustive]
    Overloaded { vertex: usize },
    #[error("the weights of the matchings range over more than the limit of {limit} values")]
    #[non_exhaustive]
    WeightRange { limit: usize },
    #[error("the random choices were unlucky; try another seed")]
    Unlucky,
    #[error(transparent)]
    Overflow(#[from] Overflow),
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

impl Error {
    #[inline]
    pub(crate) fn check_index(what: &'static str, index: usize, count: usize) -> Result<(), Self> {
        if index < count { Ok(()) } else { Err(Self::OutOfRange { what, index, count }) }
    }

    pub(crate) fn check_length(
        what: &'static str,
        found: usize,
        expected: usize,
    ) -> Result<(), Self> {
        if found == expected { Ok(()) } else { Err(Self::WrongLength { what, found, expected }) }
    }
}
