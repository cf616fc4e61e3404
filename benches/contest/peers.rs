//! Against the libraries `coopgame` and `rustworkx-core`. Building the game counts on both sides.

use std::convert::Infallible;

use anyhow::Result;
use coopgame::games::{bankruptcy, graph::InducedSubgraphGame, voting::WeightedVotingGame};
use coopgame::nucleolus as peer;
use fastrand::Rng;
use nucleolus::graph::max_weight_matching;
use nucleolus::prelude::*;
use nucleolus_benches::{field, market};
use petgraph::visit::EdgeRef;

use crate::{Outcome, timed};

fn solved(game: &dyn Game, method: Method) -> Result<Vec<f64>> {
    Ok(solve(game, &Options::new().method(method))?.approximate_allocation())
}

/// 10,000 tables of six players, of the four types in turn.
pub(crate) fn batch(ours: bool, seed: u32) -> Result<Outcome> {
    let table = |i| nucleolus_testkit::table(1 + i % 4, 6, 10_000 * seed + i).map(f64::from);
    let tables: Vec<Vec<_>> = (0..10_000).map(|i| table(i).collect()).collect();
    let one = |worths: &Vec<f64>| match ours {
        true => solved(&TableGame::new(Sense::Value, Order::Binary, worths)?, Method::Auto),
        false => {
            Ok(peer::nucleolus(&coopgame::ExplicitGame::from_binary(worths)?)?.into_allocation())
        }
    };
    timed(|| Ok(tables.iter().map(one).collect::<Result<Vec<_>>>()?.concat()))
}

pub(crate) fn voting(ours: bool, seed: u32) -> Result<Outcome> {
    let weights: Vec<u64> = field("voting", 20, seed, "weights");
    let quota: u64 = field("voting", 20, seed, "quota");
    timed(|| match ours {
        true => solved(&VotingGame::new(weights, quota)?, Method::Auto),
        false => {
            Ok(peer::oracle::nucleolus(&WeightedVotingGame::new(weights, quota)?)?
                .into_allocation())
        }
    })
}

pub(crate) fn bankruptcy(ours: bool, seed: u32) -> Result<Outcome> {
    let claims: Vec<f64> = field("bankruptcy", 100, seed, "claims");
    let estate: f64 = field("bankruptcy", 100, seed, "estate");
    let talmud = solved(&BankruptcyGame::new(&claims, estate)?, Method::Auto)?;
    let outcome = timed(|| match ours {
        true => solved(&BankruptcyGame::new(claims, estate)?, Method::Mps),
        false => Ok(peer::oracle::nucleolus(&bankruptcy::BankruptcyGame::new(estate, claims)?)?
            .into_allocation()),
    })?;
    anyhow::ensure!(!ours || outcome.1 == talmud, "the answer is not the Talmud rule's");
    Ok(outcome)
}

/// A coalition of 60 players is worth the edges inside it, in cents. Both sides see only that sum.
pub(crate) fn convex(ours: bool, seed: u32) -> Result<Outcome> {
    let mut random = Rng::with_seed(seed.into());
    let pairs = (0..60).flat_map(|u| (0..u).map(move |v| (u, v)));
    let pairs: Vec<_> = pairs.filter(|_| random.f64() < 0.3).collect();
    let edges: Vec<_> = pairs.into_iter().map(|(u, v)| (u, v, random.u32(0..=1000))).collect();
    timed(|| {
        if ours {
            let worth = |s: &Coalition| -> u32 {
                edges
                    .iter()
                    .filter(|edge| s.contains(edge.0) && s.contains(edge.1))
                    .map(|edge| edge.2)
                    .sum()
            };
            let cents = solved(&ConvexGame::new(Sense::Value, 60, worth)?, Method::Auto)?;
            return Ok(cents.into_iter().map(|cents| cents / 100.0).collect());
        }
        let edges = edges.iter().map(|&(u, v, cents)| (u, v, f64::from(cents) / 100.0)).collect();
        Ok(peer::convex::nucleolus(&InducedSubgraphGame::new(60, edges)?)?.into_allocation())
    })
}

pub(crate) fn blossom(ours: bool, seed: u32) -> Result<Outcome> {
    let graph = market(1000, seed);
    timed(|| {
        if ours {
            return Ok(vec![max_weight_matching(&graph, |edge| *edge.weight())?.weight as f64]);
        }
        let Ok(pairs) = rustworkx_core::max_weight_matching::max_weight_matching(
            &graph,
            false,
            |edge| Ok::<_, Infallible>((*edge.weight()).into()),
            false,
        );
        let is_matched = |u, v| pairs.contains(&(u, v)) || pairs.contains(&(v, u));
        let matched =
            graph.edge_references().filter(|e| is_matched(e.source().index(), e.target().index()));
        Ok(vec![matched.map(|edge| *edge.weight() as f64).sum()])
    })
}
