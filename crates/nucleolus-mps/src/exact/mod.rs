//! The part of a round that decides: exact weights, exact levels, and exact pivoting for when the
//! floating-point basis is wrong.

mod pool;
mod round;
mod settled;
mod simplex;

pub(crate) use pool::{News, Pool, RowId};
pub(crate) use round::{Outcome, Round};
pub(crate) use settled::Settled;
pub(crate) use simplex::Corner;
