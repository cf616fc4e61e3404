//! Text formats other than JSON.

mod delimited;
mod delimiter;
mod dimacs;
mod literal;

pub(super) use delimited::read_delimited;
pub(super) use dimacs::{is_dimacs, read_dimacs};
pub(super) use literal::read_literal;
