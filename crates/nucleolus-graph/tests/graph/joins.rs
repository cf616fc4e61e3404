use fastrand::Rng;
use nucleolus_graph::*;

use crate::common::*;

#[test]
fn t_joins_and_negative_cycles_agree_with_enumeration() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1500 {
        let graph = small(&mut rng, -3..8);
        let odd: Vec<_> = (0..graph.node_count()).map(|_| rng.usize(..3) / 2).collect();
        let join = min_cost_t_join(
            &graph,
            |e| e.weight().0,
            graph.node_indices().filter(|v| odd[v.index()] == 1),
        )
        .unwrap();
        assert_optimal(&graph, join, -1, |edges| {
            degrees(&graph, edges).iter().map(|degree| degree % 2).eq(odd.clone())
        });

        let is_witness = |edges: &[_]| is_cycle(&graph, edges) && weight(&graph, edges) < 0;
        match negative_cycle(&graph, |e| e.weight().0).unwrap() {
            Some(cycle) => assert!(is_witness(&cycle.edges)),
            None => assert!(!edge_sets(&graph).any(|edges| is_witness(&edges))),
        }
    }
}
