//! Checking that payoffs are the nucleolus of their own total, in O(m log m) time.
//!
//! Nothing here trusts the search. `docs/algorithms.md` shows why the conditions are enough.

use std::cmp::Reverse;

use nucleolus_exact::Fraction;
use petgraph::unionfind::UnionFind;

use super::face::Face;
use super::rows::{Row, Ties};
use super::total::Binding;
use crate::error::GameError;

pub(super) fn is_nucleolus(
    face: &Face<'_>,
    binding: &Binding,
    point: &[Fraction],
) -> Result<bool, GameError> {
    let mut rows = face.rows(point);
    let is_optimal = rows.iter().all(|row| row.value.sign().is_ge())
        && blossoms_cover_their_edges(face, point)
        && flows_meet_demands(face, point)
        && flows_have_room(face);
    if !is_optimal {
        return Ok(false);
    }
    let ties = face.ties();
    if !binding.is_empty() {
        let Some(level) = level_of_total(&rows, ties.clone(), binding) else { return Ok(false) };
        // At a fixed total none of these rows can rise unless another of them falls.
        for &(row, _) in binding {
            rows.push(rows[row].opposed(level.clone()));
        }
    }
    ties.into_nodes().is_balanced(&rows)
}

/// Whether the cycles nest as blossoms do. All edges of one cycle must have the same surplus, and
/// no edge may have more than the cycle that first puts its ends into one blossom.
fn blossoms_cover_their_edges(face: &Face<'_>, point: &[Fraction]) -> bool {
    let mut cycles = Vec::new();
    for cycle in &face.mixture.cycles {
        let slack = face.slack(cycle[0], point);
        if cycle.iter().any(|&edge| face.slack(edge, point) != slack) {
            return false;
        }
        cycles.push((slack, cycle));
    }
    cycles.sort_by(|a, b| a.0.cmp(&b.0));

    let mut underpaid = Vec::new();
    for (edge, &ends) in face.ends.iter().enumerate() {
        let [u, v] = face.end_nodes(edge);
        if u == v {
            let slack = face.slack(edge, point);
            if slack.sign().is_lt() {
                underpaid.push((Reverse(slack), ends));
            }
        }
    }
    underpaid.sort_unstable();

    let mut blossoms = UnionFind::new(face.players());
    for (slack, cycle) in cycles {
        while let Some((_, [u, v])) = underpaid.pop_if(|(Reverse(less), _)| *less < slack) {
            if blossoms.find_mut(u) != blossoms.find_mut(v) {
                return false;
            }
        }
        if !contract(&mut blossoms, cycle.iter().map(|&edge| face.ends[edge]).collect()) {
            return false;
        }
    }
    true
}

/// Joins the sets that `edges` touch, and says whether the edges were one cycle through them.
fn contract(sets: &mut UnionFind<usize>, edges: Vec<[usize; 2]>) -> bool {
    let mut touched: Vec<_> = edges.as_flattened().iter().map(|&end| sets.find(end)).collect();
    touched.sort_unstable();
    let mut joins = 0;
    for &[u, v] in &edges {
        joins += usize::from(sets.union(u, v));
    }
    joins + 1 == edges.len() && touched.chunk_by(|a, b| a == b).all(|ends| ends.len() == 2)
}

/// Whether the flows are positive and on tight edges between nodes, and leave demand to spare only
/// where somebody is paid nothing.
fn flows_meet_demands(face: &Face<'_>, point: &[Fraction]) -> bool {
    let is_proper = |(edge, flow): &(usize, Fraction)| {
        let [u, v] = face.end_nodes(*edge);
        u != v && flow.sign().is_gt() && face.slack(*edge, point).is_zero()
    };
    let mut may_spare = vec![false; face.players()];
    for (payoff, &node) in point.iter().zip(&face.node_of) {
        may_spare[node] |= payoff.is_zero();
    }
    let is_met = |&node: &usize| {
        face.spare[node].is_zero() || (face.spare[node].sign().is_gt() && may_spare[node])
    };
    face.mixture.exposure.sign().is_gt()
        && face.mixture.flows.iter().all(is_proper)
        && face.node_of.iter().all(is_met)
}

/// Whether the flows lie strictly inside the matching polytope of their edges. No component may
/// have two cycles, and then it is enough that no cycle is full.
fn flows_have_room(face: &Face<'_>) -> bool {
    let flows = &face.mixture.flows;
    // Peel off the trees. The exclusive or of a node's positions in `flows` names its last one.
    let (mut degrees, mut positions) = (vec![0; face.players()], vec![0; face.players()]);
    for (position, (edge, _)) in flows.iter().enumerate() {
        for node in face.end_nodes(*edge) {
            degrees[node] += 1;
            positions[node] ^= position;
        }
    }
    let mut is_peeled = vec![false; flows.len()];
    for mut node in 0..face.players() {
        while degrees[node] == 1 {
            let position = positions[node];
            let [u, v] = face.end_nodes(flows[position].0);
            for end in [u, v] {
                degrees[end] -= 1;
                positions[end] ^= position;
            }
            is_peeled[position] = true;
            node = if node == u { v } else { u };
        }
    }
    if degrees.iter().any(|&degree| degree > 2) {
        return false;
    }

    // A cycle of k edges has room if 2x − 1 adds up to less than −1 over them.
    let on_cycles = || flows.iter().zip(&is_peeled).filter(|(_, peeled)| !**peeled);
    let mut cycles = UnionFind::new(face.players());
    for ((edge, _), _) in on_cycles() {
        let [u, v] = face.end_nodes(*edge);
        cycles.union(u, v);
    }
    let mut sums = vec![None; face.players()];
    for ((edge, flow), _) in on_cycles() {
        let sum = sums[cycles.find(face.end_nodes(*edge)[0])].get_or_insert(Fraction::ONE);
        *sum = &(&*sum - &Fraction::ONE) + &(flow + flow);
    }
    sums.iter().flatten().all(|sum| sum.sign().is_lt())
}

/// The common value of the binding rows, if their weighted sum is the total or its negative once
/// the rows of lower value are settled.
fn level_of_total(rows: &[Row], mut ties: Ties, binding: &Binding) -> Option<Fraction> {
    let level = &rows.get(binding.first()?.0)?.value;
    for row in rows.iter().filter(|row| row.value < *level) {
        ties.hold(row.terms);
    }
    let nodes = ties.into_nodes();
    let mut outflows = vec![0i128; nodes.count()];
    for &(row, weight) in binding {
        let row = rows.get(row).filter(|row| weight > 0 && row.value == *level)?;
        for [tail, head] in nodes.arcs(row) {
            outflows[tail] += i128::from(weight);
            outflows[head] -= i128::from(weight);
        }
    }
    // A weight is the flow on both arcs of its row together, and each arc has got all of it.
    let sizes = nodes.sizes();
    let is_multiple = |factor: i128| {
        outflows.iter().zip(&sizes).all(|(&outflow, &size)| outflow == factor * i128::from(size))
    };
    (is_multiple(2) || is_multiple(-2)).then(|| level.clone())
}

#[cfg(test)]
mod tests {
    use nucleolus_exact::{Fraction, Rational};

    use super::{Face, flows_have_room};
    use crate::matching::first_round::Mixture;
    use crate::matching::market::Market;

    #[test]
    fn trees_that_hang_from_a_cycle_neither_hide_it_nor_fill_it() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut verdicts = [0; 2];
        for _ in 0..500 {
            let length = 2 * rng.usize(1..4) + 1;
            let mut players: Vec<_> = (0..length + rng.usize(0..8)).collect();
            rng.shuffle(&mut players);
            // Each player brings one edge, with a flow in twentieths.
            let mut edges = Vec::new();
            for (position, &player) in players.iter().enumerate() {
                let other =
                    if position < length { (position + 1) % length } else { rng.usize(..position) };
                edges.push(([player, players[other]], rng.usize(6..10)));
            }
            let on_cycle: usize = edges[..length].iter().map(|edge| edge.1).sum();
            let has_room = on_cycle < 10 * (length - 1);

            rng.shuffle(&mut edges);
            let weighted = edges.iter().map(|edge| (edge.0, Rational::from(1)));
            let market = Market::new(vec![1; players.len()], weighted);
            let flows = edges.iter().map(|edge| Fraction::from(Rational::from((edge.1, 20))));
            let mixture = Mixture { flows: flows.enumerate().collect(), ..Mixture::default() };
            assert_eq!(flows_have_room(&Face::new(&market, &mixture)), has_room, "{edges:?}");
            verdicts[usize::from(has_room)] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
    }
}
