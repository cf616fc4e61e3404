//! Why some data do not define a game.

use nucleolus_exact::{Cancelled, Coalition, NumberError, Rational, ToRational};
use nucleolus_mps::Error;

/// Why some data do not define a game. Players and entries are numbered from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum GameError {
    #[error("{}", table_length(*found))]
    #[non_exhaustive]
    TableLength { found: usize },
    #[error("{what} would be {found}, and the limit is {limit}")]
    #[non_exhaustive]
    TooLarge { what: &'static str, found: String, limit: u64 },
    #[error("{what} {index}: {cause}")]
    #[non_exhaustive]
    Number { what: &'static str, index: usize, cause: NumberError },
    #[error("the worth of {coalition}: {cause}")]
    #[non_exhaustive]
    Worth { coalition: Coalition, cause: NumberError },
    #[error("player {player} is a loop, which no forest or independent set can cover")]
    #[non_exhaustive]
    Loop { player: usize },
    #[error(
        "there is nothing to span, so even the empty coalition would win; a graph needs two vertices"
    )]
    NothingToSpan,
    #[error("edge {edge} is a loop, but a match needs two players")]
    #[non_exhaustive]
    LoopInMatching { edge: usize },
    #[error(
        "player {player} can take {capacity} partners. With a capacity above 2 the nucleolus is \
         NP-hard, so the game must be tabulated, which is limited to {limit} players"
    )]
    #[non_exhaustive]
    HardCapacity { player: usize, capacity: usize, limit: usize },
    #[error("there are {found} {what}, and {expected} are needed")]
    #[non_exhaustive]
    WrongLength { what: &'static str, found: usize, expected: usize },
    #[error(transparent)]
    Graph(nucleolus_graph::Error),
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

fn table_length(found: usize) -> String {
    let fewer = (found + 1).ilog2().max(1);
    let needed = |players: u32| (1u64 << players) - 1;
    format!(
        "a table needs 2^n - 1 values for n players, but there are {found}; {} would do for {fewer} \
         and {} for {}",
        needed(fewer),
        needed(fewer + 1),
        fewer + 1
    )
}

impl GameError {
    /// Whether the data define a game, but one past a stated limit.
    pub fn is_limit(&self) -> bool {
        match self {
            Self::TooLarge { .. } | Self::HardCapacity { .. } | Self::Cancelled(_) => true,
            Self::Number { cause, .. } | Self::Worth { cause, .. } => cause.is_limit(),
            _ => false,
        }
    }
}

impl From<GameError> for Error {
    fn from(error: GameError) -> Self {
        match error {
            GameError::Cancelled(cause) => cause.into(),
            _ if error.is_limit() => Self::Limit(error.into()),
            _ => Self::game(error),
        }
    }
}

/// Passes on an error of the matroid crate, keeping cancellation recognisable.
pub(crate) fn from_matroid(error: nucleolus_matroid::Error) -> Error {
    match error {
        nucleolus_matroid::Error::Cancelled(cause) => cause.into(),
        other => Error::game(other),
    }
}

impl From<nucleolus_graph::Error> for GameError {
    fn from(error: nucleolus_graph::Error) -> Self {
        match error {
            nucleolus_graph::Error::Cancelled(cause) => cause.into(),
            other => Self::Graph(other),
        }
    }
}

/// The exact values of a list, whose entries an error calls `what`.
pub(crate) fn exact_list(
    what: &'static str,
    list: impl IntoIterator<Item: ToRational>,
) -> Result<Vec<Rational>, GameError> {
    let exact = list.into_iter().enumerate().map(|(index, value)| {
        value.to_rational().map_err(|cause| GameError::Number { what, index, cause })
    });
    exact.collect()
}
