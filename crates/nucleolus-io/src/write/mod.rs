//! Results for people and for programs.

use std::io::{self, Write};

use nucleolus_exact::nearest_f64;
use nucleolus_mps::Solution;

use crate::NamedGame;

/// Writes the result as one JSON object.
pub fn write_json(mut out: impl Write, game: &NamedGame, solution: &Solution) -> io::Result<()> {
    let result = serde_json::json!({
        "players": game.players,
        "allocation": solution.allocation().iter().map(ToString::to_string).collect::<Vec<_>>(),
        "decimal": solution.approximate_allocation(),
        "total": solution.total().to_string(),
        "min_excess": solution.min_excess().map(ToString::to_string),
    });
    writeln!(out, "{result}")
}

/// Writes one row per player: the name, the exact share and its decimal.
pub fn write_csv(out: impl Write, game: &NamedGame, solution: &Solution) -> io::Result<()> {
    let mut out = csv::Writer::from_writer(out);
    out.write_record(["player", "exact", "decimal"])?;
    for (name, share) in game.players.iter().zip(solution.allocation()) {
        out.write_record([name.clone(), share.to_string(), nearest_f64(share).to_string()])?;
    }
    out.flush()
}

/// Writes the shares in aligned columns.
pub fn write_table(mut out: impl Write, game: &NamedGame, solution: &Solution) -> io::Result<()> {
    let width = game.players.iter().map(|name| name.chars().count()).fold(6, usize::max);
    writeln!(out, "{:width$}  {:>12}  exact", "player", "decimal")?;
    for (name, share) in game.players.iter().zip(solution.allocation()) {
        writeln!(out, "{name:width$}  {:>12.6}  {share}", nearest_f64(share))?;
    }
    Ok(())
}
