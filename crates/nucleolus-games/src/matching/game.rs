use nucleolus_exact::{Coalition, Rational, ToRational, narrowest};
use nucleolus_graph::Graph;
use nucleolus_matroid::Graphic;
use nucleolus_mps::{Concept, Deduction, Error, Game, Goal, Query, Reply, Sense, Shortcuts, Total};

use super::fractional::{FirstRound, fractional_worth};
use super::gadget::Gadget;
use super::least_core::LeastCore;
use super::market::Market;
use crate::error::exact_list;
use crate::{GameError, TableGame};

/// The game in which vertices earn the heaviest matching, or b-matching, among them.
///
/// | capacities | oracle |
/// | --- | --- |
/// | at most 1 | one matching, and one warm search per player |
/// | k of them are 2 | the same within branch and bound: at worst 2ᵏ times as long |
/// | some are above 2 | NP-hard, so a table, up to [`MAX_TABULATED`](Self::MAX_TABULATED) players |
///
/// With capacities up to 1 there are shortcuts. If the core is not empty, pairs and single players
/// decide the answer. If it is, the first round is solved through its sparse dual.
///
/// ```
/// use nucleolus_games::MatchingGame;
/// use nucleolus_mps::{Options, solve};
/// use petgraph::graph::UnGraph;
///
/// // A seller, 1, between buyers who value the good at 10 and 6:  0 ──10── 1 ──6── 2
/// let market = UnGraph::<(), i32>::from_edges([(0, 1, 10), (1, 2, 6)]);
/// let game = MatchingGame::new(&market, |edge| *edge.weight())?;
/// assert_eq!(solve(&game, &Options::new())?.allocation(), [2, 8, 0]);
/// # Ok::<(), nucleolus_mps::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MatchingGame {
    pub(super) market: Market,
    oracle: Oracle,
}

#[derive(Clone, Debug)]
enum Oracle {
    Gadget(Gadget),
    Table(TableGame),
}

impl MatchingGame {
    /// The most players that a game may have if some capacity is above 2.
    pub const MAX_TABULATED: usize = 20;

    /// The game in which each vertex may take one partner. The players are the vertices in the
    /// order of `node_identifiers`. There must be no loop.
    pub fn new<G: Graph, N: ToRational>(
        graph: G,
        weight: impl FnMut(G::EdgeRef) -> N,
    ) -> Result<Self, GameError> {
        Self::with_capacities(graph, weight, |_| 1)
    }

    /// The game in which each vertex may use up to its capacity of edges, each edge at most once.
    pub fn with_capacities<G: Graph, N: ToRational>(
        graph: G,
        weight: impl FnMut(G::EdgeRef) -> N,
        capacity: impl FnMut(G::NodeId) -> usize,
    ) -> Result<Self, GameError> {
        let numbered = Graphic::new(graph);
        let ends = || numbered.edges().iter().map(|&ends| <[usize; 2]>::from(ends));
        if let Some(edge) = ends().position(|[u, v]| u == v) {
            return Err(GameError::LoopInMatching { edge });
        }
        let weights = exact_list("the weight of edge", graph.edge_references().map(weight))?;
        let market =
            Market::new(graph.node_identifiers().map(capacity).collect(), ends().zip(weights));
        let oracle = match (0..market.players()).find(|&player| market.capacity(player) > 2) {
            None => Oracle::Gadget(Gadget::new(&market, true)),
            Some(player) if market.players() > Self::MAX_TABULATED => {
                return Err(GameError::HardCapacity {
                    player,
                    capacity: market.capacity(player),
                    limit: Self::MAX_TABULATED,
                });
            }
            Some(_) => Oracle::Table(TableGame::tabulate(Sense::Value, market.players(), |s| {
                market.worth(s)
            })?),
        };
        Ok(Self { market, oracle })
    }

    fn search(&self, query: &Query<'_>, depth: usize) -> Result<Vec<Reply>, Error> {
        query.expect_players(self.players())?;
        match &self.oracle {
            Oracle::Table(table) => table.separate(query),
            Oracle::Gadget(gadget) => {
                let bound = gadget
                    .bound(query.bound(self.market.weights.denominator(), &self.market.magnitude));
                narrowest!(&bound, W => gadget.separate::<W>(&self.market, query, depth))
            }
        }
    }

    /// The total for which the least core is worked out directly, if `goal` has such a one. It is
    /// at least the worth of all players, which makes the nucleolus the prenucleolus.
    fn plain_total(&self, goal: &Goal) -> Result<Option<Rational>, Error> {
        let is_simple = (0..self.players()).all(|player| self.market.capacity(player) <= 1);
        if !is_simple || !matches!(goal.concept, Concept::Nucleolus | Concept::Prenucleolus) {
            return Ok(None);
        }
        let grand = self.worth(&Coalition::full(self.players()))?;
        Ok(match &goal.total {
            Total::Grand => Some(grand),
            Total::Fixed(total) if *total >= grand => Some(total.clone()),
            Total::Happy => Some(fractional_worth(&self.market)?),
            _ => None,
        })
    }
}

impl Game for MatchingGame {
    fn players(&self) -> usize {
        self.market.players()
    }

    fn worth(&self, coalition: &Coalition) -> Result<Rational, Error> {
        Error::check_members(coalition, self.players())?;
        Ok(self.market.worth(coalition)?)
    }

    fn separate(&self, query: &Query<'_>) -> Result<Vec<Reply>, Error> {
        self.search(query, usize::MAX)
    }

    fn suggest(&self, query: &Query<'_>) -> Result<Vec<Reply>, Error> {
        self.search(query, 2)
    }

    fn shortcuts(&self, goal: &Goal) -> Result<Shortcuts, Error> {
        let market = &self.market;
        let pairs = market
            .ends()
            .enumerate()
            .map(|(edge, ends)| Reply::new(ends.into(), market.weight(edge)));
        let Some(total) = self.plain_total(goal)? else {
            return Ok(Shortcuts::new().coalitions(pairs));
        };
        if total >= fractional_worth(market)? {
            return Ok(Shortcuts::new().coalitions(pairs).sufficient(true));
        }
        let checked =
            FirstRound::solve(market, &total)?.map(|round| LeastCore::check(market, &total, round));
        let Some(core) = checked.transpose()?.flatten() else { return Ok(Shortcuts::new()) };
        let shortcuts =
            Shortcuts::new().deduction(core.deduction()).starting_point(core.point().to_vec());
        Ok(shortcuts.coalitions(core.coalitions()).sufficient(true))
    }

    fn confirm(&self, goal: &Goal, deduction: &Deduction) -> Result<bool, Error> {
        let Some(total) = self.plain_total(goal)? else { return Ok(false) };
        let core = LeastCore::from_evidence(&self.market, &total, &deduction.evidence)?;
        Ok(core.is_some_and(|core| core.deduction() == *deduction))
    }
}
