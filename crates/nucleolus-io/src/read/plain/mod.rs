//! The fast path for long lists of plain numbers: blocks are read in turn and parsed in parallel,
//! with no allocation per number.
//!
//! It reports no errors of content. On anything unusual it declines, and a slower reader, which
//! knows lines and columns, takes over.

mod block;
mod parallel;
mod source;

pub(super) use parallel::read_numbers;
pub(super) use source::Stream;
