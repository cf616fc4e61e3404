//! Fractional matchings: the dual of the first round.

use nucleolus_exact::{Integer, Rational, ScaledVector, Weight, narrowest};
use nucleolus_graph::{max_weight_matching, violated_odd_sets};
use nucleolus_mps::{Error, LinearProgram};
use petgraph::graph::UnGraph;
use petgraph::visit::EdgeRef;

use super::market::Market;
use crate::GameError;

/// The weight of a heaviest fractional matching, which is half that of a matching between two
/// copies of the players. It is the least total with a core.
pub(super) fn fractional_worth(market: &Market) -> Result<Rational, GameError> {
    let crossing = market
        .ends()
        .flat_map(|[u, v]| [(2 * u as u32, 2 * v as u32 + 1), (2 * v as u32, 2 * u as u32 + 1)]);
    let cover = UnGraph::<(), ()>::from_edges(crossing);
    let twice = narrowest!(&(market.magnitude.clone() * 2), W => {
        max_weight_matching(&cover, |edge| W::from_integer(&market.weights.numerators()[edge.id().index() / 2]))?.weight.to_integer()
    });
    Ok(Rational::from((twice, market.weights.denominator())) / 2)
}

/// The odd sets that edge values, given over `unit`, violate.
pub(super) fn odd_sets(
    market: &Market,
    values: &[Integer],
    unit: &Integer,
) -> Result<Vec<Vec<usize>>, GameError> {
    Ok(narrowest!(&(unit.clone() * market.players()), W => {
        violated_odd_sets(&market.graph, |edge| W::from_integer(&values[edge.id().index()]), W::from_integer(unit))?
    }))
}

/// An optimal pair for the program that maximises w·x − μ·total over x in the matching polytope
/// with at most μ at each player.
pub(super) struct FirstRound {
    /// x.
    pub(super) values: Vec<Rational>,
    /// The multipliers of the rows at the players: a point of the least core.
    pub(super) point: Vec<Rational>,
}

impl FirstRound {
    /// Solves the program by adding violated odd sets, or gives up if floating point does.
    pub(super) fn solve(market: &Market, total: &Rational) -> Result<Option<Self>, Error> {
        let mut gains = market.weights.to_rationals();
        let level = gains.len();
        gains.push(-total.clone());
        let mut program = LinearProgram::maximize(gains);
        for player in 0..market.players() {
            program.add_row(
                market.edges_at(player).map(|(edge, _)| (edge, 1)).chain([(level, -1)]),
                0,
            )?;
        }
        program.add_row([(level, 1)], 1)?;
        while let Some(mut optimum) = program.solve()? {
            optimum.point.truncate(level);
            let scaled = ScaledVector::new(&optimum.point);
            let violated = odd_sets(market, scaled.numerators(), scaled.denominator())?;
            if violated.is_empty() {
                optimum.multipliers.truncate(market.players());
                return Ok(Some(Self { values: optimum.point, point: optimum.multipliers }));
            }
            for set in violated {
                let is_inner = |u: usize, v: usize| u < v && set.binary_search(&v).is_ok();
                let inner = set
                    .iter()
                    .flat_map(|&u| market.edges_at(u).filter(move |&(_, v)| is_inner(u, v)));
                program.add_row(inner.map(|(edge, _)| (edge, 1)), (set.len() / 2) as i32)?;
            }
        }
        Ok(None)
    }
}
