//! A game on your own matroid, given only an independence test.
//!
//! Each job takes a day and has a deadline. A group of jobs pays for the fewest machines that
//! finish them all in time.

use nucleolus::matroid::FromFn;
use nucleolus::prelude::*;

fn main() -> Result<(), Error> {
    let deadlines = [1, 1, 2, 2, 2, 2, 3, 4, 6, 6, 7, 9];
    let fits_one_machine = |jobs: &[usize]| {
        (1..=9).all(|day| jobs.iter().filter(|&&job| deadlines[job] <= day).count() <= day)
    };
    let game = MatroidCoveringGame::new(FromFn::new(deadlines.len(), fits_one_machine))?;
    let shares = solve(&game, &Options::new())?;
    println!("The jobs share {} machines as {shares}.", shares.total());

    // The six jobs that are due within two days need three machines. The rest ride free.
    assert_eq!(shares.to_string(), "(1/2, 1/2, 1/2, 1/2, 1/2, 1/2, 0, 0, 0, 0, 0, 0)");
    Ok(())
}
