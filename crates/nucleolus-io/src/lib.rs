//! Reading games from files, and writing results.
//!
//! ```
//! use nucleolus_io::{ReadOptions, read_game_bytes};
//! use nucleolus_mps::{Options, solve};
//!
//! let json = br#"{"type": "arboricity", "edges": [["a", "b"], ["b", "c"], ["c", "a"]]}"#;
//! let game = read_game_bytes(json, &ReadOptions::new())?;
//! assert_eq!(game.players()[0], "a-b");
//! assert_eq!(solve(game.game(), &Options::new())?.to_string(), "(2/3, 2/3, 2/3)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod kind;
mod named;
mod read;
mod write;

pub use error::{Place, ReadError, ReadErrorKind};
pub use kind::GameKind;
pub use named::NamedGame;
pub use read::{ReadOptions, read_game, read_game_bytes};
pub use write::{write_csv, write_json, write_table};
