//! A cost game from a closure: three airlines share a runway as long as the largest needs.

use nucleolus::prelude::*;

fn main() -> Result<(), Error> {
    let needs = [12, 28, 30];
    let game = TableGame::from_fn(Sense::Cost, 3, |s| s.iter().map(|i| needs[i]).max().unwrap())?;
    let shares = solve(&game, &Options::new())?;
    println!("The airlines pay {shares}.");
    assert_eq!(shares.allocation(), [6, 11, 13]);
    Ok(())
}
