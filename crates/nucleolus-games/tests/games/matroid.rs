use fastrand::Rng;
use nucleolus_games::*;
use nucleolus_matroid::{Graphic, Linear, Matroid};
use nucleolus_mps::{Method, Options, solve};

use crate::common::{check_game, members, subsets};

/// The fewest independent sets that cover each set, and the most disjoint ones of size `rank`.
fn cover_and_pack(matroid: &dyn Matroid, rank: usize) -> (Vec<usize>, Vec<usize>) {
    let independent: Vec<_> =
        (0..1 << matroid.elements()).map(|s| matroid.is_independent(&members(s))).collect();
    let (mut cover, mut pack) = (vec![0], vec![0]);
    for s in 1..independent.len() {
        let parts = || subsets(s).filter(|&t| t != 0 && independent[t]);
        cover.push(parts().map(|t| cover[s ^ t] + 1).min().unwrap_or(99));
        pack.push(
            parts()
                .filter(|t| t.count_ones() as usize == rank)
                .map(|t| pack[s ^ t] + 1)
                .max()
                .unwrap_or(0),
        );
    }
    (cover, pack)
}

fn graph(rng: &mut Rng, vertices: usize, edges: usize, loops: bool) -> Graphic {
    let mut edge = || {
        let u = rng.usize(..vertices);
        (u, (u + rng.usize(usize::from(!loops)..vertices)) % vertices)
    };
    Graphic::from_edges(vertices, (0..edges).map(|_| edge())).unwrap()
}

#[test]
fn forest_games_match_enumeration() {
    let mut rng = Rng::with_seed(1);
    for seed in 0..100 {
        let (n, m) = (rng.usize(2..6), rng.usize(1..9));
        let graph = graph(&mut rng, n, m, seed % 5 == 0);
        let (cover, pack) = cover_and_pack(&graph, n - 1);
        match ForestGame::arboricity(graph.clone()) {
            Ok(game) => check_game(&game, seed, |s| cover[s].into()),
            Err(error) => {
                assert!(matches!(error, GameError::Loop { player, .. } if cover[1 << player] == 99))
            }
        }
        check_game(&ForestGame::network_strength(graph.clone()).unwrap(), seed, |s| pack[s].into());
        check_game(&ForestGame::spanning_connectivity(graph).unwrap(), seed, |s| {
            pack[s].min(1).into()
        });
    }
}

#[test]
fn games_on_linear_matroids_match_enumeration() {
    let mut rng = Rng::with_seed(2);
    for seed in 0..25 {
        let vectors: Vec<_> = (0..rng.usize(1..7))
            .map(|_| [rng.i32(1..3), rng.i32(0..3), rng.i32(0..4) / 3])
            .collect();
        let matroid = Linear::new(vectors).unwrap();
        let (cover, pack) =
            cover_and_pack(&matroid, matroid.rank(&members((1 << matroid.elements()) - 1)));
        check_game(&MatroidCoveringGame::new(&matroid).unwrap(), seed, |s| cover[s].into());
        check_game(&MatroidPackingGame::new(&matroid).unwrap(), seed, |s| pack[s].into());
    }
}

#[test]
fn the_shortcut_agrees_with_the_plain_scheme_beyond_enumeration() {
    let mut rng = Rng::with_seed(3);
    for case in 0..24 {
        let n = rng.usize(8..30);
        // Tying each new vertex in with two edges nests the densest subgraphs deeply.
        let nested = (1..n).flat_map(|v| [(v, rng.usize(..v)), (v, rng.usize(..v))]);
        let graph = if case % 2 == 0 {
            Graphic::from_edges(n, nested).unwrap()
        } else {
            graph(&mut rng, n, 3 * n, false)
        };
        for game in [
            ForestGame::arboricity,
            ForestGame::network_strength,
            ForestGame::spanning_connectivity,
        ] {
            let game = game(graph.clone()).unwrap();
            let [short, plain] = [Method::Auto, Method::Mps]
                .map(|method| solve(&game, &Options::new().method(method)).unwrap());
            assert!(short.levels().is_empty() && !plain.levels().is_empty());
            assert_eq!(
                (short.allocation(), short.min_excess()),
                (plain.allocation(), plain.min_excess())
            );
        }
    }
}
