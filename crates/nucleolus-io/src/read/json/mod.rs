//! Games in JSON.

mod game;
mod node;

pub(super) use game::read;
pub(super) use node::Node;
pub(crate) use node::{check_nesting, syntax_error};
