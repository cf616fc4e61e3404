use fastrand::Rng;
use nucleolus_exact::{Coalition, Group, Rational};
use nucleolus_games::{AirportGame, BankruptcyGame, CoverageGame, TableGame, VotingGame};
use nucleolus_mps::{Error, Game, Sense};
use nucleolus_rules::*;

use crate::common::{random_table, value, worth};

/// The point between two allocations that shares the total, in value form.
fn between(low: &[Rational], high: &[Rational], total: &Rational) -> Vec<Rational> {
    let [least, most] = [low, high].map(|ends| ends.iter().sum::<Rational>());
    let part =
        if least == most { Rational::new() } else { (total.clone() - &least) / (most - least) };
    low.iter().zip(high).map(|(low, high)| (high.clone() - low) * &part + low).collect()
}

fn in_value_form(game: &dyn Game, shares: Result<Vec<Rational>, Error>) -> Option<Vec<Rational>> {
    match shares {
        Err(Error::Undefined(_)) => None,
        shares => {
            Some(shares.unwrap().into_iter().map(|share| game.sense().orient(share)).collect())
        }
    }
}

/// Returns whether τ is defined.
fn assert_compromises(game: &dyn Game) -> bool {
    let (n, all) = (game.players(), (1usize << game.players()) - 1);
    let total = value(game, all);
    let alone: Vec<_> = (0..n).map(|i| value(game, 1 << i)).collect();
    let most: Vec<_> = (0..n).map(|i| total.clone() - value(game, all ^ (1 << i))).collect();
    let rest = |mask: usize, i: usize| {
        value(game, mask)
            - Rational::sum_over(&most, &Coalition::from_mask((mask ^ (1 << i)) as u64))
    };
    let least: Vec<_> = (0..n)
        .map(|i| {
            (0..=all).filter(|mask| mask >> i & 1 == 1).map(|mask| rest(mask, i)).max().unwrap()
        })
        .collect();
    let sum = |amounts: &[Rational]| amounts.iter().sum::<Rational>();

    let is_balanced =
        (0..n).all(|i| least[i] <= most[i]) && sum(&least) <= total && total <= sum(&most);
    assert_eq!(in_value_form(game, tau(game)), is_balanced.then(|| between(&least, &most, &total)));

    let point = between(&alone, &most, &total);
    let is_imputation = sum(&point) == total && (0..n).all(|i| point[i] >= alone[i]);
    assert_eq!(in_value_form(game, gately(game)), is_imputation.then_some(point));

    let raised: Vec<_> = alone.iter().map(|worth| worth.clone() + 1u32).collect();
    assert_eq!(in_value_form(game, equal_surplus(game)), Some(between(&alone, &raised, &total)));
    let has_one_sign =
        (0..n).all(|i| (0..n).all(|j| alone[i].clone() * &alone[j] >= 0)) && sum(&alone) != 0;
    let in_proportion = has_one_sign.then(|| between(&vec![Rational::new(); n], &alone, &total));
    assert_eq!(in_value_form(game, pro_rata(game)), in_proportion);
    is_balanced
}

#[test]
fn compromises_match_the_definitions() {
    let (mut rng, mut defined) = (Rng::with_seed(1), 0);
    for case in 0..300 {
        let n = 1 + case % 6;
        defined += usize::from(assert_compromises(&random_table(&mut rng, n)));
        let amounts: Vec<_> = (0..n).map(|_| rng.u32(1..9)).collect();
        let part = rng.u32(1..=amounts.iter().sum());
        assert_compromises(&AirportGame::new(&amounts).unwrap());
        assert_compromises(&BankruptcyGame::new(&amounts, part).unwrap());
        assert_compromises(&VotingGame::new(&amounts, part).unwrap());
        let resources = amounts.iter().map(|&cost| ([rng.usize(..n), rng.usize(..n)], cost));
        assert_compromises(&CoverageGame::new(n, resources).unwrap());
    }
    assert!((50..298).contains(&defined), "{defined}");
}

#[test]
fn properties_match_the_definitions() {
    let (mut rng, mut holding) = (Rng::with_seed(2), [0; 3]);
    for case in 0..400 {
        let game = random_table(&mut rng, if case % 50 == 0 { 9 } else { 1 + case % 5 });
        let do_better = |s: usize, t: usize| {
            value(&game, s) + value(&game, t) > value(&game, s | t) + value(&game, s & t)
        };
        let breaches: [&dyn Fn(usize, usize) -> bool; 3] = [
            &|s, t| s & t == s && worth(&game, s) > worth(&game, t),
            &|s, t| s & t == 0 && do_better(s, t),
            &do_better,
        ];
        let (found, masks) = (properties(&game).unwrap(), 0..1usize << game.players());
        for (index, verdict) in
            [found.monotone, found.superadditive, found.convex].into_iter().enumerate()
        {
            if let Verdict::Fails(s, t) = &verdict {
                assert!(
                    breaches[index](s.to_mask().unwrap() as usize, t.to_mask().unwrap() as usize),
                    "{game:?}"
                );
                continue;
            }
            assert_eq!(verdict, Verdict::Holds);
            assert!(
                !masks.clone().any(|s| masks.clone().any(|t| breaches[index](s, t))),
                "{game:?}"
            );
            holding[index] += 1;
        }
    }
    assert!(holding.iter().all(|count| (50..395).contains(count)), "{holding:?}");
}

#[test]
fn the_last_players_can_break_what_holds_among_the_first() {
    // The first three players may spoil convexity, and the last spoils everything.
    for bonus in [0, 3] {
        let worth = |s: &Coalition| match s.to_mask().unwrap() {
            0b11 => 4 + bonus,
            0x3ff => 0,
            _ => s.len() * s.len(),
        };
        let found = properties(&TableGame::from_fn(Sense::Value, 10, worth).unwrap()).unwrap();
        for verdict in [found.monotone, found.superadditive] {
            let Verdict::Fails(s, t) = verdict else { panic!("{verdict:?}") };
            assert_eq!(s.to_mask().unwrap() | t.to_mask().unwrap(), 0x3ff);
        }
        assert!(matches!(found.convex, Verdict::Fails(..)));
    }
}
