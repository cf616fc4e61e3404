//! A game of 100 players from your own dynamic program.
//!
//! Farms lie along a road. A group of them pays for the lorry's trip to its farthest member, and a
//! loading fee for each unbroken stretch of members.

use nucleolus::prelude::*;

fn main() -> Result<(), Error> {
    const FARMS: usize = 100;
    let (fee, kilometres) = (25, |farm: usize| 3 * (farm + 1));

    // The state is the last farm that joined. Each step says what follows, and at what cost.
    let step = |&last: &Option<usize>, farm: usize, joins: bool| match joins {
        true if last.is_some_and(|last| last + 1 == farm) => [(Some(farm), 0)],
        true => [(Some(farm), fee)],
        false => [(last, 0)],
    };
    let trip = |last: &Option<usize>| last.map_or(0, kilometres);
    let game = RecurrenceGame::new(Sense::Cost, FARMS, None, step, trip)?;

    let solution = solve(&game, &Options::new())?;
    let shares = solution.approximate_allocation();
    println!("The first farm pays about {:.2} and the last {:.2}.", shares[0], shares[FARMS - 1]);
    assert_eq!(solution.total(), kilometres(FARMS - 1) + fee);
    assert!(!solution.is_core_empty());
    Ok(())
}
