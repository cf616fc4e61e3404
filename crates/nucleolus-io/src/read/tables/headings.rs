//! The column headings that are understood.

pub(super) const COALITION: &[&str] =
    &["coalition", "coalitions", "members", "subset", "set", "group", "players", "s"];
pub(super) const VALUE: &[&str] =
    &["value", "values", "worth", "payoff", "gain", "profit", "saving", "savings", "v"];
pub(super) const COST: &[&str] = &["cost", "costs", "c"];
pub(super) const WEIGHT: &[&str] = &["weight", "weights", "w"];
pub(super) const NAME: &[&str] = &[
    "player", "name", "state", "party", "country", "member", "voter", "creditor", "claimant",
    "user",
];
pub(super) const VOTES: &[&str] = &["votes", "vote", "seats", "shares"];
pub(super) const CLAIM: &[&str] = &["claim", "claims", "debt", "amount"];
pub(super) const SHARE: &[&str] = &["exact", "allocation", "share", "payment", "decimal"];
pub(super) const ENDS: [[&str; 2]; 12] = [
    ["source", "target"],
    ["from", "to"],
    ["tail", "head"],
    ["src", "dst"],
    ["start", "end"],
    ["origin", "destination"],
    ["source", "destination"],
    ["buyer", "seller"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["player1", "player2"],
    ["u", "v"],
];

/// A heading without its case, its spacing, and any unit in brackets, as in `Cost (EUR)` or `v(S)`.
pub(super) fn key(heading: &str) -> String {
    let name = heading.split(['(', '[']).next().unwrap_or_default();
    name.chars().take(60).filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub(in crate::read) fn is_known_heading(heading: &str) -> bool {
    let key = key(heading);
    let lists = [COALITION, VALUE, COST, WEIGHT, NAME, VOTES, CLAIM, SHARE, ENDS.as_flattened()];
    (key.len() > 1 || heading.contains('(')) && lists.iter().any(|list| list.contains(&&*key))
}
