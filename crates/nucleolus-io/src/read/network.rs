//! From named edges to the games on a graph.

use nucleolus_games::{ForestGame, GameError};
use nucleolus_matroid::Graphic;

use super::names::{Names, distinguished};
use crate::{GameKind, NamedGame, Place, ReadError};

#[derive(Default)]
pub(super) struct Network {
    pub(super) vertices: Names,
    edges: Vec<(usize, usize)>,
}

impl Network {
    pub(super) fn add_edge(&mut self, source: &str, target: &str) {
        self.edges.push((self.vertices.number(source), self.vertices.number(target)));
    }

    /// The game whose players are the edges. `place` says where an edge stands in the file.
    pub(super) fn forest_game(
        self,
        kind: GameKind,
        place: impl Fn(usize) -> Place,
    ) -> Result<NamedGame, ReadError> {
        if self.edges.is_empty() {
            return Err(ReadError::invalid("there are no edges, and the edges are the players"));
        }
        let names = &self.vertices.list;
        let players =
            distinguished(self.edges.iter().map(|&(u, v)| format!("{}-{}", names[u], names[v])));
        let graph = Graphic::from_edges(names.len(), self.edges).map_err(ReadError::invalid)?;
        let game = match kind {
            GameKind::Arboricity => ForestGame::arboricity(graph),
            GameKind::NetworkStrength => ForestGame::network_strength(graph),
            _ => ForestGame::spanning_connectivity(graph),
        };
        match game {
            Ok(game) => Ok(NamedGame::of(kind, players, game)),
            Err(GameError::Loop { player, .. }) => {
                let message = format!(
                    "the edge {} is a loop, which no forest can cover; remove it",
                    players[player]
                );
                Err(ReadError::invalid(message).at(place(player)))
            }
            Err(other) => Err(other.into()),
        }
    }
}
