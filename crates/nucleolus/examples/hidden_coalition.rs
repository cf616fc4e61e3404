//! Ebert and Ellerbrock's Theorem 4.1: an oracle for the unhappiest coalition does not help to find
//! the unhappiest non-zero one.

use nucleolus::games::HiddenCoalitionGame;
use nucleolus::prelude::*;

fn main() -> Result<(), Error> {
    let secret = Coalition::from([0, 2, 3, 5, 7, 9]);
    let games =
        [HiddenCoalitionGame::new(3, None)?, HiddenCoalitionGame::new(3, Some(secret.clone()))?];
    let (payoffs, labels) = (vec![Rational::from(1); 12], games[0].labels());

    let answers = [games[0].unhappiest(&payoffs)?, games[1].unhappiest(&payoffs)?];
    println!("MinExcess gives {} without the secret and {} with it.", answers[0], answers[1]);
    assert_eq!(answers[0], answers[1]);

    let [plain, hidden] = games.map(|game| {
        let non_zero =
            (1..1 << 12).map(Coalition::from_mask).filter(|s| i64::sum_over(&labels, s) != 0);
        non_zero.map(|s| (s.len() - game.worth(&s), s)).min().expect("some label is not zero")
    });
    println!("Trying every non-zero coalition gives an excess of {} without the secret,", plain.0);
    println!("and {} with it, at {}.", hidden.0, hidden.1);
    assert!(hidden.0 < plain.0);
    assert_eq!(hidden.1, secret);
    Ok(())
}
