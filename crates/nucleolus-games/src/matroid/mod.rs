//! Games on the elements of a matroid (Ebert and Ellerbrock, Theorem 3.4).

mod covering;
mod forest;
mod packing;

pub use covering::MatroidCoveringGame;
pub use forest::ForestGame;
pub use packing::MatroidPackingGame;

use std::sync::OnceLock;

use nucleolus_exact::Weight;
use nucleolus_mps::Error;

/// The value in `cell`, computed now if it is missing. An error is not kept.
fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

/// The sums of the first 0, 1, 2, … of `values`.
fn running_sums<W: Weight>(values: &[W]) -> Vec<W> {
    let mut sums = vec![W::zero()];
    values.iter().enumerate().for_each(|(i, value)| sums.push(sums[i].plus(value)));
    sums
}
