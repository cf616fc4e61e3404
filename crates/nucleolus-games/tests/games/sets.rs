use fastrand::Rng;
use nucleolus_exact::{Coalition, Rational, ShapeError};
use nucleolus_games::*;
use nucleolus_mps::{Concept, Game, Method, Options, Sense, Total, check_oracle, solve, verify};

use crate::common::{check_game, members};

#[test]
fn packing_cover_and_coverage_match_enumeration() {
    let mut rng = Rng::with_seed(1);
    for seed in 0..70 {
        let n = if seed % 10 == 0 { 10 } else { rng.usize(1..8) };
        let most = rng.choice([2, 30]).unwrap();
        let draw = |rng: &mut Rng| {
            (
                rng.usize(..1 << n) & rng.usize(..1 << n),
                Rational::from((rng.i32(0..=most), rng.i32(1..3))),
            )
        };
        let mut sets: Vec<_> = (0..2 * n).map(|_| draw(&mut rng)).collect();
        sets.push((sets.iter().fold((1 << n) - 1, |rest, set| rest & !set.0), most.into()));
        let (mut pack, mut cover) = (vec![Rational::new()], vec![Rational::new()]);
        for s in 1..1usize << n {
            let inside = sets.iter().filter(|(t, _)| *t != 0 && t & !s == 0);
            pack.push(
                inside.map(|(t, weight)| weight.clone() + &pack[s ^ t]).max().unwrap_or_default(),
            );
            cover.push(
                sets.iter()
                    .filter(|(t, _)| t & s != 0)
                    .map(|(t, weight)| weight.clone() + &cover[s & !t])
                    .min()
                    .unwrap(),
            );
        }
        let listed = || sets.iter().map(|(t, weight)| (members(*t), weight));
        check_game(&PackingGame::new(n, listed()).unwrap(), seed, |s| pack[s].clone());
        check_game(&SetCoverGame::new(n, listed()).unwrap(), seed, |s| cover[s].clone());
        check_game(&CoverageGame::new(n, listed()).unwrap(), seed, |s| {
            sets.iter().filter(|set| set.0 & s != 0).map(|set| &set.1).sum()
        });
    }
}

#[test]
fn bad_sets_are_typed_errors() {
    assert!(matches!(
        PackingGame::new(2, [([2], 1)]),
        Err(GameError::Shape(ShapeError::OutOfRange { index: 2, .. }))
    ));
    assert!(matches!(
        SetCoverGame::new(2, [([0], 1)]),
        Err(GameError::Uncovered { player: 1, .. })
    ));
    assert!(matches!(CoverageGame::new(1, [([0], -1)]), Err(GameError::Negative { index: 0, .. })));
}

#[test]
fn a_list_either_pins_the_answer_down_or_says_that_it_does_not() {
    let mut rng = Rng::with_seed(2);
    let mut outcomes = [0, 0];
    for seed in 0..250 {
        let (n, sense) = (rng.usize(2..6), [Sense::Value, Sense::Cost][seed % 2]);
        let all = (1usize << n) - 1;
        let worths: Vec<_> =
            (0..=all).map(|s| (s == all || s > 0 && rng.bool()).then(|| rng.i32(0..20))).collect();
        // The answer is pinned down just when it does not depend on how poor the others are.
        let options = Options::new().concept(Concept::Prenucleolus);
        let [first, second] = [1_000_000, 2_000_000].map(|poor| {
            let filled = (1..=all).map(|s| {
                worths[s].unwrap_or(
                    (poor + 1000 * s as i32 * (poor / 1_000_000))
                        * if sense == Sense::Value { -1 } else { 1 },
                )
            });
            solve(&TableGame::new(sense, Order::Binary, filled).unwrap(), &options).unwrap()
        });
        match PartialGame::new(sense, n, (0..=all).filter_map(|s| Some((members(s), worths[s]?)))) {
            Ok(game) => {
                check_oracle([&game], seed as u64).unwrap();
                for method in [Method::Auto, Method::Mps] {
                    assert_eq!(
                        solve(&game, &options.clone().method(method)).unwrap().allocation(),
                        first.allocation()
                    );
                }
                verify(
                    &game,
                    solve(&game, &Options::new().total(Total::Happy)).unwrap().certificate(),
                )
                .unwrap();
                assert_eq!(game.worth(&Coalition::full(n)).ok(), worths[all].map(Into::into));
                outcomes[0] += 1;
            }
            Err(error) => {
                assert!(
                    matches!(error, GameError::Undetermined { .. })
                        && first.allocation() != second.allocation()
                );
                outcomes[1] += 1;
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 50));
    assert!(matches!(
        PartialGame::new(Sense::Value, 2, [([0], 1)]),
        Err(GameError::NoGrandCoalition)
    ));
    assert!(matches!(
        PartialGame::new(Sense::Value, 1, [([0], 1), ([0], 2)]),
        Err(GameError::Conflict { .. })
    ));
}
