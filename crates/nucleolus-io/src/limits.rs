//! The sizes past which a file is refused with [`ReadErrorKind::Limit`](crate::ReadErrorKind).
//!
//! Limits on single numbers are in `nucleolus-exact`, and those of single games with the games.

use crate::ReadError;

/// The most players, or vertices, in a file.
pub const MAX_PLAYERS: usize = 200_000;

/// The most players in a table whose missing coalitions are filled with zeros.
pub const MAX_FILLED_PLAYERS: usize = 24;

/// The most bytes in a file. One plain number a line is streamed, and has no such limit.
pub const MAX_BYTES: usize = 1 << 30;

/// The deepest that lists and objects may be nested in JSON.
pub const MAX_NESTING: usize = 32;

/// The most bytes that an xlsx file may unpack to.
pub const MAX_UNPACKED_BYTES: usize = 1 << 29;

/// The most cells in a spreadsheet or delimited file, counting the gaps within rows.
pub const MAX_CELLS: usize = 50_000_000;

pub(crate) fn check(what: &str, found: usize, limit: usize) -> Result<(), ReadError> {
    if found <= limit {
        Ok(())
    } else {
        Err(ReadError::limit(format!("{what} is past the limit of {limit}")))
    }
}
