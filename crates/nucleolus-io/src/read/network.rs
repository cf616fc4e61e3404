//! From named edges to the games on a graph.

use nucleolus_exact::Rational;
use nucleolus_games::{ForestGame, GameError, MatchingGame};
use nucleolus_matroid::Graphic;
use petgraph::graph::{NodeIndex, UnGraph};

use super::names::{Names, distinguished};
use crate::error::suggestion;
use crate::{GameKind, NamedGame, Place, ReadError};

#[derive(Default)]
pub(super) struct Network {
    pub(super) vertices: Names,
    edges: Vec<(usize, usize)>,
    weights: Vec<Rational>,
}

impl Network {
    pub(super) fn add_edge(&mut self, source: &str, target: &str, weight: Rational) {
        self.weights.push(weight);
        self.edges.push((self.vertices.number(source), self.vertices.number(target)));
    }

    /// The number of a vertex that has been given a capacity.
    pub(super) fn vertex(&self, name: &str) -> Result<usize, ReadError> {
        self.vertices.get(name).ok_or_else(|| {
            let hint = suggestion(name, self.vertices.list.iter().map(String::as_str));
            ReadError::invalid(format!("{name:?} has a capacity, but is not a vertex{hint}"))
        })
    }

    /// The game whose players are the vertices. Each has the `usual` capacity unless it is among
    /// the `exceptions`.
    pub(super) fn matching_game(
        self,
        usual: Option<usize>,
        exceptions: Vec<(usize, usize)>,
        place: impl Fn(usize) -> Place,
    ) -> Result<NamedGame, ReadError> {
        let players = self.vertices.list;
        if players.is_empty() {
            return Err(ReadError::invalid(
                "there are no vertices, and the vertices are the players",
            ));
        }
        let mut capacities = vec![usual.unwrap_or(1); players.len()];
        exceptions.into_iter().for_each(|(vertex, capacity)| capacities[vertex] = capacity);
        let mut graph = UnGraph::<usize, Rational>::default();
        capacities.into_iter().for_each(|capacity| _ = graph.add_node(capacity));
        for (&(u, v), weight) in self.edges.iter().zip(self.weights) {
            graph.add_edge(NodeIndex::new(u), NodeIndex::new(v), weight);
        }
        match MatchingGame::with_capacities(&graph, |edge| edge.weight(), |vertex| graph[vertex]) {
            Ok(game) => Ok(NamedGame::of(GameKind::Matching, players, game)),
            Err(GameError::LoopInMatching { edge, .. }) => {
                let name = &players[self.edges[edge].0];
                Err(ReadError::invalid(format!(
                    "the edge {name}-{name} is a loop, but a match needs two players"
                ))
                .at(place(edge)))
            }
            Err(error @ GameError::HardCapacity { player, .. }) => {
                Err(ReadError::limit(error.to_string().replacen(
                    &format!("player {player}"),
                    &format!("{:?}", players[player]),
                    1,
                )))
            }
            Err(other) => Err(other.into()),
        }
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
