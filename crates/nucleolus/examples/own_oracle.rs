//! A game with a hand-written non-zero oracle, held against brute force.
//!
//! A group pays a fixed fee for a connection, and each member's own usage on top.

use nucleolus::mps::check_oracle;
use nucleolus::prelude::*;

struct Connection {
    fee: u32,
    usage: Vec<u32>,
    /// Whether the oracle ignores the labels, to show what the check reports.
    careless: bool,
}

impl Game for Connection {
    fn players(&self) -> usize {
        self.usage.len()
    }

    fn sense(&self) -> Sense {
        Sense::Cost
    }

    fn worth(&self, group: &Coalition) -> Result<Rational, Error> {
        let usage: u32 = group.iter().map(|member| self.usage[member]).sum();
        Ok(if group.is_empty() { 0 } else { self.fee + usage }.into())
    }

    fn separate(&self, query: &Query<'_>) -> Result<Vec<Reply>, Error> {
        // The unhappiest group holds those who pay more than they use. If its labels cancel, one
        // player more or less is the cheapest repair. The solver picks the best of the replies.
        let overcharged = |&player: &usize| query.payoffs()[player] > self.usage[player];
        let mut groups = vec![Coalition::from_iter((0..self.players()).filter(overcharged))];
        for player in (0..self.players()).filter(|_| !self.careless) {
            let mut group = groups[0].clone();
            group.toggle(player);
            groups.push(group);
        }
        query.replies(self, groups)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let game = |players, careless| Connection { fee: 30, usage: (1..=players).collect(), careless };

    check_oracle((1..=8).map(|players| game(players, false)), 1)?;
    let mistake = check_oracle((1..=8).map(|players| game(players, true)), 1).unwrap_err();
    println!("The careless oracle fails on {mistake}");

    let solution = solve(&game(200, false), &Options::new())?;
    println!("The first of 200 players pays {}.", solution.allocation()[0]);
    assert_eq!(solution.allocation()[0], Rational::from((30, 200)) + 1);
    Ok(())
}
