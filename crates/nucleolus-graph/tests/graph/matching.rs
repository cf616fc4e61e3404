use std::convert::Infallible;

use fastrand::Rng;
use nucleolus_graph::*;
use petgraph::graph::EdgeIndex;

use crate::common::*;

#[test]
fn all_kinds_of_matching_agree_with_enumeration() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1500 {
        let graph = small(&mut rng, -3..9);
        assert_optimal(&graph, max_weight_matching(&graph, |e| e.weight().0).ok(), 1, |edges| {
            is_matching(&graph, edges)
        });
        let perfect = min_cost_perfect_matching(&graph, |e| e.weight().0).unwrap();
        assert_optimal(&graph, perfect, -1, |edges| {
            is_matching(&graph, edges) && 2 * edges.len() == graph.node_count()
        });
        let capacities: Vec<_> = (0..graph.node_count()).map(|_| rng.usize(..4)).collect();
        let found =
            max_weight_b_matching(&graph, |e| e.weight().0, |vertex| capacities[vertex.index()])
                .ok();
        assert_optimal(&graph, found, 1, |edges| {
            let no_loops = edges.iter().map(|&edge| ends(&graph, edge)).all(|[u, v]| u != v);
            no_loops
                && degrees(&graph, edges)
                    .iter()
                    .zip(&capacities)
                    .all(|(degree, capacity)| degree <= capacity)
        });
    }
}

#[test]
fn thousands_of_graphs_agree_with_rustworkx() {
    let mut rng = Rng::with_seed(2);
    for case in 0..4000 {
        let n = rng.usize(2..60);
        let m = rng.usize(n..6 * n);
        let mut graph = sample(&mut rng, n, m, [1..3, 90..100, 1..1000][case % 3].clone());
        let mut seen = std::collections::HashSet::new();
        graph.retain_edges(|graph, edge| {
            let [u, v] = ends(&graph, edge);
            u != v && seen.insert((u.min(v), u.max(v)))
        });
        let weight = |e: petgraph::graph::EdgeReference<(i64, i64)>| {
            Ok::<_, Infallible>(e.weight().0.into())
        };
        let Ok(pairs) =
            rustworkx_core::max_weight_matching::max_weight_matching(&graph, false, weight, true);
        let theirs = pairs
            .into_iter()
            .map(|(u, v)| graph[graph.find_edge((u as u32).into(), (v as u32).into()).unwrap()].0);
        let ours = max_weight_matching(&graph, |e| e.weight().0).unwrap();
        assert!(is_matching(&graph, &ours.edges));
        assert_eq!(ours.weight, theirs.sum::<i64>());
        if case % 10 == 0 {
            let huge = max_weight_matching(&graph, |e| Integer::from(e.weight().0) << 300).unwrap();
            assert_eq!(huge.weight, Integer::from(ours.weight) << 300);
        }
    }
}

#[test]
fn duals_prove_every_warm_restart_optimal() {
    let mut rng = Rng::with_seed(3);
    for case in 0..400 {
        let (n, perfect) = (2 * rng.usize(1..15), case % 2 == 0);
        let mut graph = sample(&mut rng, n, 4 * n, 5..12);
        let mut matcher = if perfect { Matcher::perfect } else { Matcher::new }(
            &graph,
            |e: petgraph::graph::EdgeReference<(i64, i64)>| e.weight().0,
        )
        .unwrap();
        for _ in 0..20 {
            let Some((matching, duals)) = matcher.solve().unwrap().zip(matcher.duals().unwrap())
            else {
                assert!(
                    perfect && 2 * max_weight_matching(&graph, |_| 1).unwrap().weight < n as i32
                );
                break;
            };
            let edges: Vec<_> = matching.edges.iter().map(|&edge| EdgeIndex::new(edge)).collect();
            assert!(is_matching(&graph, &edges) && (!perfect || 2 * edges.len() == n));
            assert!(perfect || duals.vertices.iter().all(|&dual| dual >= 0));
            let sets = duals.odd_sets.iter().map(|(set, dual)| set.len() as i64 / 2 * dual);
            assert_eq!(
                duals.vertices.iter().sum::<i64>() + sets.sum::<i64>(),
                2 * weight(&graph, &edges)
            );
            for (edge, [u, v]) in graph.edge_indices().map(|edge| (edge, ends(&graph, edge))) {
                let around =
                    duals.odd_sets.iter().filter(|(set, _)| set.contains(&u) && set.contains(&v));
                assert!(
                    u == v
                        || duals.vertices[u]
                            + duals.vertices[v]
                            + around.map(|set| set.1).sum::<i64>()
                            >= 2 * graph[edge].0
                );
            }
            for _ in 0..rng.usize(1..4) {
                let (edge, weight) = (rng.usize(..4 * n), rng.i64(-3..16));
                graph[EdgeIndex::new(edge)].0 = weight;
                matcher.set_weight(edge, weight).unwrap();
            }
        }
    }
}

#[test]
fn holes_in_a_stable_graph_are_not_vertices() {
    let mut graph =
        petgraph::stable_graph::StableUnGraph::<(), i64>::from_edges([(0, 1, 1), (0, 2, 5)]);
    graph.remove_node(1.into());
    assert_eq!(
        min_cost_perfect_matching(&graph, |e| *e.weight()).unwrap().unwrap().edges,
        [EdgeIndex::new(1)]
    );
    assert_eq!(
        Matcher::perfect(&graph, |e| *e.weight()).unwrap().solve().unwrap().unwrap().weight,
        5
    );
    assert!(matches!(max_weight_matching(&graph, |_| i64::MAX), Err(Error::Overflow(_))));
}
