//! From weighted sets of players to a packing, set-cover or coverage game.

use nucleolus_exact::Rational;
use nucleolus_games::{CoverageGame, GameError, PackingGame, SetCoverGame};

use crate::limits::{self, MAX_PLAYERS};
use crate::{GameKind, NamedGame, Place, ReadError};

/// `place` says where a set stands in the file.
pub(super) fn game(
    kind: GameKind,
    players: Vec<String>,
    sets: Vec<(Vec<usize>, Rational)>,
    place: impl Fn(usize) -> Place,
) -> Result<NamedGame, ReadError> {
    limits::check("the number of players", players.len(), MAX_PLAYERS)?;
    if players.is_empty() {
        return Err(ReadError::invalid("there are no players"));
    }
    let (n, names) = (players.len(), players.clone());
    let game = match kind {
        GameKind::Packing => PackingGame::new(n, sets).map(|game| NamedGame::of(kind, names, game)),
        GameKind::SetCover => {
            SetCoverGame::new(n, sets).map(|game| NamedGame::of(kind, names, game))
        }
        _ => CoverageGame::new(n, sets).map(|game| NamedGame::of(kind, names, game)),
    };
    game.map_err(|error| match error {
        GameError::Negative { index, .. } => {
            ReadError::invalid("the cost of a set cannot be negative").at(place(index))
        }
        GameError::Uncovered { player, .. } => ReadError::invalid(format!(
            "{:?} is in no set, so nothing can cover them",
            players[player]
        )),
        other => other.into(),
    })
}
