//! The random tables of Benedek, Fliege and Nguyen, *Finding and verifying the nucleolus of
//! cooperative games* (2021).

use std::collections::HashMap;

/// The worths, in binary order, of the table of type 1 to 4 with this seed. The draws are those of
/// the Microsoft C runtime's `rand`, which the published test set used.
pub fn table(kind: u32, players: u32, seed: u32) -> impl Iterator<Item = u32> {
    let mut state = seed;
    let mut below = move |bound: u32| {
        state = state.wrapping_mul(214_013).wrapping_add(2_531_011);
        (state >> 16 & 0x7FFF) % bound
    };
    let all = (1u32 << players) - 1;
    let grand = (kind == 1).then(|| 100 * players.saturating_sub(2) + below(201));
    let mut large = HashMap::from([(all, 1)]);
    if kind == 3 {
        for (i, j) in (0..players).flat_map(|i| (i..players).map(move |j| (i, j))) {
            large.insert(all & !(1 << i | 1 << j), u32::from(below(10) < 9));
        }
    }
    (1..=all).map(move |mask| match (kind, mask.count_ones()) {
        (3, size) if size + 2 >= players => large.get(&mask).copied().unwrap_or(0),
        (1, _) if mask == all => grand.unwrap_or(0),
        (3, _) | (_, 1) => 0,
        (1, size) => 1 + below(100 * size),
        (2, _) => 1 + below(50 * players),
        _ => 1 + below(players),
    })
}
