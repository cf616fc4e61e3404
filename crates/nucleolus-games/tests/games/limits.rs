//! Section 4 of the paper: hardness, approximation and instability.

use fastrand::Rng;
use nucleolus_exact::{Coalition, Group, Rational, Subspace};
use nucleolus_games::*;
use nucleolus_mps::approximate::{ApproximateMinExcess, approximate_avoiding};
use nucleolus_mps::{Game, Options, Sense, solve};
use petgraph::graph::UnGraph;

use crate::common::{members, subsets};

#[test]
fn the_hidden_coalition_is_the_non_zero_optimum_and_rarely_the_plain_one() {
    let mut rng = Rng::with_seed(1);
    let all = || (0..256).map(Coalition::from_mask);
    let games: Vec<_> = all()
        .filter_map(|s| Some((HiddenCoalitionGame::new(2, Some(s.clone())).ok()?, s)))
        .collect();
    assert_eq!(games.len(), 16);
    for (game, secret) in &games {
        assert!(all().all(|s| (0..8).all(|i| game.worth(&s) <= game.worth(&(&s | &[i].into())))));
        let unhappy =
            all().filter(|s| i64::sum_over(&game.labels(), s) != 0 && game.worth(s) > s.len());
        assert_eq!(unhappy.collect::<Vec<_>>(), std::slice::from_ref(secret));
    }
    for _ in 0..60 {
        let payoffs: Vec<Rational> =
            (0..8).map(|i| (rng.i32(6..11) + 4 * (i / 4), 12).into()).collect();
        let mut revealed = 0;
        for (game, secret) in &games {
            let (found, excess) = (game.unhappiest(&payoffs).unwrap(), |s: &Coalition| {
                Rational::sum_over(&payoffs, s) - game.worth(s)
            });
            assert_eq!(Some(excess(&found)), all().map(|s| excess(&s)).min());
            revealed += usize::from(found == *secret);
        }
        assert!(revealed <= 4);
    }
}

#[test]
fn a_tiny_change_moves_the_nucleolus_exponentially() {
    let epsilon: Rational = Rational::from(1) >> 60;
    let games = unstable_pair(12, &epsilon).unwrap();
    let everybody = Coalition::full(113);
    assert_eq!(games[0].worth(&everybody).unwrap() - games[1].worth(&everybody).unwrap(), epsilon);
    let [plain, nudged] = games.map(|game| solve(&game, &Options::new()).unwrap());
    for player in 1..113 {
        let (layer, sign) = ((player - 1) / 8 + 1, if player % 2 == 1 { 1 } else { -1 });
        assert_eq!(plain.allocation()[player], layer);
        assert_eq!(
            nudged.allocation()[player],
            (epsilon.clone() << (layer as i32 - 2)) * sign + layer
        );
    }
}

/// The cost of each coalition: its shortest round trip, and its cheapest Steiner tree.
fn depot_costs(graph: &UnGraph<(), i64>) -> [Vec<i64>; 2] {
    let n = graph.node_count() - 1;
    let distances = petgraph::algo::floyd_warshall(graph, |edge| *edge.weight()).unwrap();
    let distance = |u: usize, v: usize| distances[&((u as u32).into(), (v as u32).into())];
    fn trip(at: usize, rest: usize, distance: &dyn Fn(usize, usize) -> i64) -> i64 {
        members(rest)
            .into_iter()
            .map(|i| distance(at, i + 1) + trip(i + 1, rest ^ 1 << i, distance))
            .min()
            .unwrap_or(distance(at, 0))
    }
    let mut spanning = vec![0];
    for s in 1..1usize << n {
        let attach = |i: usize| {
            members((s ^ 1 << i) << 1 | 1)
                .into_iter()
                .map(|other| distance(other, i + 1))
                .min()
                .unwrap()
        };
        spanning
            .push(members(s).into_iter().map(|i| spanning[s ^ 1 << i] + attach(i)).min().unwrap());
    }
    let steiner =
        |s: usize| subsets(((1 << n) - 1) ^ s).map(|extra| spanning[s | extra]).min().unwrap();
    [(0..1 << n).map(|s| trip(0, s, &distance)).collect(), (0..1 << n).map(steiner).collect()]
}

#[test]
fn prize_collecting_tours_and_trees_keep_their_bounds() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..300 {
        let n = rng.u32(1..6);
        let pairs: Vec<_> = (1..=n).flat_map(|v| [(v, rng.u32(..v)), (v, rng.u32(..=n))]).collect();
        let graph =
            UnGraph::<(), i64>::from_edges(pairs.into_iter().map(|(u, v)| (u, v, rng.i64(0..12))));
        let payoffs: Vec<Rational> = (0..n).map(|_| (rng.i32(0..30), 2).into()).collect();
        let mut subspace = Subspace::new(n as usize);
        let drawn: Vec<_> =
            (0..rng.u32(..n)).map(|_| Coalition::from_mask(rng.u64(..1 << n))).collect();
        subspace.insert_coalitions(&drawn).unwrap();
        let games = [
            ApproximateDepotGame::travelling_salesman(&graph, 0.into(), |edge| *edge.weight())
                .unwrap(),
            ApproximateDepotGame::steiner_tree(&graph, 0.into(), |edge| *edge.weight()).unwrap(),
        ];
        for (game, costs) in games.iter().zip(depot_costs(&graph)) {
            let objective =
                |s: usize| Rational::sum_over(&payoffs, members((costs.len() - 1) ^ s)) + costs[s];
            let is_outside =
                |s: &usize| !subspace.contains(&(&Coalition::from_mask(*s as u64)).into());
            let free = game.approximate(&payoffs).unwrap();
            let avoiding =
                approximate_avoiding(game, &payoffs, &subspace, &(1, 2).into()).unwrap().unwrap();
            assert!(
                free.objective(Sense::Cost, &payoffs)
                    <= (0..costs.len()).map(objective).min().unwrap() * 2
            );
            assert!(
                avoiding.objective(Sense::Cost, &payoffs) * 2
                    <= (0..costs.len()).filter(is_outside).map(objective).min().unwrap() * 5
            );
            let [plain, constrained] =
                [&free, &avoiding].map(|answer| answer.coalition.to_mask().unwrap() as usize);
            assert!(
                is_outside(&constrained)
                    && free.bound >= costs[plain]
                    && avoiding.bound >= costs[constrained]
            );
        }
    }
}
