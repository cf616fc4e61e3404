use fastrand::Rng;
use nucleolus_exact::{Coalition, Group, Rational};
use nucleolus_games::*;
use nucleolus_mps::{Error, Options, Sense, solve};

use crate::common::check_game;

#[test]
fn convex_and_concave_games_match_their_tables() {
    let mut rng = Rng::with_seed(1);
    for seed in 0..40 {
        let n = rng.usize(1..8);
        let parts: Vec<(Vec<i64>, i64)> =
            (0..3).map(|_| ((0..n).map(|_| rng.i64(0..4)).collect(), rng.i64(1..7))).collect();
        let surplus = |s: &Coalition| {
            parts
                .iter()
                .map(|(weights, need)| (i64::sum_over(weights, s) - need).max(0).pow(2))
                .sum::<i64>()
        };
        let capped = |s: &Coalition| {
            Rational::from((
                parts.iter().map(|(weights, cap)| i64::sum_over(weights, s).min(*cap)).sum::<i64>(),
                3,
            ))
        };
        let of = |mask: usize| Coalition::from_mask(mask as u64);
        check_game(&ConvexGame::new(Sense::Value, n, surplus).unwrap(), seed, |s| {
            surplus(&of(s)).into()
        });
        check_game(&ConvexGame::new(Sense::Cost, n, capped).unwrap(), seed, |s| capped(&of(s)));
    }
}

#[test]
fn a_black_box_of_more_than_64_players_agrees_with_a_closed_form() {
    let costs: Vec<_> = (0..66).map(|player| 5 + player * player % 23).collect();
    let black_box =
        ConvexGame::new(Sense::Cost, 66, |s| s.iter().map(|player| costs[player]).max().unwrap())
            .unwrap();
    let expected = solve(&AirportGame::new(&costs).unwrap(), &Options::new()).unwrap();
    assert_eq!(solve(&black_box, &Options::new()).unwrap().allocation(), expected.allocation());
}

#[test]
fn a_breach_of_convexity_is_returned_in_place_of_an_answer() {
    let assert_breach = |error: &GameError, worth: &dyn Fn(&Coalition) -> usize| match error {
        GameError::NotConvex { first, second, .. } => assert!(
            worth(first) + worth(second) > worth(&(first | second)) + worth(&(first & second))
        ),
        other => panic!("{other}"),
    };
    let majority = |s: &Coalition| usize::from(s.len() > 2);
    assert_breach(&ConvexGame::new(Sense::Value, 5, majority).unwrap_err(), &majority);

    // One coalition in 2⁴⁰ is too rich. Spot checks miss it, and the minimisation runs into it.
    let spoiled = |s: &Coalition| s.len() * s.len() + 500 * usize::from(*s == Coalition::full(20));
    let game = ConvexGame::new(Sense::Value, 40, spoiled).unwrap();
    let Err(Error::Game(cause)) = solve(&game, &Options::new()) else {
        panic!("the breach went unnoticed")
    };
    assert_breach(cause.downcast_ref().unwrap(), &spoiled);
}
