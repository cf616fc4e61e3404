//! Confirming the deduction "least core of a matching game", which saved certificates hold.
//!
//! Its evidence is a point y of the least core, and then an optimal x for the dual of the first
//! round, with a value for every edge. Its equations follow by complementary slackness.

use nucleolus_exact::{Integer, Rational, ScaledVector, Weight, narrowest};
use nucleolus_graph::{max_weight_matching, violated_odd_sets};
use nucleolus_mps::{Deduction, Equation};
use petgraph::graph::EdgeReference;
use petgraph::unionfind::UnionFind;
use petgraph::visit::EdgeRef;

use super::market::Market;
use crate::error::GameError;

/// The name of the deduction.
pub(super) const REASON: &str = "least core of a matching game";

/// Whether y and x are feasible with equal objectives, and give exactly the deduction's equations.
/// The total must be at least the worth of all players.
pub(super) fn confirm(
    market: &Market,
    total: &Rational,
    deduction: &Deduction,
) -> Result<bool, GameError> {
    let Some((point, values)) = deduction.evidence.split_at_checked(market.players()) else {
        return Ok(false);
    };
    if values.len() != market.graph.edge_count()
        || deduction.evidence.iter().any(Rational::is_negative)
        || point.iter().sum::<Rational>() != *total
    {
        return Ok(false);
    }
    let load = |player| market.edges_at(player).map(|(edge, _)| &values[edge]).sum::<Rational>();
    let loads: Vec<_> = (0..market.players()).map(load).collect();
    let Some(level) = loads.iter().max().filter(|&level| *level < 1) else { return Ok(false) };
    let Some(blossom) = blossoms(market, values)? else { return Ok(false) };
    let worth: Rational = values.iter().enumerate().map(|(edge, x)| market.weight(edge) * x).sum();
    let gain = worth - level.clone() * total;
    if !gain.is_positive() || gain != greatest_gain(market, point)? {
        return Ok(false);
    }

    let mut equations = Vec::new();
    for player in (0..market.players()).filter(|&player| loads[player] < *level) {
        equations.push(Equation::payoff(player, 0));
    }
    for (u, &v) in blossom.iter().enumerate().filter(|&(u, &v)| u != v) {
        equations.push(Equation::new([(u, 1), (v, -1)], &point[u] - &point[v]));
    }
    for (edge, [u, v]) in market.ends().enumerate() {
        if values[edge].is_positive() && blossom[u] != blossom[v] {
            equations.push(Equation::new([(u, 1), (v, 1)], market.weight(edge)));
        }
    }
    Ok(equations == deduction.equations)
}

/// The most that a matching earns above the payoffs of its players.
fn greatest_gain(market: &Market, point: &[Rational]) -> Result<Rational, GameError> {
    let surplus = |(edge, [u, v]): (usize, [usize; 2])| market.weight(edge) - &point[u] - &point[v];
    let surpluses = ScaledVector::new(&market.ends().enumerate().map(surplus).collect::<Vec<_>>());
    let best = max_weight_matching(&market.graph, |edge| {
        surpluses.numerators()[edge.id().index()].clone()
    })?;
    Ok((best.weight, surpluses.denominator()).into())
}

/// The odd sets that edge values, given over `unit`, violate.
fn odd_sets(
    market: &Market,
    values: &[Integer],
    unit: &Integer,
) -> Result<Vec<Vec<usize>>, GameError> {
    Ok(narrowest!(&(unit.clone() * market.players()), W => {
        let value = |edge: EdgeReference<'_, ()>| W::from_integer(&values[edge.id().index()]);
        violated_odd_sets(&market.graph, value, W::from_integer(unit))?
    }))
}

/// The representative of each player's largest tight odd set, or `None` if `values` lie outside
/// the matching polytope. Every player's load must be below 1.
///
/// Adding a little to each edge that is in no known tight set makes any further one violated, and
/// no other set.
fn blossoms(market: &Market, values: &[Rational]) -> Result<Option<Vec<usize>>, GameError> {
    let (scaled, fine) = (ScaledVector::new(values), values.len() + 1);
    let unit = scaled.denominator().clone() * fine;
    if !odd_sets(market, scaled.numerators(), scaled.denominator())?.is_empty() {
        return Ok(None);
    }
    let mut sets = UnionFind::new(market.players());
    loop {
        let raised = |([u, v], x): ([usize; 2], &Integer)| {
            x.clone() * fine + u8::from(x.is_positive() && !sets.equiv(u, v))
        };
        let raised: Vec<_> = market.ends().zip(scaled.numerators()).map(raised).collect();
        let tight = odd_sets(market, &raised, &unit)?;
        if tight.is_empty() {
            return Ok(Some(sets.into_labeling()));
        }
        for set in tight {
            for &player in &set {
                sets.union(set[0], player);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Market, Rational, blossoms};

    #[test]
    fn a_set_that_is_nearly_tight_is_no_blossom() {
        let edges = [[0, 1], [1, 2], [2, 0]].map(|ends| (ends, Rational::from(1)));
        let triangle = Market::new(vec![1; 3], edges.into_iter());
        let sets = |parts| blossoms(&triangle, &vec![Rational::from((1, parts)); 3]).unwrap();
        assert_eq!(sets(4), Some(vec![0, 1, 2]));
        assert!(sets(3).is_some_and(|sets| sets.iter().all(|&set| set == sets[0])));
    }
}
