//! Games on weighted sets of players whose worths are NP-hard: packing and set cover.

mod games;
mod prices;
mod search;
mod selection;
mod system;

pub use games::{PackingGame, SetCoverGame};
pub(crate) use system::SetSystem;
