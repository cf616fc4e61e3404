//! Goemans and Williamson's approximations for prize-collecting trees and tours.

use nucleolus_exact::{Cancel, Fraction, Rational, ShapeError, Weight};

use crate::input::{Shape, edge_set, edge_values};
use crate::joins::ShortestPaths;
use crate::{EdgeSet, Error, Graph};

/// A tree at `root` whose cost, plus the penalties of the vertices that it misses, is at most twice
/// the least possible. No cost or penalty may be negative. Each edge is listed after the one that
/// joins it to the root.
///
/// This is the primal-dual method of Goemans and Williamson (1995), in O(nm) exact operations,
/// followed by the best pruning of its tree.
///
/// ```
/// use nucleolus_graph::approximate_prize_collecting_tree;
/// use petgraph::graph::UnGraph;
///
/// // 0 ──2── 1 ──9── 2    With a penalty of 5 each, the far vertex is not worth reaching.
/// let path = UnGraph::<(), i64>::from_edges([(0, 1, 2), (1, 2, 9)]);
/// assert_eq!(approximate_prize_collecting_tree(&path, 0.into(), |e| *e.weight(), |_| 5)?.weight, 2);
/// # Ok::<(), nucleolus_graph::Error>(())
/// ```
pub fn approximate_prize_collecting_tree<G: Graph, W: Weight>(
    graph: G,
    root: G::NodeId,
    cost: impl FnMut(G::EdgeRef) -> W,
    penalty: impl FnMut(G::NodeId) -> W,
) -> Result<EdgeSet<G::EdgeId, W>, Error> {
    let (shape, costs) = (Shape::of(graph), edge_values(graph, cost)?);
    let halves = tree(&shape, graph.to_index(root), &costs, penalties(graph, penalty, 1)?)?;
    Ok(edge_set(graph, &costs, &halves.into_iter().map(|half| half / 2).collect::<Vec<_>>()))
}

/// A round trip and its length.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tour<N, W> {
    /// The stops in order, starting with the root.
    pub stops: Vec<N>,
    /// The sum of the distances from each stop to the next, and from the last back to the root.
    pub weight: W,
}

/// A round trip from `root` whose length, plus the penalties of the vertices at which it does not
/// stop, is at most twice the least possible. Distances are those of shortest paths.
///
/// It walks round the [prize-collecting tree](approximate_prize_collecting_tree) for half the
/// penalties, as Goemans and Williamson do, and takes short cuts. Measuring the trip adds one run
/// of Dijkstra's algorithm per stop.
///
/// ```
/// use nucleolus_graph::approximate_prize_collecting_tour;
/// use petgraph::graph::UnGraph;
///
/// let triangle = UnGraph::<(), i64>::from_edges([(0, 1, 3), (1, 2, 4), (2, 0, 5)]);
/// assert_eq!(approximate_prize_collecting_tour(&triangle, 0.into(), |e| *e.weight(), |_| 50)?.weight, 12);
/// # Ok::<(), nucleolus_graph::Error>(())
/// ```
pub fn approximate_prize_collecting_tour<G: Graph, W: Weight>(
    graph: G,
    root: G::NodeId,
    cost: impl FnMut(G::EdgeRef) -> W,
    penalty: impl FnMut(G::NodeId) -> W,
) -> Result<Tour<G::NodeId, W>, Error> {
    let (shape, costs, root) = (Shape::of(graph), edge_values(graph, cost)?, graph.to_index(root));
    let halves = tree(&shape, root, &costs, penalties(graph, penalty, 2)?)?;
    let stops: Vec<_> =
        [root].into_iter().chain(halves.into_iter().map(|half| shape.head(half))).collect();
    let lengths: Vec<_> = costs.into_iter().map(Some).collect();
    let legs = stops.iter().zip(stops.iter().cycle().skip(1));
    let legs = legs.filter_map(|(&from, &to)| {
        ShortestPaths::new(&shape, &lengths, from).distances.swap_remove(to)
    });
    let weight = legs.fold(W::zero(), |sum, leg| sum.plus(&leg));
    Ok(Tour { stops: stops.into_iter().map(|stop| graph.from_index(stop)).collect(), weight })
}

fn exact(value: &impl Weight) -> Fraction {
    Rational::from(value.to_integer()).into()
}

fn penalties<G: Graph, W: Weight>(
    graph: G,
    mut penalty: impl FnMut(G::NodeId) -> W,
    divisor: i64,
) -> Result<Vec<Fraction>, Error> {
    let mut penalties = vec![Fraction::ZERO; graph.node_bound()];
    graph.node_identifiers().for_each(|node| {
        penalties[graph.to_index(node)] = &exact(&penalty(node)) / &divisor.into()
    });
    match penalties.iter().position(|penalty| penalty.sign().is_lt()) {
        Some(index) => Err(Error::Negative { what: "the penalty of vertex", index }),
        None => Ok(penalties),
    }
}

/// The halves of the tree, pointing away from the root, in depth-first order.
fn tree<W: Weight>(
    shape: &Shape,
    root: usize,
    costs: &[W],
    penalties: Vec<Fraction>,
) -> Result<Vec<usize>, Error> {
    ShapeError::check_index("vertex", root, shape.vertices())?;
    if let Some(index) = costs.iter().position(W::is_negative) {
        return Err(Error::Negative { what: "the cost of edge", index });
    }
    let costs: Vec<_> = costs.iter().map(exact).collect();
    let in_forest = grow(shape, root, costs.clone(), penalties.clone())?;

    let (mut order, mut stack) = (Vec::new(), vec![(root, None)]);
    while let Some((vertex, arrival)) = stack.pop() {
        order.extend(arrival);
        let onward = shape
            .leaving(vertex)
            .iter()
            .filter(|&&half| in_forest[half / 2] && Some(half ^ 1) != arrival);
        stack.extend(onward.map(|&half| (shape.head(half), Some(half))));
    }
    // A branch is kept if the penalties that it saves exceed what it costs.
    let (mut saved, mut kept) = (penalties, vec![false; shape.vertices()]);
    for &half in order.iter().rev() {
        let profit = &saved[shape.head(half)] - &costs[half / 2];
        if profit.sign().is_gt() {
            (saved[shape.tail(half)], kept[shape.head(half)]) =
                (&saved[shape.tail(half)] + &profit, true);
        }
    }
    kept[root] = true;
    order.retain(|&half| {
        kept[shape.head(half)] &= kept[shape.tail(half)];
        kept[shape.head(half)]
    });
    Ok(order)
}

/// Grows a moat round each component, paid from its penalties, and joins components whose moats
/// meet. `gaps` is what is left of each edge, and `funds` of each component's penalties.
fn grow(
    shape: &Shape,
    root: usize,
    mut gaps: Vec<Fraction>,
    mut funds: Vec<Fraction>,
) -> Result<Vec<bool>, Error> {
    let mut components: Vec<_> = (0..shape.vertices()).collect();
    let mut in_forest = vec![false; gaps.len()];
    funds[root] = Fraction::ZERO;
    loop {
        Cancel::poll()?;
        let rate = |&[u, v]: &[usize; 2]| {
            let growing =
                [u, v].into_iter().filter(|&end| !funds[components[end]].is_zero()).count();
            Fraction::from(if components[u] == components[v] { 0 } else { growing as i64 })
        };
        let rates: Vec<_> = shape.ends.iter().map(rate).collect();
        let meetings = (0..gaps.len())
            .filter(|&edge| !rates[edge].is_zero())
            .map(|edge| (&gaps[edge] / &rates[edge], Some(edge)));
        let exhaustions =
            funds.iter().filter(|fund| !fund.is_zero()).map(|fund| (fund.clone(), None));
        let Some((time, edge)) = meetings.chain(exhaustions).min() else { return Ok(in_forest) };

        gaps.iter_mut().zip(&rates).for_each(|(gap, rate)| *gap = &*gap - &(&time * rate));
        funds.iter_mut().filter(|fund| !fund.is_zero()).for_each(|fund| *fund = &*fund - &time);
        if let Some(edge) = edge {
            in_forest[edge] = true;
            let [absorbed, merged] = shape.ends[edge].map(|end| components[end]);
            components
                .iter_mut()
                .filter(|component| **component == absorbed)
                .for_each(|component| *component = merged);
            funds[merged] = &std::mem::take(&mut funds[absorbed]) + &funds[merged];
            funds[components[root]] = Fraction::ZERO;
        }
    }
}
