//! The vectorised pass that rules out nearly every entry of a table in floating point.

use std::ops::{Mul, Range, Sub};

use multiversion::multiversion;

pub(super) trait Float:
    Copy + PartialOrd + Sub<Output = Self> + Mul<Output = Self> + Into<f64> + Send + Sync
{
    const EPSILON: f64;
    /// Sums of a few numbers up to this stay finite.
    const SAFE: f64;
    fn from_f64(value: f64) -> Self;
}

impl Float for f32 {
    const EPSILON: f64 = f32::EPSILON as f64;
    const SAFE: f64 = 1e30;
    fn from_f64(value: f64) -> Self {
        value as Self
    }
}

impl Float for f64 {
    const EPSILON: f64 = f64::EPSILON;
    const SAFE: f64 = 1e300;
    fn from_f64(value: f64) -> Self {
        value
    }
}

/// A table entry, with the float type that screens it.
pub(super) trait Entry: Copy + Sync {
    type Float: Float;
    fn float(self) -> Self::Float;
}

macro_rules! entry {
    ($($kind:ty => $float:ty),*) => {$(
        impl Entry for $kind {
            type Float = $float;
            #[inline]
            fn float(self) -> $float {
                self as $float
            }
        }
    )*};
}
entry!(i8 => f32, i16 => f32, i32 => f64, i64 => f64, f64 => f64);

impl Entry for i128 {
    type Float = f64;

    /// Converting the halves apart can be vectorised. It may be off by 2¹², which is a few ulps of
    /// the largest entry of any table that needs this type.
    #[inline]
    fn float(self) -> f64 {
        const TWO_TO_64: f64 = (1u128 << 64) as f64;
        let (high, half_of_low) = ((self >> 64) as i64, (self as u64 >> 1) as i64);
        high as f64 * TWO_TO_64 + half_of_low as f64 * 2.0
    }
}

/// A table as the scan sees it. The entry of mask m is at m − 1.
pub(super) trait Entries: Sync {
    type Float: Float;

    fn count(&self) -> usize;

    /// Runs [`screen`] on the entries at `indices`, with `passed` empty.
    fn screen(
        &self,
        indices: Range<usize>,
        sums: &[Self::Float],
        sign: Self::Float,
        limit: Self::Float,
        passed: &mut Vec<usize>,
    );
}

impl<E: Entry> Entries for [E] {
    type Float = E::Float;

    fn count(&self) -> usize {
        self.len()
    }

    fn screen(
        &self,
        indices: Range<usize>,
        sums: &[E::Float],
        sign: E::Float,
        limit: E::Float,
        passed: &mut Vec<usize>,
    ) {
        screen(&self[indices], sums, sign, limit, passed);
    }
}

/// Adds to `passed` the indices i with `sums[i]` − `sign` × `entries[i]` below `limit`.
#[multiversion(targets("x86_64+avx512f+avx512bw+avx512dq+avx512vl", "x86_64+avx2"))]
pub(super) fn screen<E: Entry>(
    entries: &[E],
    sums: &[E::Float],
    sign: E::Float,
    limit: E::Float,
    passed: &mut Vec<usize>,
) {
    const RUN: usize = 64;
    let passes = |(&entry, &sum): (&E, &E::Float)| sum - sign * entry.float() < limit;
    let (runs, rest) = entries.as_chunks::<RUN>();
    for (number, (run, sums)) in runs.iter().zip(sums.as_chunks::<RUN>().0).enumerate() {
        if run.iter().zip(sums).fold(false, |any, pair| any | passes(pair)) {
            // One byte per entry, so that eight misses are skipped at once.
            let mut hits = [0u8; RUN];
            for (hit, pair) in hits.iter_mut().zip(run.iter().zip(sums)) {
                *hit = passes(pair).into();
            }
            for (start, &eight) in (number * RUN..).step_by(8).zip(hits.as_chunks::<8>().0) {
                let mut word = u64::from_le_bytes(eight);
                while word != 0 {
                    passed.push(start + word.trailing_zeros() as usize / 8);
                    word &= word - 1;
                }
            }
        }
    }
    let start = runs.len() * RUN;
    let hits = rest.iter().zip(&sums[start..]).map(passes).zip(start..);
    passed.extend(hits.filter_map(|(hit, index)| hit.then_some(index)));
}
