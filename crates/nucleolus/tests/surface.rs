//! What the record of the API cannot see: what macros generate, that types can cross threads, and
//! the words that settings print and parse as.

use std::fmt::{Debug, Display};
use std::ops::{BitAnd, BitOr, BitXor, Sub};
use std::str::FromStr;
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
shareable!(mps::LinearProgram, mps::UnknownName, exact::ShapeError);
shareable!(Error, GameError, graph::Error, matroid::Error, submodular::Error, io::ReadError);
shareable!(exact::Subspace, graph::Matcher<i64>, matroid::PrimePartition);
shareable!(io::NamedGame, io::ReadOptions, io::SavedCertificate);

macro_rules! implements {
    ($bound:path: $($kind:ty),*) => {
        const _: () = {
            const fn check<T: $bound>() {}
            $(check::<$kind>();)*
        };
    };
}

implements!(Game: PackingGame, SetCoverGame, &dyn Game, Box<dyn Game>, Arc<TableGame>);
implements!(ToRational: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
implements!(ToRational: bool, f32, f64, &str, String, Integer, Rational);
implements!(exact::Weight: i32, i64, i128, Integer);
implements!(Group: Rational);
implements!(matroid::Matroid: &dyn matroid::Matroid, Box<dyn matroid::Matroid>, Arc<matroid::Graphic>);
implements!(BitAnd: &Coalition);
implements!(BitOr: &Coalition);
implements!(BitXor: &Coalition);
implements!(Sub: &Coalition);

#[test]
fn settings_parse_what_they_print_and_agree_with_serde() {
    fn check<T>(all: &[T], name: fn(T) -> &'static str)
    where
        T: Copy + Debug + Display + Eq + FromStr + serde::Serialize,
    {
        for &value in all {
            assert_eq!(value.to_string().parse().ok(), Some(value));
            assert_eq!(name(value).parse().ok(), Some(value));
            assert_eq!(serde_json::to_value(value).unwrap(), name(value));
        }
        assert!("other".parse::<T>().is_err());
    }
    check(Concept::ALL, Concept::name);
    check(Method::ALL, Method::name);
    check(Sense::ALL, Sense::name);
    check(Order::ALL, Order::name);
    check(io::GameKind::ALL, io::GameKind::name);
    for total in [Total::Grand, Total::Happy, Total::fixed(-3.5).unwrap()] {
        assert_eq!(total.to_string().parse(), Ok(total));
    }
}

#[test]
fn a_linear_program_outlives_the_thread_that_solved_it() {
    let mut program = mps::LinearProgram::maximize(vec![1.into()]);
    for limit in [5, 3, 2] {
        let step = move || {
            program.add_row([(0, 1)], limit).unwrap();
            assert_eq!(program.solve().unwrap().unwrap().point, [limit]);
            program
        };
        program = std::thread::spawn(step).join().unwrap();
    }
}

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
