//! `parse FILE` reads a table in binary order with our reader and does nothing else. It is the
//! floor for any solver that starts from that file.

use anyhow::{Context, Result};
use nucleolus::io::{ReadOptions, read_game};
use nucleolus::prelude::Order;

fn main() -> Result<()> {
    let file = std::fs::File::open(std::env::args_os().nth(1).context("usage: parse FILE")?)?;
    let mut options = ReadOptions::new();
    options.order = Some(Order::Binary);
    println!("{} players", read_game(file, &options)?.names().len());
    Ok(())
}
