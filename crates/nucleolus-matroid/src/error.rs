//! What can go wrong.

use nucleolus_exact::{Cancelled, Group, NumberError, Overflow, ShapeError, ensure_room};

/// Why a matroid could not be built or searched.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A list has the wrong length, or an index is too large.
    #[error(transparent)]
    Shape(#[from] ShapeError),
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
    /// Checks that there is one value per element, and room for their sums.
    pub(crate) fn check_values<G: Group>(
        what: &'static str,
        values: &[G],
        elements: usize,
    ) -> Result<(), Self> {
        ShapeError::check_length(what, values.len(), elements)?;
        Ok(ensure_room(values)?)
    }
}
