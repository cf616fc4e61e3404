//! Steiner tree and travelling salesman games, whose oracles are only approximate.

use nucleolus_exact::{Integer, Rational, ScaledVector, ShapeError, ToRational};
use nucleolus_graph::{
    Graph, approximate_prize_collecting_tour, approximate_prize_collecting_tree,
};
use nucleolus_matroid::Graphic;
use nucleolus_mps::approximate::{ApproximateMinExcess, Approximation};
use nucleolus_mps::{Error, Sense};
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::EdgeRef;

use crate::GameError;
use crate::error::amounts;

/// The cost game in which vertices pay to be reached from a depot, by a tree or a round trip.
///
/// Its costs are NP-hard, so it is no [`Game`](nucleolus_mps::Game) and yields no nucleolus. It has
/// Goemans and Williamson's 2-approximation of MinExcess, which
/// [`approximate_avoiding`](nucleolus_mps::approximate::approximate_avoiding) makes avoid a
/// subspace. The players are the vertices other than the depot, in the order of
/// `node_identifiers`. A plan lists the tree's edges, in the numbering of `edge_references`, or the
/// players in the order of the trip.
///
/// ```
/// use nucleolus_exact::{Coalition, Subspace};
/// use nucleolus_games::ApproximateDepotGame;
/// use nucleolus_mps::approximate::approximate_avoiding;
/// use petgraph::graph::UnGraph;
///
/// let roads = UnGraph::<(), i32>::from_edges([(0, 1, 3), (1, 2, 4), (2, 0, 5)]);
/// let game = ApproximateDepotGame::travelling_salesman(&roads, 0.into(), |edge| *edge.weight())?;
/// let mut settled = Subspace::new(2);
/// settled.insert_coalitions([&Coalition::full(2)])?;
/// let answer = approximate_avoiding(&game, &[20.into(), 9.into()], &settled, &(1, 2).into())?.unwrap();
/// assert_eq!((answer.coalition, answer.bound), ([0].into(), 6.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ApproximateDepotGame {
    /// Vertex 0 is the depot, and vertex i + 1 is player i.
    graph: UnGraph<(), ()>,
    costs: ScaledVector,
    round_trip: bool,
}

impl ApproximateDepotGame {
    /// A coalition pays for the cheapest tree that joins it to the depot. The graph must be
    /// connected, and no cost negative.
    pub fn steiner_tree<G: Graph, N: ToRational>(
        graph: G,
        depot: G::NodeId,
        cost: impl FnMut(G::EdgeRef) -> N,
    ) -> Result<Self, GameError> {
        let depot = graph.node_identifiers().position(|node| node == depot).ok_or(
            GameError::Unsuitable { what: "the depot", requirement: "be a vertex of the graph" },
        )?;
        let (numbered, mut copy) = (Graphic::new(graph), UnGraph::default());
        let node = |v| NodeIndex::new(if v == depot { 0 } else { v + usize::from(v < depot) });
        (0..numbered.vertices()).for_each(|_| _ = copy.add_node(()));
        copy.extend_with_edges(numbered.edges().iter().map(|&(u, v)| (node(u), node(v))));
        let reached = petgraph::algo::dijkstra(&copy, NodeIndex::new(0), None, |_| 0);
        if let Some(node) = copy.node_indices().find(|node| !reached.contains_key(node)) {
            return Err(GameError::Uncovered { player: node.index() - 1 });
        }
        let costs =
            ScaledVector::new(&amounts("the cost of edge", graph.edge_references().map(cost))?);
        Ok(Self { graph: copy, costs, round_trip: false })
    }

    /// A coalition pays for the shortest round trip from the depot that calls on all its members.
    pub fn travelling_salesman<G: Graph, N: ToRational>(
        graph: G,
        depot: G::NodeId,
        cost: impl FnMut(G::EdgeRef) -> N,
    ) -> Result<Self, GameError> {
        Ok(Self { round_trip: true, ..Self::steiner_tree(graph, depot, cost)? })
    }
}

impl ApproximateMinExcess for ApproximateDepotGame {
    type Plan = Vec<usize>;

    fn players(&self) -> usize {
        self.graph.node_count() - 1
    }

    fn sense(&self) -> Sense {
        Sense::Cost
    }

    fn factor(&self) -> Rational {
        2.into()
    }

    fn ceiling(&self) -> Rational {
        (self.costs.magnitude() * 2, self.costs.denominator()).into()
    }

    fn approximate(&self, payoffs: &[Rational]) -> Result<Approximation<Vec<usize>>, Error> {
        ShapeError::check_length("payoffs", payoffs.len(), self.players())?;
        let payoffs = ScaledVector::new(payoffs);
        let (costs, penalties) = (
            self.costs.narrowed::<Integer>(payoffs.denominator()),
            payoffs.narrowed::<Integer>(self.costs.denominator()),
        );
        let player = |node: NodeIndex| node.index().checked_sub(1);
        let cost = |edge: petgraph::graph::EdgeReference<()>| costs[edge.id().index()].clone();
        let penalty =
            |node| player(node).map_or_else(Integer::new, |player| penalties[player].clone());
        let (stops, total, plan) = if self.round_trip {
            let tour =
                approximate_prize_collecting_tour(&self.graph, NodeIndex::new(0), cost, penalty)
                    .map_err(GameError::from)?;
            (tour.stops.clone(), tour.weight, tour.stops.into_iter().filter_map(player).collect())
        } else {
            let tree =
                approximate_prize_collecting_tree(&self.graph, NodeIndex::new(0), cost, penalty)
                    .map_err(GameError::from)?;
            let ends = tree
                .edges
                .iter()
                .filter_map(|&edge| self.graph.edge_endpoints(edge))
                .flat_map(<[_; 2]>::from);
            (ends.collect(), tree.weight, tree.edges.iter().map(|edge| edge.index()).collect())
        };
        let bound = Rational::from((total, payoffs.denominator())) / self.costs.denominator();
        Ok(Approximation::new(stops.into_iter().filter_map(player).collect(), bound, plan))
    }
}
