//! The driver against the definition: the lexicographic maximum over all vertices of the
//! arrangement in which two excesses, or a payoff and its bound, are equal.

mod common;

use common::Listed;
use fastrand::Rng;
use nucleolus_exact::{
    Coalition, Fraction, Integer, Rational, ScaledVector, SparseVector, solve_linear,
};
use nucleolus_mps::*;

fn sorted_excesses(game: &Listed, concept: Concept, y: &[Rational]) -> Vec<Rational> {
    let point = ScaledVector::new(y);
    let proper = (1..).map(Coalition::from_mask).zip(&game.worths[..game.worths.len() - 1]);
    let mut excesses: Vec<_> = proper
        .map(|(s, worth)| game.sense.excess(point.sum_over(&s), worth) / concept.divisor(s.len()))
        .collect();
    excesses.sort();
    excesses
}

fn is_allowed(game: &Listed, concept: Concept, y: &[Rational]) -> bool {
    let content =
        |i: usize| !game.sense.excess(y[i].clone(), &game.worths[(1 << i) - 1]).is_negative();
    !concept.is_individually_rational() || (0..y.len()).all(content)
}

/// The answer for three players, or `None` without an imputation.
fn by_definition(game: &Listed, concept: Concept, total: &Rational) -> Option<Vec<Rational>> {
    let per_head = |mask: u64| {
        let s = Coalition::from_mask(mask);
        let share = Rational::from((1, concept.divisor(s.len())));
        (
            s.iter().map(|i| (i, Fraction::from(&share))).collect::<Vec<_>>(),
            share * &game.worths[mask as usize - 1],
        )
    };
    let mut planes: Vec<(SparseVector, Fraction)> = Vec::new();
    for (terms, worth) in (1..7).map(per_head) {
        planes.push((terms.iter().cloned().collect(), (&worth).into()));
        for (others, other_worth) in (1..7).map(per_head) {
            let difference = terms.iter().cloned().chain(others.iter().map(|(i, x)| (*i, -x)));
            planes.push((difference.collect(), (worth.clone() - other_worth).into()));
        }
    }
    let grand = ((&Coalition::full(3)).into(), total.into());
    let pairs = (0..planes.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let vertices = pairs.filter_map(|(a, b)| {
        solve_linear(3, [grand.clone(), planes[a].clone(), planes[b].clone()])
    });
    let vertices = vertices.map(|y| y.iter().map(Rational::from).collect::<Vec<_>>());
    vertices
        .filter(|y| is_allowed(game, concept, y))
        .max_by_key(|y| sorted_excesses(game, concept, y))
}

/// Small integers, sometimes on a huge base, with a tiny fraction added, or of mixed magnitudes.
fn random_game(rng: &mut Rng, players: usize) -> Listed {
    let style = rng.u8(..5);
    let mut draw = |mask: u64| {
        let small = Rational::from(rng.i32(-2..3 * mask.count_ones() as i32));
        match style {
            0 => small + (Integer::from(mask.count_ones()) << 100),
            1 => small + (Rational::from(rng.i32(0..4)) >> 70),
            2 => small << rng.i32(-40..40),
            _ => small,
        }
    };
    let worths = (1..1 << players).map(&mut draw).collect();
    Listed { sense: if rng.bool() { Sense::Value } else { Sense::Cost }, worths }
}

const CONCEPTS: [Concept; 3] = [Concept::Nucleolus, Concept::Prenucleolus, Concept::PerCapita];

#[test]
fn three_players_match_the_definition() {
    let mut rng = Rng::with_seed(1);
    for case in 0..240 {
        let (game, concept) = (random_game(&mut rng, 3), CONCEPTS[case % 3]);
        let total = game.worths[6].clone() + rng.i32(-2..3);
        let found =
            solve(&game, &Options::new().concept(concept).total(Total::Fixed(total.clone())));
        match by_definition(&game, concept, &total) {
            Some(expected) => {
                assert_eq!(found.unwrap().allocation(), expected, "{game:?} {concept}")
            }
            None => assert!(matches!(found, Err(Error::NoImputation { .. }))),
        }
    }
}

#[test]
fn no_small_transfer_improves_an_answer() {
    let mut rng = Rng::with_seed(2);
    for case in 0..1000 {
        let n = rng.usize(1..7);
        let (game, concept) = (random_game(&mut rng, n), CONCEPTS[case % 3]);
        let options = Options::new().concept(concept).total(if case % 4 == 0 {
            Total::Happy
        } else {
            Total::Grand
        });
        let solution = match solve(&game, &options) {
            Err(Error::NoImputation { .. }) => continue,
            other => other.unwrap(),
        };
        verify(&game, solution.certificate()).unwrap();
        let best = sorted_excesses(&game, concept, solution.allocation());
        assert!(is_allowed(&game, concept, solution.allocation()));
        assert_eq!(solution.min_excess(), best.first());
        for _ in 0..20 {
            let mut y = solution.allocation().to_vec();
            for _ in 0..rng.usize(1..4) {
                y[rng.usize(..n)] += Rational::from(1) >> 200;
                y[rng.usize(..n)] -= Rational::from(1) >> 200;
            }
            assert!(
                y == solution.allocation()
                    || !is_allowed(&game, concept, &y)
                    || sorted_excesses(&game, concept, &y) < best
            );
        }
        let core = least_core(&game, &options).unwrap();
        assert_eq!(core.unhappiest.map(|objection| objection.excess).as_ref(), best.first());
        assert_eq!(sorted_excesses(&game, concept, &core.allocation).first(), best.first());
        assert!(is_allowed(&game, concept, &core.allocation));
    }
}

#[test]
fn the_happy_total_is_the_last_with_a_core() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..500 {
        let n = rng.usize(2..6);
        let game = random_game(&mut rng, n);
        let happy = solve(&game, &Options::new().total(Total::Happy)).unwrap();
        let surplus = |total: Rational| game.sense.excess(total, game.worths.last().unwrap());
        assert!(!happy.is_core_empty() && !surplus(happy.total()).is_negative());
        let stingier =
            happy.total() - game.sense.excess(Rational::from(1) >> 200, &Rational::new());
        let options =
            Options::new().concept(Concept::Prenucleolus).total(Total::Fixed(stingier.clone()));
        assert!(surplus(stingier).is_negative() || solve(&game, &options).unwrap().is_core_empty());
    }
}

#[test]
fn the_answer_is_exact_when_floating_point_picks_the_wrong_basis() {
    // In floats this game is symmetric and the single players bind. Exactly, two pairs are worth
    // a hair more than a third of the total, and take over from them.
    let hair: Rational = Rational::from(1) >> 80;
    let pair = |hairs: i32| hair.clone() * hairs + 1;
    let game = Listed::values([
        0.into(),
        0.into(),
        pair(6),
        0.into(),
        pair(3),
        pair(0),
        Rational::from(3),
    ]);
    let solution = solve(&game, &Options::new()).unwrap();
    assert_eq!(
        Some(solution.allocation().to_vec()),
        by_definition(&game, Concept::Nucleolus, &3.into())
    );
    assert_eq!(solution.allocation(), [pair(3), pair(0), pair(-3)]);
    assert!(solution.counters().rollbacks > 0);
}

/// An additive game, plus a game times 2⁻⁸⁰, plus `fine` times a game times 2⁻²⁰⁰.
fn layered_game(rng: &mut Rng, players: usize, fine: i32) -> Listed {
    let own: Vec<_> = (0..players).map(|_| rng.i32(1..100)).collect();
    let mut worths = Vec::new();
    for coalition in (1..1 << players).map(Coalition::from_mask) {
        let size = coalition.len() as i32;
        let additive: i32 = coalition.iter().map(|player| own[player]).sum();
        let hair = Rational::from(size * size + rng.i32(0..size)) >> 80;
        worths.push(hair + additive + (Rational::from(fine * rng.i32(0..size)) >> 200));
    }
    Listed::values(worths)
}

#[test]
fn differences_that_floats_cannot_see_are_magnified_before_any_exact_pivot() {
    let (mut rng, mut rollbacks, mut pivots) = (Rng::with_seed(4), 0, [0, 0]);
    for case in 0..240 {
        let (players, fine) = (3 + case / 6 % 5, case % 2);
        let (game, concept) = (layered_game(&mut rng, players, fine as i32), CONCEPTS[case % 3]);
        let solution = solve(&game, &Options::new().concept(concept)).unwrap();
        verify(&game, solution.certificate()).unwrap();
        if players == 3 {
            let expected = by_definition(&game, concept, &solution.total());
            assert_eq!(Some(solution.allocation()), expected.as_deref());
        }
        rollbacks += solution.counters().rollbacks;
        pivots[fine] += solution.counters().exact_pivots;
    }
    // One magnification shows the first layer, and only pivots find the second.
    assert!(rollbacks > 100 && pivots[1] > 20, "{rollbacks} rollbacks, {pivots:?} pivots");
    assert!(10 * pivots[0] < pivots[1], "{pivots:?} pivots");
}
