//! Games whose oracle is a dynamic program: a shortest non-zero path in a graph without cycles.

mod airport;
mod bankruptcy;
mod moves;
mod recurrence;
mod voting;

pub use airport::AirportGame;
pub use bankruptcy::BankruptcyGame;
pub(crate) use moves::best_worthless;
pub use recurrence::RecurrenceGame;
pub use voting::VotingGame;

use std::collections::BTreeMap;

use nucleolus_mps::{Deduction, Equation};

/// Players with equal keys are interchangeable, and a unique answer must treat them alike.
fn interchangeable<K: Ord>(keys: impl IntoIterator<Item = K>) -> Deduction {
    let mut firsts = BTreeMap::new();
    let pairs = keys
        .into_iter()
        .enumerate()
        .map(|(player, key)| (*firsts.entry(key).or_insert(player), player));
    let equations = pairs
        .filter(|(first, player)| first != player)
        .map(|(first, player)| Equation::equal(player, first));
    Deduction::new("interchangeable players", equations)
}
