//! From named edges to the games on a graph.

use nucleolus_exact::Rational;
use nucleolus_games::{ForestGame, GameError, MatchingGame};
use nucleolus_matroid::Graphic;
use petgraph::graph::{NodeIndex, UnGraph};

use super::names::{Names, distinguished, tidy};
use crate::limits::{self, MAX_PLAYERS};
use crate::named::Drawing;
use crate::{GameKind, NamedGame, Place, ReadError};

/// A graph being read. `P` says where an edge stands in the file.
pub(super) struct Network<P = Place> {
    pub(super) vertices: Names,
    edges: Vec<(usize, usize)>,
    weights: Vec<Rational>,
    places: Vec<P>,
}

impl<P> Default for Network<P> {
    fn default() -> Self {
        Self {
            vertices: Names::default(),
            edges: Vec::new(),
            weights: Vec::new(),
            places: Vec::new(),
        }
    }
}

impl Network {
    pub(super) fn needs_type() -> ReadError {
        ReadError::ambiguous(
            "this is a graph, so say which game is played on it: --type arboricity, network-strength, spanning-connectivity or matching",
        )
    }
}

impl<P: Into<Place> + Copy> Network<P> {
    pub(super) fn add_edge(
        &mut self,
        source: &str,
        target: &str,
        weight: Rational,
        place: P,
    ) -> Result<(), ReadError> {
        self.edges.push((self.vertices.number(source), self.vertices.number(target)));
        self.weights.push(weight);
        self.places.push(place);
        limits::check("the number of vertices", self.vertices.list.len(), MAX_PLAYERS)
    }

    /// The number of a vertex that has been given a capacity.
    pub(super) fn vertex(&self, name: &str) -> Result<usize, ReadError> {
        self.vertices.get(name).ok_or_else(|| {
            ReadError::invalid(format!(
                "{name:?} has a capacity, but is not a vertex{}",
                self.vertices.suggest(name)
            ))
        })
    }

    /// In a matching game, each vertex has the `usual` capacity unless it is among the `exceptions`.
    pub(super) fn game(
        self,
        kind: GameKind,
        usual: Option<usize>,
        exceptions: &[(String, usize)],
    ) -> Result<NamedGame, ReadError> {
        let mut game = if kind == GameKind::Matching {
            self.matching_game(usual, exceptions)?
        } else {
            self.forest_game(kind)?
        };
        if game.players.is_empty() {
            return Err(ReadError::invalid("there is no game here: the graph has no edges"));
        }
        if kind != GameKind::Matching && self.weights.iter().any(|weight| *weight != 1) {
            game.notes.push(format!("edge weights play no part in a game of type {kind}"));
        }
        game.drawing = Some(Drawing { vertices: self.vertices.list, edges: self.edges });
        Ok(game)
    }

    fn edge_name(&self, edge: usize) -> String {
        format!(
            "{}-{}",
            self.vertices.list[self.edges[edge].0], self.vertices.list[self.edges[edge].1]
        )
    }

    fn explain(&self, error: GameError) -> ReadError {
        let a_loop = |edge: usize, why: &str| {
            ReadError::invalid(format!(
                "the edge {} is a loop, {why}; remove it",
                self.edge_name(edge)
            ))
            .at(self.places[edge].into())
        };
        match error {
            GameError::Loop { player, .. } => a_loop(player, "which no forest can cover"),
            GameError::LoopInMatching { edge, .. } => a_loop(edge, "but a match needs two players"),
            GameError::HardCapacity { player, .. } => {
                ReadError::naming(error, player, &self.vertices.list)
            }
            other => other.into(),
        }
    }

    fn matching_game(
        &self,
        usual: Option<usize>,
        exceptions: &[(String, usize)],
    ) -> Result<NamedGame, ReadError> {
        let mut graph = UnGraph::<usize, &Rational>::default();
        self.vertices.list.iter().for_each(|_| _ = graph.add_node(usual.unwrap_or(1)));
        for (name, capacity) in exceptions {
            graph[NodeIndex::new(self.vertex(&tidy(name))?)] = *capacity;
        }
        for (&(u, v), weight) in self.edges.iter().zip(&self.weights) {
            graph.add_edge(NodeIndex::new(u), NodeIndex::new(v), weight);
        }
        let game =
            MatchingGame::with_capacities(&graph, |edge| edge.weight(), |vertex| graph[vertex]);
        Ok(NamedGame::of(
            GameKind::Matching,
            self.vertices.list.clone(),
            game.map_err(|error| self.explain(error))?,
        ))
    }

    fn forest_game(&self, kind: GameKind) -> Result<NamedGame, ReadError> {
        limits::check(
            "the number of edges, which are the players,",
            self.edges.len(),
            MAX_PLAYERS,
        )?;
        let graph = Graphic::from_edges(self.vertices.list.len(), self.edges.iter().copied())
            .map_err(ReadError::invalid)?;
        let game = match kind {
            GameKind::Arboricity => ForestGame::arboricity(graph),
            GameKind::NetworkStrength => ForestGame::network_strength(graph),
            _ => ForestGame::spanning_connectivity(graph),
        };
        let players = distinguished((0..self.edges.len()).map(|edge| self.edge_name(edge)));
        Ok(NamedGame::of(kind, players, game.map_err(|error| self.explain(error))?))
    }
}
