//! What the record of the API cannot see: that types can cross threads.

use std::fmt::Debug;
use std::sync::Arc;

use nucleolus::prelude::*;
use nucleolus::{exact, graph, io, matroid, mps, submodular};

macro_rules! shareable {
    ($($kind:ty),* $(,)?) => {
        const _: () = {
            const fn check<T: Send + Sync + Debug>() {}
            $(check::<$kind>();)*
        };
    };
}

shareable!(AirportGame, BankruptcyGame, ConvexGame, CoverageGame, ForestGame, MatchingGame);
shareable!(PackingGame, PartialGame, RecurrenceGame, SetCoverGame, TableGame, VotingGame);
shareable!(MatroidCoveringGame<matroid::Graphic>, MatroidPackingGame<matroid::Linear>);
shareable!(Options, Solution, Certificate, Shortcuts, Query, Cancel, mps::LeastCore);
shareable!(Error, GameError, graph::Error, matroid::Error, submodular::Error, io::ReadError);
shareable!(exact::Subspace, graph::Matcher<i64>, matroid::PrimePartition);
shareable!(io::NamedGame, io::ReadOptions, io::SavedCertificate);

#[test]
fn threads_can_solve_one_game_for_different_goals() {
    let game = Arc::new(AirportGame::new([12, 28, 30]).unwrap());
    let threads = [Total::Grand, Total::fixed("27.0").unwrap()].map(|total| {
        let (game, goal) = (game.clone(), Goal::new(Concept::Nucleolus, total));
        std::thread::spawn(move || solve(&game, &goal.into()).unwrap())
    });
    let [grand, fixed] = threads.map(|thread| thread.join().unwrap());
    assert_eq!(grand.allocation(), [6, 11, 13]);
    assert_eq!(fixed.total(), 27);
}
