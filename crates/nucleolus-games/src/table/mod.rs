//! Games given by listing worths: of every coalition, or in a `partial` game of some.
//!
//! A table `game` keeps its `worths` compactly, in binary `order`. Its oracle is a `scan` behind a
//! floating-point `filter`, and a `survey` is that scan for the concepts that need a table.

mod filter;
mod game;
mod leading;
mod order;
mod partial;
mod scan;
mod survey;
mod worths;

pub use game::TableGame;
pub use order::Order;
pub use partial::PartialGame;
pub use worths::Worths;
