use nucleolus_exact::{Weight, ensure_room};

use crate::input::{Shape, edge_values};
use crate::{Error, FlowNetwork, Graph};

/// Odd vertex sets B whose inner edges carry more than ⌊|B|/2⌋, where edge e carries
/// `value(e)` / `unit`. The list is empty just when the values lie in the matching polytope. They
/// must not be negative or exceed 1 at any vertex; loops are ignored.
///
/// This is Padberg and Rao's separation by minimum odd cuts, on Gusfield's cut tree: one maximum
/// flow per vertex. Trees, bipartite parts and plain cycles of the support need none.
///
/// ```
/// use nucleolus_graph::violated_odd_sets;
/// use petgraph::graph::UnGraph;
///
/// let triangle = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0)]);
/// assert_eq!(violated_odd_sets(&triangle, |_| 1, 2)?, [[0, 1, 2]]);
/// assert!(violated_odd_sets(&triangle, |_| 1, 3)?.is_empty());
/// # Ok::<(), nucleolus_graph::Error>(())
/// ```
pub fn violated_odd_sets<G: Graph, W: Weight>(
    graph: G,
    value: impl FnMut(G::EdgeRef) -> W,
    unit: W,
) -> Result<Vec<Vec<usize>>, Error> {
    let (shape, values) = (Shape::of(graph), edge_values(graph, value)?);
    ensure_room(std::iter::repeat_n(&unit, shape.vertices()))?;
    if let Some(index) = values.iter().position(W::is_negative) {
        return Err(Error::Negative { what: "the value of edge", index });
    }
    let mut live: Vec<_> = shape
        .ends
        .iter()
        .zip(&values)
        .map(|([u, v], value)| u != v && value.is_positive())
        .collect();
    let at = |live: &[bool], vertex: usize| -> Vec<_> {
        shape.leaving(vertex).iter().copied().filter(|half| live[half / 2]).collect()
    };
    let load = |halves: Vec<usize>| W::sum_over(&values, halves.into_iter().map(|half| half / 2));
    if let Some(vertex) = (0..shape.vertices()).find(|&vertex| load(at(&live, vertex)) > unit) {
        return Err(Error::Overloaded { vertex });
    }

    // The polytope's facets come from 2-connected subgraphs, so trees can be peeled away.
    for mut vertex in 0..shape.vertices() {
        while let [half] = at(&live, vertex)[..] {
            (live[half / 2], vertex) = (false, shape.head(half));
        }
    }
    let mut violated = Vec::new();
    // Each vertex's position in its component, and its colour.
    let mut seen = vec![None; shape.vertices()];
    for start in 0..shape.vertices() {
        if seen[start].is_some() {
            continue;
        }
        let (mut members, mut ends, mut carried, mut bipartite) =
            (vec![start], Vec::new(), Vec::new(), true);
        seen[start] = Some((0, false));
        let mut next = 0;
        while let Some((&vertex, Some((_, colour)))) =
            members.get(next).map(|vertex| (vertex, seen[*vertex]))
        {
            for half in at(&live, vertex) {
                let (position, other_colour) = *seen[shape.head(half)].get_or_insert_with(|| {
                    members.push(shape.head(half));
                    (members.len() - 1, !colour)
                });
                bipartite &= other_colour != colour;
                if half % 2 == 0 {
                    ends.push([next, position]);
                    carried.push(values[half / 2].clone());
                }
            }
            next += 1;
        }
        if !bipartite {
            for set in in_component(members.len(), ends, carried, &unit)? {
                violated
                    .push(set.into_iter().map(|position| members[position]).collect::<Vec<_>>());
            }
        }
    }
    violated.iter_mut().for_each(|set| set.sort_unstable());
    Ok(violated)
}

fn in_component<W: Weight>(
    size: usize,
    mut ends: Vec<[usize; 2]>,
    mut values: Vec<W>,
    unit: &W,
) -> Result<Vec<Vec<usize>>, Error> {
    // A further vertex takes what each vertex has to spare. The cut around B is then |B| less
    // twice what its inner edges carry, so B is violated when that cut is below 1.
    let mut spare = vec![unit.clone(); size];
    ends.iter()
        .zip(&values)
        .for_each(|(ends, value)| ends.iter().for_each(|&end| spare[end].decrease(value)));
    if ends.len() == size {
        return Ok(Vec::from_iter(
            (W::sum_over(&spare, 0..size) < *unit).then(|| (0..size).collect()),
        ));
    }
    ends.extend((0..size).map(|vertex| [vertex, size]));
    values.extend(spare);
    let empty = FlowNetwork::from_shape(
        Shape::new(size + 1, ends),
        values.into_iter().flat_map(|x| [x.clone(), x]).collect(),
    );

    let (mut parents, mut cuts) = (vec![size; size + 1], vec![W::zero(); size + 1]);
    for source in 0..size {
        let (sink, mut network) = (parents[source], empty.clone());
        cuts[source] = network.push(&[source], &[sink])?;
        let side = network.source_side();
        (0..size).filter(|&other| other != source && side[other]).for_each(|other| {
            if parents[other] == sink {
                parents[other] = source;
            }
        });
        if side[parents[sink]] {
            (parents[source], parents[sink]) = (parents[sink], source);
            cuts.swap(source, sink);
        }
    }
    let mut subtrees = vec![Vec::new(); size];
    for vertex in 0..size {
        let ancestors = std::iter::successors(Some(vertex), |&below| {
            Some(parents[below]).filter(|&above| above != size)
        });
        ancestors
            .filter(|&ancestor| cuts[ancestor] < *unit)
            .for_each(|ancestor| subtrees[ancestor].push(vertex));
    }
    Ok(subtrees.into_iter().filter(|set| set.len() % 2 == 1).collect())
}
