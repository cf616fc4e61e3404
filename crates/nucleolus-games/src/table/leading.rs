//! The leading bits of 128-bit entries, which a scan reads in a quarter of the time.

use std::ops::Range;

use super::filter::{Entries, Entry, screen};

/// Each entry over 2 to the power of `shift`, rounded down.
#[derive(Clone, Debug, Default)]
pub(super) struct LeadingBits {
    values: Vec<i32>,
    shift: u32,
}

impl LeadingBits {
    /// No entry's magnitude is above `largest`.
    pub(super) fn new(entries: &[i128], largest: u128) -> Self {
        let shift = (u128::BITS - largest.leading_zeros()).saturating_sub(i32::BITS - 1);
        Self { values: entries.iter().map(|entry| (entry >> shift) as i32).collect(), shift }
    }
}

/// Entries that are screened by their leading bits first.
pub(super) struct Staged<'a> {
    pub(super) leading: &'a LeadingBits,
    pub(super) entries: &'a [i128],
}

impl Entries for Staged<'_> {
    type Float = f64;

    fn count(&self) -> usize {
        self.entries.len()
    }

    fn screen(
        &self,
        indices: Range<usize>,
        sums: &[f64],
        sign: f64,
        limit: f64,
        passed: &mut Vec<usize>,
    ) {
        // The other bits are worth less than one unit.
        let unit = 2f64.powi(self.leading.shift as i32);
        screen(&self.leading.values[indices.clone()], sums, sign * unit, limit + unit, passed);
        let entries = &self.entries[indices];
        passed.retain(|&index| sums[index] - sign * entries[index].float() < limit);
    }
}
