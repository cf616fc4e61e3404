//! What every writer says about a result.

use std::io;

use nucleolus_exact::{Coalition, Rational};
use nucleolus_mps::{Concept, Sense, Solution};

use super::digits::brief;
use crate::NamedGame;

pub(super) struct Summary<'a> {
    pub(super) game: &'a NamedGame,
    pub(super) solution: &'a Solution,
    /// Each player's worth alone, if it is known.
    pub(super) alone: Vec<Option<Rational>>,
}

impl<'a> Summary<'a> {
    pub(super) fn new(game: &'a NamedGame, solution: &'a Solution) -> io::Result<Self> {
        if solution.allocation().len() != game.players.len() {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "the solution is not for this game",
            ));
        }
        let alone = (0..game.players.len())
            .map(|player| game.known_worth(&[player].into()))
            .collect::<Result<_, _>>();
        Ok(Self { game, solution, alone: alone.map_err(io::Error::other)? })
    }

    pub(super) fn concept(&self) -> Concept {
        self.solution.certificate().goal.concept
    }

    pub(super) fn is_cost(&self) -> bool {
        self.game.game.sense() == Sense::Cost
    }

    /// What a player does with their share.
    pub(super) fn verb(&self) -> &'static str {
        if self.is_cost() { "pays" } else { "gets" }
    }

    pub(super) fn title(&self) -> String {
        let kind = self.game.kind.map_or_else(String::new, |kind| format!("{kind} "));
        format!("The {} of this {kind}game", self.concept())
    }

    pub(super) fn subtitle(&self) -> String {
        let (players, what) = (self.alone.len(), if self.is_cost() { "cost" } else { "value" });
        let who =
            if players == 1 { "1 player takes".into() } else { format!("{players} players share") };
        format!("{who} a {what} of {}", brief(&self.solution.total()))
    }

    pub(super) fn core(&self) -> &'static str {
        match self.solution.is_core_empty() {
            true => {
                "The core is empty: however this total is shared, some coalition would do better alone."
            }
            false => {
                "The core is not empty: with these shares, no coalition would do better alone."
            }
        }
    }

    pub(super) fn excess_legend(&self) -> &'static str {
        match self.concept() {
            Concept::PerCapita => "excess is what a coalition gains per member by staying",
            _ => "excess is what a coalition gains by staying",
        }
    }

    /// The unhappiest coalition, and then those that decide each level, with their excesses.
    pub(super) fn deciding(&self) -> impl Iterator<Item = (&'a Rational, &'a Coalition)> + use<'a> {
        let first = self.solution.unhappiest();
        let levels = self.solution.levels().iter().flat_map(|level| {
            level.coalitions.iter().map(move |entry| (&level.excess, &entry.coalition))
        });
        let others =
            levels.filter(move |entry| first.is_none_or(|first| first.coalition != *entry.1));
        first.map(|first| (&first.excess, &first.coalition)).into_iter().chain(others)
    }
}
