//! From one number per player to a voting, bankruptcy or airport game.

use nucleolus_exact::Rational;
use nucleolus_games::{AirportGame, BankruptcyGame, GameError, VotingGame};

use crate::limits::{self, MAX_PLAYERS};
use crate::{GameKind, NamedGame, Place, ReadError};

/// `threshold` is the quota or the estate, and `place` says where a player's number stands.
pub(super) fn game(
    kind: GameKind,
    players: Vec<String>,
    amounts: Vec<Rational>,
    threshold: Option<Rational>,
    place: impl Fn(usize) -> Place,
) -> Result<NamedGame, ReadError> {
    limits::check("the number of players", players.len(), MAX_PLAYERS)?;
    if players.is_empty() {
        return Err(ReadError::invalid("there are no players"));
    }
    let needed = |name: &str| {
        let sum: Rational = amounts.iter().sum();
        let message = || {
            format!(
                "a {kind} game needs its {name}: give --{name}, or in JSON the key {name:?} (the numbers add up to {sum})"
            )
        };
        threshold.as_ref().ok_or_else(|| ReadError::ambiguous(message()))
    };
    let game = match kind {
        GameKind::Voting => VotingGame::new(&amounts, needed("quota")?)
            .map(|game| NamedGame::of(kind, players, game)),
        GameKind::Bankruptcy => BankruptcyGame::new(&amounts, needed("estate")?)
            .map(|game| NamedGame::of(kind, players, game)),
        _ => AirportGame::new(&amounts).map(|game| NamedGame::of(kind, players, game)),
    };
    game.map_err(|error| match error {
        GameError::Negative { what, index, .. } => {
            ReadError::invalid(format!("a {what} cannot be negative")).at(place(index))
        }
        other => other.into(),
    })
}
