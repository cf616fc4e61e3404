//! Ebert and Ellerbrock's section 4.3: a tiny change in one worth moves the nucleolus far.
//!
//! This is why the worths and the arithmetic must both be exact.

use nucleolus::games::unstable_pair;
use nucleolus::prelude::*;

fn main() -> Result<(), Error> {
    for depth in [1, 5, 10, 20, 40] {
        let change = Rational::from(1) >> (depth + 1);
        let [plain, nudged] = unstable_pair(depth, &change)?;
        let last = plain.players() - 1;
        let payoff = |game| solve(game, &Options::new()).map(|s| s.allocation()[last].clone());
        let shift = (payoff(&plain)? - payoff(&nudged)?).abs();
        println!("{:3} players: a change of {change} moves a payoff by {shift}", last + 1);
        assert_eq!(shift, Rational::from((1, 2)));
    }
    Ok(())
}
