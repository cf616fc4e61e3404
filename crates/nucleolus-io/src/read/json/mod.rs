//! Games in JSON.

mod game;
mod node;
mod outline;

pub(super) use game::read;
pub(super) use node::Node;
pub(crate) use node::syntax_error;
pub(crate) use outline::{check_nesting, outside_strings};
