//! A game together with what people call its parts.

use std::fmt;

use nucleolus_mps::Game;

use crate::GameKind;

/// A game as read from a file, with the names of its players.
pub struct NamedGame {
    pub(crate) kind: GameKind,
    pub(crate) players: Vec<String>,
    pub(crate) game: Box<dyn Game + Send>,
}

impl NamedGame {
    pub(crate) fn of(
        kind: GameKind,
        players: Vec<String>,
        game: impl Game + Send + 'static,
    ) -> Self {
        Self { kind, players, game: Box::new(game) }
    }

    /// The type of the game.
    pub fn kind(&self) -> GameKind {
        self.kind
    }

    /// The players' names, which are distinct, in the order of the allocation.
    pub fn players(&self) -> &[String] {
        &self.players
    }

    /// The game, to hand to [`solve`](nucleolus_mps::solve).
    pub fn game(&self) -> &dyn Game {
        &*self.game
    }
}

impl fmt::Debug for NamedGame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NamedGame")
            .field("kind", &self.kind)
            .field("players", &self.players)
            .finish_non_exhaustive()
    }
}
