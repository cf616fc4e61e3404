//! What can go wrong.

use nucleolus_exact::{Cancelled, Group, NumberError, Overflow, ensure_room};

/// Why a matroid could not be built or searched.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A list has the wrong length.
    #[error("there are {found} {what}, and {expected} are needed")]
    #[non_exhaustive]
    WrongLength {
        /// What the list holds.
        what: &'static str,
        /// Its length.
        found: usize,
        /// The length that it should have.
        expected: usize,
    },
    /// An index is too large.
    #[error("there is no {what} {index} among {count}, numbered from 0")]
    #[non_exhaustive]
    OutOfRange {
        /// What the index stands for.
        what: &'static str,
        /// The index.
        index: usize,
        /// How many there are.
        count: usize,
    },
    /// An entry of a vector is not an exact number.
    #[error(transparent)]
    Number(#[from] NumberError),
    /// The weights or labels need a wider type.
    #[error(transparent)]
    Overflow(#[from] Overflow),
    /// The computation was stopped.
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

impl Error {
    pub(crate) fn check_length(
        what: &'static str,
        found: usize,
        expected: usize,
    ) -> Result<(), Self> {
        if found == expected { Ok(()) } else { Err(Self::WrongLength { what, found, expected }) }
    }

    pub(crate) fn check_index(what: &'static str, index: usize, count: usize) -> Result<(), Self> {
        if index < count { Ok(()) } else { Err(Self::OutOfRange { what, index, count }) }
    }

    /// Checks that there is one value per element, and room for their sums.
    pub(crate) fn check_values<G: Group>(
        what: &'static str,
        values: &[G],
        elements: usize,
    ) -> Result<(), Self> {
        Self::check_length(what, values.len(), elements)?;
        Ok(ensure_room(values)?)
    }
}
