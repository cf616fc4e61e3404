//! The result for programs and spreadsheets.

use std::io::{self, Write};

use nucleolus_exact::{Rational, as_text, nearest_f64};
use nucleolus_mps::{Concept, Sense, Solution};
use serde::Serialize;

use super::digits::decimal;
use super::summary::Summary;
use crate::NamedGame;

#[derive(Serialize)]
struct Output<'a> {
    players: &'a [String],
    #[serde(with = "as_text")]
    allocation: Vec<Rational>,
    decimal: Vec<f64>,
    #[serde(with = "as_text")]
    total: Rational,
    #[serde(with = "as_text")]
    min_excess: Option<Rational>,
    core_is_empty: bool,
    unhappiest: Option<Vec<&'a String>>,
    #[serde(with = "as_text")]
    alone: Vec<Option<Rational>>,
    #[serde(rename = "type")]
    kind: Option<&'static str>,
    sense: Sense,
    concept: Concept,
}

/// Writes the result as one JSON object, with exact numbers as strings.
pub fn write_json(mut out: impl Write, game: &NamedGame, solution: &Solution) -> io::Result<()> {
    let summary = Summary::new(game, solution)?;
    let output = Output {
        players: &game.players,
        allocation: solution.allocation().to_vec(),
        decimal: solution.approximate_allocation(),
        total: solution.total(),
        min_excess: solution.min_excess().cloned(),
        core_is_empty: solution.is_core_empty(),
        unhappiest: solution.unhappiest().map(|first| {
            first.coalition.iter().filter_map(|player| game.players.get(player)).collect()
        }),
        kind: game.kind.map(crate::GameKind::name),
        sense: game.game.sense(),
        concept: summary.concept(),
        alone: summary.alone,
    };
    serde_json::to_writer(&mut out, &output)?;
    writeln!(out)
}

/// Writes one row per player: the name, the exact share, its decimal, and the exact worth alone.
/// A name that a spreadsheet would run as a formula gets an apostrophe in front.
pub fn write_csv(mut out: impl Write, game: &NamedGame, solution: &Solution) -> io::Result<()> {
    let summary = Summary::new(game, solution)?;
    writeln!(out, "player,exact,decimal,alone")?;
    for ((name, share), alone) in game.players.iter().zip(solution.allocation()).zip(&summary.alone)
    {
        let float = Some(nearest_f64(share))
            .filter(|float| float.is_normal())
            .map_or_else(|| decimal(share), |float| float.to_string());
        writeln!(
            out,
            "{},{share},{float},{}",
            field(name),
            alone.as_ref().map_or_else(String::new, Rational::to_string)
        )?;
    }
    Ok(())
}

/// Spreadsheets in other countries split at semicolons or tabs, whatever the quotes say, so a
/// formula sign is guarded after those too.
fn field(name: &str) -> String {
    let mut text = String::new();
    for piece in name.split_inclusive([';', '\t', '\n', '\r']) {
        let is_formula = piece
            .trim_start()
            .trim_start_matches('"')
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        text.extend([if is_formula { "'" } else { "" }, piece]);
    }
    let needs_quotes = text.contains([',', ';', '"', '\t', '\n', '\r'])
        || text.starts_with(['#', '%', '/', '{', '['])
        || text.trim() != text;
    if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
