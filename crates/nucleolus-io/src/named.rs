//! A game together with what people call its parts.

use std::fmt;
use std::sync::Arc;

use nucleolus_exact::{Coalition, Rational, ShapeError};
use nucleolus_games::PartialGame;
use nucleolus_mps::{Error, Game};

use crate::GameKind;

/// A game with the names of its players.
///
/// ```
/// use nucleolus_games::AirportGame;
/// use nucleolus_io::{NamedGame, write_table};
/// use nucleolus_mps::{Options, solve};
///
/// let game = NamedGame::new(AirportGame::new([12, 28])?, ["glider", "jet"])?;
/// let solution = solve(game.game(), &Options::new())?;
/// let mut table = Vec::new();
/// write_table(&mut table, &game, &solution)?;
/// assert!(String::from_utf8(table)?.contains("glider"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct NamedGame {
    pub(crate) kind: Option<GameKind>,
    pub(crate) players: Vec<String>,
    pub(crate) game: Box<dyn Game + Send>,
    pub(crate) drawing: Option<Drawing>,
    /// The same game, if only the coalitions that it lists have known worths.
    pub(crate) listed: Option<Arc<PartialGame>>,
    pub(crate) notes: Vec<String>,
}

/// The graph of a network game.
pub(crate) struct Drawing {
    pub(crate) vertices: Vec<String>,
    pub(crate) edges: Vec<(usize, usize)>,
}

impl NamedGame {
    /// Names the players of one's own game, so that the writers can take it. A name that repeats
    /// gets a number.
    pub fn new(
        game: impl Game + Send + 'static,
        players: impl IntoIterator<Item: Into<String>>,
    ) -> Result<Self, Error> {
        let players = crate::read::distinguished(players.into_iter().map(Into::into));
        ShapeError::check_length("names", players.len(), game.players())?;
        Ok(Self { kind: None, ..Self::of(GameKind::Table, players, game) })
    }

    pub(crate) fn of(
        kind: GameKind,
        players: Vec<String>,
        game: impl Game + Send + 'static,
    ) -> Self {
        Self {
            kind: Some(kind),
            players,
            game: Box::new(game),
            drawing: None,
            listed: None,
            notes: Vec::new(),
        }
    }

    /// The type of the game, if it was read from a file.
    pub fn kind(&self) -> Option<GameKind> {
        self.kind
    }

    /// The players' names, which are distinct, in the order of the allocation.
    pub fn names(&self) -> &[String] {
        &self.players
    }

    /// The game, to hand to [`solve`](nucleolus_mps::solve).
    pub fn game(&self) -> &dyn Game {
        &*self.game
    }

    /// What the reader assumed or passed over, for showing to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// A coalition in words that fit on a line, such as `A, B` or `everybody but C`.
    pub fn describe(&self, coalition: &Coalition) -> String {
        const SHOWN: usize = 5;
        let list = |players: &Coalition| {
            let names: Vec<_> = players
                .iter()
                .filter_map(|player| self.players.get(player))
                .take(SHOWN)
                .map(|name| printable(name))
                .collect();
            match players.len() - names.len() {
                0 => names.join(", "),
                more => format!("{} and {more} more", names.join(", ")),
            }
        };
        let others = coalition.complement(self.players.len());
        match (coalition.len(), others.len()) {
            (0, _) => "nobody".into(),
            (_, 0) => "everybody".into(),
            (inside, outside) if inside > SHOWN && outside < inside => {
                format!("everybody but {}", list(&others))
            }
            _ => list(coalition),
        }
    }

    /// The worth of a coalition, unless the file left it out.
    pub fn known_worth(&self, coalition: &Coalition) -> Result<Option<Rational>, Error> {
        match &self.listed {
            Some(game) => Ok(game.listed_worth(coalition).cloned()),
            None => self.game.worth(coalition).map(Some),
        }
    }
}

/// `name` with the characters that could steer a terminal spelt out.
pub(crate) fn printable(name: &str) -> String {
    let steers =
        |c: char| c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    name.chars()
        .flat_map(|c| if steers(c) { c.escape_default().collect() } else { vec![c] })
        .collect()
}

impl fmt::Debug for NamedGame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NamedGame")
            .field("kind", &self.kind)
            .field("players", &self.players)
            .finish_non_exhaustive()
    }
}
