//! Games for the benchmarks, read as the command would read them.

use nucleolus::io::{NamedGame, ReadOptions, read_game_bytes};
use nucleolus::prelude::Order;

/// The game of a seeded family.
pub fn family(name: &str, players: usize) -> NamedGame {
    let json = nucleolus_testkit::family(name, players, 1).expect("a known family").to_string();
    read_game_bytes(json.as_bytes(), &ReadOptions::new()).expect("a valid game")
}

/// A seeded table as a text file.
pub fn table_text(kind: u32, players: u32) -> Vec<u8> {
    nucleolus_testkit::table(kind, players, 1)
        .flat_map(|worth| format!("{worth}\n").into_bytes())
        .collect()
}

/// Reads what [`table_text`] wrote.
pub fn read_table(text: &[u8]) -> NamedGame {
    let mut options = ReadOptions::new();
    options.order = Some(Order::Binary);
    read_game_bytes(text, &options).expect("a valid table")
}
