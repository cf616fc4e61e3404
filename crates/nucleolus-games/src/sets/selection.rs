//! The one problem behind the worths and oracles of both games.

use nucleolus_exact::Integer;

/// Choose some sets and some players at least total cost.
pub(super) struct Selection {
    pub(super) rule: Rule,
    /// The members and the cost of each set. None is empty.
    pub(super) sets: Vec<(Vec<usize>, Integer)>,
    /// The cost of choosing each player.
    pub(super) own: Vec<Integer>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rule {
    /// The chosen sets are disjoint, and all their members are chosen.
    Pack,
    /// Every chosen player lies in a chosen set.
    Cover,
}
