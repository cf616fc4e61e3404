//! Lists and indices that do not fit what they describe.

/// A list has the wrong length, or an index is too large. The solver, the games and the
/// algorithms all report that with this type.
///
/// ```
/// use nucleolus_exact::ShapeError;
///
/// let error = ShapeError::check_length("labels", 2, 3).unwrap_err();
/// assert_eq!(error.to_string(), "there are 2 labels, and 3 are needed");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShapeError {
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
}

impl ShapeError {
    /// Fails unless a list of `what` has the `expected` length.
    #[inline]
    pub fn check_length(what: &'static str, found: usize, expected: usize) -> Result<(), Self> {
        if found == expected { Ok(()) } else { Err(Self::WrongLength { what, found, expected }) }
    }

    /// Fails unless `index` is below `count`.
    #[inline]
    pub fn check_index(what: &'static str, index: usize, count: usize) -> Result<(), Self> {
        if index < count { Ok(()) } else { Err(Self::OutOfRange { what, index, count }) }
    }
}
