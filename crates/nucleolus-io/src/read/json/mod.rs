//! Games in JSON.

mod game;
mod node;

pub(super) use game::read;
