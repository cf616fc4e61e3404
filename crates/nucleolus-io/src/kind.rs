//! The types of game that a file can hold.

use std::fmt;
use std::str::FromStr;

use crate::ReadError;
use crate::error::suggestion;

macro_rules! game_kinds {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// The `type` of a game file. It prints and parses as that key's value.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum GameKind {
            $($(#[$doc])* $variant,)*
        }

        impl GameKind {
            /// Every type.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name that files and the command use.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

game_kinds! {
    /// The worth of every coalition.
    Table = "table",
    /// Edges pay for the forests that cover them.
    Arboricity = "arboricity",
    /// Edges earn their disjoint spanning trees.
    NetworkStrength = "network-strength",
    /// Edges win if they connect the graph.
    SpanningConnectivity = "spanning-connectivity",
    /// Vertices earn their heaviest matching or b-matching.
    Matching = "matching",
    /// Players earn the heaviest disjoint sets among them.
    Packing = "packing",
    /// Players pay for the cheapest sets that cover them.
    SetCover = "set-cover",
    /// Players pay for every resource that one of them needs.
    Coverage = "coverage",
    /// Voters win if their weight reaches the quota.
    Voting = "voting",
    /// Creditors get what the others' claims leave of an estate.
    Bankruptcy = "bankruptcy",
    /// Users pay the greatest of their costs.
    Airport = "airport",
}

impl GameKind {
    /// Whether the game is played on a graph.
    pub(crate) fn is_network(self) -> bool {
        matches!(
            self,
            Self::Arboricity | Self::NetworkStrength | Self::SpanningConnectivity | Self::Matching
        )
    }
}

impl fmt::Display for GameKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for GameKind {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Self, ReadError> {
        let names = || Self::ALL.iter().map(|kind| kind.name());
        Self::ALL
            .iter()
            .copied()
            .find(|kind| kind.name().eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| {
                let (all, hint) =
                    (names().collect::<Vec<_>>().join(", "), suggestion(name, names()));
                ReadError::invalid(format!("{name:?} is not one of the game types ({all}){hint}"))
            })
    }
}
