//! The one check that every game goes through.

use nucleolus_exact::{Coalition, Rational};
use nucleolus_games::TableGame;
use nucleolus_mps::*;

/// Holds `game` against `worth`, a brute-force twin that takes a bit mask: the worths, the oracle,
/// and the answer and its proof for every concept, total and method.
pub(crate) fn check_game(
    game: &(impl Game + std::fmt::Debug),
    seed: u64,
    worth: impl Fn(usize) -> Rational + Sync,
) {
    let table =
        TableGame::from_fn(game.sense(), game.players(), |s| worth(s.to_mask().unwrap() as usize))
            .unwrap();
    for s in (0..1 << game.players()).map(Coalition::from_mask) {
        assert_eq!(game.worth(&s).unwrap(), table.worth(&s).unwrap(), "{s} in {game:?}");
    }
    check_oracle([game], seed).unwrap_or_else(|failure| panic!("{failure} in {game:?}"));

    let other =
        Total::Fixed(worth((1 << game.players()) - 1) + Rational::from((seed as i64 % 7 - 3, 4)));
    for concept in [Concept::Nucleolus, Concept::Prenucleolus, Concept::PerCapita] {
        for total in [Total::Grand, Total::Happy, other.clone()] {
            let options = Options::new().concept(concept).total(total);
            let expected = solve(&table, &options);
            for method in [Method::Auto, Method::Mps] {
                match (solve(game, &options.clone().method(method)), &expected) {
                    (Err(Error::NoImputation { .. }), Err(Error::NoImputation { .. })) => {}
                    (Ok(found), Ok(expected)) => {
                        assert_eq!(
                            found.allocation(),
                            expected.allocation(),
                            "{options:?} {method:?} {game:?}"
                        );
                        assert_eq!(
                            found.min_excess(),
                            expected.min_excess(),
                            "{options:?} {method:?} {game:?}"
                        );
                        let least = unhappiest(game, found.allocation(), concept).unwrap();
                        assert_eq!(least.map(|least| least.excess).as_ref(), found.min_excess());
                        verify(game, found.certificate())
                            .unwrap_or_else(|error| panic!("{error} {options:?} {game:?}"));
                    }
                    (found, _) => panic!("{found:?} for {options:?} {method:?} {game:?}"),
                }
            }
        }
    }
}

/// Every subset of a bit mask.
pub(crate) fn subsets(set: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), move |&s| (s > 0).then(|| (s - 1) & set))
}

/// The members of a bit mask.
pub(crate) fn members(set: usize) -> Vec<usize> {
    Coalition::from_mask(set as u64).iter().collect()
}
