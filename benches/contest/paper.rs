//! Against the literal methods of Ebert and Ellerbrock, on one oracle call each.

use anyhow::{Context, Result};
use fastrand::Rng;
use nucleolus::exact::{Label, Subspace, minimize_lsa_by_nz};
use nucleolus::graph::{Strategy, max_weight_matching, max_weight_non_zero_matching};
use nucleolus::matroid::{Graphic, Matroid, Truncation, max_weight_independent_set};
use nucleolus::matroid::{max_weight_non_zero_basis, max_weight_non_zero_independent_set};
use nucleolus::prelude::*;
use nucleolus_benches::{family, field, least_excess, market};
use petgraph::visit::EdgeRef;

use crate::{Outcome, timed};

/// The least excess outside a subspace: one call with packed labels, or one per null-space row.
pub(crate) fn rows(ours: bool, seed: u32) -> Result<Outcome> {
    let (named, mut random) = (family("arboricity", 200, seed), Rng::with_seed(seed.into()));
    let game = named.game();
    let payoffs: Vec<_> = (0..200).map(|_| Rational::from((random.u32(1..100), 2000))).collect();
    let mut settled = Subspace::new(200);
    settled.insert_coalitions(
        &(0..100).map(|i| Coalition::from([2 * i, 2 * i + 1])).collect::<Vec<_>>(),
    )?;
    let least = |labels: &[Integer]| -> Result<_> {
        let replies =
            game.separate(&Query::new(&payoffs, &Label::exact(labels.to_vec()), 10.into())?)?;
        Ok(least_excess(game, &payoffs, &replies))
    };
    game.worth(&Coalition::full(200))?;
    timed(|| {
        let excess = if ours {
            least(&settled.packed_labels())?
        } else {
            minimize_lsa_by_nz(&settled, least)?
        };
        Ok(vec![excess.context("no open coalition")?.to_f64()])
    })
}

/// A heaviest non-zero forest: one exchange pass, or a non-zero basis of every truncation.
pub(crate) fn truncations(ours: bool, seed: u32) -> Result<Outcome> {
    let edges: Vec<(usize, usize)> = field("arboricity", 200, seed, "edges");
    let (forests, mut random) = (Graphic::from_edges(53, edges)?, Rng::with_seed(seed.into()));
    let weights: Vec<_> = (0..200).map(|_| random.i64(-20..100)).collect();
    let labels = cancelling(
        &max_weight_independent_set(&forests, &weights)?.elements,
        200,
        200,
        &mut random,
    );
    timed(|| {
        let mut found = Vec::new();
        if ours {
            found.extend(max_weight_non_zero_independent_set(&forests, &weights, &labels)?);
        } else {
            for size in 1..=forests.rank(&Vec::from_iter(0..200)) {
                found.extend(max_weight_non_zero_basis(
                    &Truncation::new(&forests, size),
                    &weights,
                    &labels,
                )?);
            }
        }
        Ok(vec![found.iter().map(|set| set.weight).max().context("no non-zero forest")? as f64])
    })
}

/// A heaviest non-zero matching: branching from warm duals, or a T-join per guess.
pub(crate) fn guesses(ours: bool, seed: u32) -> Result<Outcome> {
    let graph = market(30, seed);
    let best = max_weight_matching(&graph, |edge| *edge.weight())?.edges;
    let best: Vec<_> = best.into_iter().map(|edge| edge.index()).collect();
    let labels = cancelling(&best, graph.edge_count(), 7, &mut Rng::with_seed(seed.into()));
    let strategy = if ours { Strategy::Auto } else { Strategy::TJoins };
    timed(|| {
        let found = max_weight_non_zero_matching(
            &graph,
            |e| *e.weight(),
            |e| labels[e.id().index()],
            strategy,
        )?;
        Ok(vec![found.context("no non-zero matching")?.weight as f64])
    })
}

/// About `labelled` random labels that sum to zero on the unconstrained optimum, as in a late round.
fn cancelling(optimum: &[usize], elements: usize, labelled: usize, random: &mut Rng) -> Vec<i64> {
    let mut labels = vec![0; elements];
    for element in random.choose_multiple(0..elements, labelled) {
        labels[element] = random.i64(1..1000);
    }
    labels[optimum[0]] -= i64::sum_over(&labels, optimum.iter().copied());
    labels
}
