//! What an optimal first round says about a matching game with an empty core.
//!
//! The least core is described by complementary slackness, and around it every coalition that
//! matters is one small change away from a fixed unhappiest one. `docs/algorithms.md` has the proof.

use std::collections::BTreeMap;

use nucleolus_exact::{Coalition, Integer, Rational, ScaledVector};
use nucleolus_graph::max_weight_matching;
use nucleolus_mps::{Deduction, Equation, Reply};
use petgraph::unionfind::UnionFind;
use petgraph::visit::EdgeRef;

use super::fractional::{FirstRound, odd_sets};
use super::market::Market;
use crate::GameError;

/// A first round that has been checked, with the structure that follows from it.
pub(super) struct LeastCore<'a> {
    market: &'a Market,
    round: FirstRound,
    /// How much x there is at each player.
    loads: Vec<Rational>,
    /// The representative of each player's largest tight odd set, or blossom.
    blossom: Vec<usize>,
    /// A heaviest matching at the least-core point that leaves one player of each blossom exposed.
    matching: Vec<usize>,
}

impl<'a> LeastCore<'a> {
    /// Takes apart the evidence of a deduction.
    pub(super) fn from_evidence(
        market: &'a Market,
        total: &Rational,
        evidence: &[Rational],
    ) -> Result<Option<Self>, GameError> {
        let Some((point, values)) = evidence.split_at_checked(market.players()) else {
            return Ok(None);
        };
        Self::check(market, total, FirstRound { values: values.to_vec(), point: point.to_vec() })
    }

    /// Accepts `round` if both halves are feasible and their objectives agree.
    pub(super) fn check(
        market: &'a Market,
        total: &Rational,
        round: FirstRound,
    ) -> Result<Option<Self>, GameError> {
        let FirstRound { values, point } = &round;
        let signs = !values.iter().chain(point).any(Rational::is_negative);
        if values.len() != market.graph.edge_count()
            || !signs
            || point.iter().sum::<Rational>() != *total
        {
            return Ok(None);
        }
        let load =
            |player| market.edges_at(player).map(|(edge, _)| &values[edge]).sum::<Rational>();
        let loads: Vec<_> = (0..market.players()).map(load).collect();
        let Some(level) = loads.iter().max().filter(|&level| *level < 1) else { return Ok(None) };
        let Some(blossom) = blossoms(market, values)? else { return Ok(None) };

        // A bonus below one unit for edges inside blossoms breaks ties towards filling them.
        let surplus =
            |(edge, [u, v]): (usize, [usize; 2])| market.weight(edge) - &point[u] - &point[v];
        let surpluses =
            ScaledVector::new(&market.ends().enumerate().map(surplus).collect::<Vec<_>>());
        let best = max_weight_matching(&market.graph, |edge| {
            let inside = blossom[edge.source().index()] == blossom[edge.target().index()];
            surpluses.numerators()[edge.id().index()].clone() * (2 * market.players())
                + if inside { 1 } else { -1 }
        })?;
        let matching: Vec<_> = best.edges.iter().map(|edge| edge.index()).collect();
        let gain =
            values.iter().enumerate().map(|(edge, x)| market.weight(edge) * x).sum::<Rational>()
                - level.clone() * total;
        let is_optimal = gain.is_positive() && gain == surpluses.sum_over(matching.iter().copied());
        Ok(is_optimal.then_some(Self { market, round, loads, blossom, matching }))
    }

    pub(super) fn point(&self) -> &[Rational] {
        &self.round.point
    }

    /// The equations that hold throughout the least core.
    pub(super) fn deduction(&self) -> Deduction {
        let FirstRound { values, point } = &self.round;
        let (players, level) = (0..self.market.players(), self.loads.iter().max());
        let unpaid = players
            .clone()
            .filter(|&player| Some(&self.loads[player]) < level)
            .map(|player| Equation::payoff(player, 0));
        let in_step = players.map(|player| (player, self.blossom[player])).filter(|(u, v)| u != v);
        let in_step = in_step.map(|(u, v)| Equation::new([(u, 1), (v, -1)], &point[u] - &point[v]));
        let support =
            self.market.ends().enumerate().filter(|(edge, _)| values[*edge].is_positive());
        let outside = support.filter(|(_, [u, v])| self.blossom[*u] != self.blossom[*v]);
        let tight =
            outside.map(|(edge, [u, v])| Equation::new([(u, 1), (v, 1)], self.market.weight(edge)));
        Deduction::new("least core of a matching game", unpaid.chain(in_step).chain(tight))
            .with_evidence([&point[..], values].concat())
    }

    /// The unhappiest coalition with one edge less, one player more, or one edge more.
    pub(super) fn coalitions(&self) -> Vec<Reply> {
        let (market, point) = (self.market, self.point());
        let ends: Vec<_> = market.ends().collect();
        let base: Coalition = self.matching.iter().flat_map(|&edge| ends[edge]).collect();
        let worth = market.weights.sum_over(self.matching.iter().copied());
        let mut exposed = vec![0; market.players()];
        base.complement(market.players())
            .iter()
            .for_each(|player| exposed[self.blossom[player]] = player);

        let mut rows = BTreeMap::new();
        let mut offer = |coalition: Coalition, worth: Rational| {
            let known = rows.entry(coalition).or_insert_with(|| worth.clone());
            *known = worth.max(known.clone());
        };
        // Rematching a blossom to expose another of its players leaves the excess as it is.
        let freeing = |player: usize| {
            let spare = exposed[self.blossom[player]];
            (&base | &[spare].into(), Rational::from(&point[spare] - &point[player]))
        };
        for &edge in &self.matching {
            offer(&base - &ends[edge].into(), &worth - market.weight(edge));
        }
        for (coalition, gain) in (0..market.players()).map(freeing) {
            offer(coalition, gain + &worth);
        }
        for (edge, &[u, v]) in
            ends.iter().enumerate().filter(|(_, [u, v])| self.blossom[*u] != self.blossom[*v])
        {
            let (left, right) = (freeing(u), freeing(v));
            offer(&left.0 | &right.0, market.weight(edge) + &worth + left.1 + right.1);
        }
        rows.into_iter().map(|(coalition, worth)| Reply::new(coalition, worth)).collect()
    }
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
        let tight = odd_sets(
            market,
            &market.ends().zip(scaled.numerators()).map(raised).collect::<Vec<_>>(),
            &unit,
        )?;
        if tight.is_empty() {
            return Ok(Some(sets.into_labeling()));
        }
        tight.iter().for_each(|set| set.iter().for_each(|&player| _ = sets.union(set[0], player)));
    }
}
